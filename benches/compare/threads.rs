//! The `threads` group: what threads gain on one wide circuit and on batches, and cost on small ones.

use std::hint::black_box;

use eliminant::circuit::Goal;
use eliminant::parallel::{Batch, Levels};
use eliminant::ring::Fp32;
use eliminant::tape::Tape;
use eliminant::{Compiled, Options};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::report::{cells, duration, seconds, table, three_digits};

const PRIME: u32 = 2013265921;

pub fn run() {
    let cores = std::thread::available_parallelism().map_or(1, usize::from).max(2);
    let counts = (0..=cores.ilog2()).map(|k| 1 << k);
    let pools: Vec<ThreadPool> =
        counts.map(|n| ThreadPoolBuilder::new().num_threads(n).build().unwrap()).collect();
    let field = Fp32::new(PRIME).unwrap();

    let columns = [
        "circuit",
        "size-optimised, serial",
        "depth-optimised, 1 thread",
        "threads",
        "time",
        "speed-up",
    ];
    table("One evaluation of a characteristic polynomial", &columns);
    for (n, modulus) in
        [(4, None), (8, None), (16, None), (24, None), (32, None), (32, Some(PRIME.into()))]
    {
        one_row(field, n, modulus, &pools);
    }
    table(
        "Batches of characteristic polynomials",
        &["work", "1 thread", "threads", "time", "speed-up"],
    );
    for (n, rows) in [(4, 16), (4, 1 << 18), (8, 1 << 16), (16, 1 << 13)] {
        batch(field, n, rows, &pools);
    }
}

fn charpoly(n: usize, goal: Goal, modulus: Option<u64>) -> Compiled {
    let row =
        |i: usize| (i * n..(i + 1) * n).map(|k| format!("m{k}")).collect::<Vec<_>>().join(", ");
    let rows = (0..n).map(row).collect::<Vec<_>>().join("], [");
    let source = format!("params m0..m{}\nvars t\noutput c = charpoly([[{rows}]], t)", n * n - 1);
    let mut options = Options::default();
    (options.goal, options.modulus) = (goal, modulus);
    eliminant::compile(&source, &options).unwrap()
}

fn residues(count: usize) -> Vec<u32> {
    let mut random = Pcg64Mcg::seed_from_u64(1);
    (0..count).map(|_| random.next_u32() % PRIME).collect()
}

/// For each pool, the best of three turns. Taking turns keeps a busy spell from falling on one pool.
fn times(pools: &[ThreadPool], mut work: impl FnMut() + Send) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; pools.len()];
    for k in (0..pools.len()).cycle().take(3 * pools.len()) {
        best[k] = best[k].min(pools[k].install(|| seconds(&mut work)));
    }
    best
}

fn print_rows(first: &[String], pools: &[ThreadPool], times: &[f64]) {
    for (pool, &time) in pools.iter().zip(times).skip(1) {
        let threads = pool.current_num_threads().to_string();
        cells(
            &[first, &[duration(times[0]), threads, duration(time), three_digits(times[0] / time)]]
                .concat(),
        );
    }
}

fn one_row(field: Fp32, n: usize, modulus: Option<u64>, pools: &[ThreadPool]) {
    let levels = |goal| Levels::new(charpoly(n, goal, modulus).circuit(), field).unwrap();
    let (mut smallest, mut shallowest) = (levels(Goal::Size), levels(Goal::Depth));
    let (row, mut expected, mut found) = (residues(n * n), vec![0; n + 1], vec![0; n + 1]);
    let serial = times(&pools[..1], || smallest.eval(black_box(&row), &mut expected).unwrap())[0];
    let times = times(pools, || {
        shallowest.eval(black_box(&row), &mut found).unwrap();
        assert_eq!(found, expected);
    });
    let name = format!("{n} × {n}, {}", if modulus.is_some() { "prime given" } else { "any ring" });
    print_rows(&[name, duration(serial)], pools, &times);
}

fn batch(field: Fp32, n: usize, rows: usize, pools: &[ThreadPool]) {
    let bytes = charpoly(n, Goal::Size, None).to_tape();
    let batch = Batch::new(&Tape::load(&bytes).unwrap(), &field).unwrap();
    let (inputs, mut expected) = (residues(rows * n * n), vec![0; rows * (n + 1)]);
    let mut found = expected.clone();
    batch.eval(&inputs, &mut expected).unwrap();
    let times = times(pools, || batch.eval_parallel(black_box(&inputs), &mut found).unwrap());
    assert!(found == expected, "threads changed the values");
    print_rows(&[format!("{n} × {n}, {rows} rows")], pools, &times);
}
