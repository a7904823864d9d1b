//! Reads a circuit from JSON.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::cursor::{Atom, Cursor};
use crate::algebra::{Polynomials, dot};
use crate::circuit::graph::{Output, Source};
use crate::circuit::{Builder, Circuit, Op, Wire};
use crate::error::{Error, Result};
use crate::lang::Symbols;
use crate::limits;
use crate::ring::{Fp64, Rationals, Ring};
use crate::{Compiled, Options};

pub(super) const VERSION: u32 = 1;

/// Compiles a circuit in the layout of [`Format::Json`](super::Format::Json).
///
/// Nodes may come in any order, ids may be numbers or strings, `add` and `mul` may have any number
/// of operands, and unknown keys are ignored. The inputs keep the order of their nodes.
///
/// ```
/// let json = r#"{"nodes": [{"id": "y", "op": "mul", "args": ["x", "x", "x"]},
///                          {"id": "x", "op": "input", "name": "x"}],
///                "outputs": [{"name": "cube", "node": "y"}]}"#;
/// let compiled = eliminant::export::from_json(json, &Default::default())?;
/// assert_eq!(compiled.circuit().eval(&eliminant::ring::F64, &[2.0])?, [8.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn from_json(text: &str, options: &Options) -> Result<Compiled> {
    let circuit = Document::read(text).and_then(|document| document.circuit(options.modulus));
    let circuit = circuit.map_err(|error| error.locate(text))?;
    Ok(circuit.optimized(options.goal, options.size_budget)?.into())
}

#[derive(Default)]
struct Document<'a> {
    modulus: Option<Atom<'a>>,
    nodes: Vec<Node<'a>>,
    /// The operands of all nodes.
    operands: Vec<Atom<'a>>,
    positions: HashMap<Cow<'a, str>, usize>,
    outputs: Vec<Output<Atom<'a>>>,
}

struct Node<'a> {
    op: Op,
    /// The name of an input, the value of a constant, or the id of a gate.
    label: Atom<'a>,
    operands: Range<usize>,
}

fn fault(message: impl core::fmt::Display, atom: &Atom<'_>) -> Error {
    Error::input(message).at(&atom.span)
}

/// Reads the values of `keys` from an object; `other` may read any other key's.
fn fields<'a, const N: usize>(
    cursor: &mut Cursor<'a>,
    keys: [&str; N],
    mut other: impl FnMut(&mut Cursor<'a>, &str) -> Result<bool>,
) -> Result<[Option<Atom<'a>>; N]> {
    let mut found = [const { None }; N];
    cursor.object(|cursor, key| {
        let Some(k) = keys.iter().position(|&known| known == key) else {
            return other(cursor, key);
        };
        found[k] = (!cursor.take("null")).then(|| cursor.atom()).transpose()?;
        Ok(true)
    })?;
    Ok(found)
}

fn required<'a>(atom: Option<Atom<'a>>, key: &str, place: &Range<usize>) -> Result<Atom<'a>> {
    atom.ok_or_else(|| Error::input(format!("this object needs the key `{key}`")).at(place))
}

impl<'a> Document<'a> {
    fn read(text: &'a str) -> Result<Self> {
        let (mut document, mut cursor) = (Self::default(), Cursor::new(text));
        let place = cursor.here();
        let [version, modulus] =
            fields(&mut cursor, ["version", "modulus"], |cursor, key| match key {
                "nodes" => cursor.list(|cursor| document.read_node(cursor)).map(|()| true),
                "outputs" => cursor.list(|cursor| document.read_output(cursor)).map(|()| true),
                _ => Ok(false),
            })?;
        cursor.end()?;
        if let Some(version) = version.filter(|version| version.text.parse() != Ok(VERSION)) {
            return Err(fault(
                format_args!("only version {VERSION} of the format is known"),
                &version,
            ));
        }
        if document.outputs.is_empty() {
            let message = "there is nothing to compute; a circuit needs `nodes` and `outputs`";
            return Err(Error::input(message).at(&place));
        }
        Ok(Self { modulus, ..document })
    }

