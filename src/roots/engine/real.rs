//! What the solver needs of a floating-point type.

use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Neg, Sub};

use super::field::Field;

/// `f32` or `f64`. Residuals are relative to the sum of the sizes of an equation's terms.
pub trait Real:
    Copy
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;
    const EPSILON: Self;
    /// The largest residual of a solution.
    const ACCEPTED: Self;
    /// Rounding's own residual: polishing stops here, and it may rise so far within one solution.
    const MERGED: Self;
    /// The largest residual in an equation that Newton's method does not use.
    const CONSISTENT: Self;
    /// A Jacobian with a smaller pivot may be singular, since points merge within its reach.
    const SINGULAR: Self;
    /// Points further apart, relative to their size, are never one solution.
    const NEAR: Self;
    /// Beyond this size a singular point cannot be told from a point at infinity.
    const HORIZON: Self;
    /// What is left of a row after elimination is rounding error below this ratio.
    const NOISE: f32;

    fn of(value: f32) -> Self;
    fn to_f32(self) -> f32;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    fn is_finite(self) -> bool;
    /// The logarithm to base two, rounded down.
    fn exponent(self) -> i32;
    /// Two to this power, or the nearest power that is a normal number.
    fn power_of_two(exponent: i32) -> Self;

    /// The larger of the two. It is NaN if `other` is.
    #[inline]
    fn larger(self, other: Self) -> Self {
        if self >= other { self } else { other }
    }

    /// Multiplies by a power of two that need not itself be in range.
    #[inline]
    fn scaled(self, exponent: i32) -> Self {
        self * Self::power_of_two(exponent / 2) * Self::power_of_two(exponent - exponent / 2)
    }
}

macro_rules! real {
    ($float:ident, $word:ty, $sqrt:path, $($name:ident = $value:expr),*; $noise:expr) => {
        impl Real for $float {
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
            const EPSILON: Self = $float::EPSILON;
            $(const $name: Self = $value;)*
            const NOISE: f32 = $noise;

            #[inline]
            fn of(value: f32) -> Self {
                value.into()
            }

            #[inline]
            fn to_f32(self) -> f32 {
                self as f32
            }

            #[inline]
            fn abs(self) -> Self {
                $float::abs(self)
            }

            #[inline]
            fn sqrt(self) -> Self {
                $sqrt(self)
            }

            #[inline]
            fn is_finite(self) -> bool {
                $float::is_finite(self)
            }

            #[inline]
            fn exponent(self) -> i32 {
                let biased = $float::abs(self).to_bits() >> ($float::MANTISSA_DIGITS - 1);
                biased as i32 - ($float::MAX_EXP - 1)
            }

            #[inline]
            fn power_of_two(exponent: i32) -> Self {
                let bias = $float::MAX_EXP - 1;
                let biased = (exponent.clamp(1 - bias, bias) + bias) as $word;
                $float::from_bits(biased << ($float::MANTISSA_DIGITS - 1))
            }
        }
    };
}

real!(f32, u32, super::super::sqrtf, ACCEPTED = 6e-7, MERGED = 1.2e-7, CONSISTENT = 4e-5,
    SINGULAR = 2e-3, NEAR = 0.1, HORIZON = 200.0; 3e-5);
real!(f64, u64, super::super::sqrt, ACCEPTED = 1.5e-14, MERGED = 4e-15, CONSISTENT = 1e-8,
    SINGULAR = 1e-6, NEAR = 0.02, HORIZON = 1e5; 1e-11);

/// Floats, for the algorithms that also run modulo a prime.
pub struct Floats<T>(pub PhantomData<T>);

impl<T: Real> Field for Floats<T> {
    type Elem = T;

    fn zero(&self) -> T {
        T::ZERO
    }

    fn one(&self) -> T {
        T::ONE
    }

    fn sub(&self, a: T, b: T) -> T {
        a - b
    }

    fn mul(&self, a: T, b: T) -> T {
        a * b
    }

    fn inverse(&self, a: T) -> T {
        T::ONE / a
    }

    fn size(&self, a: T) -> f32 {
        a.abs().to_f32()
    }
}

/// The largest absolute value.
pub fn largest<T: Real>(values: &[T]) -> T {
    values.iter().fold(T::ZERO, |most, value| most.larger(value.abs()))
}

/// Divides by the largest absolute value. Zeros become NaN, which later checks refuse.
pub fn normalize<T: Real>(values: &mut [T]) {
    let factor = T::ONE / largest(values);
    values.iter_mut().for_each(|value| *value = *value * factor);
}
