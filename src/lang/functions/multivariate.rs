//! The functions that eliminate several unknowns at once.

use alloc::format;
use alloc::vec::Vec;

use super::{Call, Signature};
use crate::algebra::{self, Poly};
use crate::circuit::Wire;
use crate::circuit::formulations::Recorder;
use crate::error::{Error, Result};
use crate::exact::Field;
use crate::lang::calc::Exact;
use crate::lang::compile::Recording;
use crate::lang::evaluate::{Backend, Elem};
use crate::lang::value::Value;

pub(super) const SIGNATURES: &[Signature] = &[Signature {
    name: "resultant",
    parameters: &["[f, ...]", "[x, ...]"],
    methods: &["macaulay"],
}];

pub(super) fn exact<F: Field>(
    exact: &Exact<'_, F>,
    call: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    algebra::macaulay_resultant(&exact.ring, &forms(call)?).map(Value::Poly)
}

pub(super) fn record(
    recorder: &Recorder<'_>,
    call: &Call<'_, Recording<'_>>,
) -> Result<Value<Wire>> {
    recorder.macaulay_resultant(&forms(call)?).map(Value::Poly)
}

/// As many forms as unknowns, after homogenising if there is one polynomial more.
fn forms<B: Backend>(call: &Call<'_, B>) -> Result<Vec<Poly<Poly<Elem<B>>>>> {
    let (polynomials, unknowns) = (call.polynomials(0)?, call.unknowns(1)?);
    let split = polynomials.iter().map(|f| f.split(&unknowns));
    match (polynomials.len(), unknowns.len()) {
        (m, n) if m == n => Ok(split.collect()),
        (m, n) if m == n + 1 => Ok(split.map(|f| f.homogenize(n)).collect()),
        (m, n) => Err(Error::input(format!(
            "{n} unknowns need {n} forms or {} polynomials, not {m}",
            n + 1
        ))),
    }
}
