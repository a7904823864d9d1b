//! Sums of products of sparse polynomials, by Johnson's heap merge.
//!
//! Terms come out in order, and each coefficient is one sum of products in the base ring.

use alloc::collections::BinaryHeap;
use alloc::collections::binary_heap::PeekMut;
use alloc::vec::Vec;

use super::{Monomial, Poly};
use crate::ring::Ring;

/// Whether it is subtracted, and two factors that are not zero.
pub(super) type Product<'a, T> = (bool, &'a Poly<T>, &'a Poly<T>);

pub(super) fn sum_of_products<R: Ring>(
    base: &R,
    products: &[Product<'_, R::Elem>],
) -> Poly<R::Elem> {
    let mut terms = Vec::new();
    let mut pairs: [Vec<(&R::Elem, &R::Elem)>; 2] = Default::default();
    let mut finish_term =
        |monomial: Monomial, [plus, minus]: &mut [Vec<(&R::Elem, &R::Elem)>; 2]| {
            let coefficient = base.dot(plus.drain(..), minus.drain(..));
            if !base.is_zero(&coefficient) {
                terms.push((monomial, coefficient));
            }
        };
    if products.iter().all(|(_, a, b)| a.is_constant() && b.is_constant()) {
        for &(negated, a, b) in products {
            pairs[usize::from(negated)].push((&a.terms[0].1, &b.terms[0].1));
        }
        finish_term(Monomial::default(), &mut pairs);
        return Poly { terms };
    }

    // One stream per term of the shorter factor runs down the terms of the longer.
    let mut streams = Vec::new();
    for &(negated, a, b) in products {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        streams.extend(short.terms.iter().map(|term| (negated, term, &long.terms[..])));
    }
    let heads =
        streams.iter().enumerate().map(|(k, (_, term, rest))| (term.0.times(&rest[0].0), k));
    let mut heap: BinaryHeap<(Monomial, usize)> = heads.collect();
    while let Some((monomial, _)) = heap.peek().cloned() {
        while let Some(mut head) = heap.peek_mut().filter(|head| head.0 == monomial) {
            let (negated, term, rest) = &mut streams[head.1];
            pairs[usize::from(*negated)].push((&term.1, &rest[0].1));
            *rest = &rest[1..];
            match rest.first() {
                Some(next) => head.0 = term.0.times(&next.0),
                None => drop(PeekMut::pop(head)),
            }
        }
        finish_term(monomial, &mut pairs);
    }
    Poly { terms }
}
