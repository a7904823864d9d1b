//! The fields that exact answers are given in.

use core::fmt::Debug;

use crate::ring::{Fp64, Rational, Rationals, Ring};

/// The rationals or a prime field. Only [`Rationals`] and [`Fp64`] implement it.
pub trait Field: Ring<Elem: PartialEq + Debug + Send + Sync> + Copy + Send + Sync + Sealed {
    /// The image of a rational, or `None` if the prime divides its denominator.
    fn embed(&self, value: &Rational) -> Option<Self::Elem>;

    /// The element as a rational; a residue lies in `0..p`.
    fn lift(&self, element: &Self::Elem) -> Rational;

    /// This field, if it is a prime field.
    fn prime_field(&self) -> Option<Fp64>;
}

pub trait Sealed {}
impl Sealed for Rationals {}
impl Sealed for Fp64 {}

impl Field for Rationals {
    fn embed(&self, value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }

    fn lift(&self, element: &Rational) -> Rational {
        element.clone()
    }

    fn prime_field(&self) -> Option<Fp64> {
        None
    }
}

impl Field for Fp64 {
    fn embed(&self, value: &Rational) -> Option<u64> {
        self.residue(value)
    }

    fn lift(&self, element: &u64) -> Rational {
        (*element).into()
    }

    fn prime_field(&self) -> Option<Fp64> {
        Some(*self)
    }
}
