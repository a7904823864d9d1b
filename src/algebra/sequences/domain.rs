//! Rings in which exact quotients can be found.

use alloc::vec::Vec;

use dashu_base::DivRem;

use crate::ring::{Fp64, Rational, Rationals, Ring};

/// An integral domain with exact division. The default suits a field.
pub(crate) trait Domain: Ring {
    /// Each value over `divisor`, or `None` if that is zero or leaves a remainder.
    fn quotients(&self, values: &[Self::Elem], divisor: &Self::Elem) -> Option<Vec<Self::Elem>> {
        let inverse = self.inverse(divisor)?;
        Some(values.iter().map(|value| self.mul(value, &inverse)).collect())
    }

    fn quotient(&self, value: &Self::Elem, divisor: &Self::Elem) -> Option<Self::Elem> {
        self.quotients(core::slice::from_ref(value), divisor)?.pop()
    }
}

impl Domain for Fp64 {}

impl Domain for Rationals {
    /// An integer that divides another needs no greatest common divisor.
    fn quotients(&self, values: &[Rational], divisor: &Rational) -> Option<Vec<Rational>> {
        let one = |value: &Rational| {
            let are_whole = value.is_int() && divisor.is_int();
            match are_whole.then(|| value.numerator().div_rem(divisor.numerator())) {
                Some((quotient, rest)) if rest.is_zero() => quotient.into(),
                _ => value / divisor,
            }
        };
        (!divisor.is_zero()).then(|| values.iter().map(one).collect())
    }
}
