//! The language's functions: their signatures, and the way from a call to its family.

mod arguments;
mod matrix;
mod multivariate;
mod solve;
mod solver;
mod univariate;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub(crate) use arguments::Call;

use super::calc::Exact;
use super::compile::Recording;
use super::evaluate::nearest;
use super::syntax::Name;
use super::value::Value;
use crate::circuit::Wire;
use crate::error::{Error, Result};
use crate::exact::{Algebra, Field, Method};

/// One form of a function. Forms of one name differ in their number of arguments.
#[derive(Debug)]
pub(crate) struct Signature {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    /// The values of `--method` that it accepts.
    pub methods: &'static [&'static str],
}

impl Signature {
    fn usage(&self) -> String {
        format!("`{}({})`", self.name, self.parameters.join(", "))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Family {
    Matrix,
    Univariate,
    Multivariate,
    Solve,
}

fn all() -> impl Iterator<Item = (Family, &'static Signature)> + Clone {
    let families = [
        (Family::Matrix, matrix::SIGNATURES),
        (Family::Univariate, univariate::SIGNATURES),
        (Family::Multivariate, multivariate::SIGNATURES),
        (Family::Solve, solve::SIGNATURES),
    ];
    families.into_iter().flat_map(|(family, signatures)| {
        signatures.iter().map(move |signature| (family, signature))
    })
}

/// The context in which a call runs, with the method that the user named for it.
fn algebra<'a, F: Field>(call: &Call<'_, Exact<'a, F>>) -> Result<Algebra<'a, F>> {
    let exact = call.backend;
    let method = exact.method(call).map(str::parse::<Method>).transpose()?;
    Ok(Algebra::new(exact.field, exact.settings).using(method))
}

pub(super) fn exact<F: Field>(
    exact: &Exact<'_, F>,
    call: &Call<'_, Exact<'_, F>>,
) -> Result<Value<F::Elem>> {
    match call.family {
        Family::Matrix => matrix::exact(exact, call),
        Family::Univariate => univariate::exact(exact, call),
        Family::Multivariate => multivariate::exact(exact, call),
        Family::Solve => solve::exact(exact, call),
    }
}

pub(super) fn record(
    recording: &Recording<'_>,
    call: &Call<'_, Recording<'_>>,
) -> Result<Value<Wire>> {
    match call.family {
        Family::Matrix => matrix::record(&recording.recorder, call),
        Family::Univariate => univariate::record(&recording.recorder, call),
        Family::Multivariate => multivariate::record(&recording.recorder, call),
        Family::Solve => solver::record(recording, call),
    }
}

/// Every form of the function `name`; empty if there is none.
fn usages(name: &str) -> String {
    let forms = all().filter(|(_, signature)| signature.name == name);
    forms.map(|(_, signature)| signature.usage()).collect::<Vec<_>>().join(" or ")
}

/// What PARI's users may type, and what to suggest.
const PARI_NAMES: [(&str, &str); 6] = [
    ("poldisc", "discriminant"),
    ("polresultantext", "cofactors"),
    ("divrem", "divide"),
    ("matadjoint", "adjugate"),
    ("matdet", "det"),
    ("Mod", "--mod"),
];

pub(super) fn find(name: &Name, arguments: usize) -> Result<(Family, &'static Signature)> {
    let mut forms = all().filter(|(_, signature)| signature.name == name.text);
    if let Some(found) = forms.find(|(_, signature)| signature.parameters.len() == arguments) {
        return Ok(found);
    }
    let usages = usages(&name.text);
    let text = &name.text;
    let known = PARI_NAMES.iter().find(|pair| pair.0 == text).map(|pair| pair.1);
    let message = match known.or_else(|| nearest(text, all().map(|(_, signature)| signature.name)))
    {
        _ if !usages.is_empty() => {
            format!("wrong number of arguments ({arguments}); write {usages}")
        }
        Some(near) => format!("there is no function `{text}`; did you mean `{near}`?"),
        None => format!(
            "there is no function `{text}`, and only polynomials are allowed; for a product write `{text}*(...)`"
        ),
    };
    Err(Error::input(message).at(&name.span))
}

pub(super) fn check_method(method: &str) -> Result<()> {
    let mut known: Vec<&str> =
        all().flat_map(|(_, signature)| signature.methods).copied().collect();
    known.sort_unstable();
    known.dedup();
    match known.contains(&method) {
        true => Ok(()),
        false => Err(Error::input(format!(
            "there is no method `{method}`; the methods are {}",
            known.join(", ")
        ))),
    }
}

pub(super) fn unused_method(method: &str) -> Error {
    let owners: Vec<String> =
        all().filter(|(_, s)| s.methods.contains(&method)).map(|(_, s)| s.usage()).collect();
    Error::input(format!(
        "the method `{method}` belongs to {}, which this does not call",
        owners.join(" and ")
    ))
}
