//! When values are ready, if every two-input gate takes one step.

use alloc::vec::Vec;

use super::graph::{Circuit, Term};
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

    pub(super) fn factors(&self) -> impl Iterator<Item = petgraph::graph::NodeIndex> + use<> {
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
            let count = self.terms(node).count();
            count - usize::from(self.terms(node).any(|term| !term.negated))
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
            if let Some(carrier) = sign_carrier(self.terms(node), &arrivals) {
                times[carrier.position] += u32::from(carrier.delays);
            }
            arrivals.push(sum_arrival(&mut times));
        }
        arrivals
    }
}

/// The term that takes a negation, in a sum that has nothing to subtract from.
#[derive(Clone, Copy)]
pub(super) struct Carrier {
    pub position: usize,
    /// False if the term has an early factor, whose negation costs no time.
    pub delays: bool,
}

pub(super) fn sign_carrier(
    terms: impl Iterator<Item = Term> + Clone,
    arrivals: &[u32],
) -> Option<Carrier> {
    if terms.clone().any(|term| !term.negated) {
        return None;
    }
    let delays = |term: &Term| {
        term.left.is_none_or(|left| arrivals[left.index()] == arrivals[term.right.index()])
    };
    let (position, term) =
        terms.enumerate().min_by_key(|(_, t)| (delays(t), t.arrival(arrivals)))?;
    Some(Carrier { position, delays: delays(&term) })
}
