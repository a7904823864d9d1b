//! Test rows with the host's outputs, as Rust source.
//!
//! The host evaluates the circuit's graph in 64-bit arithmetic, so it shares neither the tape, nor
//! the generated code, nor the 32-bit kernels with the images.

use std::fmt::Debug;

use eliminant::circuit::Circuit;
use eliminant::emit::Numbers;
use eliminant::ring::{F32, FixedPolys, Fp64};

/// Degenerate rows come first, and the rest are random.
const ROWS: usize = 12;

pub fn random(row: usize, k: usize, bound: u64) -> u64 {
    let seed = ((row << 16 | k) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (seed ^ seed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_right(29) % bound
}

/// Element `k` of a row of `length`, below `bound`.
fn element(row: usize, k: usize, length: usize, bound: u64) -> u64 {
    let random = |k: usize| random(row, k, bound);
    match row {
        0 => 0,
        1 => bound - 1,
        2 if k + 1 == length => 0,
        3 if k + 1 == length / 2 => 0,
        4 => random(k % (length / 2)),
        5 if k % 2 == 1 => 0,
        6 if (k + 1).is_multiple_of(length / 2) => 0,
        7 => random(k) % 3,
        _ => random(k),
    }
}

fn row(row: usize, length: usize, bound: u64) -> Vec<u64> {
    (0..length).map(|k| element(row, k, length, bound)).collect()
}

pub fn table(circuit: &Circuit, numbers: Numbers) -> String {
    let length = circuit.input_names().len();
    match numbers {
        Numbers::Modulo(p) => {
            source(circuit.products(), if p >> 32 == 0 { "u32" } else { "u64" }, |k| {
                let input = row(k, length, p);
                let output = circuit.eval(&Fp64::new(p).unwrap(), &input).unwrap();
                (input, output)
            })
        }
        _ => source(circuit.products(), "f32", |k| {
            let input: Vec<f32> = row(k, length, 2001).iter().map(|&n| n as f32 / 1e3).collect();
            let output = circuit.eval(&F32, &input).unwrap();
            (input, output)
        }),
    }
}

/// Each input is two coefficients of a polynomial in `t`, and the one output is five.
pub fn polynomial_table(circuit: &Circuit, p: u64) -> String {
    let ring = FixedPolys::<_, 16>::new(Fp64::new(p).unwrap());
    source(circuit.products(), "u32", |k| {
        let flat = row(k, 2 * circuit.input_names().len(), p);
        let input: Vec<_> = flat.chunks(2).map(|pair| ring.polynomial(pair).unwrap()).collect();
        let mut output = circuit.eval(&ring, &input).unwrap()[0].coefficients().unwrap().to_vec();
        output.resize(5, 0);
        (flat, output)
    })
}

pub fn source<T: Debug>(
    products: usize,
    kind: &str,
    row: impl Fn(usize) -> (Vec<T>, Vec<T>),
) -> String {
    let rows: Vec<_> = (0..ROWS).map(row).collect();
    let (inputs, outputs) = (rows[0].0.len(), rows[0].1.len());
    format!(
        "#[allow(dead_code)]\nconst PRODUCTS: u32 = {products};\n\
         #[allow(dead_code, clippy::all)]\n\
         static ROWS: [([{kind}; {inputs}], [{kind}; {outputs}]); {ROWS}] = {rows:?};\n"
    )
}
