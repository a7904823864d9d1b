//! A depth pass: a gate that waits for a late sum reads that sum's operands instead.
//!
//! `a (b x + c) + d` with `x` late becomes `(a b) x + (a c + d)`. Done on every second level, this
//! halves a chain, so that repeating it turns Horner's rule into Estrin's, running sums into a
//! parallel prefix, and a linear recurrence into a tree of small matrix products.

use alloc::vec::Vec;

use hashbrown::HashMap;
use petgraph::graph::NodeIndex;

use super::graph::Term;
use super::rewriter::Rewriter;
use super::{Gate, Wire};
use crate::ring::Ring;

/// On which levels gates are rewritten.
#[derive(Clone, Copy)]
pub(super) enum Levels {
    Even,
    Odd,
    All,
}

/// A gate may look at this many terms of its operands, and [`TERMS_PER_TERM`] for each of its own.
const SPARE_TERMS: usize = 256;
const TERMS_PER_TERM: usize = 4;

pub(super) fn distribute(rewriter: &mut Rewriter<'_>, chosen: Levels) {
    let (old, levels) = (rewriter.old, rewriter.old.levels());
    rewriter.run(|rewriter, node| {
        let plain = rewriter.sum(old.terms(node).map(|term| rewriter.pair(&term)));
        let is_chosen = match chosen {
            Levels::Even => levels[node.index()] % 2 == 0,
            Levels::Odd => levels[node.index()] % 2 == 1,
            Levels::All => true,
        };
        if !is_chosen || !rewriter.is_urgent(node) {
            return plain;
        }
        let opened = late_sums(rewriter, &levels, node);
        let size = |node: NodeIndex| match &old.graph[node] {
            Gate::Sum(edges) => edges.len(),
            _ => 0,
        };
        let gates: usize = opened.iter().flatten().map(|&sum| size(sum)).sum();
        if gates == 0 || gates > 2 * SPARE_TERMS + TERMS_PER_TERM * size(node) {
            return plain;
        }
        rewriter.earlier(plain, gates, |rewriter| multiplied_out(rewriter, &levels, node, &opened))
    });
}

/// For each term of `node`, the factor to multiply out, if there is one.
fn late_sums(rewriter: &Rewriter<'_>, levels: &[u32], node: NodeIndex) -> Vec<Option<NodeIndex>> {
    let (old, arrival) = (rewriter.old, |node: NodeIndex| rewriter.arrivals[node.index()]);
    let latest = old.terms(node).flat_map(|term| term.factors()).map(arrival).max().unwrap_or(0);
    let late_sum = |term: Term| {
        let (other, factor) = by_arrival(rewriter, &term);
        let is_next =
            levels[factor.index()] + 1 == levels[node.index()] || arrival(factor) == latest;
        (is_next && arrival(factor) > other.map_or(0, arrival)).then_some(factor)
    };
    old.terms(node).map(late_sum).collect()
}

/// The earlier factor of a term, if it has two, and the later.
fn by_arrival(rewriter: &Rewriter<'_>, term: &Term) -> (Option<NodeIndex>, NodeIndex) {
    match term.left {
        Some(left) if rewriter.arrivals[left.index()] > rewriter.arrivals[term.right.index()] => {
            (Some(term.right), left)
        }
        left => (left, term.right),
    }
}

fn multiplied_out(
    rewriter: &Rewriter<'_>,
    levels: &[u32],
    node: NodeIndex,
    opened: &[Option<NodeIndex>],
) -> Wire {
    let (old, builder) = (rewriter.old, &rewriter.builder);
    // A term as the late node and the wire that multiplies it.
    let parts = |term: &Term| {
        let (early, late) = by_arrival(rewriter, term);
        (rewriter.pair(&Term { left: early, right: late, ..*term })[0], late)
    };
    let (mut collected, mut others) = (Collected::default(), Vec::new());
    for (term, sum) in old.terms(node).zip(opened) {
        let (scale, late) = parts(&term);
        let Some(sum) = *sum else {
            collected.add(late, [scale, builder.one()]);
            continue;
        };
        let mut early_terms = Vec::new();
        for inner in old.terms(sum) {
            let (factor, late) = parts(&inner);
            // A plain summand gains only if it is the very next link; the others stay one shared sum.
            let is_late = match term.left.or(inner.left) {
                None => levels[late.index()] + 1 == levels[sum.index()] && levels[late.index()] > 0,
                Some(_) => {
                    2 * rewriter.arrivals[late.index()] >= rewriter.arrivals[sum.index()]
                        || rewriter.time(rewriter.image(late))
                            > rewriter.time(scale).max(rewriter.time(factor))
                            && levels[late.index()] + 1 == levels[sum.index()]
                }
            };
            match is_late {
                true => collected.add(late, [scale, factor]),
                false => early_terms.push(rewriter.pair(&inner)),
            }
        }
        others.push([scale, rewriter.sum(early_terms)]);
    }
    let groups = collected.groups.into_iter();
    rewriter.sum(
        groups.map(|(late, cofactor)| [rewriter.sum(cofactor), rewriter.image(late)]).chain(others),
    )
}

/// Late nodes in order of appearance, each with the products that make up its cofactor.
#[derive(Default)]
struct Collected {
    groups: Vec<(NodeIndex, Vec<[Wire; 2]>)>,
    positions: HashMap<NodeIndex, usize>,
}

impl Collected {
    fn add(&mut self, late: NodeIndex, pair: [Wire; 2]) {
        let position = *self.positions.entry(late).or_insert(self.groups.len());
        if position == self.groups.len() {
            self.groups.push((late, Vec::new()));
        }
        self.groups[position].1.push(pair);
    }
}
