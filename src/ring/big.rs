//! Integers and rationals of any size.

use alloc::boxed::Box;
use core::borrow::Borrow;

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::UBig;

use super::{Fp64, Fraction, Ring};

/// An integer of any size, from the `dashu` crates.
pub type Integer = dashu_int::IBig;
/// A rational number of any size, from the `dashu` crates.
pub type Rational = dashu_ratio::RBig;

macro_rules! operator_methods {
    ($number:ty) => {
        fn zero(&self) -> $number {
            <$number>::ZERO
        }

        fn one(&self) -> $number {
            <$number>::ONE
        }

        fn add(&self, a: &$number, b: &$number) -> $number {
            a + b
        }

        fn sub(&self, a: &$number, b: &$number) -> $number {
            a - b
        }

        fn mul(&self, a: &$number, b: &$number) -> $number {
            a * b
        }

        fn neg(&self, a: &$number) -> $number {
            -a
        }

        fn is_zero(&self, a: &$number) -> bool {
            a.is_zero()
        }

        fn integer(&self, n: i64) -> $number {
            n.into()
        }

        fn is_domain(&self) -> bool {
            true
        }
    };
}

/// The ring of integers.
///
/// ```
/// use eliminant::ring::{Integers, Ring};
///
/// assert_eq!(Integers.pow(&Integers.integer(10), 20).to_string(), "100000000000000000000");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Ring for Integers {
    type Elem = Integer;
    operator_methods!(Integer);

    fn dot<B: Borrow<Integer>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Integer {
        let sum = plus.fold(Integer::ZERO, |sum, (a, b)| sum + a.borrow() * b.borrow());
        minus.fold(sum, |sum, (a, b)| sum - a.borrow() * b.borrow())
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Integer> {
        let (numerator, denominator) = Rationals.fraction(value)?.into_parts();
        denominator.is_one().then_some(numerator)
    }

    fn inverse(&self, a: &Integer) -> Option<Integer> {
        (*a == Integer::ONE || *a == Integer::NEG_ONE).then(|| a.clone())
    }
}

/// The field of rational numbers.
///
/// ```
/// use eliminant::ring::{Rationals, Ring};
///
/// assert_eq!(Rationals.inverse(&Rationals.integer(-3)).unwrap().to_string(), "-1/3");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

impl Ring for Rationals {
    type Elem = Rational;
    operator_methods!(Rational);

    /// Integer products are summed apart, because every rational operation takes a gcd.
    fn dot<B: Borrow<Rational>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Rational {
        let (mut whole, mut rest) = (Integer::ZERO, Rational::ZERO);
        let signed =
            plus.map(|pair| (Sign::Positive, pair)).chain(minus.map(|pair| (Sign::Negative, pair)));
        for (sign, (a, b)) in signed {
            let (a, b) = (a.borrow(), b.borrow());
            if a.is_int() && b.is_int() {
                whole += a.numerator() * b.numerator() * sign;
            } else {
                rest += a * b * sign;
            }
        }
        if rest.is_zero() { whole.into() } else { rest + whole }
    }

    fn pow(&self, base: &Rational, exponent: u64) -> Rational {
        let exponent = exponent as usize;
        Rational::from_parts(base.numerator().pow(exponent), base.denominator().pow(exponent))
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Rational> {
        value.quotient(self, |digits| UBig::from_be_bytes(digits).into())
    }

    fn inverse(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| Rational::ONE / a)
    }
}

/// The digits of a rational, from which a [`Fraction`] borrows.
pub(crate) struct Digits {
    negative: bool,
    numerator: Box<[u8]>,
    denominator: Box<[u8]>,
}

impl Digits {
    pub fn of(value: &Rational) -> Self {
        Self {
            negative: value.sign() == Sign::Negative,
            numerator: value.numerator().unsigned_abs().to_be_bytes(),
            denominator: if value.is_int() {
                Box::default()
            } else {
                value.denominator().to_be_bytes()
            },
        }
    }

    pub fn as_fraction(&self) -> Fraction<'_> {
        Fraction {
            negative: self.negative,
            numerator: &self.numerator,
            denominator: &self.denominator,
        }
    }
}

/// The image of `value` in `ring`, or `None` if its denominator has no inverse there.
pub(crate) fn embed<R: Ring>(ring: &R, value: &Rational) -> Option<R::Elem> {
    ring.fraction(Digits::of(value).as_fraction())
}

/// The size of the numerator and denominator together.
pub(crate) fn bits(value: &Rational) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len() - 1
}

impl Fp64 {
    pub(crate) fn integer_residue(&self, value: &Integer) -> u64 {
        let rest = value % self.modulus() as i128;
        (if rest < 0 { rest + self.modulus() as i128 } else { rest }) as u64
    }

    /// The residue of `value`, or `None` if the prime divides its denominator.
    pub(crate) fn residue(&self, value: &Rational) -> Option<u64> {
        let numerator = self.integer_residue(value.numerator());
        if value.is_int() {
            return Some(numerator);
        }
        Some(self.mul(&numerator, &self.inverse(&(value.denominator() % self.modulus()))?))
    }
}
