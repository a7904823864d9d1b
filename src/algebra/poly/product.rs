//! Sums of products of sparse polynomials.
//!
//! Terms come out in order, and each coefficient is one sum of products in the base ring.

use alloc::vec::Vec;

use super::like_terms::{Factors, for_each_group};
use super::{Monomial, Poly};
use crate::ring::Ring;

/// Whether it is subtracted, and two factors that are not zero.
pub(super) type Product<'a, T> = (bool, &'a Poly<T>, &'a Poly<T>);

/// The subtracted products come last.
pub(super) fn sum_of_products<R: Ring>(
    base: &R,
    products: &[Product<'_, R::Elem>],
) -> Poly<R::Elem> {
    let mut terms = Vec::new();
    let mut finish_term = |monomial: Monomial, coefficient: R::Elem| {
        if !base.is_zero(&coefficient) {
            terms.push((monomial, coefficient));
        }
    };
    if products.is_empty() {
        return Poly::default();
    }
    if products.iter().all(|(_, a, b)| a.is_constant() && b.is_constant()) {
        let (plus, minus) = products.split_at(products.partition_point(|product| !product.0));
        let [plus, minus] =
            [plus, minus].map(|side| side.iter().map(|(_, a, b)| (&a.terms[0].1, &b.terms[0].1)));
        let constant = base.dot(plus, minus);
        let term = (!base.is_zero(&constant)).then(|| (Monomial::default(), constant));
        return Poly { terms: term.into_iter().collect() };
    }
    if let [(negated, a, b)] = *products
        && let ([(m, c)], long) | (long, [(m, c)]) = (&a.terms[..], &b.terms[..])
    {
        let c = if negated { &base.neg(c) } else { c };
        long.iter().for_each(|(n, d)| finish_term(m.times(n), base.mul(c, d)));
        return Poly { terms };
    }

    let (mut factors, mut coefficients, mut added) = (Factors::default(), Vec::new(), 0);
    for &(negated, a, b) in products {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        factors.push(short.iter().map(|term| term.0), long.iter().map(|term| term.0));
        coefficients.extend(short.iter().chain(long.iter()).map(|term| term.1));
        if !negated {
            added = coefficients.len() as u32;
        }
    }
    for_each_group(&factors, &mut |monomial, pairs| {
        let (plus, minus) = pairs.split_at(pairs.partition_point(|pair| pair[0] < added));
        let [plus, minus] = [plus, minus].map(|side| {
            side.iter().map(|&[i, j]| (coefficients[i as usize], coefficients[j as usize]))
        });
        finish_term(monomial, base.dot(plus, minus));
    });
    Poly { terms }
}
