//! `det`, `charpoly`, `adjugate` and `rank`.

use alloc::vec::Vec;

use super::{Call, Signature, algebra};
use crate::algebra::Poly;
use crate::circuit::Wire;
use crate::circuit::formulations::Recorder;
use crate::error::Result;
use crate::exact::Field;
use crate::exact::method::of;
use crate::lang::calc::Exact;
use crate::lang::compile::Recording;
use crate::lang::value::Value;

pub(super) const SIGNATURES: &[Signature] = &[
    Signature { name: "det", parameters: &["M"], methods: of::MATRIX },
    Signature { name: "charpoly", parameters: &["M", "t"], methods: of::MATRIX },
    Signature { name: "adjugate", parameters: &["M"], methods: of::MATRIX },
    Signature { name: "rank", parameters: &["M"], methods: of::RANK },
];

pub(super) fn exact<F: Field>(
    exact: &Exact<'_, F>,
    call: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    let algebra = algebra(call)?;
    Ok(match call.name() {
        "det" => Value::Poly(algebra.det(&call.square_matrix(0)?)?),
        "charpoly" => {
            let (matrix, t) = (call.square_matrix(0)?, call.unknown(1)?);
            Value::Poly(exact.ring.join(&algebra.charpoly(&matrix)?, t))
        }
        "adjugate" => {
            let matrix = call.square_matrix(0)?;
            rows(algebra.adjugate(&matrix)?.entries(), matrix.order())
        }
        _ => Value::Count(algebra.rank(&call.matrix(0)?)?),
    })
}

pub(super) fn record(
    recorder: &Recorder<'_>,
    call: &Call<'_, Recording<'_>>,
) -> Result<Value<Wire>> {
    Ok(match call.name() {
        "det" => Value::Poly(recorder.det(&call.square_matrix(0)?)?),
        "charpoly" => {
            let (matrix, t) = (call.square_matrix(0)?, call.unknown(1)?);
            Value::Poly(recorder.ring.join(&recorder.charpoly(&matrix)?, t))
        }
        "adjugate" => {
            let matrix = call.square_matrix(0)?;
            rows(&recorder.adjugate(&matrix)?, matrix.order())
        }
        _ => {
            let mut witnesses = Vec::new();
            for (rank, group) in (1..).zip(recorder.rank(&call.matrix(0)?)?) {
                witnesses.extend(
                    group.into_iter().flat_map(Poly::into_terms).map(|(_, wire)| (rank, wire)),
                );
            }
            Value::Rank(witnesses)
        }
    })
}

fn rows<T: Clone>(entries: &[Poly<T>], order: usize) -> Value<T> {
    Value::List(entries.chunks(order.max(1)).map(|row| Value::list(row.to_vec())).collect())
}
