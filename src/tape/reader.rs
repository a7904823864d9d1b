//! A cursor over tape bytes. Every read returns `None` where the bytes run out.

use crate::ring::{Fraction, Ring};

const HUGE: usize = 1 << 30;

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
    #[inline]
    pub fn number(&mut self) -> Option<usize> {
        Some(self.number_or_huge()).filter(|&number| number != HUGE)
    }

    /// A damaged number reads as one beyond every limit, and ends the bytes.
    #[inline(never)]
    pub(super) fn number_or_huge(&mut self) -> usize {
        let (mut value, mut shift) = (0, 0);
        while shift < 28
            && let Some(byte) = self.byte()
        {
            value |= usize::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return value;
            }
            shift += 7;
        }
        self.0 = &[];
        HUGE
    }

    /// A length, then that many bytes.
    #[inline(never)]
    pub fn block(&mut self) -> Option<&'a [u8]> {
        let length = self.number_or_huge();
        self.bytes(length)
    }

    pub fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.block()?).ok()
    }

    /// A [`fraction`](Self::fraction), and its value in `ring`.
    #[inline(never)]
    pub(super) fn constant<R: Ring>(&mut self, ring: &R) -> Option<R::Elem> {
        ring.fraction(self.fraction()?)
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
