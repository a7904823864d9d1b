//! Any number type that implements the `num-traits` ring operations.

use core::ops::{Div, Sub};

use num_traits::{One, Zero};

use super::Ring;

/// The ring of a type with its own arithmetic: wrapping integers, complex numbers, intervals.
///
/// The type's operators run as they are, so use `Wrapping<i32>` and not `i32`, which may overflow.
///
/// ```
/// use core::num::Wrapping;
/// use eliminant::ring::{Native, Ring};
///
/// let bytes = Native::<Wrapping<u8>>::new();
/// assert_eq!(bytes.mul(&Wrapping(16), &Wrapping(17)), Wrapping(16));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Native<T> {
    divide: Option<fn(T, T) -> T>,
}

impl<T> Native<T> {
    /// A ring without division. Tapes with fractional constants are refused.
    pub const fn new() -> Self {
        Self { divide: None }
    }

    /// A ring whose `/` undoes `*`, so that fractional constants have a value.
    pub const fn with_division() -> Self
    where
        T: Div<Output = T>,
    {
        Self { divide: Some(T::div) }
    }
}

impl<T> Default for Native<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone + Zero + One + Sub<Output = T>> Ring for Native<T> {
    type Elem = T;

    fn zero(&self) -> T {
        T::zero()
    }

    fn one(&self) -> T {
        T::one()
    }

    fn add(&self, a: &T, b: &T) -> T {
        a.clone() + b.clone()
    }

    fn sub(&self, a: &T, b: &T) -> T {
        a.clone() - b.clone()
    }

    fn mul(&self, a: &T, b: &T) -> T {
        a.clone() * b.clone()
    }

    fn is_zero(&self, a: &T) -> bool {
        a.is_zero()
    }

    fn inverse(&self, a: &T) -> Option<T> {
        self.divide.filter(|_| !a.is_zero()).map(|divide| divide(T::one(), a.clone()))
    }
}
