//! `solve` and `solvable` on known coefficients.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Call, Signature};
use crate::error::{Error, Result};
use crate::exact::Field;
use crate::lang::calc::Exact;
use crate::lang::system::system_of_call;
use crate::lang::value::Value;
use crate::solve::{Number, Outcome};

pub(super) const SIGNATURES: &[Signature] = &[
    Signature { name: "solve", parameters: &["[f, ...]", "[x, ...]"], methods: &["resultants"] },
    Signature {
        name: "solvable",
        parameters: &["[f, ...]", "[x, ...]"],
        methods: &["kollar", "deterministic", "random"],
    },
];

pub(super) fn exact<F: Field>(
    exact: &Exact<'_, F>,
    call: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    let (system, settings) = (system_of_call(call)?, &exact.settings);
    let points = match (call.name(), call.backend.method(call)) {
        ("solvable", None) => return system.is_solvable(settings).map(Value::Truth),
        ("solvable", Some("kollar")) => {
            return system.is_solvable_by_rank(settings).map(Value::Truth);
        }
        ("solvable", Some(method)) => return have_common_root(call, method).map(Value::Truth),
        (_, Some(_)) => system.solve_by_resultants(settings)?.points,
        (_, None) => match system.solve(settings)? {
            Outcome::None => Vec::new(),
            Outcome::Finite(all) => all.points.into_iter().map(|point| point.values).collect(),
            Outcome::Infinite => {
                return Err(Error::input(
                    "there are infinitely many solutions, so they have no list",
                ));
            }
        },
    };
    Ok(Value::Text(list(points.iter().map(|point| list(point.iter().map(Number::to_string))))))
}

/// Ierardi and Kozen's Algorithms 20.3 and 20.5.
fn have_common_root<F: Field>(call: &Call<'_, Exact<'_, F>>, method: &str) -> Result<bool> {
    let polynomials = call.polynomials(0)?;
    let is_in = |x: usize| {
        polynomials.iter().all(|f| f.iter().all(|(m, _)| m.degree() == u64::from(m.exponent(x))))
    };
    match call.unknowns(1)?[..] {
        [x] if is_in(x) => super::algebra(call)?.have_common_root(&polynomials, x),
        _ => Err(Error::input(format!(
            "the method `{method}` needs one unknown and no `i`; `kollar` takes any system"
        ))),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}
