//! A black box on the batch evaluator, with primes and points in the lanes.

use alloc::vec::Vec;

use crate::circuit::formulations::{Entry, Recorder};
use crate::circuit::{Builder, Circuit, Goal};
use crate::ring::Ring;

/// Records a formula that may divide, as the numerators of its outputs and then their denominator.
pub(crate) fn record(
    inputs: usize,
    formula: impl FnOnce(&Recorder<'_>, &[Entry]) -> Option<Vec<Entry>>,
) -> Option<Circuit> {
    let builder = Builder::new();
    let recorder = Recorder::new(&builder, Goal::Speed, true);
    let entries: Vec<Entry> =
        (0..inputs).map(|_| recorder.ring.constant(builder.input("input"))).collect();
    for output in formula(&recorder, &entries)? {
        builder.output("output", recorder.ring.scalar(&output)?);
    }
    builder.finish_guarded().ok()?.or_else(|| {
        builder.output("denominator", builder.one());
        builder.finish().ok()
    })
}
