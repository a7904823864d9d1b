//! A circuit spelled out in two-input gates: the graph in which depth is measured.

use alloc::vec;
use alloc::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};

use super::graph::{Circuit, Gate, Output};
use super::timing::{Carrier, join_earliest};
use crate::ring::Rational;

/// What a node of a [`Netlist`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    /// An input. The inputs are the first nodes, in order.
    Input,
    /// A [constant](Netlist::constant).
    Const,
    /// The sum of two operands.
    Add,
    /// The first operand less the second.
    Sub,
    /// The product of two operands.
    Mul,
    /// The negative of one operand.
    Neg,
}

impl Op {
    pub(crate) const ALL: [Self; 6] =
        [Self::Input, Self::Const, Self::Add, Self::Sub, Self::Mul, Self::Neg];

    /// The name in exported files: `input`, `const`, `add`, `sub`, `mul` or `neg`.
    pub fn name(self) -> &'static str {
        ["input", "const", "add", "sub", "mul", "neg"][self as usize]
    }

    /// What a drawing shows for a gate.
    pub(crate) fn symbol(self) -> &'static str {
        ["", "", "+", "−", "×", "neg"][self as usize]
    }

    pub(crate) fn arity(self) -> usize {
        match self {
            Self::Input | Self::Const => 0,
            Self::Neg => 1,
            Self::Add | Self::Sub | Self::Mul => 2,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub op: Op,
    /// The longest path that ends here.
    pub level: u32,
    /// The operands; for a constant, its place among the constants.
    links: [u32; 2],
}

impl Node {
    pub fn operands(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        self.links.into_iter().take(self.op.arity()).map(|link| link as usize)
    }
}

/// A [`Circuit`] in two-input gates. Each sum adds its earliest parts first.
///
/// ```
/// use eliminant::circuit::Op;
///
/// let compiled = eliminant::compile("params a, b\noutput r = a*b - a", &Default::default())?;
/// let netlist = compiled.circuit().netlist();
/// let graph = netlist.to_graph();
/// let result = netlist.output_nodes(0).next().unwrap();
/// assert_eq!((graph.node_count(), graph[result]), (4, Op::Sub));
/// assert_eq!(netlist.critical_path().len(), 3);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Netlist<'c> {
    pub(crate) circuit: &'c Circuit,
    /// Operands come before their uses.
    pub(crate) nodes: Vec<Node>,
    constants: Vec<Rational>,
    pub(crate) outputs: Vec<Output<usize>>,
}

impl Circuit {
    /// The same circuit in two-input gates.
    pub fn netlist(&self) -> Netlist<'_> {
        let (nodes, constants, outputs) = Default::default();
        let netlist = Netlist { circuit: self, nodes, constants, outputs };
        let mut speller = Speller { netlist, images: vec![[None; 2]; self.graph.node_count()] };
        let (arrivals, mut parts) = (self.arrivals(), Vec::new());
        for node in self.graph.node_indices() {
            speller.images[node.index()][0] = match self.graph[node] {
                Gate::Input(_) => Some(speller.push(Op::Input, [0; 2])),
                Gate::Constant(_) => None,
                Gate::Sum(_) => speller.sum(node, self.sign_carrier(node, &arrivals), &mut parts),
            };
        }
        let mut placed = |output: &Output| output.map(|&node| speller.image(node, false) as usize);
        let outputs = self.outputs.iter().map(&mut placed).collect();
        Netlist { outputs, ..speller.netlist }
    }
}

