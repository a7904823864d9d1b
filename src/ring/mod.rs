//! The rings that algorithms and tapes run on. Only the big numbers allocate.
//!
//! A ring is a context value: `ring.mul(&a, &b)`. That lets a modulus be chosen at run time, and
//! lets the circuit builder be a ring whose elements are wires.

pub(crate) mod accumulator;
#[cfg(feature = "alloc")]
pub(crate) mod big;
mod dual;
mod fixed_poly;
mod floats;
mod fp32;
mod fp64;
mod fraction;
mod native;
mod prime;

#[cfg(feature = "alloc")]
pub use big::{Integer, Integers, Rational, Rationals};
pub use dual::{Dual, Duals};
pub use fixed_poly::{FixedPoly, FixedPolys};
pub use floats::{F32, F64};
pub use fp32::{ConstFp32, Fp32};
pub use fp64::{ConstFp64, Fp64};
pub use fraction::Fraction;
pub use native::Native;
pub use prime::NotPrime;

use core::borrow::Borrow;

/// A commutative ring with one.
///
/// ```
/// use eliminant::ring::{Fp32, Ring};
///
/// fn cross<R: Ring>(ring: &R, [a, b, c, d]: [R::Elem; 4]) -> R::Elem {
///     ring.dot([(&a, &d)].into_iter(), [(&b, &c)].into_iter())
/// }
/// assert_eq!(cross(&Fp32::new(7)?, [1, 2, 3, 4]), 5);
/// # Ok::<(), eliminant::ring::NotPrime>(())
/// ```
pub trait Ring {
    /// The type of the ring's elements.
    type Elem: Clone;

