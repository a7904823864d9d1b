//! GraphML, DOT and JSON, a line for each node or edge.

use core::fmt::{Formatter, Result};

use serde_json::Value;

use super::Labels;
use super::escape::{Dot, Xml, shortened};
use super::import::VERSION;
use crate::circuit::Op;
use crate::circuit::graph::Source;

const GRAPHML_HEAD: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="modulus" for="graph" attr.name="modulus" attr.type="string"/>
<key id="op" for="node" attr.name="op" attr.type="string"/>
<key id="name" for="node" attr.name="name" attr.type="string"/>
<key id="value" for="node" attr.name="value" attr.type="string"/>
<key id="output" for="node" attr.name="output" attr.type="string"/>
<key id="operand" for="edge" attr.name="operand" attr.type="int"/>
<graph id="circuit" edgedefault="directed">"#;

/// Graphviz refuses very long labels.
const LONGEST_LABEL: usize = 200;

pub(super) fn graphml(f: &mut Formatter<'_>, labels: &Labels<'_>) -> Result {
    writeln!(f, "{GRAPHML_HEAD}")?;
    if let Some(p) = labels.netlist.circuit.modulus() {
        writeln!(f, r#"<data key="modulus">{p}</data>"#)?;
    }
    for (id, node) in labels.netlist.nodes.iter().enumerate() {
        write!(f, r#"<node id="n{id}"><data key="op">{}</data>"#, node.op.name())?;
        if let Some(value) = labels.constant(id) {
            write!(f, r#"<data key="value">{value}</data>"#)?;
        }
        for (key, text) in [("name", labels.input(id)), ("output", labels.output(id))] {
            text.map_or(Ok(()), |text| write!(f, r#"<data key="{key}">{}</data>"#, Xml(text)))?;
        }
        writeln!(f, "</node>")?;
        for (position, operand) in node.operands().enumerate() {
            write!(f, r#"<edge source="n{operand}" target="n{id}">"#)?;
            writeln!(f, r#"<data key="operand">{position}</data></edge>"#)?;
        }
    }
    writeln!(f, "</graph>\n</graphml>")
}

pub(super) fn dot(f: &mut Formatter<'_>, labels: &Labels<'_>) -> Result {
    let path = labels.critical_path();
    let is_critical = |id: usize| path[labels.netlist.nodes[id].level as usize] == id;
    writeln!(f, "digraph circuit {{\nnode [shape=circle, width=0.3, margin=0.03];")?;
    for (id, node) in labels.netlist.nodes.iter().enumerate() {
        let (op, caption) = (node.op.name(), labels.caption(id, LONGEST_LABEL));
        write!(f, r#"n{id} [op="{op}", label="{}""#, Dot(&caption))?;
        if node.level == 0 {
            f.write_str(", shape=box")?;
        }
        if let Some(names) = labels.output(id) {
            write!(f, r#", peripheries=2, xlabel="{}""#, Dot(&shortened(names, LONGEST_LABEL)))?;
        }
        writeln!(f, "{}];", if is_critical(id) { ", color=red" } else { "" })?;
        for (position, operand) in node.operands().enumerate() {
            let is_subtracted = node.op == Op::Sub && position == 1;
            let is_marked = is_critical(id) && path[node.level as usize - 1] == operand;
            let style = match (is_subtracted, is_marked) {
                (false, false) => "",
                (false, true) => " [color=red]",
                (true, false) => " [style=dashed]",
                (true, true) => " [color=red, style=dashed]",
            };
            writeln!(f, "n{operand} -> n{id}{style};")?;
        }
    }
    writeln!(f, "}}")
}

pub(super) fn json(f: &mut Formatter<'_>, labels: &Labels<'_>) -> Result {
    // As a string, since many readers round numbers beyond 2^53.
    let modulus = Value::from(labels.netlist.circuit.modulus().map(|p| alloc::format!("{p}")));
    write!(f, r#"{{"version": {VERSION}, "modulus": {modulus}, "nodes": ["#)?;
    for (id, node) in labels.netlist.nodes.iter().enumerate() {
        write!(f, r#"{}{{"id":{id},"op":"{}","#, separator(id), node.op.name())?;
        let mut operands = node.operands();
        match (labels.input(id), labels.constant(id), [operands.next(), operands.next()]) {
            (Some(name), ..) => write!(f, r#""name":{}}}"#, Value::from(name)),
            (_, Some(value), _) => write!(f, r#""value":"{value}"}}"#),
            (.., [Some(a), Some(b)]) => write!(f, r#""args":[{a},{b}]}}"#),
            (.., [a, _]) => write!(f, r#""args":[{}]}}"#, Value::from(a)),
        }?;
    }
    write!(f, "\n], \"outputs\": [")?;
    for (k, output) in labels.netlist.outputs.iter().enumerate() {
        write!(f, r#"{}{{"name":{},"#, separator(k), Value::from(output.name.as_str()))?;
        match &output.source {
            Source::Value(node) => write!(f, r#""node":{node}}}"#)?,
            Source::Rank(witnesses) => {
                f.write_str(r#""witnesses":["#)?;
                for (k, (rank, node)) in witnesses.iter().enumerate() {
                    write!(f, r#"{}{{"rank":{rank},"node":{node}}}"#, separator(k))?;
                }
                f.write_str("]}")?;
            }
        }
    }
    writeln!(f, "\n]}}")
}

fn separator(position: usize) -> &'static str {
    if position == 0 { "\n" } else { ",\n" }
}
