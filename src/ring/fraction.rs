//! Rational constants of any size, as a tape stores them.

use super::Ring;

/// A rational number whose parts are big-endian digit strings in base 256.
///
/// ```
/// use eliminant::ring::{F64, Fraction, Ring};
///
/// let value = Fraction { negative: true, numerator: &[1, 0], denominator: &[5] };
/// assert_eq!(F64.fraction(value), Some(-51.2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fraction<'a> {
    /// Whether the value is below zero.
    pub negative: bool,
    /// The magnitude of the numerator; empty for zero.
    pub numerator: &'a [u8],
    /// The denominator; empty for one.
    pub denominator: &'a [u8],
}

impl Fraction<'_> {
    /// The value in `ring`, given a way to read a digit string.
    #[inline]
    pub(crate) fn quotient<R: Ring + ?Sized>(
        self,
        ring: &R,
        read: impl Fn(&[u8]) -> R::Elem,
    ) -> Option<R::Elem> {
        let mut value = read(self.numerator);
        if !self.denominator.is_empty() {
            value = ring.mul(&value, &ring.inverse(&read(self.denominator))?);
        }
        Some(if self.negative { ring.neg(&value) } else { value })
    }
}

/// Reads base-256 digits by doubling, which needs nothing of the ring but addition.
pub(super) fn from_digits<R: Ring + ?Sized>(ring: &R, digits: &[u8]) -> R::Elem {
    let one = ring.one();
    let bits = digits.iter().flat_map(|digit| (0..8).rev().map(move |bit| digit >> bit & 1 == 1));
    bits.skip_while(|set| !set).fold(ring.zero(), |value, set| {
        let twice = ring.add(&value, &value);
        if set { ring.add(&twice, &one) } else { twice }
    })
}
