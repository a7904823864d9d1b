//! Answers as JSON. Numbers are written as text, since they may have any length and range.

use eliminant::solve::{Number, Outcome, Representation, Solution, Solutions, System, Univariate};
use serde_json::json;

use super::text::{form, parameter};

/// The digits that tell any two double-precision floats apart.
const FLOAT_DIGITS: usize = 17;

pub fn solutions(system: &System, outcome: Outcome<Solutions>, digits: Option<usize>) -> String {
    let entry = |point: &Solution| {
        let values: Vec<String> = point.values.iter().map(|x| value(system, x, digits)).collect();
        let (values, Solution { multiplicity, is_real, .. }) = (values.join(", "), point);
        format!(
            "\n  {{\"values\": [{values}], \"multiplicity\": {multiplicity}, \"real\": {is_real}}}"
        )
    };
    object(system, outcome, ("solutions", "[]"), |all| {
        (all.degree, format!("[{}]", all.points.iter().map(entry).collect::<Vec<_>>().join(",")))
    })
}

pub fn representation(system: &System, outcome: Outcome<Representation>) -> String {
    let t = parameter(system);
    object(system, outcome, ("rur", "null"), |exact| {
        let factor =
            |(f, m): &(Univariate, usize)| json!({"polynomial": f.format(&t), "multiplicity": m});
        let fields = json!({
            "parameter": t,
            "form": form(system, &exact),
            "polynomial": exact.polynomial.format(&t),
            "denominator": exact.denominator.format(&t),
            "numerators": exact.numerators.iter().map(|g| g.format(&t)).collect::<Vec<_>>(),
            "factors": exact.factors.iter().map(factor).collect::<Vec<_>>(),
        });
        (exact.degree(), fields.to_string())
    })
}

pub fn coordinates(system: &System, outcome: Outcome<Vec<Univariate>>) -> String {
    object(system, outcome, ("coordinates", "[]"), |polynomials| {
        let texts = polynomials.iter().zip(system.unknowns()).map(|(f, name)| f.format(name));
        (polynomials[0].degree(), json!(texts.collect::<Vec<_>>()).to_string())
    })
}

/// The common fields, and under `key` what `finite` gives after the degree, or else `empty`.
fn object<T>(
    system: &System,
    outcome: Outcome<T>,
    (key, empty): (&str, &str),
    finite: impl FnOnce(T) -> (usize, String),
) -> String {
    let (status, degree, body) = match outcome {
        Outcome::None => ("none", Some(0), empty.into()),
        Outcome::Infinite => ("infinite", None, empty.into()),
        Outcome::Finite(answer) => {
            let (degree, body) = finite(answer);
            ("finite", Some(degree), body)
        }
    };
    let (variables, degree) = (json!(system.unknowns()), json!(degree));
    format!(
        "{{\"status\": \"{status}\", \"variables\": {variables}, \"degree\": {degree}, \"{key}\": {body}}}"
    )
}

fn value(system: &System, number: &Number, digits: Option<usize>) -> String {
    if system.modulus().is_some() {
        return number.to_string();
    }
    let (floats, decimals) = (number.to_f64(), number.to_decimals(digits.unwrap_or(FLOAT_DIGITS)));
    let [re, im] = [0, 1].map(|k| match decimals[k].as_str() {
        "0" => "0.0".into(),
        _ if digits.is_none() && floats[k].is_normal() => format!("{:?}", floats[k]),
        text if text.contains(['.', 'e']) => text.into(),
        whole => format!("{whole}.0"),
    });
    format!("[{re}, {im}]")
}
