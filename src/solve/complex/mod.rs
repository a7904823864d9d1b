//! From exact polynomials to complex numbers with proven errors.

mod ball;
mod candidates;
mod isolate;
mod points;
mod polynomial;
mod root;
mod wide;

pub(super) use candidates::common_roots;
pub(super) use points::{Counts, solutions};

use alloc::vec::Vec;

use super::Gaussian;
use crate::algebra::Poly;
use ball::Ball;

/// The value of `f` anywhere in a product of balls.
fn residual(f: &Poly<Gaussian>, point: &[Ball]) -> Ball {
    horner(&f.terms().collect::<Vec<_>>(), 0, point)
}

/// Horner's rule on terms in descending order, leaving out the unknowns before `first`.
fn horner(terms: &[(&[u32], &Gaussian)], first: usize, point: &[Ball]) -> Ball {
    let Some(&(leading, coefficient)) = terms.first() else { return Ball::ZERO };
    let Some(unknown) = (first..leading.len()).find(|&k| leading[k] > 0) else {
        return Ball::integer(coefficient);
    };
    let exponent = |term: &(&[u32], _)| term.0.get(unknown).copied().unwrap_or(0);
    let raised =
        |value: Ball, by: u32| if by == 0 { value } else { value.mul(&point[unknown].pow(by)) };
    let (mut sum, mut power) = (None::<Ball>, leading[unknown]);
    for group in terms.chunk_by(|a, b| exponent(a) == exponent(b)) {
        let (value, lower) = (horner(group, unknown + 1, point), exponent(&group[0]));
        sum = Some(sum.map_or_else(|| value.clone(), |sum| raised(sum, power - lower).add(&value)));
        power = lower;
    }
    raised(sum.unwrap_or(Ball::ZERO), power)
}
