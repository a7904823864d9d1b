//! Turns the text of one cell into a number.

use std::str::FromStr;

use eliminant::algebra::{Poly, Polynomials};
use eliminant::exact::Field;
use eliminant::lang::Symbols;
use eliminant::ring::{Fp64, Rationals, Ring};

/// A residue, or `None` if the cell is a polynomial.
pub fn residue(field: Fp64, cell: &str) -> Result<Option<u64>, String> {
    match cell.parse::<u64>() {
        Ok(number) => Ok(Some(field.canonical(&number))),
        Err(_) => constant(field, cell),
    }
}

pub fn polynomial<F: Field>(
    field: F,
    symbols: &mut Symbols,
    cell: &str,
) -> Result<Poly<F::Elem>, String> {
    if let Ok(number) = cell.parse() {
        return Ok(Polynomials::new(field).integer(number));
    }
    if is_not_a_value(cell) || cell.contains(['#', '=']) {
        return Err("expected a number or a polynomial".into());
    }
    let bracketed = cell.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
    if bracketed
        .is_some_and(|inner| inner.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))
    {
        return Err(
            "spreadsheets write a negative number so; use a minus sign, or no brackets".into()
        );
    }
    symbols.parse(field, cell).map_err(|error| error.message().to_owned())
}

/// A float. `nan` and `inf` are read as such, but a finite number that does not fit is an error.
pub fn float<T: FromStr + Into<f64> + Copy>(cell: &str) -> Result<T, String> {
    let parsed = match cell.parse::<T>() {
        Ok(value) => Some(value),
        Err(_) => {
            let exact = constant(Rationals, cell)?
                .ok_or("expected a number; polynomial values need exact arithmetic")?;
            exact.to_f64().value().to_string().parse().ok()
        }
    };
    let fits =
        |value: &T| (*value).into().is_finite() || !cell.contains(|c: char| c.is_ascii_digit());
    parsed.filter(fits).ok_or_else(|| "the number is too large for this ring".into())
}

/// What spreadsheets write for a date or a missing value, which would parse as algebra.
fn is_not_a_value(cell: &str) -> bool {
    let is_date = ['-', '/'].into_iter().any(|separator| {
        let is_part = |part: &str| {
            matches!(part.len(), 1..=4) && part.bytes().all(|byte| byte.is_ascii_digit())
        };
        cell.split(separator).count() == 3 && cell.split(separator).all(is_part)
    });
    let words = ["nan", "na", "null", "none", "inf", "infinity", "true", "false"];
    is_date || words.iter().any(|word| cell.trim_start_matches('-').eq_ignore_ascii_case(word))
}

fn constant<F: Field>(field: F, cell: &str) -> Result<Option<F::Elem>, String> {
    let polynomial = polynomial(field, &mut Symbols::default(), cell)?;
    Ok(match polynomial.terms().next() {
        None => Some(field.zero()),
        Some(([], value)) => Some(value.clone()),
        Some(_) => None,
    })
}
