//! Floating-point numbers, treated as a ring although they round.

use super::accumulator::Accumulator;
use super::{Fraction, Ring};

macro_rules! float_ring {
    ($(#[$doc:meta])* $name:ident, $float:ty, $word:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name;

        impl $name {
            /// The leading digits as a float, and how many digits follow them.
            fn leading(digits: &[u8]) -> ($float, usize) {
                let kept = digits.iter().take(size_of::<$word>());
                let word = kept.fold(0, |high: $word, &low| high << 8 | <$word>::from(low));
                (word as $float, digits.len().saturating_sub(size_of::<$word>()))
            }
        }

        impl Accumulator<$float> for $float {
            #[inline(always)]
            fn add(&mut self, a: &$float, b: &$float) {
                *self += a * b;
            }

            #[inline(always)]
            fn sub(&mut self, a: &$float, b: &$float) {
                *self -= a * b;
            }

            #[inline(always)]
            fn take(&mut self) -> $float {
                core::mem::take(self)
            }
        }

        impl Ring for $name {
            type Elem = $float;

            #[inline]
            fn zero(&self) -> $float {
                0.0
            }

            #[inline]
            fn one(&self) -> $float {
                1.0
            }

            #[inline]
            fn add(&self, a: &$float, b: &$float) -> $float {
                a + b
            }

            #[inline]
            fn sub(&self, a: &$float, b: &$float) -> $float {
                a - b
            }

            #[inline]
            fn mul(&self, a: &$float, b: &$float) -> $float {
                a * b
            }

            #[inline]
            fn is_zero(&self, a: &$float) -> bool {
                *a == 0.0
            }

            #[inline(always)]
            fn accumulator(&self) -> impl Accumulator<$float> {
                self.zero()
            }

            #[inline]
            fn integer(&self, n: i64) -> $float {
                n as $float
            }

            /// Divides before scaling, so that a moderate ratio of two huge parts stays finite.
            fn fraction(&self, value: Fraction<'_>) -> Option<$float> {
                let (mut quotient, up) = Self::leading(value.numerator);
                let (denominator, down) = Self::leading(value.denominator);
                if !value.denominator.is_empty() {
                    quotient /= denominator;
                }
                let step = if up > down { 256.0 } else { 1.0 / 256.0 };
                for _ in 0..up.abs_diff(down) {
                    quotient *= step;
                }
                let fits = quotient.is_finite() && (quotient != 0.0 || value.numerator.is_empty());
                fits.then_some(if value.negative { -quotient } else { quotient })
            }

            fn inverse(&self, a: &$float) -> Option<$float> {
                (*a != 0.0).then(|| 1.0 / a)
            }
        }
    };
}

float_ring! {
    /// Single-precision floats. Division-free formulas can cancel badly, so scale the input.
    ///
    /// ```
    /// use eliminant::ring::{F32, Ring};
    ///
    /// assert_eq!(F32.pow(&1.5, 2), 2.25);
    /// ```
    F32, f32, u32
}

float_ring! {
    /// Double-precision floats.
    ///
    /// ```
    /// use eliminant::ring::{F64, Ring};
    ///
    /// assert_eq!(F64.inverse(&4.0), Some(0.25));
    /// ```
    F64, f64, u64
}
