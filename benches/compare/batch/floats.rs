//! Batches of doubles beside CasADi, on the same formula.

use std::process::Command;

use eliminant::circuit::{Circuit, Gate, Goal, Operand};
use eliminant::parallel::Batch;
use eliminant::ring::F64;
use eliminant::tape::Tape;

use super::{ROWS, batch_table, problems, ratio_row, vector_sets};
use crate::report;

const DEGREE: usize = 8;

pub fn run() {
    batch_table("Batch resultants in f64, time per row");
    let compiled = problems::compile(&problems::resultant(DEGREE), Goal::Size, None);
    let bytes = compiled.to_tape();
    let tape = Tape::load(&bytes).unwrap();
    let unit = |bits: u64| bits as f64 / (1u64 << 52) as f64 - 1.0;
    let rows: Vec<f64> =
        problems::residues(ROWS * tape.inputs(), 1 << 53).into_iter().map(unit).collect();

    let mut results = vec![0.0; ROWS];
    let time = |simd| {
        let batch = Batch::with_simd(&tape, &F64, simd).unwrap();
        report::seconds(|| batch.eval(&rows, &mut results).unwrap()) / ROWS as f64
    };
    let ours: Vec<f64> = vector_sets().map(time).collect();
    let peers = casadi(compiled.circuit(), &rows);
    for (k, name) in ["CasADi, virtual machine", "CasADi, C at -O3"].into_iter().enumerate() {
        let peer = peers.as_ref().map(|peers| &peers[k]);
        if let Some((_, theirs)) = peer {
            assert!(
                results.iter().zip(theirs).all(|(a, b)| (a - b).abs() <= 1e-6 * (1.0 + a.abs())),
                "{name} differs"
            );
        }
        ratio_row(
            &format!("degree {DEGREE}"),
            &ours,
            peer.map(|(seconds, _)| (name, seconds / ROWS as f64)),
        );
    }
}

/// The seconds and results of the virtual machine and of the generated C.
fn casadi(circuit: &Circuit, rows: &[f64]) -> Option<Vec<(f64, Vec<f64>)>> {
    let folder = tempfile::tempdir().ok()?;
    std::fs::write(folder.path().join("formula.json"), formula(circuit).to_string()).ok()?;
    std::fs::write(
        folder.path().join("rows.bin"),
        rows.iter().flat_map(|x| x.to_ne_bytes()).collect::<Vec<_>>(),
    )
    .ok()?;
    let times = report::output(
        Command::new("python3").args(["-c", include_str!("casadi_peer.py")]).arg(folder.path()),
    )?;
    let route = |(time, file): (&str, &str)| {
        let bytes = std::fs::read(folder.path().join(file)).ok()?;
        Some((
            time.parse().ok()?,
            bytes.as_chunks().0.iter().map(|&word| f64::from_ne_bytes(word)).collect(),
        ))
    };
    times.lines().zip(["vm.bin", "c.bin"]).map(route).collect()
}

/// The circuit has no constants, and its last gate is its output.
fn formula(circuit: &Circuit) -> serde_json::Value {
    let graph = circuit.graph();
    let mut items = vec![circuit.input_names().len().into()];
    for gate in graph.node_weights() {
        let Gate::Sum(edges) = gate else { continue };
        let edges = &graph.raw_edges()[edges.start as usize..edges.end as usize];
        let terms = edges.split_inclusive(|edge| edge.weight != Operand::Factor).map(|term| {
            let sign = if term[term.len() - 1].weight == Operand::Subtracted { -1 } else { 1 };
            [sign]
                .into_iter()
                .chain(term.iter().map(|edge| edge.source().index() as i64))
                .collect::<serde_json::Value>()
        });
        items.push(terms.collect());
    }
    serde_json::Value::Array(items)
}
