//! From recorded gates to a circuit: reduce constants, merge sums, drop dead gates.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use petgraph::graph::NodeIndex;

use super::arena::{Arena, Node, ONE, Signed};
use super::graph::{Circuit, Gate, Output, Source, Term};
use crate::error::{Error, Result};
use crate::ring::Fp64;

pub(super) fn finish(
    recorded: &Arena,
    inputs: &[String],
    outputs: &[Output<Signed>],
    field: Option<Fp64>,
) -> Result<Circuit> {
    let (arena, outputs) = merge_sums(recorded, outputs, field)?;
    Ok(live_graph(&arena, inputs, &outputs, field))
}

fn roots(outputs: &[Output<Signed>]) -> impl Iterator<Item = Signed> {
    outputs.iter().flat_map(|output| output.source.values()).copied()
}

/// Records the live gates again, writing each sum that is only another's summand into that one.
fn merge_sums(
    old: &Arena,
    outputs: &[Output<Signed>],
    field: Option<Fp64>,
) -> Result<(Arena, Vec<Output<Signed>>)> {
    let uses = old.uses(0, roots(outputs));
    let live = || (0..old.nodes.len() as u32).filter(|&node| uses[node as usize] > 0);
    let mut is_merged = vec![false; uses.len()];
    for term in live().flat_map(|node| old.terms(node)) {
        let summand = term.right as usize;
        is_merged[summand] =
            term.left == ONE && uses[summand] == 1 && !old.terms(term.right).is_empty();
    }

    let mut new = Arena::new(field);
    let mut images = vec![Signed::ONE; uses.len()];
    let (mut pairs, mut pending) = (Vec::new(), Vec::new());
    for (index, node) in old.nodes.iter().enumerate() {
        let wire = Signed::new(index as u32, false);
        images[index] = match node {
            Node::Input(_) => new.push(node.clone()),
            _ if uses[index] == 0 || is_merged[index] => continue,
            Node::Constant(_) => new.constant(old.value(wire).unwrap_or_default()),
            Node::Reciprocal(_) => return Err(Error::failed("a division was left in a circuit")),
            Node::Sum(_) => {
                pairs.clear();
                pending.push(wire);
                while let Some(sum) = pending.pop() {
                    for term in old.terms(sum.node()) {
                        let (right, negated) =
                            (term.right as usize, term.negated != sum.is_negated());
                        match is_merged[right] {
                            true => pending.push(Signed::new(term.right, negated)),
                            false => pairs.push([
                                images[term.left as usize].negated_if(negated),
                                images[right],
                            ]),
                        }
                    }
                }
                new.sum(&pairs)
            }
        };
    }
    new.status()?;
    let image = |wire: &Signed| images[wire.node() as usize].negated_if(wire.is_negated());
    Ok((new, outputs.iter().map(|output| output.map(image)).collect()))
}

fn live_graph(
    arena: &Arena,
    inputs: &[String],
    outputs: &[Output<Signed>],
    field: Option<Fp64>,
) -> Circuit {
    let uses = arena.uses(0, roots(outputs));
    // A gate that only an output reads takes that output's sign, which spares a negation.
    let mut is_flipped = vec![false; uses.len()];
    for output in outputs {
        if let Source::Value(wire) = output.source {
            let node = wire.node() as usize;
            is_flipped[node] = wire.is_negated()
                && uses[node] == 1
                && !matches!(arena.nodes[node], Node::Input(_));
        }
    }

    let mut circuit = Circuit::with_inputs(inputs.to_vec(), field);
    let mut images = vec![NodeIndex::end(); uses.len()];
    for (index, node) in arena.nodes.iter().enumerate() {
        let flip = is_flipped[index];
        images[index] = match node {
            Node::Input(position) => NodeIndex::new(*position),
            _ if uses[index] == 0 => continue,
            _ => match arena.value(Signed::new(index as u32, flip)) {
                Some(value) => circuit.graph.add_node(Gate::Constant(value.into())),
                None => circuit.add_sum(arena.terms(index as u32).iter().map(|term| Term {
                    negated: term.negated != flip,
                    left: (term.left != ONE).then(|| images[term.left as usize]),
                    right: images[term.right as usize],
                })),
            },
        };
    }
    for output in outputs {
        let mut placed = output.map(|wire| images[wire.node() as usize]);
        if let (Source::Value(wire), Source::Value(node)) = (&output.source, &mut placed.source)
            && wire.is_negated() != is_flipped[wire.node() as usize]
        {
            *node = match arena.value(*wire) {
                Some(value) => circuit.graph.add_node(Gate::Constant(value.into())),
                None => circuit.add_sum([Term { negated: true, left: None, right: *node }]),
            };
        }
        circuit.outputs.push(placed);
    }
    circuit
}
