//! The fields that exact answers are given in.

use alloc::borrow::Cow;
use core::fmt::Debug;

use crate::algebra::sequences::Domain;
use crate::ring::{Fp64, Rational, Rationals, Ring};

/// The rationals or a prime field. Only [`Rationals`] and [`Fp64`] implement it.
#[expect(private_bounds, reason = "the private supertrait seals the trait")]
pub trait Field: Ring<Elem: PartialEq + Debug + Send + Sync> + Copy + Send + Sync + Sealed {
    /// The image of a rational, or `None` if the prime divides its denominator.
    fn embed(&self, value: &Rational) -> Option<Self::Elem>;

    /// The element as a rational; a residue lies in `0..p`.
    fn lift(&self, element: &Self::Elem) -> Rational;

    /// This field, if it is a prime field.
    fn prime_field(&self) -> Option<Fp64>;
}

pub(crate) trait Sealed: Domain {
    /// As [`Field::lift`], without a copy.
    fn view(element: &Self::Elem) -> Cow<'_, Rational>;
}

impl Sealed for Rationals {
    fn view(element: &Rational) -> Cow<'_, Rational> {
        Cow::Borrowed(element)
    }
}

impl Sealed for Fp64 {
    fn view(element: &u64) -> Cow<'_, Rational> {
        Cow::Owned((*element).into())
    }
}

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
