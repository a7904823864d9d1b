//! `solve` and `solvable` on known coefficients.

use super::{Call, Signature};
use crate::error::{Error, Result};
use crate::exact::Field;
use crate::lang::calc::Exact;
use crate::lang::value::Value;

pub(super) const SIGNATURES: &[Signature] = &[
    Signature { name: "solve", parameters: &["[f, ...]", "[x, ...]"], methods: &[] },
    Signature { name: "solvable", parameters: &["[f, ...]", "[x, ...]"], methods: &[] },
];

pub(super) fn exact<F: Field>(
    _: &Exact<'_, F>,
    _: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    Err(Error::failed("not available"))
}
