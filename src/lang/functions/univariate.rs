//! The functions of polynomials in one chosen unknown.

use alloc::format;

use super::{Call, Signature, algebra};
use crate::circuit::Wire;
use crate::circuit::formulations::Recorder;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Field;
use crate::exact::method::of;
use crate::lang::calc::Exact;
use crate::lang::compile::Recording;
use crate::lang::value::Value;
use crate::limits;

const OF_TWO: &[&str] = &["f", "g", "x"];

pub(super) const SIGNATURES: &[Signature] = &[
    Signature { name: "resultant", parameters: OF_TWO, methods: of::RESULTANT },
    Signature { name: "discriminant", parameters: &["f", "x"], methods: of::RESULTANT },
    Signature { name: "divide", parameters: OF_TWO, methods: of::DIVIDE },
    Signature { name: "subresultants", parameters: OF_TWO, methods: of::SUBRESULTANTS },
    Signature { name: "cofactors", parameters: OF_TWO, methods: of::COFACTORS },
    Signature { name: "prs", parameters: OF_TWO, methods: of::PRS },
    Signature { name: "euclid", parameters: OF_TWO, methods: of::EUCLID },
    Signature { name: "gcd", parameters: &["[f, ...]", "x"], methods: of::GCD },
];

pub(super) fn exact<F: Field>(
    _exact: &Exact<'_, F>,
    call: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    let algebra = algebra(call)?;
    if call.name() == "gcd" {
        return Ok(Value::Poly(algebra.gcd(&call.polynomials(0)?, call.unknown(1)?)?));
    }
    let (f, x) = (&call.polynomial(0)?, call.unknown(call.values.len() - 1)?);
    let g = || call.polynomial(1);
    let blame_divisor =
        |error: Error| if error.kind() == ErrorKind::Input { call.blame(1, error) } else { error };
    Ok(match call.name() {
        "resultant" => Value::Poly(algebra.resultant(f, &g()?, x)?),
        "discriminant" => Value::Poly(algebra.discriminant(f, x)?),
        "divide" => Value::list(algebra.divide(f, &g()?, x).map_err(blame_divisor)?),
        "subresultants" => Value::list(algebra.subresultants(f, &g()?, x)?),
        "cofactors" => Value::list(algebra.cofactors(f, &g()?, x)?),
        "prs" => Value::list(algebra.prs(f, &g()?, x)?),
        _ => Value::List(algebra.euclid(f, &g()?, x)?.into_iter().map(Value::list).collect()),
    })
}

pub(super) fn record(
    recorder: &Recorder<'_>,
    call: &Call<'_, Recording<'_>>,
) -> Result<Value<Wire>> {
    if let Some(reason) = why_no_circuit(call.name()) {
        return Err(Error::input(format!(
            "`{}` cannot be a circuit, which has a fixed shape: {reason}. Output `subresultants`, \
             whose first member that is not zero is a greatest common divisor, or use `calc`",
            call.name()
        )));
    }
    let (ring, x) = (&recorder.ring, call.unknown(call.values.len() - 1)?);
    let coefficients = |index| {
        let f = call.polynomial(index)?;
        limits::DEGREE.check(f.degree(x).into()).map(|()| f.coefficients(x))
    };
    let f = &coefficients(0)?;
    Ok(match call.name() {
        "resultant" => Value::Poly(recorder.resultant(f, &coefficients(1)?)?),
        "discriminant" => Value::Poly(recorder.discriminant(f)?),
        "subresultants" => Value::list(recorder.subresultants(f, &coefficients(1)?, x)?),
        "cofactors" => Value::list(recorder.cofactors(f, &coefficients(1)?, x)?),
        _ => {
            let division = recorder.divide(f, &coefficients(1)?);
            let (quotient, remainder) = division.map_err(|error| call.blame(1, error))?;
            Value::list([ring.join(&quotient, x), ring.join(&remainder, x)])
        }
    })
}

fn why_no_circuit(function: &str) -> Option<&'static str> {
    match function {
        "prs" => Some("the number and the degrees of its members depend on the inputs"),
        "euclid" => Some("it divides by the inputs, and the number of its rows depends on them"),
        "gcd" => Some("its degree depends on the inputs, and making it monic divides by them"),
        _ => None,
    }
}
