//! The solutions that lie in the prime field itself.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::modular::{Finite, Quotient, Sums};
use super::sequences::Fractions;
use crate::algebra::Matrix;
use crate::exact::dense;
use crate::exact::gauss::{self, Echelon};
use crate::ring::{Fp64, Ring};

/// Up to this many elements, trying each is faster than splitting.
const TINY_FIELD: u64 = 128;

/// A solution and its multiplicity.
type Point = (Vec<u64>, usize);

pub(super) fn points(finite: &Finite, unknowns: usize, rng: &mut impl Rng) -> Vec<Point> {
    by_generator(finite, unknowns, rng)
        .unwrap_or_else(|| by_splitting(&finite.quotient(&(0..unknowns).collect::<Vec<_>>()), rng))
}

/// The quick route, for when the powers of the last unknown are seen to span the algebra.
fn by_generator(finite: &Finite, unknowns: usize, rng: &mut impl Rng) -> Option<Vec<Point>> {
    let unknown = finite.generators().pop().unwrap_or(unknowns - 1);
    let quotient = finite.quotient(&[unknown]);
    let (field, fractions) = (&quotient.field, Fractions::of_generator(&quotient, unknown, rng)?);
    let point = |root: u64| {
        let scale = field.inverse(&dense::evaluate(field, &fractions.one, &root))?;
        let value =
            |numerator: &Vec<u64>| field.mul(&dense::evaluate(field, numerator, &root), &scale);
        let (_, multiplicity) = deflate(field, &fractions.denominator, root);
        Some((fractions.unknowns.iter().map(value).collect(), multiplicity))
    };
    roots(field, &fractions.denominator, rng).into_iter().map(point).collect()
}

/// Splits the algebra by the value of each unknown in turn, which needs no separating form.
///
/// A part is the set of multiples of one element. Multiplying that by its minimal polynomial in
/// the unknown, less the factor of one root, leaves the part where the unknown is that root.
fn by_splitting(quotient: &Quotient<'_>, rng: &mut impl Rng) -> Vec<Point> {
    let field = &quotient.field;
    let mut parts = vec![(quotient.monomial(0), vec![0; quotient.unknowns()], true)];
    for unknown in (0..quotient.unknowns()).rev() {
        for (element, mut values, is_simple) in core::mem::take(&mut parts) {
            let (minimal, powers) = minimal_polynomial(quotient, unknown, element);
            for root in roots(field, &minimal, rng) {
                let (others, order) = deflate(field, &minimal, root);
                let mut sums = Sums::new(*field, quotient.degree());
                others.iter().zip(&powers).for_each(|(&c, power)| sums.add_dense(c, power));
                values[unknown] = root;
                let element = sums.take_first(quotient.degree());
                parts.push((element, values.clone(), is_simple && order == 1));
            }
        }
    }
    let point = |(element, values, is_simple)| {
        (values, if is_simple { 1 } else { dimension(quotient, element) })
    };
    parts.into_iter().map(point).collect()
}

/// The least monic polynomial in `unknown` that annihilates `element`, and the independent
/// products of `element` with powers of `unknown`.
fn minimal_polynomial(
    quotient: &Quotient<'_>,
    unknown: usize,
    mut element: Vec<u64>,
) -> (Vec<u64>, Vec<Vec<u64>>) {
    let (field, mut span) = (&quotient.field, Echelon::new(quotient.degree()));
    let mut powers = Vec::new();
    while span.push(field, &element).is_some() {
        let next = quotient.multiply(unknown, &element);
        powers.push(core::mem::replace(&mut element, next));
    }
    let pivots = span.pivots();
    let matrix = Matrix::from_fn(powers.len(), powers.len(), |i, j| powers[j][pivots[i]]);
    let target = Matrix::from_fn(powers.len(), 1, |i, _| field.neg(&element[pivots[i]]));
    let (_, lower) = gauss::solve(field, &matrix, &target).expect("the powers are independent");
    let minimal = (0..powers.len()).map(|k| lower[(k, 0)]).chain([1]).collect();
    (minimal, powers)
}

/// The dimension of the multiples of `element`.
fn dimension(quotient: &Quotient<'_>, element: Vec<u64>) -> usize {
    let (mut span, mut waiting) = (Echelon::new(quotient.degree()), vec![element]);
    while let Some(element) = waiting.pop() {
        if span.push(&quotient.field, &element).is_some() {
            waiting.extend((0..quotient.unknowns()).map(|k| quotient.multiply(k, &element)));
        }
    }
    span.pivots().len()
}

/// `f` without its factors at `root`, and how many there were.
fn deflate(field: &Fp64, f: &[u64], root: u64) -> (Vec<u64>, usize) {
    let (mut rest, mut order) = (f.to_vec(), 0);
    while dense::evaluate(field, &rest, &root) == 0 {
        rest = dense::div_rem(field, &rest, &[field.neg(&root), 1]).0;
        order += 1;
    }
    (rest, order)
}

/// The distinct roots of a polynomial that is not zero, by Cantor and Zassenhaus's splitting.
pub(super) fn roots(field: &Fp64, f: &[u64], rng: &mut impl Rng) -> Vec<u64> {
    let p = field.modulus();
    if p <= TINY_FIELD {
        return (0..p).filter(|x| dense::evaluate(field, f, x) == 0).collect();
    }
    let frobenius = dense::sub(field, &dense::pow_mod(field, &[0, 1], p, f), &[0, 1]);
    let (mut roots, mut waiting) = (Vec::new(), vec![dense::gcd(field, f, &frobenius)]);
    while let Some(factor) = waiting.pop() {
        if factor.len() <= 2 {
            roots.extend((factor.len() == 2).then(|| field.neg(&factor[0])));
            continue;
        }
        let character = dense::pow_mod(field, &[field.element(rng.next_u64()), 1], p / 2, &factor);
        let squares = dense::gcd(field, &factor, &dense::sub(field, &character, &[1]));
        waiting.extend([dense::div_rem(field, &factor, &squares).0, squares]);
    }
    roots
}
