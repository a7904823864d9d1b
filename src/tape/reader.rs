//! A cursor over tape bytes. Every read returns `None` where the bytes run out.

use crate::ring::Fraction;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    #[inline]
    pub fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        let (head, rest) = self.0.split_at_checked(count)?;
        self.0 = rest;
        Some(head)
    }

    /// A number below 2^28: up to four groups of seven bits, low group first.
    #[inline(never)]
    pub fn number(&mut self) -> Option<usize> {
        let (mut value, mut shift) = (0, 0);
        while shift < 28 {
            let byte = self.byte()?;
            value |= usize::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(value);
            }
            shift += 7;
        }
        None
    }

    /// A signed number, stored as 0, -1, 1, -2, 2 and so on.
    pub fn signed(&mut self) -> Option<isize> {
        let folded = self.number()? as isize;
        Some((folded >> 1) ^ -(folded & 1))
    }

    /// A length, then that many bytes.
    #[inline(never)]
    pub fn block(&mut self) -> Option<&'a [u8]> {
        let length = self.number()?;
        self.bytes(length)
    }

    pub fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.block()?).ok()
    }

    /// A sign byte, a numerator and a denominator. Leading zero digits are not allowed.
    pub fn fraction(&mut self) -> Option<Fraction<'a>> {
        let sign = self.byte()?;
        let (numerator, denominator) = (self.block()?, self.block()?);
        let is_canonical =
            sign < 2 && numerator.first() != Some(&0) && denominator.first() != Some(&0);
        is_canonical.then_some(Fraction { negative: sign == 1, numerator, denominator })
    }
}
