//! Batch resultants beside FLINT's native routine, under criterion: `cargo bench --bench resultant`.

#[path = "compare/flint.rs"]
mod flint;
#[path = "compare/batch/nmod.rs"]
mod nmod;
#[path = "compare/batch/problems.rs"]
mod problems;

use criterion::{BenchmarkId, Criterion, Throughput};
use eliminant::circuit::Goal;
use eliminant::parallel::Batch;
use eliminant::ring::ConstFp32;
use eliminant::tape::Tape;
use problems::PRIME;

const ROWS: usize = 8192;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("resultant");
    group.throughput(Throughput::Elements(ROWS as u64));
    for degree in [4, 8] {
        let rows = problems::residues(ROWS * (2 * degree + 2), PRIME.into());
        let expected = nmod::resultants(degree, PRIME.into()).map(|resultants| {
            let mut results = vec![0; ROWS];
            group.bench_function(BenchmarkId::new(flint::name(), degree), |b| {
                b.iter(|| resultants(&rows, &mut results))
            });
            resultants(&rows, &mut results);
            problems::narrowed(&results)
        });
        if expected.is_none() {
            println!("FLINT is missing: `pip install python-flint`, or set FLINT_LIBRARY");
        }

        let (rows, mut results) = (problems::narrowed(&rows), vec![0; ROWS]);
        for goal in [Goal::Size, Goal::Speed] {
            let bytes =
                problems::compile(&problems::resultant(degree), goal, Some(PRIME.into())).to_tape();
            let batch = Batch::new(&Tape::load(&bytes).unwrap(), &ConstFp32::<PRIME>).unwrap();
            batch.eval(&rows, &mut results).unwrap();
            assert!(
                expected.as_ref().is_none_or(|expected| *expected == results),
                "the answers differ"
            );
            let id = BenchmarkId::new(format!("eliminant {goal:?}"), degree);
            group.bench_function(id, |b| b.iter(|| batch.eval(&rows, &mut results)));
        }
    }
    group.finish();
    criterion.final_summary();
}
