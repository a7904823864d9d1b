//! `solve` with run-time coefficients.

use super::Call;
use crate::circuit::Wire;
use crate::error::{Error, Result};
use crate::lang::compile::Recording;
use crate::lang::value::Value;

pub(super) fn record(_: &Recording<'_>, _: &Call<'_, Recording<'_>>) -> Result<Value<Wire>> {
    Err(Error::failed("not available"))
}
