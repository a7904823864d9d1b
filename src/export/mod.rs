//! Circuits for other tools: GraphML, DOT, JSON and SVG out, and JSON back in.
//!
//! Every format shows the circuit's [`Netlist`]: a node for each input, constant and two-input
//! gate, and an edge from each operand to its result. A rank has no gate; its witnesses stand for it.
//!
//! ```
//! use eliminant::{Options, compile, export::{self, Format}, ring::F64};
//!
//! let compiled = compile("params a, b\noutput r = a*b + 2", &Options::default())?;
//! let json = export::display(compiled.circuit(), Format::Json).to_string();
//! let again = export::from_json(&json, &Options::default())?;
//! assert_eq!(again.circuit().eval(&F64, &[3.0, 4.0])?, [14.0]);
//! # Ok::<(), eliminant::Error>(())
//! ```

mod cursor;
mod escape;
mod import;
mod picture;
mod svg;
mod text;

pub use import::from_json;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use core::fmt;

use petgraph::graph::NodeIndex;

use crate::circuit::graph::Source;
use crate::circuit::{Circuit, Netlist};
use crate::ring::Rational;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For networkx, Gephi and other graph tools.
    GraphMl,
    /// For Graphviz.
    Dot,
    /// For scripts, and for [`from_json`].
    Json,
    /// The width profile and, for a small circuit, the graph with a critical path marked.
    Svg,
}

/// The circuit in a format. The text is streamed, so `write!` sends it to a file without holding it.
///
/// ```
/// use eliminant::export::{Format, display};
///
/// let compiled = eliminant::compile("params a\noutput r = a^2", &Default::default())?;
/// assert!(display(compiled.circuit(), Format::Dot).to_string().contains("n0 -> n1"));
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn display(circuit: &Circuit, format: Format) -> impl fmt::Display {
    Export { labels: Labels::new(circuit.netlist()), format }
}

struct Export<'c> {
    labels: Labels<'c>,
    format: Format,
}

impl fmt::Display for Export<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.format {
            Format::GraphMl => text::graphml(f, &self.labels),
            Format::Dot => text::dot(f, &self.labels),
            Format::Json => text::json(f, &self.labels),
            Format::Svg => svg::svg(f, &self.labels),
        }
    }
}

/// A netlist, and what its nodes are called.
struct Labels<'c> {
    netlist: Netlist<'c>,
    /// The names of the outputs that read a node, joined by commas.
    outputs: BTreeMap<usize, String>,
}

impl<'c> Labels<'c> {
    fn new(netlist: Netlist<'c>) -> Self {
        let mut outputs = BTreeMap::<usize, String>::new();
        let mut add = |node: usize, name: &str| {
            let joined = outputs.entry(node).and_modify(|names| names.push_str(", ")).or_default();
            joined.push_str(name);
        };
        for output in &netlist.outputs {
            match &output.source {
                Source::Value(node) => add(*node, &output.name),
                Source::Rank(witnesses) => {
                    witnesses
                        .iter()
                        .for_each(|&(rank, node)| add(node, &format!("{}>={rank}", output.name)));
                }
            }
        }
        Self { netlist, outputs }
    }

    fn input(&self, node: usize) -> Option<&str> {
        self.netlist.circuit.inputs.get(node).map(String::as_str)
    }

    fn constant(&self, node: usize) -> Option<&Rational> {
        self.netlist.constant(NodeIndex::new(node))
    }

    fn output(&self, node: usize) -> Option<&str> {
        self.outputs.get(&node).map(String::as_str)
    }

    /// What a drawing writes in a node, in at most `most` characters.
    fn caption(&self, node: usize, most: usize) -> String {
        match (self.input(node), self.constant(node)) {
            (Some(name), _) => escape::shortened(name, most),
            (_, Some(value)) => escape::shortened(&format!("{value}"), most),
            _ => self.netlist.nodes[node].op.symbol().into(),
        }
    }

    /// For each level, the node of one longest path.
    fn critical_path(&self) -> alloc::vec::Vec<usize> {
        self.netlist.critical_path().into_iter().map(NodeIndex::index).collect()
    }
}