impl Netlist<'_> {
    /// The petgraph DAG. Each edge runs from an operand to a later node, and holds the operand's
    /// position, 0 or 1.
    pub fn to_graph(&self) -> DiGraph<Op, u8> {
        let mut graph = DiGraph::with_capacity(self.nodes.len(), 2 * self.nodes.len());
        for node in &self.nodes {
            let result = graph.add_node(node.op);
            for (position, operand) in (0..).zip(node.operands()) {
                graph.add_edge(NodeIndex::new(operand), result, position);
            }
        }
        graph
    }

    /// The value of a node that is a constant.
    pub fn constant(&self, node: NodeIndex) -> Option<&Rational> {
        let node = self.nodes.get(node.index()).filter(|node| node.op == Op::Const)?;
        self.constants.get(node.links[0] as usize)
    }

    /// The nodes that output `index` reads: one for a value, the witnesses for a rank.
    pub fn output_nodes(&self, index: usize) -> impl Iterator<Item = NodeIndex> {
        let nodes = self.outputs.get(index).into_iter().flat_map(|output| output.source.values());
        nodes.map(|&node| NodeIndex::new(node))
    }

    /// The nodes of one longest path, from an input or constant to an output.
    pub fn critical_path(&self) -> Vec<NodeIndex> {
        let level = |&node: &usize| self.nodes[node].level;
        let last = (0..self.nodes.len()).max_by_key(level);
        let back = core::iter::successors(last, |&n| self.nodes[n].operands().max_by_key(level));
        let mut path: Vec<NodeIndex> = back.map(NodeIndex::new).collect();
        path.reverse();
        path
    }
}

/// A node, and whether it is to be subtracted.
type Summand = (u32, bool);

/// Spells out a circuit's sums.
struct Speller<'c> {
    netlist: Netlist<'c>,
    /// For each node of the circuit, its node in the netlist and, for a constant, its negative's.
    images: Vec<[Option<u32>; 2]>,
}

impl Speller<'_> {
    fn level(&self, node: u32) -> u32 {
        self.netlist.nodes[node as usize].level
    }

    fn push(&mut self, op: Op, links: [u32; 2]) -> u32 {
        let level = links[..op.arity()].iter().map(|&link| self.level(link) + 1).max().unwrap_or(0);
        self.netlist.nodes.push(Node { op, level, links });
        self.netlist.nodes.len() as u32 - 1
    }

    /// A constant gets a node only with the signs that it is read with.
    fn image(&mut self, node: NodeIndex, negated: bool) -> u32 {
        if let Some(image) = self.images[node.index()][usize::from(negated)] {
            return image;
        }
        let Gate::Constant(value) = &self.netlist.circuit.graph[node] else {
            let operand = self.images[node.index()][0].expect("operands come before their uses");
            return self.push(Op::Neg, [operand; 2]);
        };
        let image = self.push(Op::Const, [self.netlist.constants.len() as u32; 2]);
        self.netlist.constants.push(if negated { -&**value } else { Rational::clone(value) });
        *self.images[node.index()][usize::from(negated)].insert(image)
    }

    fn sum(
        &mut self,
        sum: NodeIndex,
        carrier: Option<Carrier>,
        parts: &mut Vec<(u32, Summand)>,
    ) -> Option<u32> {
        for (position, term) in self.netlist.circuit.terms(sum).enumerate() {
            let mut unsigned = carrier.filter(|c| c.position == position).map(|c| c.operand);
            let is_subtracted = term.negated && unsigned.is_none();
            let mut image =
                |node| self.image(node, unsigned.take_if(|operand| *operand == node).is_some());
            let (left, right) = (term.left.map(&mut image), image(term.right));
            let value = left.map_or(right, |left| self.push(Op::Mul, [left, right]));
            parts.push((self.level(value), (value, is_subtracted)));
        }
        join_earliest(parts, |a, b| self.join(a, b)).map(|(_, (sum, _))| sum)
    }

    fn join(&mut self, a: Summand, b: Summand) -> Summand {
        match (a.1, b.1) {
            (false, true) => (self.push(Op::Sub, [a.0, b.0]), false),
            (true, false) => (self.push(Op::Sub, [b.0, a.0]), false),
            (negated, _) => (self.push(Op::Add, [a.0, b.0]), negated),
        }
    }
}
