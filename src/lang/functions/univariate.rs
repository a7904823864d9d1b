//! The functions of polynomials in one chosen unknown.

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

pub(super) const SIGNATURES: &[Signature] = &[
    Signature { name: "resultant", parameters: &["f", "g", "x"], methods: &["bezout"] },
    Signature { name: "discriminant", parameters: &["f", "x"], methods: &["bezout"] },
    Signature { name: "divide", parameters: &["f", "g", "x"], methods: &[] },
];

pub(super) fn exact<F: Field>(
    exact: &Exact<'_, F>,
    call: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    let (ring, x) = (&exact.ring, call.unknown(call.values.len() - 1)?);
    let f = coefficients(call, 0, x)?;
    Ok(match call.name() {
        "resultant" => Value::Poly(algebra::bezout_resultant(ring, &f, &coefficients(call, 1, x)?)),
        "discriminant" => Value::Poly(algebra::discriminant(ring, &f)),
        _ => {
            let message = "the divisor's leading coefficient must be a constant that is not zero";
            let (quotient, remainder) = algebra::divide(ring, &f, &coefficients(call, 1, x)?)
                .ok_or_else(|| call.blame(1, Error::input(message)))?;
            Value::list([ring.join(&quotient, x), ring.join(&remainder, x)])
        }
    })
}

pub(super) fn record(
    recorder: &Recorder<'_>,
    call: &Call<'_, Recording<'_>>,
) -> Result<Value<Wire>> {
    let (ring, x) = (&recorder.ring, call.unknown(call.values.len() - 1)?);
    let f = coefficients(call, 0, x)?;
    Ok(match call.name() {
        "resultant" => Value::Poly(recorder.resultant(&f, &coefficients(call, 1, x)?)?),
        "discriminant" => Value::Poly(recorder.discriminant(&f)?),
        _ => {
            let (quotient, remainder) = recorder
                .divide(&f, &coefficients(call, 1, x)?)
                .map_err(|error| call.blame(1, error))?;
            Value::list([ring.join(&quotient, x), ring.join(&remainder, x)])
        }
    })
}

fn coefficients<B: Backend>(
    call: &Call<'_, B>,
    index: usize,
    x: usize,
) -> Result<Vec<Poly<Elem<B>>>> {
    Ok(call.polynomial(index)?.coefficients(x))
}
