//! The functions that eliminate several unknowns at once.

use super::{Call, Signature, algebra};
use crate::algebra::systems::arguments;
use crate::circuit::Wire;
use crate::circuit::formulations::Recorder;
use crate::error::Result;
use crate::exact::Field;
use crate::exact::method::of;
use crate::lang::calc::Exact;
use crate::lang::compile::Recording;
use crate::lang::value::Value;

pub(super) const SIGNATURES: &[Signature] = &[
    Signature { name: "resultant", parameters: &["[f, ...]", "[x, ...]"], methods: of::FORMS },
    Signature {
        name: "u_resultant",
        parameters: &["[f, ...]", "[x, ...]", "[u, ...]"],
        methods: of::FORMS,
    },
    Signature { name: "gcp", parameters: &["[f, ...]", "[x, ...]", "t"], methods: &[] },
    Signature {
        name: "resultant_system",
        parameters: &["[f, ...]", "[x, ...]"],
        methods: of::FORMS_SYSTEM,
    },
];

pub(super) fn exact<F: Field>(
    _: &Exact<'_, F>,
    call: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    let (algebra, f, x) = (algebra(call)?, &call.polynomials(0)?, &call.unknowns(1)?);
    match call.name() {
        "resultant" => algebra.forms_resultant(f, x).map(Value::Poly),
        "u_resultant" => algebra.u_resultant(f, x, &call.polynomials(2)?).map(Value::Poly),
        "gcp" => algebra.gcp(f, x, call.unknown(2)?).map(Value::Poly),
        _ => algebra.forms_resultant_system(f, x).map(Value::list),
    }
}

pub(super) fn record(
    recorder: &Recorder<'_>,
    call: &Call<'_, Recording<'_>>,
) -> Result<Value<Wire>> {
    let (f, x) = (&call.polynomials(0)?, &call.unknowns(1)?);
    match (call.name(), &x[..]) {
        ("resultant", _) => recorder.system_resultant(&arguments::square(f, x)?).map(Value::Poly),
        ("u_resultant", _) => {
            let forms = arguments::with_u(&recorder.ring, f, x, &call.polynomials(2)?)?;
            recorder.system_resultant(&forms).map(Value::Poly)
        }
        ("gcp", _) => {
            let t = call.unknown(2)?;
            arguments::check_remaining(t, x)?;
            recorder.system_gcp(&arguments::square(f, x)?, t).map(Value::Poly)
        }
        (_, &[x]) => recorder.univariate_resultant_system(f, x).map(Value::list),
        _ => recorder.common_zero(&arguments::split(f, x)?, x.len()).map(Value::list),
    }
}
