//! Compiled circuits on one thread, from plain row-major values to plain values.

mod chart;
mod floats;
mod matrices;
mod native;
mod nmod;
mod peak;
mod problems;
mod resultants;
mod single;

use eliminant::Compiled;
use eliminant::parallel::{Batch, Simd};
use eliminant::ring::{Fp32, Fp64};
use eliminant::tape::Tape;

use crate::report::{self, duration, three_digits};

const ROWS: usize = 8192;

/// A peer's name, its seconds for all rows, and its results.
type Peer = (String, f64, Vec<u64>);

/// Seconds per row: the fastest peer, then each of [`vector_sets`].
type Times = Vec<Option<f64>>;
/// The times at each size.
type Growth = Vec<(usize, Times)>;

pub fn run() {
    let (resultants, [determinants, charpolys]) = (resultants::run(), matrices::run());
    chart::write([
        ("resultant", "degree", resultants),
        ("determinant", "order", determinants),
        ("characteristic polynomial", "order", charpolys),
    ]);
    floats::run();
    peak::run();
    single::run();
}

/// The portable path stands in only where there is nothing better.
fn vector_sets() -> impl Iterator<Item = Simd> {
    Simd::available().filter(|&simd| simd != Simd::Portable || simd == Simd::best())
}

fn batch_table(title: &str) {
    let ours: Vec<String> =
        vector_sets().flat_map(|simd| [format!("{simd:?}"), "times faster".into()]).collect();
    let columns =
        ["work", "fastest peer", "peer's time"].into_iter().chain(ours.iter().map(String::as_str));
    report::table(title, &columns.collect::<Vec<_>>());
}

fn ratio_row(work: &str, ours: &[f64], peer: Option<(&str, f64)>) {
    let (name, time) =
        peer.map_or(("missing", String::new()), |(name, seconds)| (name, duration(seconds)));
    let ratio = |ours: f64| peer.map_or(String::new(), |(_, theirs)| three_digits(theirs / ours));
    let ours = ours.iter().flat_map(|&seconds| [duration(seconds), ratio(seconds)]);
    report::cells(&[work.into(), name.into(), time].into_iter().chain(ours).collect::<Vec<_>>());
}

/// Times each instruction set, checks it against every peer, and prints a row with the fastest.
fn batch_row(work: &str, compiled: &Compiled, rows: &[u64], peers: Vec<Peer>) -> Times {
    let count = (rows.len() / compiled.circuit().input_names().len()) as f64;
    let time = |simd| {
        let (seconds, results) = time_batch(compiled, simd, rows);
        peers
            .iter()
            .for_each(|(name, _, theirs)| assert!(results == *theirs, "{work}: {name} differs"));
        seconds / count
    };
    let fastest = peers.iter().min_by(|a, b| a.1.total_cmp(&b.1));
    let ours: Vec<f64> = vector_sets().map(time).collect();
    let peer = fastest.map(|(name, seconds, _)| (name.as_str(), seconds / count));
    ratio_row(work, &ours, peer);
    [peer.map(|(_, seconds)| seconds)].into_iter().chain(ours.into_iter().map(Some)).collect()
}

/// The seconds for all rows, and the results, in the narrowest words that hold the prime.
fn time_batch(compiled: &Compiled, simd: Simd, rows: &[u64]) -> (f64, Vec<u64>) {
    fn time<T: Copy + Default + Into<u64>>(
        batch: &Batch<T>,
        rows: &[T],
        length: usize,
    ) -> (f64, Vec<u64>) {
        let mut results = vec![T::default(); length];
        let seconds = report::seconds(|| batch.eval(rows, &mut results).unwrap());
        (seconds, results.into_iter().map(T::into).collect())
    }
    let bytes = compiled.to_tape();
    let tape = Tape::load(&bytes).unwrap();
    let (p, length) = (tape.modulus().unwrap(), rows.len() / tape.inputs() * tape.outputs());
    match u32::try_from(p) {
        Ok(p) => time(
            &Batch::with_simd(&tape, &Fp32::new(p).unwrap(), simd).unwrap(),
            &problems::narrowed(rows),
            length,
        ),
        Err(_) => {
            time(&Batch::with_simd(&tape, &Fp64::new(p).unwrap(), simd).unwrap(), rows, length)
        }
    }
}
