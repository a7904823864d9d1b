//! The problems and rows that the batch benchmarks share.

use eliminant::circuit::Goal;
use eliminant::{Compiled, Options};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

pub const PRIME: u32 = 2013265921;

pub fn resultant(degree: usize) -> String {
    let generic = |stem: char| {
        (0..=degree).map(|k| format!("{stem}{k}*x^{k}")).collect::<Vec<_>>().join(" + ")
    };
    format!(
        "params a0..a{degree}, b0..b{degree}\nvars x\noutput r = resultant({}, {}, x)",
        generic('a'),
        generic('b')
    )
}

pub fn compile(source: &str, goal: Goal, modulus: Option<u64>) -> Compiled {
    let mut options = Options::default();
    (options.goal, options.modulus) = (goal, modulus);
    eliminant::compile(source, &options).expect("the benchmark's problem compiles")
}

pub fn residues(count: usize, p: u64) -> Vec<u64> {
    let mut random = Pcg64Mcg::seed_from_u64(count as u64);
    (0..count).map(|_| random.next_u64() % p).collect()
}

pub fn narrowed(values: &[u64]) -> Vec<u32> {
    values.iter().map(|&value| value as u32).collect()
}
