//! A depth pass: products of many factors are bracketed anew, earliest factors first.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use petgraph::graph::NodeIndex;

use super::graph::Term;
use super::rewriter::Rewriter;
use super::timing::join_earliest;
use super::{Circuit, Wire};
use crate::ring::Ring;

/// Which products may be taken apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Those that are used once, which adds no gate.
    Private,
    /// Also those that other gates read.
    Shared,
}

/// How many products one term may take apart, if some are shared.
const MOST_OPENED: usize = 64;

/// A sign, and nodes with their exponents.
struct Monomial(bool, Vec<(NodeIndex, u64)>);

pub(super) fn reassociate(rewriter: &mut Rewriter<'_>, reach: Reach) {
    let old = rewriter.old;
    let is_product: Vec<bool> =
        old.graph.node_indices().map(|n| lone_product(old, n).is_some()).collect();
    let is_private = private_products(old, &is_product);
    let (opened, most) = match reach {
        Reach::Private => (&is_private, usize::MAX),
        Reach::Shared => (&is_product, MOST_OPENED),
    };
    let is_nested = |term: &Term| term.factors().any(|factor| opened[factor.index()]);
    if !old.graph.node_indices().flat_map(|node| old.terms(node)).any(|term| is_nested(&term)) {
        return;
    }
    rewriter.run(|rewriter, node| {
        if reach == Reach::Private && is_private[node.index()] {
            // Its one reader takes it apart.
            return rewriter.builder.zero();
        }
        let monomial = |term: &Term| is_nested(term).then(|| factors(old, term, opened, most))?;
        let bracketed = |rewriter: &Rewriter<'_>| {
            rewriter.sum(old.terms(node).map(|term| match monomial(&term) {
                Some(monomial) => [rewriter.builder.one(), multiply(rewriter, &monomial)],
                None => rewriter.pair(&term),
            }))
        };
        if reach == Reach::Private {
            return bracketed(rewriter);
        }
        let plain = rewriter.sum(old.terms(node).map(|term| rewriter.pair(&term)));
        let gates = || old.terms(node).filter_map(|term| monomial(&term)).map(|m| m.1.len()).sum();
        match rewriter.is_urgent(node).then(gates) {
            None | Some(0) => plain,
            Some(gates) => rewriter.earlier(plain, gates, bracketed),
        }
    });
}

fn lone_product(circuit: &Circuit, node: NodeIndex) -> Option<Term> {
    let mut terms = circuit.terms(node);
    terms.next().filter(|term| term.left.is_some() && terms.next().is_none())
}

fn private_products(circuit: &Circuit, is_product: &[bool]) -> Vec<bool> {
    let mut uses = vec![0u8; is_product.len()];
    let outputs = circuit.outputs.iter().flat_map(|output| output.source.values());
    outputs.for_each(|node| uses[node.index()] = 2);
    for operand in circuit.graph.raw_edges().iter().map(|edge| edge.source().index()) {
        uses[operand] = uses[operand].saturating_add(1);
    }
    uses.iter().zip(is_product).map(|(&uses, &is_product)| is_product && uses == 1).collect()
}

/// The term with the `opened` products taken apart; `None` if there are more than `most`.
fn factors(circuit: &Circuit, term: &Term, opened: &[bool], mut most: usize) -> Option<Monomial> {
    let (mut negated, mut found) = (term.negated, Vec::new());
    let mut pending = BTreeMap::<NodeIndex, u64>::new();
    term.factors().for_each(|factor| *pending.entry(factor).or_default() += 1);
    while let Some((node, exponent)) = pending.pop_last() {
        let Some(inner) = lone_product(circuit, node).filter(|_| opened[node.index()]) else {
            found.push((node, exponent));
            continue;
        };
        most = most.checked_sub(1)?;
        negated ^= inner.negated && exponent % 2 == 1;
        for factor in inner.factors() {
            let total = pending.entry(factor).or_default();
            *total = total.checked_add(exponent)?;
        }
    }
    found.reverse();
    Some(Monomial(negated, found))
}

fn multiply(rewriter: &Rewriter<'_>, Monomial(negated, factors): &Monomial) -> Wire {
    let builder = &rewriter.builder;
    let (mut scale, mut parts) = (builder.integer(if *negated { -1 } else { 1 }), Vec::new());
    for &(node, exponent) in factors {
        let mut square = rewriter.image(node);
        if builder.value(square).is_some() {
            scale = builder.mul(&scale, &builder.pow(&square, exponent));
            continue;
        }
        for bit in 0..=exponent.ilog2() {
            square = if bit == 0 { square } else { builder.mul(&square, &square) };
            if exponent >> bit & 1 == 1 {
                parts.push((rewriter.time(square), square));
            }
        }
    }
    if ![builder.one(), builder.integer(-1)].contains(&scale) {
        parts.push((0, core::mem::replace(&mut scale, builder.one())));
    }
    let product = join_earliest(&mut parts, |a, b| builder.mul(&a, &b));
    product.map_or(scale, |(_, product)| builder.mul(&scale, &product))
}
