//! Shallow algorithms, the depth pass, statistics, level-parallel evaluation and export.

#![cfg(feature = "std")]

#[path = "../common/mod.rs"]
mod common;

mod algorithms;
#[cfg(feature = "cli")]
mod commands;
mod export;
mod formulations;
mod measures;
mod pass;
mod threads;

use eliminant::circuit::{Builder, Circuit, Wire};
use eliminant::ring::{Fp64, Ring};

use common::Random;

/// A circuit of long chains with sharing, squares, constants and signs.
fn random_circuit(random: &mut Random) -> Circuit {
    let builder = Builder::new();
    let inputs = 1 + random.below(6) as usize;
    let mut wires: Vec<Wire> = (0..inputs).map(|k| builder.input(&format!("x{k}"))).collect();
    wires.push(builder.integer(random.between(-3, 3)));
    let (reach, kinds) = (1 + random.below(4), 1 + random.below(6));
    for _ in 0..random.below(90) {
        let recent = wires[wires.len() - 1 - random.below(reach.min(wires.len() as u64)) as usize];
        let among = if random.below(3) == 0 { wires.len() } else { inputs };
        let other = wires[random.below(among as u64) as usize];
        wires.push(match random.below(kinds) {
            0 | 4 => builder.mul(&recent, &other),
            1 => builder.add(&recent, &other),
            2 => builder.sub(&other, &recent),
            3 => builder.neg(&builder.add(&recent, &wires[inputs])),
            _ => builder.sub(&builder.mul(&recent, &wires[inputs]), &other),
        });
    }
    builder.output("last", wires[wires.len() - 1]);
    for k in 0..random.below(4) {
        builder.output(&format!("y{k}"), wires[random.below(wires.len() as u64) as usize]);
    }
    builder.finish().unwrap()
}

fn random_row(circuit: &Circuit, p: u64, random: &mut Random) -> Vec<u64> {
    circuit.input_names().map(|_| random.residue(p)).collect()
}

#[track_caller]
fn assert_same_values(a: &Circuit, b: &Circuit, p: u64, random: &mut Random, context: &str) {
    let field = Fp64::new(p).unwrap();
    assert!(a.output_names().eq(b.output_names()), "{context}");
    for _ in 0..4 {
        let row = random_row(a, p, random);
        assert_eq!(a.eval(&field, &row), b.eval(&field, &row), "{context} at {row:?} mod {p}");
    }
}
