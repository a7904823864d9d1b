//! Long division and pseudo-division, at a cost that follows the terms and not the degrees.

use alloc::vec;
use alloc::vec::Vec;

use super::{Domain, trimmed};
use crate::algebra::division::Division;
use crate::algebra::dot;
use crate::ring::Ring;

/// The powers whose coefficients are not zero, in ascending order.
pub(crate) fn support<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<usize> {
    (0..f.len()).filter(|&k| !ring.is_zero(&f[k])).collect()
}

/// `scale * f - q * g`, below the power `length`.
pub(crate) fn minus_product<R: Ring>(
    ring: &R,
    (scale, f): (&R::Elem, &[R::Elem]),
    (q, g): (&[R::Elem], &[R::Elem]),
    length: usize,
) -> Vec<R::Elem> {
    let (in_q, in_g) = (support(ring, q), support(ring, g));
    let (powers, sparse, other) =
        if in_q.len() <= in_g.len() { (in_q, q, g) } else { (in_g, g, q) };
    let (mut first, mut last) = (0, 0);
    let coefficient = |k: usize| {
        last += usize::from(powers.get(last) == Some(&k));
        first += usize::from(powers.get(first).is_some_and(|&i| i + other.len() == k));
        let pairs = powers[first..last].iter().map(|&i| (&sparse[i], &other[k - i]));
        ring.dot(f.get(k).map(|c| (scale, c)).into_iter(), pairs)
    };
    trimmed(ring, (0..length.min(f.len().max(q.len() + g.len()))).map(coefficient).collect())
}

/// The distances from the top of `g` to its other terms, in ascending order.
fn gaps<R: Ring>(ring: &R, g: &[R::Elem], most: usize) -> Vec<usize> {
    (1..g.len().min(most)).filter(|&gap| !ring.is_zero(&g[g.len() - 1 - gap])).collect()
}

/// The quotient and remainder, or `None` if `g` is zero or the quotient leaves the ring.
pub(crate) fn divide<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    g: &[D::Elem],
) -> Option<Division<D::Elem>> {
    let (leading, one) = (g.last()?, ring.one());
    let (n, length) = (g.len() - 1, (f.len() + 1).saturating_sub(g.len()));
    // Over the rationals an exact division is cheaper than a product with a fraction.
    let inverse = (ring.characteristic() != 0).then(|| ring.inverse(leading)).flatten();
    let (gaps, mut reach) = (gaps(ring, g, length), 0);
    let mut quotient = vec![ring.zero(); length];
    for k in (0..length).rev() {
        reach += usize::from(gaps.get(reach) == Some(&(length - 1 - k)));
        let known = gaps[..reach].iter().map(|&gap| (&quotient[k + gap], &g[n - gap]));
        let top = ring.dot([(&f[k + n], &one)].into_iter(), known);
        quotient[k] = match &inverse {
            _ if ring.is_zero(&top) => top,
            Some(inverse) => ring.mul(&top, inverse),
            None => ring.quotient(&top, leading)?,
        };
    }
    let remainder = minus_product(ring, (&one, f), (&quotient, g), n);
    Some((quotient, remainder))
}

/// `scale * f = quotient * g + remainder`, where `scale = lc(g)^(deg f - deg g + 1)`.
pub(crate) struct PseudoDivision<T> {
    pub scale: T,
    pub quotient: Vec<T>,
    pub remainder: Vec<T>,
}

/// `g` must not be empty, nor longer than `f`.
pub(crate) fn pseudo_divide<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
) -> PseudoDivision<R::Elem> {
    let (n, length) = (g.len() - 1, f.len() + 1 - g.len());
    let raised = |value: &R::Elem, exponent: usize| match exponent == 0 || ring.is_zero(value) {
        true => value.clone(),
        false => ring.mul(value, &ring.pow(&g[n], exponent as u64)),
    };
    let gaps = gaps(ring, g, length);
    let weights: Vec<R::Elem> = gaps.iter().map(|&gap| raised(&g[n - gap], gap - 1)).collect();
    // Entry `i` is the true quotient's coefficient `i` places from the top, times `lc(g)^(i + 1)`.
    let (mut from_top, mut reach) = (Vec::<R::Elem>::with_capacity(length), 0);
    for (i, coefficient) in f[n..].iter().rev().enumerate() {
        reach += usize::from(gaps.get(reach) == Some(&i));
        let known = dot(ring, gaps[..reach].iter().map(|gap| &from_top[i - gap]).zip(&weights));
        from_top.push(ring.sub(&raised(coefficient, i), &known));
    }
    let quotient: Vec<_> = from_top.iter().rev().enumerate().map(|(k, c)| raised(c, k)).collect();
    let scale = ring.pow(&g[n], length as u64);
    let remainder = minus_product(ring, (&scale, f), (&quotient, g), n);
    PseudoDivision { scale, quotient, remainder }
}
