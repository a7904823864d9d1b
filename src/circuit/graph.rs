//! The finished circuit: a petgraph DAG whose gates are sums of products.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use petgraph::graph::{DiGraph, NodeIndex};

use super::measure::REDUCTION_COST;
use super::{Builder, Wire};
use crate::ring::{Fp64, Rational, Ring, big};
use crate::tape::EvalError;

/// A node of [`Circuit::graph`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gate {
    /// The input at this position.
    Input(usize),
    /// A constant.
    Constant(Box<Rational>),
    /// A sum of products, whose operands are the edges with these indices, in order.
    Sum(Range<u32>),
}

/// An edge of [`Circuit::graph`], from an operand to the sum that uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand {
    /// Multiplies the next edge's operand.
    Factor,
    /// Is added, after the factor before it if there is one.
    Added,
    /// Is subtracted, after the factor before it if there is one.
    Subtracted,
}

/// `±left * right`, or `±right`. A constant factor is on the left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub negated: bool,
    pub left: Option<NodeIndex>,
    pub right: NodeIndex,
}

#[derive(Clone, Debug)]
pub(crate) struct Output<T = NodeIndex> {
    pub name: String,
    pub source: Source<T>,
}

#[derive(Clone, Debug)]
pub(crate) enum Source<T> {
    Value(T),
    /// Witnesses in ascending order of rank. The output is the last rank whose witness is not zero.
    Rank(Vec<(u32, T)>),
}

impl<T> Source<T> {
    pub fn values(&self) -> impl Iterator<Item = &T> {
        let (value, witnesses) = match self {
            Self::Value(value) => (Some(value), &[][..]),
            Self::Rank(witnesses) => (None, &witnesses[..]),
        };
        value.into_iter().chain(witnesses.iter().map(|(_, witness)| witness))
    }

    /// The output, given the value of each of its nodes.
    pub fn read<'v, R: Ring<Elem: 'v>>(
        &self,
        ring: &R,
        value: impl Fn(&T) -> &'v R::Elem,
    ) -> Result<R::Elem, EvalError> {
        if self.values().any(|node| ring.overflowed(value(node))) {
            return Err(EvalError::Overflow);
        }
        match self {
            Self::Value(node) => Ok(value(node).clone()),
            Self::Rank(_) if !ring.is_domain() => Err(EvalError::InexactRank),
            Self::Rank(witnesses) => {
                let last = witnesses.iter().rfind(|(_, node)| !ring.is_zero(value(node)));
                Ok(ring.count(last.map_or(0, |&(rank, _)| rank)))
            }
        }
    }

    pub fn map<U>(&self, mut f: impl FnMut(&T) -> U) -> Source<U> {
        match self {
            Self::Value(value) => Source::Value(f(value)),
            Self::Rank(witnesses) => {
                Source::Rank(witnesses.iter().map(|(rank, w)| (*rank, f(w))).collect())
            }
        }
    }
}

impl<T> Output<T> {
    pub fn map<U>(&self, f: impl FnMut(&T) -> U) -> Output<U> {
        Output { name: self.name.clone(), source: self.source.map(f) }
    }
}

/// A division-free circuit with named inputs and outputs.
///
/// ```
/// use eliminant::{circuit::Builder, ring::Ring};
///
/// let builder = Builder::new();
/// let [a, b] = ["a", "b"].map(|name| builder.input(name));
/// builder.output("norm", builder.add(&builder.mul(&a, &a), &builder.mul(&b, &b)));
/// let circuit = builder.finish()?;
/// assert_eq!((circuit.products(), circuit.graph().node_count()), (2, 3));
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Circuit {
    pub(crate) graph: DiGraph<Gate, Operand>,
    pub(crate) inputs: Vec<String>,
    pub(crate) outputs: Vec<Output>,
    pub(crate) field: Option<Fp64>,
}

impl Circuit {
    /// The DAG. The inputs are its first nodes, and every edge runs to a later node.
    pub fn graph(&self) -> &DiGraph<Gate, Operand> {
        &self.graph
    }

