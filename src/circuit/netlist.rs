//! A circuit spelled out in two-input gates: the graph in which depth is measured.

use alloc::vec::Vec;

use petgraph::graph::{DiGraph, NodeIndex};

use super::graph::{Circuit, Gate, Output};
use super::timing::{join_earliest, sign_carrier};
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
    /// The operands; for a constant, its node in the circuit.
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
    pub(crate) outputs: Vec<Output<usize>>,
}

impl Circuit {
    /// The same circuit in two-input gates.
    pub fn netlist(&self) -> Netlist<'_> {
        let mut netlist = Netlist { circuit: self, nodes: Vec::new(), outputs: Vec::new() };
        let (mut images, mut arrivals, mut parts) = (Vec::new(), Vec::new(), Vec::new());
        for node in self.graph.node_indices() {
            let image = match self.graph[node] {
                Gate::Input(_) => netlist.push(Op::Input, [0; 2]),
                Gate::Constant(_) => netlist.push(Op::Const, [node.index() as u32; 2]),
                Gate::Sum(_) => {
                    let carrier = sign_carrier(self.terms(node), &arrivals).map(|c| c.position);
                    for (position, term) in self.terms(node).enumerate() {
                        let carries = carrier == Some(position);
                        let left = term.left.map(|left| images[left.index()]);
                        let value = netlist.term(left, images[term.right.index()], carries);
                        parts.push((netlist.level(value), (value, term.negated && !carries)));
                    }
                    join_earliest(&mut parts, |a, b| netlist.join(a, b)).map_or(0, |(_, sum)| sum.0)
                }
            };
            images.push(image);
            arrivals.push(netlist.level(image));
        }
        let placed = |output: &Output| output.map(|node| images[node.index()] as usize);
        netlist.outputs = self.outputs.iter().map(placed).collect();
        netlist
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
        match &self.circuit.graph[NodeIndex::from(node.links[0])] {
            Gate::Constant(value) => Some(value),
            _ => None,
        }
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

    fn level(&self, node: u32) -> u32 {
        self.nodes[node as usize].level
    }

    fn push(&mut self, op: Op, links: [u32; 2]) -> u32 {
        let level = links[..op.arity()].iter().map(|&link| self.level(link) + 1).max().unwrap_or(0);
        self.nodes.push(Node { op, level, links });
        self.nodes.len() as u32 - 1
    }

    /// `left * right`; a negation goes to the earlier factor.
    fn term(&mut self, left: Option<u32>, right: u32, negated: bool) -> u32 {
        let Some(left) = left else {
            return if negated { self.push(Op::Neg, [right; 2]) } else { right };
        };
        let mut factors = [left, right];
        if negated {
            let earlier = usize::from(self.level(right) < self.level(left));
            factors[earlier] = self.push(Op::Neg, [factors[earlier]; 2]);
        }
        self.push(Op::Mul, factors)
    }

    /// Joins two nodes, each with a flag that says whether it is to be subtracted.
    fn join(&mut self, a: (u32, bool), b: (u32, bool)) -> (u32, bool) {
        match (a.1, b.1) {
            (false, true) => (self.push(Op::Sub, [a.0, b.0]), false),
            (true, false) => (self.push(Op::Sub, [b.0, a.0]), false),
            (negated, _) => (self.push(Op::Add, [a.0, b.0]), negated),
        }
    }
}
