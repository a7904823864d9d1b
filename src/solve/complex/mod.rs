//! From exact polynomials to complex numbers with proven errors.

mod ball;
mod isolate;
mod points;
mod polynomial;
mod root;
mod wide;

pub(super) use ball::Ball;
pub(super) use points::{Counts, solutions};

use super::Gaussian;
use crate::algebra::Poly;

/// The value of `f` anywhere in a product of balls.
pub(super) fn residual(f: &Poly<Gaussian>, point: &[Ball]) -> Ball {
    f.terms().fold(Ball::ZERO, |sum, (exponents, coefficient)| {
        let powers = exponents.iter().zip(point).filter(|&(&exponent, _)| exponent > 0);
        sum.add(&powers.fold(Ball::integer(coefficient), |term, (&e, x)| term.mul(&x.pow(e))))
    })
}
