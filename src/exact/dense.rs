//! Dense polynomials in one unknown over a field: slices of coefficients, constant term first.
//!
//! Results have no zero at the top, so zero is empty. Arguments must be of that form too.

use alloc::vec;
use alloc::vec::Vec;

pub(crate) use crate::algebra::sequences::trimmed;
use crate::algebra::{dot, signed};
use crate::ring::Ring;

/// From this length Karatsuba's product beats one lazily reduced sum per coefficient.
const KARATSUBA: usize = 96;

pub(crate) fn add<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let mut sum = f.to_vec();
    accumulate(ring, &mut sum, 0, g, R::add);
    trimmed(ring, sum)
}

pub(crate) fn sub<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let mut difference = f.to_vec();
    accumulate(ring, &mut difference, 0, g, R::sub);
    trimmed(ring, difference)
}

pub(crate) fn scale<R: Ring>(ring: &R, f: &[R::Elem], factor: &R::Elem) -> Vec<R::Elem> {
    trimmed(ring, f.iter().map(|c| ring.mul(c, factor)).collect())
}

pub(crate) fn mul<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    if short.is_empty() {
        return Vec::new();
    }
    if short.len() < KARATSUBA {
        let coefficient = |k: usize| {
            let (first, last) = ((k + 1).saturating_sub(long.len()), k.min(short.len() - 1));
            dot(ring, short[first..=last].iter().zip(long[k - last..=k - first].iter().rev()))
        };
        return trimmed(ring, (0..f.len() + g.len() - 1).map(coefficient).collect());
    }
    let half = long.len().div_ceil(2);
    let ((a, b), (c, d)) = (long.split_at(half), short.split_at(half.min(short.len())));
    let (mut product, high) = (mul(ring, a, c), mul(ring, b, d));
    let mut middle = mul(ring, &add(ring, a, b), &add(ring, c, d));
    accumulate(ring, &mut middle, 0, &product, R::sub);
    accumulate(ring, &mut middle, 0, &high, R::sub);
    accumulate(ring, &mut product, half, &middle, R::add);
    accumulate(ring, &mut product, 2 * half, &high, R::add);
    trimmed(ring, product)
}

/// Combines `x^shift * g` into `f`.
fn accumulate<R: Ring>(
    ring: &R,
    f: &mut Vec<R::Elem>,
    shift: usize,
    g: &[R::Elem],
    combine: impl Fn(&R, &R::Elem, &R::Elem) -> R::Elem,
) {
    f.resize(f.len().max(shift + g.len()), ring.zero());
    f[shift..].iter_mut().zip(g).for_each(|(a, b)| *a = combine(ring, a, b));
}

/// The quotient and remainder.
///
/// # Panics
/// If `g` is zero.
pub(crate) fn div_rem<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
) -> (Vec<R::Elem>, Vec<R::Elem>) {
    let n = g.len() - 1;
    if f.len() <= n {
        return (Vec::new(), f.to_vec());
    }
    let inverse = ring.inverse(&g[n]).expect("the divisor's leading coefficient is a unit");
    let mut quotient = vec![ring.zero(); f.len() - n];
    for k in (0..quotient.len()).rev() {
        let known = dot(ring, quotient[k + 1..].iter().zip(g[..n].iter().rev()));
        quotient[k] = ring.mul(&ring.sub(&f[k + n], &known), &inverse);
    }
    let rest = |k: usize| ring.sub(&f[k], &dot(ring, quotient.iter().zip(g[..=k].iter().rev())));
    let remainder = trimmed(ring, (0..n).map(rest).collect());
    (quotient, remainder)
}

/// The monic multiple of `f`; zero stays zero.
pub(crate) fn monic<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    f.last().and_then(|top| ring.inverse(top)).map_or(Vec::new(), |unit| scale(ring, f, &unit))
}

/// The monic greatest common divisor, by Euclid's algorithm.
pub(crate) fn gcd<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<R::Elem> {
    let (mut f, mut g) = (f.to_vec(), g.to_vec());
    while !g.is_empty() {
        f = div_rem(ring, &f, &g).1;
        core::mem::swap(&mut f, &mut g);
    }
    monic(ring, &f)
}

/// The inverse of `f` modulo `modulus`, if they are coprime.
pub(crate) fn inverse_mod<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    modulus: &[R::Elem],
) -> Option<Vec<R::Elem>> {
    let (mut before, mut rest) = (modulus.to_vec(), div_rem(ring, f, modulus).1);
    let (mut earlier, mut cofactor) = (Vec::new(), vec![ring.one()]);
    while rest.len() > 1 {
        let (quotient, next) = div_rem(ring, &before, &rest);
        earlier = sub(ring, &earlier, &mul(ring, &quotient, &cofactor));
        core::mem::swap(&mut earlier, &mut cofactor);
        (before, rest) = (rest, next);
    }
    Some(scale(ring, &cofactor, &ring.inverse(rest.first()?)?))
}

/// `base^exponent` modulo `modulus`.
pub(crate) fn pow_mod<R: Ring>(
    ring: &R,
    base: &[R::Elem],
    exponent: u64,
    modulus: &[R::Elem],
) -> Vec<R::Elem> {
    let times = |f: &[R::Elem], g: &[R::Elem]| div_rem(ring, &mul(ring, f, g), modulus).1;
    let one = div_rem(ring, &[ring.one()], modulus).1;
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(one, |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}

pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[R::Elem], point: &R::Elem) -> R::Elem {
    f.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, point), c))
}

