//! The level schedule: a circuit's sums in order of level, cut into stages.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use petgraph::graph::NodeIndex;

use crate::circuit::graph::Source;
use crate::circuit::{Circuit, Gate};

/// A level is wide from this many tasks on.
const TASKS_IN_WIDE_LEVEL: usize = 3;
/// Waking the pool costs about as much as this many tasks save.
const TASKS_TO_WAKE: usize = 24;

/// One wide level, or a run of thin ones.
#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub sums: Range<usize>,
    pub is_wide: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Schedule {
    /// The place of the first sum's value. The inputs, one and the constants come before.
    pub first_sum: usize,
    pub stages: Vec<Stage>,
    pub outputs: Vec<Source<u32>>,
    /// The places of the two factors of every product.
    pairs: Vec<[u32; 2]>,
    /// Where each sum's added and subtracted pairs begin, and one more entry for the end.
    starts: Vec<[u32; 2]>,
    /// The products in one task.
    grain: usize,
}

impl Schedule {
    pub fn new(circuit: &Circuit, grain: usize) -> Self {
        let (levels, one) = (circuit.levels(), circuit.inputs.len() as u32);
        let mut order: Vec<NodeIndex> = circuit.graph.node_indices().collect();
        order.sort_by_key(|node| levels[node.index()]);
        let mut places = vec![0; order.len()];
        for (place, node) in (0..).zip(&order) {
            places[node.index()] = place + u32::from(place >= one);
        }
        let leaves = order.partition_point(|&node| !matches!(circuit.graph[node], Gate::Sum(_)));

        let (place, mut pairs, mut starts) = (|n: &NodeIndex| places[n.index()], vec![], vec![]);
        for &node in &order[leaves..] {
            starts.push([false, true].map(|negated| {
                let (start, terms) =
                    (pairs.len(), circuit.terms(node).filter(|t| t.negated == negated));
                pairs.extend(terms.map(|t| [t.left.as_ref().map_or(one, place), place(&t.right)]));
                start as u32
            }));
        }
        starts.push([pairs.len() as u32; 2]);
        let outputs = circuit.outputs.iter().map(|output| output.source.map(place)).collect();
        let mut schedule =
            Self { first_sum: leaves + 1, stages: vec![], outputs, pairs, starts, grain };
        let same_level = |a: &NodeIndex, b: &NodeIndex| levels[a.index()] == levels[b.index()];
        schedule.stages = schedule.merged(order[leaves..].chunk_by(same_level).map(<[_]>::len));
        schedule
    }

    /// The stages for levels of these lengths; none if threads would not pay.
    fn merged(&self, lengths: impl Iterator<Item = usize>) -> Vec<Stage> {
        let (mut stages, mut start, mut shared) = (Vec::<Stage>::new(), 0, 0);
        for length in lengths {
            let sums = start..start + length;
            let is_wide = length > 1 && self.work(&sums) >= TASKS_IN_WIDE_LEVEL * self.grain;
            shared += if is_wide { self.work(&sums) } else { 0 };
            start = sums.end;
            match stages.last_mut().filter(|last| !last.is_wide && !is_wide) {
                Some(thin) => thin.sums.end = sums.end,
                None => stages.push(Stage { sums, is_wide }),
            }
        }
        if shared >= TASKS_TO_WAKE * self.grain { stages } else { Vec::new() }
    }

    pub fn sums(&self) -> usize {
        self.starts.len() - 1
    }

    /// The added and the subtracted products of a sum.
    #[inline(always)]
    pub fn pairs(&self, sum: usize) -> [&[[u32; 2]]; 2] {
        let ([start, middle], [end, _]) = (self.starts[sum], self.starts[sum + 1]);
        [&self.pairs[start as usize..middle as usize], &self.pairs[middle as usize..end as usize]]
    }

    /// How many of `sums` make half their work; `None` if they are one task.
    pub fn split(&self, sums: Range<usize>) -> Option<usize> {
        let work =
            Some(self.work(&sums)).filter(|&work| work >= 2 * self.grain && sums.len() > 1)?;
        let middle = self.starts[sums.start][0] + work as u32 / 2;
        Some(self.starts[sums.start..sums.end - 1].partition_point(|&[start, _]| start < middle))
    }

    fn work(&self, sums: &Range<usize>) -> usize {
        (self.starts[sums.end][0] - self.starts[sums.start][0]) as usize
    }
}