    /// The names of the inputs, in order.
    pub fn input_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inputs.iter().map(String::as_str)
    }

    /// The names of the outputs, in order.
    pub fn output_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.outputs.iter().map(|output| output.name.as_str())
    }

    /// The nodes that output `index` reads: one for a value, the witnesses for a rank.
    pub fn output_nodes(&self, index: usize) -> impl Iterator<Item = NodeIndex> {
        self.outputs.get(index).into_iter().flat_map(|output| output.source.values()).copied()
    }

    /// The prime that the circuit was built for, or `None` if it runs on any ring.
    pub fn modulus(&self) -> Option<u64> {
        self.field.map(|field| field.modulus())
    }

    /// The number of multiplications, those by constants included.
    pub fn products(&self) -> usize {
        self.graph.edge_weights().filter(|&&operand| operand == Operand::Factor).count()
    }

    /// Evaluates one row, keeping every gate's value. A [`Tape`](crate::tape::Tape) needs less memory.
    pub fn eval<R: Ring>(&self, ring: &R, inputs: &[R::Elem]) -> Result<Vec<R::Elem>, EvalError> {
        if let Some(expected) = self.modulus().filter(|&p| p != ring.characteristic()) {
            return Err(EvalError::Modulus { expected });
        }
        let values = self.gate_values(ring, inputs)?;
        self.outputs.iter().map(|o| o.source.read(ring, |node| &values[node.index()])).collect()
    }

    /// The value of every node. On a [`Builder`] this copies the circuit into it.
    pub(crate) fn gate_values<R: Ring>(
        &self,
        ring: &R,
        inputs: &[R::Elem],
    ) -> Result<Vec<R::Elem>, EvalError> {
        if inputs.len() != self.inputs.len() {
            return Err(EvalError::Inputs { expected: self.inputs.len(), found: inputs.len() });
        }
        let one = ring.one();
        let mut values: Vec<R::Elem> = Vec::with_capacity(self.graph.node_count());
        for node in self.graph.node_indices() {
            let pairs = |negated: bool| {
                let terms = self.terms(node).filter(move |term| term.negated == negated);
                terms.map(|term| {
                    (
                        term.left.map_or(&one, |left| &values[left.index()]),
                        &values[term.right.index()],
                    )
                })
            };
            values.push(match &self.graph[node] {
                Gate::Input(position) => ring.canonical(&inputs[*position]),
                Gate::Constant(value) => big::embed(ring, value).ok_or(EvalError::Constant)?,
                Gate::Sum(_) => ring.dot(pairs(false), pairs(true)),
            });
        }
        Ok(values)
    }

    /// An empty builder with this circuit's prime and inputs.
    pub(crate) fn fresh_builder(&self) -> (Builder, Vec<Wire>) {
        let builder = Builder::over(self.field);
        let inputs = self.input_names().map(|name| builder.input(name)).collect();
        (builder, inputs)
    }

    /// The terms of a sum; none for any other gate.
    pub(crate) fn terms(&self, node: NodeIndex) -> impl Iterator<Item = Term> + Clone {
        let range = match &self.graph[node] {
            Gate::Sum(edges) => edges.start as usize..edges.end as usize,
            _ => 0..0,
        };
        let mut edges = self.graph.raw_edges()[range].iter();
        core::iter::from_fn(move || {
            let first = edges.next()?;
            let left = (first.weight == Operand::Factor).then(|| first.source());
            let last = if left.is_some() { edges.next()? } else { first };
            Some(Term { negated: last.weight == Operand::Subtracted, left, right: last.source() })
        })
    }

    /// An estimate of running time, in products.
    pub(crate) fn work(&self) -> u64 {
        let sums = self.graph.node_weights().filter(|gate| matches!(gate, Gate::Sum(_))).count();
        (self.graph.edge_count() - self.products()) as u64 + REDUCTION_COST * sums as u64
    }

    pub(super) fn with_inputs(inputs: Vec<String>, field: Option<Fp64>) -> Self {
        let mut graph = DiGraph::default();
        for position in 0..inputs.len() {
            graph.add_node(Gate::Input(position));
        }
        Self { graph, inputs, outputs: Vec::new(), field }
    }

    pub(super) fn add_sum(&mut self, terms: impl IntoIterator<Item = Term>) -> NodeIndex {
        let start = self.graph.edge_count() as u32;
        let sum = self.graph.add_node(Gate::Sum(start..start));
        for term in terms {
            if let Some(left) = term.left {
                self.graph.add_edge(left, sum, Operand::Factor);
            }
            self.graph.add_edge(
                term.right,
                sum,
                if term.negated { Operand::Subtracted } else { Operand::Added },
            );
        }
        self.graph[sum] = Gate::Sum(start..self.graph.edge_count() as u32);
        sum
    }
}