    fn read_node(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let (place, start) = (cursor.here(), self.operands.len());
        let mut operand = |cursor: &mut Cursor<'a>| {
            self.operands.push(cursor.atom()?);
            limits::PRODUCTS.check_running(self.operands.len()).map_err(|error| error.at(&place))
        };
        let [id, op, name, value] =
            fields(cursor, ["id", "op", "name", "value"], |cursor, key| {
                Ok(key == "args" && cursor.list(&mut operand).map(|()| true)?)
            })?;
        let (id, word) = (required(id, "id", &place)?, required(op, "op", &place)?);
        let op = Op::ALL.into_iter().find(|op| op.name() == word.text);
        let op =
            op.ok_or_else(|| fault("`op` must be input, const, add, sub, mul or neg", &word))?;
        let (operands, is_variadic) = (start..self.operands.len(), matches!(op, Op::Add | Op::Mul));
        if operands.len() != op.arity() && (operands.is_empty() || !is_variadic) {
            let (needed, found) = (op.arity(), operands.len());
            return Err(fault(
                format_args!("`{}` needs {needed} in `args`, not {found}", word.text),
                &word,
            ));
        }
        if self.positions.insert(id.text.clone(), self.nodes.len()).is_some() {
            return Err(fault("another node has this id", &id));
        }
        let label = match op {
            Op::Input => name.unwrap_or(id),
            Op::Const => required(value, "value", &place)?,
            _ => id,
        };
        self.nodes.push(Node { op, label, operands });
        Ok(())
    }

    fn read_output(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let (place, mut witnesses) = (cursor.here(), None::<Vec<(u32, Atom<'a>)>>);
        let [name, node] = fields(cursor, ["name", "node"], |cursor, key| {
            if key == "witnesses" {
                let found = witnesses.insert(Vec::new());
                cursor.list(|cursor| read_witness(cursor).map(|witness| found.push(witness)))?;
                found.sort_by_key(|&(rank, _)| rank);
            }
            Ok(key == "witnesses")
        })?;
        let source = match (witnesses, node) {
            (Some(_), Some(node)) => {
                return Err(fault("give `node` or `witnesses`, not both", &node));
            }
            (Some(witnesses), None) => Source::Rank(witnesses),
            (None, node) => Source::Value(required(node, "node", &place)?),
        };
        self.outputs
            .push(Output { name: String::from(required(name, "name", &place)?.text), source });
        Ok(())
    }

    fn field(&self, asked: Option<u64>) -> Result<Option<Fp64>> {
        let Some(atom) = &self.modulus else { return Ok(asked.map(Fp64::new).transpose()?) };
        let p =
            atom.text.parse().map_err(|_| fault("the modulus must be a prime below 2^64", atom))?;
        if let Some(other) = asked.filter(|&other| other != p) {
            return Err(fault(
                format_args!("this circuit is for the prime {p}, not {other}"),
                atom,
            ));
        }
        Fp64::new(p).map(Some).map_err(|error| fault(error, atom))
    }

    fn position(&self, id: &Atom<'_>) -> Result<usize> {
        self.positions.get(&*id.text).copied().ok_or_else(|| fault("no node has this id", id))
    }

    fn circuit(&self, modulus: Option<u64>) -> Result<Circuit> {
        let builder = Builder::over(self.field(modulus)?);
        let mut wires = self.inputs(&builder)?;
        let operands =
            self.operands.iter().map(|id| self.position(id)).collect::<Result<Vec<_>>>()?;
        // Depth first with a stack of its own, since a chain may be millions of nodes long.
        let (mut is_open, mut stack) = (vec![false; wires.len()], Vec::new());
        for root in 0..wires.len() {
            stack.extend(wires[root].is_none().then(|| (root, self.nodes[root].operands.clone())));
            while let Some((current, unvisited)) = stack.last_mut() {
                is_open[*current] = true;
                match unvisited.find(|&k| wires[operands[k]].is_none()) {
                    Some(k) if is_open[operands[k]] => {
                        return Err(fault(
                            "this node depends on itself; a circuit has no cycle",
                            &self.operands[k],
                        ));
                    }
                    Some(k) => stack.push((operands[k], self.nodes[operands[k]].operands.clone())),
                    None => {
                        let node = &self.nodes[*current];
                        let values =
                            operands[node.operands.clone()].iter().filter_map(|&k| wires[k]);
                        wires[*current] = Some(record(&builder, node, values)?);
                        stack.pop();
                    }
                }
            }
        }
        for output in &self.outputs {
            output.source.values().try_for_each(|id| self.position(id).map(drop))?;
            let wire = |id: &Atom<'_>| wires[self.positions[&*id.text]].unwrap_or(builder.zero());
            builder.add_output(output.map(wire));
        }
        builder.finish()
    }

    /// The wire of each node that is an input.
    fn inputs(&self, builder: &Builder) -> Result<Vec<Option<Wire>>> {
        let mut names = HashSet::new();
        let mut input = |name: &'_ Atom<'a>| {
            if !names.insert(name.text.clone()) {
                return Err(fault("another input has this name", name));
            }
            limits::NAMES.check_running(names.len()).map_err(|error| error.at(&name.span))?;
            Ok(builder.input(&name.text))
        };
        self.nodes
            .iter()
            .map(|node| (node.op == Op::Input).then(|| input(&node.label)).transpose())
            .collect()
    }
}

fn read_witness<'a>(cursor: &mut Cursor<'a>) -> Result<(u32, Atom<'a>)> {
    let place = cursor.here();
    let [rank, node] = fields(cursor, ["rank", "node"], |_, _| Ok(false))?;
    let rank = required(rank, "rank", &place)?;
    let number = rank.text.parse::<u16>().ok().filter(|&number| number > 0);
    let number = number.ok_or_else(|| fault("a rank is a whole number from 1 to 65535", &rank))?;
    Ok((number.into(), required(node, "node", &place)?))
}

fn record(
    builder: &Builder,
    node: &Node<'_>,
    operands: impl Iterator<Item = Wire>,
) -> Result<Wire> {
    let wire = match node.op {
        Op::Add => dot(builder, operands.map(|operand| (operand, builder.one()))),
        Op::Mul => operands.fold(builder.one(), |product, factor| builder.mul(&product, &factor)),
        Op::Sub => operands.reduce(|a, b| builder.sub(&a, &b)).unwrap_or(builder.zero()),
        Op::Neg => operands.fold(builder.zero(), |zero, a| builder.sub(&zero, &a)),
        Op::Const | Op::Input => constant(builder, &node.label)?,
    };
    builder.status().map(|()| wire).map_err(|error| error.at(&node.label.span))
}

fn constant(builder: &Builder, atom: &Atom<'_>) -> Result<Wire> {
    let parsed = Symbols::default().parse(Rationals, &atom.text);
    let parsed =
        parsed.map_err(|error| fault(format_args!("not a number: {}", error.message()), atom))?;
    let value = Polynomials::new(Rationals).scalar(&parsed);
    let value =
        value.ok_or_else(|| fault("a constant is an integer, a decimal or a fraction", atom))?;
    let p = builder.characteristic();
    builder.embed(value).ok_or_else(|| fault(format_args!("this has no value modulo {p}"), atom))
}
