//! Complex numbers with a proven bound on their error.
//!
//! A size is a binary logarithm, so that errors of any magnitude fit a float.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use super::wide::Wide;
use crate::ring::{Integer, Rational};
use crate::solve::Gaussian;

/// Added to every computed size; far above the rounding errors of sizes.
const SLACK: f64 = 1e-4;

/// The bits kept below a ball's radius.
const GUARD: f64 = 8.0;

/// The size of zero.
pub(super) const EXACT: f64 = f64::NEG_INFINITY;

/// An upper bound on the size of a sum.
pub(super) fn sum(a: f64, b: f64) -> f64 {
    let (high, low) = (a.max(b), a.min(b));
    if low == EXACT {
        return high;
    }
    // log2(1 + x) is at most 1.45 x, and x is at most this power of two.
    let ratio = f64::from_bits((1023 - ((high - low) as u64).min(64)) << 52);
    high + (1.45 * ratio).min(1.0) + SLACK
}

/// `value * 2^bits`, with an error below one.
pub(super) fn shifted(value: Integer, bits: i64) -> Integer {
    if bits >= 0 { value << bits as usize } else { value >> bits.unsigned_abs() as usize }
}

/// [`shifted`], without copying the bits that are dropped.
pub(super) fn shifted_copy(value: &Integer, bits: i64) -> Integer {
    if bits >= 0 { value << bits as usize } else { value >> bits.unsigned_abs() as usize }
}

/// The disc around `(re + i im) 2^exponent` whose radius has the size `radius`.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub re: Integer,
    pub im: Integer,
    pub exponent: i64,
    pub radius: f64,
}

impl Ball {
    pub const ZERO: Self =
        Self { re: Integer::ZERO, im: Integer::ZERO, exponent: 0, radius: EXACT };

    pub fn integer(value: &Gaussian) -> Self {
        Self { re: value.re.clone(), im: value.im.clone(), ..Self::ZERO }
    }

    /// The float, to 62 bits of its larger part.
    pub fn float(value: Wide) -> Self {
        if value.is_zero() {
            return Self::ZERO;
        }
        let shift = 61 - libm::ilogb(value.taxicab().re);
        let part = |part: f64| Integer::from(libm::scalbn(part, shift) as i64);
        let exponent = value.exponent - i64::from(shift);
        Self { re: part(value.re), im: part(value.im), exponent, radius: EXACT }
    }

    /// The centre, to double precision.
    pub fn approximate(&self) -> Wide {
        wide(&self.re, &self.im, self.exponent)
    }

    /// The size of the centre.
    pub fn size(&self) -> f64 {
        self.approximate().size()
    }

    /// The sizes of the centre's real and imaginary parts.
    pub fn part_sizes(&self) -> [f64; 2] {
        [&self.re, &self.im].map(|part| wide(part, &Integer::ZERO, self.exponent).size())
    }

    /// The centre's real and imaginary parts.
    pub fn parts(&self) -> [Rational; 2] {
        let denominator = UBig::ONE << (-self.exponent).max(0) as usize;
        let numerator = |part| shifted_copy(part, self.exponent.max(0));
        [&self.re, &self.im].map(|part| Rational::from_parts(numerator(part), denominator.clone()))
    }

    /// Whether a number of this size may be zero, if its error is this ball's radius.
    pub fn covers(&self, size: f64) -> bool {
        size <= self.radius + SLACK
    }

    pub fn may_be_zero(&self) -> bool {
        self.covers(self.size())
    }

    pub fn centre(&self) -> Self {
        Self { radius: EXACT, ..self.clone() }
    }

    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    /// Adds an error, and drops the bits that it makes meaningless.
    pub fn widened(self, error: f64) -> Self {
        let radius = sum(self.radius, error);
        let exponent = (radius - GUARD) as i64;
        if exponent <= self.exponent {
            return Self { radius, ..self };
        }
        let [re, im] = [self.re, self.im].map(|part| shifted(part, self.exponent - exponent));
        Self { re, im, exponent, radius: sum(radius, exponent as f64 + 0.5) }
    }

    pub fn add(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a + b)
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a - b)
    }

    fn combine(&self, other: &Self, operation: impl Fn(Integer, Integer) -> Integer) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let part = |a, b| {
            let (left, right) = (self.exponent - exponent, other.exponent - exponent);
            operation(shifted_copy(a, left), shifted_copy(b, right))
        };
        let (re, im) = (part(&self.re, &other.re), part(&self.im, &other.im));
        Self { re, im, exponent, radius: self.radius }.widened(other.radius)
    }

    pub fn mul(&self, other: &Self) -> Self {
        let re = &self.re * &other.re - &self.im * &other.im;
        let im = &self.re * &other.im + &self.im * &other.re;
        let radius = sum(self.size(), self.radius) + other.radius + SLACK;
        let product = Self { re, im, exponent: self.exponent + other.exponent, radius };
        product.widened(other.size() + self.radius + SLACK)
    }

    /// The exponent is positive.
    pub fn pow(&self, exponent: u32) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = power.mul(&power);
            if exponent >> bit & 1 == 1 { square.mul(self) } else { square }
        })
    }

    /// The quotient, to at most `bits` bits. `None` unless the divisor is well away from zero.
    pub fn div(&self, other: &Self, bits: f64) -> Option<Self> {
        let divisor = other.size();
        if other.radius + 2.0 >= divisor {
            return None;
        }
        let size = self.size() - divisor;
        let radius = sum(sum(self.radius, size + other.radius) + 1.0 - divisor, size - bits);
        if radius == EXACT {
            return Some(Self::ZERO);
        }
        let exponent = (radius - GUARD) as i64;
        let norm = Integer::from(other.re.sqr() + other.im.sqr());
        let re = &self.re * &other.re + &self.im * &other.im;
        let im = &self.im * &other.re - &self.re * &other.im;
        let shift = self.exponent - other.exponent - exponent;
        let [re, im] = [re, im].map(|part| shifted(part, shift) / &norm);
        Some(Self { re, im, exponent, radius: sum(radius, exponent as f64 + 2.0) })
    }
}

pub(super) fn wide(re: &Integer, im: &Integer, exponent: i64) -> Wide {
    let length = |part: &Integer| part.bit_len() as i64;
    let dropped = (length(re).max(length(im)) - 64).max(0);
    let leading = |part: &Integer| {
        let magnitude = u128::try_from(shifted_copy(part, -dropped).unsigned_abs());
        magnitude.map_or(f64::MAX, |magnitude| magnitude as f64) * part.sign()
    };
    Wide::new(leading(re), leading(im), exponent + dropped)
}
