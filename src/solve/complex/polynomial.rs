//! Values of a polynomial with integer coefficients, to a chosen absolute error.

use alloc::vec::Vec;

use super::ball::{Ball, EXACT, shifted, shifted_copy, sum, wide};
use crate::ring::Integer;
use crate::solve::{Gaussian, Univariate};

pub(super) struct Polynomial<'a> {
    pub coefficients: &'a [Gaussian],
    /// The size of each coefficient.
    pub sizes: Vec<f64>,
    pub is_real: bool,
}

impl<'a> Polynomial<'a> {
    pub fn new(polynomial: &'a Univariate) -> Self {
        let coefficients = polynomial.coefficients();
        let sizes = coefficients.iter().map(|c| wide(&c.re, &c.im, 0).size()).collect();
        Self { coefficients, sizes, is_real: coefficients.iter().all(|c| c.im.is_zero()) }
    }

    /// The size of the number of coefficients.
    pub fn length(&self) -> f64 {
        libm::log2(self.sizes.len().max(1) as f64)
    }

    /// The size of the largest term at a point of this size.
    pub fn largest_term(&self, size: f64) -> f64 {
        let term = |(k, &c): (usize, &f64)| if k == 0 { c } else { c + k as f64 * size };
        self.sizes.iter().enumerate().map(term).fold(EXACT, f64::max)
    }

    /// The value anywhere in a ball whose radius is below its size over twice the degree.
    pub fn on(&self, point: &Ball) -> Ball {
        let size = point.size();
        if size == EXACT {
            return self.at(point, EXACT);
        }
        let error = self.largest_term(size) + 2.0 * self.length() + point.radius - size + 1.0;
        self.at(point, error).widened(error)
    }

    /// The value at a ball's centre, with an error of about this size.
    pub fn at(&self, point: &Ball, error: f64) -> Ball {
        let size = point.size();
        if size == EXACT || self.coefficients.len() < 2 {
            return self.coefficients.first().map_or(Ball::ZERO, Ball::integer);
        }
        let unit = libm::floor(error - self.length() - 3.0) as i64;
        let part = |part: fn(&Gaussian) -> &Integer| {
            let coefficients = self.coefficients.iter().map(part);
            let (re, im) = remainder_at(coefficients, point, size, unit);
            Ball { re, im, exponent: unit, radius: unit as f64 + self.length() + 2.0 }
        };
        let real = part(|c| &c.re);
        if self.is_real {
            return real;
        }
        let Ball { re, im, radius, .. } = part(|c| &c.im);
        Ball { re: real.re - im, im: real.im + re, exponent: unit, radius: sum(radius, radius) }
    }
}

/// The value of a real polynomial at `z` in units of `2^unit`, by division by `(t - z)(t - z̄)`,
/// which takes two real products a step where Horner's rule takes four.
///
/// Step `k` works in units below `2^unit / |z|^k`. Its three roundings amount to changing
/// coefficient `k` by three such units, so the result is off by under four units a coefficient.
fn remainder_at<'a>(
    coefficients: impl DoubleEndedIterator<Item = &'a Integer> + ExactSizeIterator,
    z: &Ball,
    size: f64,
    unit: i64,
) -> (Integer, Integer) {
    let unit_of = |k: usize| unit - libm::ceil(k as f64 * size) as i64;
    let is_real = z.im.is_zero();
    let norm = Integer::from(z.re.sqr() + z.im.sqr());
    let (mut last, mut before) = (Integer::ZERO, Integer::ZERO);
    let (mut last_unit, mut before_unit) = (unit, unit);
    for (k, coefficient) in coefficients.enumerate().rev() {
        let unit = unit_of(k);
        // A real point needs Horner's rule only, and the last step adds half of `z + z̄`.
        let doubling = i64::from(!is_real && k > 0);
        let mut next = shifted(&last * &z.re, last_unit + z.exponent + doubling - unit);
        next += shifted_copy(coefficient, -unit);
        if !is_real {
            next -= shifted(&before * &norm, before_unit + 2 * z.exponent - unit);
        }
        (before, last) = (last, next);
        (before_unit, last_unit) = (last_unit, unit);
    }
    (last, shifted(before * &z.im, before_unit + z.exponent - unit))
}
