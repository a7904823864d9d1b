//! The measures of a circuit.

use alloc::vec;
use alloc::vec::Vec;

use super::netlist::{Netlist, Op};

/// Counts in two-input gates.
///
/// ```
/// let compiled = eliminant::compile("params a, b, c, d\noutput r = a*d - b*c", &Default::default())?;
/// let stats = compiled.circuit().netlist().stats();
/// assert_eq!((stats.gates, stats.depth, stats.degree), (3, 2, Some(2)));
/// assert_eq!(stats.widths, [2, 1]);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Additions, subtractions, multiplications and negations.
    pub gates: usize,
    /// Multiplications, those by constants included.
    pub products: usize,
    /// The most gates on one path.
    pub depth: usize,
    /// The most multiplications on one path, those by constants included.
    pub multiplicative_depth: usize,
    /// The highest degree of an output in the inputs if nothing cancels; `None` from 2^64 on.
    pub degree: Option<u64>,
    /// The number of gates on each level, from level 1. A gate's level is the longest path to it.
    pub widths: Vec<usize>,
}

impl Netlist<'_> {
    /// Counts gates, depth, degree and widths.
    pub fn stats(&self) -> Stats {
        let depth = self.nodes.iter().map(|node| node.level as usize).max().unwrap_or(0);
        let mut widths = vec![0; depth];
        for node in self.nodes.iter().filter(|node| node.level > 0) {
            widths[node.level as usize - 1] += 1;
        }
        let products_on_path = self.highest(|op, a, b| a.max(b) + u64::from(op == Op::Mul));
        let degree = self.highest(|op, a, b| match op {
            Op::Input => 1,
            Op::Mul => a.saturating_add(b),
            _ => a.max(b),
        });
        Stats {
            gates: widths.iter().sum(),
            products: self.circuit.products(),
            depth,
            multiplicative_depth: products_on_path as usize,
            degree: (degree < u64::MAX).then_some(degree),
            widths,
        }
    }

    /// The highest measure of an output, where `rule` gives a node's from its operands'.
    fn highest(&self, rule: impl Fn(Op, u64, u64) -> u64) -> u64 {
        let mut measures = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let mut operands = node.operands().map(|operand| measures[operand]);
            let [a, b] = [(); 2].map(|()| operands.next().unwrap_or(0));
            measures.push(rule(node.op, a, b));
        }
        let outputs = self.outputs.iter().flat_map(|output| output.source.values());
        outputs.map(|&node| measures[node]).max().unwrap_or(0)
    }
}
