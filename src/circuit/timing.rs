//! When values are ready, if every two-input gate takes one step.

use alloc::vec::Vec;

use petgraph::graph::NodeIndex;

use super::graph::{Circuit, Gate, Term};
use super::measure::sum_arrival;

/// Joins `parts` two at a time, always the two that are ready first, which is optimal.
///
/// Each part comes with its time. `parts` is left empty, to be used again.
pub(super) fn join_earliest<T: Copy>(
    parts: &mut Vec<(u32, T)>,
    mut join: impl FnMut(T, T) -> T,
) -> Option<(u32, T)> {
    parts.sort_by_key(|&(time, _)| time);
    // Joined parts come out in order of time too, so they form a second queue behind the first.
    let given = parts.len();
    let mut heads = [0, given];
    for _ in 1..given {
        let [a, b] = [(); 2].map(|()| {
            let is_joined_first =
                heads[0] == given || parts.get(heads[1]).is_some_and(|p| p.0 < parts[heads[0]].0);
            let head = &mut heads[usize::from(is_joined_first)];
            *head += 1;
            parts[*head - 1]
        });
        parts.push((b.0 + 1, join(a.1, b.1)));
    }
    let whole = parts.pop();
    parts.clear();
    whole
}

impl Term {
    /// When the term is ready, given when each node is.
    pub(super) fn arrival(&self, arrivals: &[u32]) -> u32 {
        let right = arrivals[self.right.index()];
        self.left.map_or(right, |left| right.max(arrivals[left.index()]) + 1)
    }

    pub(super) fn factors(&self) -> impl Iterator<Item = NodeIndex> + use<> {
        self.left.into_iter().chain([self.right])
    }
}

impl Circuit {
    /// The longest path in the [`netlist`](Self::netlist), in two-input gates.
    ///
    /// ```
    /// let compiled = eliminant::compile("params a, b, c\noutput r = a*b + c", &Default::default())?;
    /// assert_eq!((compiled.circuit().depth(), compiled.circuit().gates()), (2, 2));
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn depth(&self) -> usize {
        self.arrivals().into_iter().max().unwrap_or(0) as usize
    }

    /// The number of additions, subtractions, multiplications and negations in the
    /// [`netlist`](Self::netlist).
    pub fn gates(&self) -> usize {
        let joins = |node| {
            let is_free = |term: Term| !term.negated || term.factors().any(|f| self.is_constant(f));
            self.terms(node).count() - usize::from(self.terms(node).any(is_free))
        };
        self.products() + self.graph.node_indices().map(joins).sum::<usize>()
    }

    /// For every node, the most sums of products on a path to it.
    pub(crate) fn levels(&self) -> Vec<u32> {
        let mut levels = alloc::vec![0; self.graph.node_count()];
        // The edges into a node come before those out of it.
        for edge in self.graph.raw_edges() {
            let (operand, result) = (edge.source().index(), edge.target().index());
            levels[result] = levels[result].max(levels[operand] + 1);
        }
        levels
    }

    /// The depth of every node.
    pub(super) fn arrivals(&self) -> Vec<u32> {
        let (mut arrivals, mut times) = (Vec::with_capacity(self.graph.node_count()), Vec::new());
        for node in self.graph.node_indices() {
            times.clear();
            times.extend(self.terms(node).map(|term| term.arrival(&arrivals)));
            if let Some(carrier) = self.sign_carrier(node, &arrivals) {
                times[carrier.position] += u32::from(carrier.delays);
            }
            arrivals.push(sum_arrival(&mut times));
        }
        arrivals
    }

    /// `None` unless every term of the sum is subtracted.
    pub(super) fn sign_carrier(&self, sum: NodeIndex, arrivals: &[u32]) -> Option<Carrier> {
        if self.terms(sum).any(|term| !term.negated) {
            return None;
        }
        let carriers = self.terms(sum).enumerate().flat_map(|(position, term)| {
            term.factors().map(move |operand| {
                let is_last = arrivals[operand.index()] + u32::from(term.left.is_some())
                    == term.arrival(arrivals);
                Carrier { position, operand, delays: is_last && !self.is_constant(operand) }
            })
        });
        carriers
            .min_by_key(|c| (!self.is_constant(c.operand), c.delays, arrivals[c.operand.index()]))
    }

    fn is_constant(&self, node: NodeIndex) -> bool {
        matches!(self.graph[node], Gate::Constant(_))
    }
}

/// The operand that takes a sign, in a sum that has nothing to subtract from.
#[derive(Clone, Copy)]
pub(super) struct Carrier {
    /// The position of its term.
    pub position: usize,
    pub operand: NodeIndex,
    /// False for a constant or a term's earlier factor, whose negation costs no time.
    pub delays: bool,
}
