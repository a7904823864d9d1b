//! Integers and rationals of any size.

use alloc::boxed::Box;
use core::borrow::Borrow;

use dashu_base::{BitTest, Gcd, Sign, UnsignedAbs};
use dashu_int::{UBig, Word};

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
        let mut sum = Sum::default();
        plus.for_each(|(a, b)| sum.add(false, a.borrow(), b.borrow()));
        minus.for_each(|(a, b)| sum.add(true, a.borrow(), b.borrow()));
        sum.total()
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

    /// Fractions are summed over a common denominator, and brought to lowest terms once.
    fn dot<B: Borrow<Rational>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Rational {
        let (mut whole, mut fractions) = (Sum::default(), None);
        let mut add = |negated: bool, a: &Rational, b: &Rational| match a.is_int() && b.is_int() {
            true => whole.add(negated, a.numerator(), b.numerator()),
            false => add_fraction(&mut fractions, Sign::from(negated), a, b),
        };
        plus.for_each(|(a, b)| add(false, a.borrow(), b.borrow()));
        minus.for_each(|(a, b)| add(true, a.borrow(), b.borrow()));
        match fractions {
            None => whole.total().into(),
            Some((top, bottom)) => Rational::from_parts(top + whole.total() * &bottom, bottom),
        }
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

/// Adds `sign * a * b` to a numerator and denominator.
fn add_fraction(sum: &mut Option<(Integer, UBig)>, sign: Sign, a: &Rational, b: &Rational) {
    let (top, bottom) = (a.numerator() * b.numerator() * sign, a.denominator() * b.denominator());
    *sum = Some(match sum.take() {
        None => (top, bottom),
        Some((sum, common)) if common == bottom => (sum + top, common),
        Some((sum, common)) => {
            let shared = (&common).gcd(&bottom);
            let missing = bottom / &shared;
            (sum * &missing + top * (&common / shared), common * missing)
        }
    });
}

/// A sum of products of integers, in which small products need no allocation.
#[derive(Default)]
struct Sum {
    small: i128,
    /// What is added and what is subtracted, each growing in place.
    large: [UBig; 2],
}

impl Sum {
    #[inline]
    fn add(&mut self, negated: bool, a: &Integer, b: &Integer) {
        let ((a_sign, a_words), (b_sign, b_words)) = (a.as_sign_words(), b.as_sign_words());
        let is_negative = negated ^ (a_sign != b_sign);
        if let (&[a], &[b]) = (a_words, b_words)
            && let Ok(product) = i128::try_from(u128::from(a) * u128::from(b))
            && let Some(sum) = self.small.checked_add(if is_negative { -product } else { product })
        {
            self.small = sum;
        } else {
            self.large[usize::from(is_negative)] += (a * b).unsigned_abs();
        }
    }

    #[inline]
    fn total(self) -> Integer {
        match self.large {
            [added, subtracted] if added.is_zero() && subtracted.is_zero() => self.small.into(),
            [added, subtracted] => Integer::from(added) - subtracted + self.small,
        }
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
        let (sign, words) = value.as_sign_words();
        let shift_in = |high, &low| self.reduce(u128::from(high) << Word::BITS | u128::from(low));
        let rest = words.iter().rev().fold(0, shift_in);
        if sign == Sign::Negative { self.neg(&rest) } else { rest }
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
