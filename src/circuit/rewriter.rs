//! What the depth passes share: recording a circuit again, with an eye on the clock.

use alloc::vec::Vec;

use petgraph::graph::NodeIndex;

use super::graph::Term;
use super::{Builder, Circuit, Gate, Goal, Wire};
use crate::ring::{Rational, Ring};

/// Records a circuit again, gate by gate, while a pass replaces some gates.
pub(super) struct Rewriter<'c> {
    pub old: &'c Circuit,
    /// The depth of each old node.
    pub arrivals: Vec<u32>,
    pub builder: Builder,
    /// The new wire of each old node so far.
    images: Vec<Wire>,
    /// By how much each old node could be later without making the circuit deeper, roughly.
    slacks: Vec<u32>,
    allowance: usize,
    /// About how many gates the replacements took.
    pub spent: usize,
}

impl<'c> Rewriter<'c> {
    pub fn new(old: &'c Circuit, allowance: usize) -> Self {
        let ((builder, images), arrivals) = (old.fresh_builder(), old.arrivals());
        let slacks = slacks(old, &arrivals);
        Self { old, arrivals, builder, images, slacks, allowance, spent: 0 }
    }

    /// Records the constants, and each sum as `sum` does.
    pub fn run(&mut self, mut sum: impl FnMut(&mut Self, NodeIndex) -> Wire) {
        for node in self.old.graph.node_indices().skip(self.images.len()) {
            let image = match &self.old.graph[node] {
                Gate::Constant(value) => self.builder.constant(Rational::clone(value)),
                _ => sum(self, node),
            };
            self.images.push(image);
        }
    }

    pub fn image(&self, node: NodeIndex) -> Wire {
        self.images[node.index()]
    }

    /// Two wires whose product is the term, with the sign on the first.
    pub fn pair(&self, term: &Term) -> [Wire; 2] {
        let left = term.left.map_or(self.builder.one(), |left| self.image(left));
        [if term.negated { self.builder.neg(&left) } else { left }, self.image(term.right)]
    }

    pub fn sum(&self, pairs: impl IntoIterator<Item = [Wire; 2]>) -> Wire {
        crate::algebra::dot(&self.builder, pairs.into_iter().map(|[a, b]| (a, b)))
    }

    /// The depth of a new wire.
    pub fn time(&self, wire: Wire) -> u32 {
        self.builder.cost(Goal::Depth, self.builder.mark(), &[wire]).0 as u32
    }

    /// Whether to spend gates on a node: it lies on or near a longest path, and some are left.
    pub fn is_urgent(&self, node: NodeIndex) -> bool {
        self.spent < self.allowance && self.slacks[node.index()] <= self.arrivals[node.index()] / 2
    }

    /// `other` if it is ready before `plain`; it took about `gates` more gates.
    pub fn earlier(
        &mut self,
        plain: Wire,
        gates: usize,
        other: impl FnOnce(&Self) -> Wire,
    ) -> Wire {
        let mark = self.builder.mark();
        let other = other(self);
        if self.builder.status().is_ok() && self.time(other) < self.time(plain) {
            self.spent += gates;
            return other;
        }
        self.builder.roll_back(mark);
        plain
    }

    /// `None` if the pass did not get to the end, or a limit was passed.
    pub fn finish(&self) -> Option<Circuit> {
        if self.images.len() < self.arrivals.len() {
            return None;
        }
        let outputs = self.old.outputs.iter().map(|output| output.map(|&node| self.image(node)));
        self.builder.extract(&outputs.collect::<Vec<_>>()).ok()
    }
}

fn slacks(circuit: &Circuit, arrivals: &[u32]) -> Vec<u32> {
    let depth = arrivals.iter().copied().max().unwrap_or(0);
    let mut slacks: Vec<u32> = arrivals.iter().map(|arrival| depth - arrival).collect();
    for node in circuit.graph.node_indices().rev() {
        let latest = circuit.terms(node).map(|term| term.arrival(arrivals)).max().unwrap_or(0);
        for term in circuit.terms(node) {
            for factor in term.factors().map(NodeIndex::index) {
                let lead = latest - u32::from(term.left.is_some()) - arrivals[factor];
                slacks[factor] = slacks[factor].min(slacks[node.index()] + lead);
            }
        }
    }
    slacks
}