    /// The additive identity.
    fn zero(&self) -> Self::Elem;

    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;

    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// `a * b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// Whether `a` is known to be zero.
    fn is_zero(&self, a: &Self::Elem) -> bool;

    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// The products of the pairs in `plus`, less the products of the pairs in `minus`.
    ///
    /// Nearly all time is spent here, so rings override it to reduce once per sum.
    #[inline]
    fn dot<B: Borrow<Self::Elem>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Self::Elem {
        let sum =
            plus.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a.borrow(), b.borrow())));
        minus.fold(sum, |sum, (a, b)| self.sub(&sum, &self.mul(a.borrow(), b.borrow())))
    }

    /// An empty sum of products, for the interpreter.
    #[doc(hidden)]
    #[inline(always)]
    fn accumulator(&self) -> impl accumulator::Accumulator<Self::Elem> {
        accumulator::Plain { ring: self, sum: self.zero() }
    }

    /// `base` to the power `exponent`, by repeated squaring.
    fn pow(&self, base: &Self::Elem, exponent: u64) -> Self::Elem {
        let Some(top) = exponent.checked_ilog2() else {
            return self.one();
        };
        (0..top).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The image of an integer.
    fn integer(&self, n: i64) -> Self::Elem {
        let magnitude = fraction::from_digits(self, &n.unsigned_abs().to_be_bytes());
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    /// The image of a rational number, or `None` if its denominator has no inverse here.
    fn fraction(&self, value: Fraction<'_>) -> Option<Self::Elem> {
        value.quotient(self, |digits| fraction::from_digits(self, digits))
    }

    /// `1 / a`, or `None` if `a` is not known to be a unit.
    fn inverse(&self, _a: &Self::Elem) -> Option<Self::Elem> {
        None
    }

    /// The prime `p` with `p = 0` in this ring, or 0 if there is none.
    fn characteristic(&self) -> u64 {
        0
    }

    /// Whether arithmetic is exact and free of zero divisors. A rank needs both.
    fn is_domain(&self) -> bool {
        false
    }

    /// Whether this is the field of [`characteristic`](Self::characteristic) elements.
    fn is_prime_field(&self) -> bool {
        false
    }

    /// The form of an outside value that the other methods expect: a residue below the modulus.
    fn canonical(&self, a: &Self::Elem) -> Self::Elem {
        a.clone()
    }

    /// Whether `a` outgrew the fixed storage of an element, and so is not the true value.
    fn overflowed(&self, _a: &Self::Elem) -> bool {
        false
    }

    /// How a rank is reported. Prime fields leave it unreduced, so that rank 2 over F_2 reads 2.
    fn count(&self, n: u32) -> Self::Elem {
        self.integer(i64::from(n))
    }
}

/// Implements every method of [`Ring`] by calling the ring that `$inner` names.
macro_rules! forward_ring {
    ($this:ident => $inner:expr) => {
        $crate::ring::forward_ring! { @methods $this => $inner;
            zero() -> Self::Elem;
            one() -> Self::Elem;
            add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            sub(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
            is_zero(a: &Self::Elem) -> bool;
            neg(a: &Self::Elem) -> Self::Elem;
            accumulator() -> impl $crate::ring::accumulator::Accumulator<Self::Elem>;
            pow(base: &Self::Elem, exponent: u64) -> Self::Elem;
            integer(n: i64) -> Self::Elem;
            fraction(value: $crate::ring::Fraction<'_>) -> Option<Self::Elem>;
            inverse(a: &Self::Elem) -> Option<Self::Elem>;
            characteristic() -> u64;
            is_domain() -> bool;
            is_prime_field() -> bool;
            canonical(a: &Self::Elem) -> Self::Elem;
            overflowed(a: &Self::Elem) -> bool;
            count(n: u32) -> Self::Elem;
        }

        #[inline(always)]
        fn dot<B: core::borrow::Borrow<Self::Elem>>(
            &$this,
            plus: impl Iterator<Item = (B, B)>,
            minus: impl Iterator<Item = (B, B)>,
        ) -> Self::Elem
        {
            $inner.dot(plus, minus)
        }
    };
    (@methods $this:ident => $inner:expr; $($name:ident($($arg:ident: $kind:ty),*) -> $result:ty;)*) => {
        $(
            #[inline(always)]
            fn $name(&$this $(, $arg: $kind)*) -> $result {
                $inner.$name($($arg),*)
            }
        )*
    };
}
use forward_ring;

impl<R: Ring> Ring for &R {
    type Elem = R::Elem;
    forward_ring!(self => (**self));
}

/// The methods that the two prime fields share, given `modulus`, `element` and `word`.
macro_rules! prime_field_methods {
    ($word:ty) => {
        #[inline]
        fn zero(&self) -> $word {
            0
        }

        #[inline]
        fn one(&self) -> $word {
            1
        }

        #[inline]
        fn add(&self, a: &$word, b: &$word) -> $word {
            self.sub(a, &self.modulus().wrapping_sub(*b))
        }

        #[inline]
        fn sub(&self, a: &$word, b: &$word) -> $word {
            let (difference, borrow) = a.overflowing_sub(*b);
            let correction = core::hint::select_unpredictable(borrow, self.modulus(), 0);
            difference.wrapping_add(correction)
        }

        #[inline]
        fn is_zero(&self, a: &$word) -> bool {
            *a == 0
        }

        #[inline]
        fn integer(&self, n: i64) -> $word {
            let magnitude = self.element(n.unsigned_abs());
            if n < 0 { self.neg(&magnitude) } else { magnitude }
        }

        #[inline]
        fn characteristic(&self) -> u64 {
            u64::from(self.modulus())
        }

        #[inline]
        fn is_domain(&self) -> bool {
            true
        }

        #[inline]
        fn is_prime_field(&self) -> bool {
            true
        }

        /// On a microcontroller the time taken must not depend on the value.
        #[inline]
        fn canonical(&self, a: &$word) -> $word {
            let is_reduced = cfg!(target_pointer_width = "64") && *a < self.modulus();
            if is_reduced { *a } else { self.word(*a) }
        }

        #[inline]
        fn count(&self, n: u32) -> $word {
            <$word>::from(n)
        }
    };
}
use prime_field_methods;