/// The Sylvester resultant, by Euclid's algorithm.
pub(crate) fn resultant<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> R::Elem {
    if f.is_empty() || g.is_empty() {
        return ring.zero();
    }
    let (mut f, mut g, mut value) = (f.to_vec(), g.to_vec(), ring.one());
    while g.len() > 1 {
        let (m, n, rest) = (f.len() - 1, g.len() - 1, div_rem(ring, &f, &g).1);
        if rest.is_empty() {
            return ring.zero();
        }
        let factor = ring.pow(&g[n], (f.len() - rest.len()) as u64);
        value = signed(ring, m & n, ring.mul(&value, &factor));
        (f, g) = (g, rest);
    }
    ring.mul(&value, &ring.pow(&g[0], f.len() as u64 - 1))
}

/// Replaces each value by its inverse, with one inversion in all. Zeros stay zero.
pub(crate) fn invert_all<R: Ring>(ring: &R, values: &mut [R::Elem]) {
    let (mut product, mut before) = (ring.one(), Vec::with_capacity(values.len()));
    for value in values.iter().filter(|value| !ring.is_zero(value)) {
        let next = ring.mul(&product, value);
        before.push(core::mem::replace(&mut product, next));
    }
    let mut inverse = ring.inverse(&product).expect("a field has no zero divisors");
    let units = values.iter_mut().rev().filter(|value| !ring.is_zero(value));
    for (value, before) in units.zip(before.iter().rev()) {
        (*value, inverse) = (ring.mul(&inverse, before), ring.mul(&inverse, value));
    }
}

/// The polynomial of least degree that takes these values at these distinct points.
pub(crate) fn interpolate<R: Ring>(
    ring: &R,
    points: &[R::Elem],
    values: &[R::Elem],
) -> Vec<R::Elem> {
    // Lagrange's formula as a sum of fractions `weight / (x - point)`, added up a tree.
    fn fractions<R: Ring>(ring: &R, points: &[R::Elem], weights: &[R::Elem]) -> [Vec<R::Elem>; 2] {
        if let ([point], [weight]) = (points, weights) {
            return [trimmed(ring, vec![weight.clone()]), vec![ring.neg(point), ring.one()]];
        }
        let half = points.len() / 2;
        let [a, b] = fractions(ring, &points[..half], &weights[..half]);
        let [c, d] = fractions(ring, &points[half..], &weights[half..]);
        [add(ring, &mul(ring, &a, &d), &mul(ring, &c, &b)), mul(ring, &b, &d)]
    }
    if points.is_empty() {
        return Vec::new();
    }
    let mut weights = vec![ring.one(); points.len()];
    for (k, other) in points.iter().enumerate() {
        for (_, (weight, point)) in weights.iter_mut().zip(points).enumerate().filter(|e| e.0 != k)
        {
            *weight = ring.mul(weight, &ring.sub(point, other));
        }
    }
    invert_all(ring, &mut weights);
    weights.iter_mut().zip(values).for_each(|(weight, value)| *weight = ring.mul(weight, value));
    let [numerator, _] = fractions(ring, points, &weights);
    numerator
}

/// The monic polynomial of least degree that generates `terms`.
pub(crate) fn berlekamp_massey<R: Ring>(ring: &R, terms: &[R::Elem]) -> Vec<R::Elem> {
    let (mut current, mut previous) = (vec![ring.one()], vec![ring.one()]);
    let (mut length, mut shift, mut scale) = (0, 0, ring.one());
    for k in 0..terms.len() {
        shift += 1;
        let discrepancy = dot(ring, current.iter().zip(terms[..=k].iter().rev()));
        if ring.is_zero(&discrepancy) {
            continue;
        }
        let replaced = (2 * length <= k).then(|| current.clone());
        let factor = ring.mul(&discrepancy, &scale);
        current.resize(current.len().max(shift + previous.len()), ring.zero());
        for (c, p) in current[shift..].iter_mut().zip(&previous) {
            *c = ring.sub(c, &ring.mul(&factor, p));
        }
        if let Some(replaced) = replaced {
            (length, previous, shift) = (k + 1 - length, replaced, 0);
            scale = ring.inverse(&discrepancy).expect("the discrepancy is not zero");
        }
    }
    current.resize(length + 1, ring.zero());
    current.reverse();
    current
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::Fp64;

    #[test]
    fn products_quotients_and_interpolation_agree() {
        let k = &Fp64::new(1_000_003).unwrap();
        let poly = |n: u64, seed: u64| (0..n).map(|i| k.pow(&(i + seed), 77)).collect::<Vec<_>>();
        for (m, n) in [(1, 1), (7, 4), (100, 97), (401, 130)] {
            let (f, g, rest) = (poly(m, 2), poly(n, 999), poly(n - 1, 5000));
            let sum = add(k, &mul(k, &f, &g), &rest);
            assert_eq!(div_rem(k, &sum, &g), (f.clone(), rest));
            let points: Vec<u64> = (0..m + n).collect();
            let values: Vec<u64> = points.iter().map(|x| evaluate(k, &sum, x)).collect();
            assert_eq!(interpolate(k, &points, &values), sum);
            assert_eq!(resultant(k, &g, &f[..1]), k.pow(&f[0], n - 1));
        }
        let (f, g) = (poly(6, 2), poly(8, 50));
        assert_eq!(resultant(k, &f, &g), crate::algebra::sylvester_resultant(k, &f, &g));
        assert_eq!(div_rem(k, &mul(k, &inverse_mod(k, &f, &g).unwrap(), &f), &g).1, [1]);
    }
}
