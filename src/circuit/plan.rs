//! A circuit as a straight-line program on reused slots: what every back end starts from.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use petgraph::graph::NodeIndex;

use super::graph::{Circuit, Gate, Source};
use super::slots::Pool;
use crate::ring::Rational;

/// How results are placed in slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// As few slots as the order of the gates allows.
    Dense,
    /// Like sums in a row get consecutive slots, so that later operands form strides.
    Vectors,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// Reads all its operands, ranges of [`Plan::pairs`], before it writes `target`.
    Sum { target: u32, plus: Range<u32>, minus: Range<u32> },
    /// Yields the next output.
    Output(Source<u32>),
}

/// At the start the slots hold the inputs, then the constants.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub inputs: usize,
    pub outputs: usize,
    pub slots: usize,
    pub constants: Vec<Rational>,
    /// A slot that holds 1 throughout. It is the first factor of every plain summand.
    pub one: Option<u32>,
    pub steps: Vec<Step>,
    pub(super) pairs: Vec<[u32; 2]>,
}

impl Plan {
    pub fn new(circuit: &Circuit, layout: Layout) -> Self {
        let mut planner = Planner::new(circuit);
        planner.emit_ready_outputs();
        let sums: Vec<NodeIndex> = circuit
            .graph
            .node_indices()
            .filter(|&node| matches!(circuit.graph[node], Gate::Sum(_)))
            .collect();
        let mut rest = &sums[..];
        while !rest.is_empty() {
            let length = if layout == Layout::Vectors { vector_length(circuit, rest) } else { 1 };
            let block = (length > 1).then(|| planner.pool.take(length as u32));
            for (offset, &node) in (0..).zip(&rest[..length]) {
                planner.emit_sum(node, block.map(|first| first + offset));
                planner.emit_ready_outputs();
            }
            rest = &rest[length..];
        }
        Self { slots: planner.pool.size as usize, ..planner.plan }
    }

    /// The slots of the two factors of each product in `range`.
    pub fn pairs(&self, range: &Range<u32>) -> &[[u32; 2]] {
        &self.pairs[range.start as usize..range.end as usize]
    }
}

/// How many of the leading sums have the same number of terms and do not read one another.
fn vector_length(circuit: &Circuit, sums: &[NodeIndex]) -> usize {
    let length = circuit.terms(sums[0]).count();
    let is_like = |&&node: &&NodeIndex| {
        circuit.terms(node).count() == length
            && circuit
                .terms(node)
                .all(|term| term.right.max(term.left.unwrap_or(term.right)) < sums[0])
    };
    if length < 3 { 1 } else { sums.iter().take(255).take_while(is_like).count() }
}

const UNPLACED: u32 = u32::MAX;

struct Planner<'c> {
    circuit: &'c Circuit,
    plan: Plan,
    pool: Pool,
    slots: Vec<u32>,
    /// How many reads of each node are still to come.
    unread: Vec<u32>,
    emitted: usize,
    /// How many values of the next output are known to be placed.
    placed: usize,
}

impl<'c> Planner<'c> {
    fn new(circuit: &'c Circuit) -> Self {
        let graph = &circuit.graph;
        let mut unread = vec![0; graph.node_count()];
        let outputs = circuit.outputs.iter().flat_map(|output| output.source.values()).copied();
        for node in graph.raw_edges().iter().map(|edge| edge.source()).chain(outputs) {
            unread[node.index()] += 1;
        }

        let inputs = circuit.inputs.len();
        let (mut slots, mut constants, mut one) = (vec![UNPLACED; unread.len()], Vec::new(), None);
        let mut add_constant = |value: Rational| {
            constants.push(value);
            (inputs + constants.len() - 1) as u32
        };
        if graph.edge_count() > 2 * circuit.products() {
            one = Some(add_constant(Rational::ONE));
        }
        for (node, gate) in graph.node_weights().enumerate() {
            match (gate, one) {
                (Gate::Input(position), _) => slots[node] = *position as u32,
                (Gate::Constant(value), Some(slot)) if value.is_one() => slots[node] = slot,
                (Gate::Constant(value), _) => slots[node] = add_constant(Rational::clone(value)),
                (Gate::Sum(_), _) => (),
            }
        }

        let mut pool = Pool::default();
        pool.take((inputs + constants.len()) as u32);
        (0..inputs)
            .filter(|&input| unread[input] == 0)
            .for_each(|input| pool.release(input as u32));
        let (outputs, steps, pairs) = (circuit.outputs.len(), Vec::new(), Vec::new());
        let plan = Plan { inputs, outputs, slots: 0, constants, one, steps, pairs };
        Self { circuit, plan, pool, slots, unread, emitted: 0, placed: 0 }
    }

    fn read(&mut self, node: NodeIndex) -> u32 {
        let slot = self.slots[node.index()];
        self.unread[node.index()] -= 1;
        if self.unread[node.index()] == 0 && Some(slot) != self.plan.one {
            self.pool.release(slot);
        }
        slot
    }

    fn emit_sum(&mut self, node: NodeIndex, target: Option<u32>) {
        let [plus, minus] = [false, true].map(|negated| {
            let start = self.plan.pairs.len() as u32;
            for term in self.circuit.terms(node).filter(|term| term.negated == negated) {
                let left =
                    term.left.map(|left| self.read(left)).or(self.plan.one).unwrap_or(UNPLACED);
                let right = self.read(term.right);
                self.plan.pairs.push([left, right]);
            }
            start..self.plan.pairs.len() as u32
        });
        let target = target.unwrap_or_else(|| self.pool.take(1));
        self.slots[node.index()] = target;
        self.plan.steps.push(Step::Sum { target, plus, minus });
    }

    /// Outputs leave in order, each as early as it can, so that its slot is free again.
    fn emit_ready_outputs(&mut self) {
        while let Some(output) = self.circuit.outputs.get(self.emitted) {
            let is_placed = |node: &NodeIndex| self.slots[node.index()] != UNPLACED;
            let is_ready = match &output.source {
                Source::Value(node) => is_placed(node),
                Source::Rank(witnesses) => {
                    self.placed += witnesses[self.placed..]
                        .iter()
                        .take_while(|(_, node)| is_placed(node))
                        .count();
                    self.placed == witnesses.len()
                }
            };
            if !is_ready {
                return;
            }
            let source = output.source.map(|&node| self.read(node));
            self.plan.steps.push(Step::Output(source));
            (self.emitted, self.placed) = (self.emitted + 1, 0);
        }
    }
}
