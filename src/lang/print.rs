//! Polynomials as text in the language's own syntax.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::algebra::Poly;
use crate::algebra::poly::Monomial;
use crate::exact::Field;

/// Expanded, highest total degree first, with names in their natural order.
pub(crate) fn polynomial<F: Field>(field: &F, f: &Poly<F::Elem>, names: &[String]) -> String {
    let mut order: Vec<usize> = (0..f.unknowns()).collect();
    order.sort_by_key(|&unknown| natural_key(&names[unknown]));
    let sorted_names: Vec<&str> = order.iter().map(|&unknown| names[unknown].as_str()).collect();
    let exponents = |m: &Monomial| order.iter().map(|&k| m.exponent(k)).collect::<Vec<_>>();
    let mut terms: Vec<_> =
        f.iter().map(|(m, c)| (Reverse((m.degree(), exponents(m))), c)).collect();
    terms.sort_by(|a, b| a.0.cmp(&b.0));

    let mut text = String::new();
    for (Reverse((degree, exponents)), coefficient) in terms {
        let number = field.lift(coefficient).to_string();
        let magnitude = number.trim_start_matches('-');
        text += match (text.is_empty(), magnitude.len() < number.len()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if degree == 0 {
            text += magnitude;
            continue;
        }
        if magnitude != "1" {
            text.extend([magnitude, "*"]);
        }
        text += &monomial(&exponents, &sorted_names);
    }
    if text.is_empty() { "0".into() } else { text }
}

pub(crate) fn monomial(exponents: &[u32], names: &[impl AsRef<str>]) -> String {
    let powers = exponents.iter().zip(names).filter(|&(&exponent, _)| exponent > 0);
    let powers: Vec<String> = powers
        .map(|(&exponent, name)| match exponent {
            1 => name.as_ref().into(),
            _ => alloc::format!("{}^{exponent}", name.as_ref()),
        })
        .collect();
    if powers.is_empty() { "1".into() } else { powers.join("*") }
}

/// Orders `a2` before `a10`.
fn natural_key(name: &str) -> (&str, usize, &str) {
    (name.split(|c: char| c.is_ascii_digit()).next().unwrap_or(name), name.len(), name)
}
