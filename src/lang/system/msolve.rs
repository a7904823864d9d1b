//! msolve's format: the unknowns, the characteristic, then polynomials between commas.

use alloc::format;

use super::layout;
use super::reader::{Equations, is_name};
use crate::error::{Error, Result};
use crate::lang::syntax::{Name, Span};
use crate::ring::Fp64;
use crate::solve::System;

/// A first line of names shows the format, and so does a number under any line of no equation.
pub(super) fn is_header(source: &str, first: &Span, second: Option<&Span>) -> bool {
    let names = layout::pieces(source, first.clone(), ',');
    let is_number = |line: &Span| source[line.clone()].chars().all(|c| c.is_ascii_digit());
    names.into_iter().all(|name| is_name(&source[name]))
        || second.is_some_and(is_number) && !source[first.clone()].contains(['=', '(', '+', '*'])
}

pub(super) fn read(
    source: &str,
    first: Span,
    second: Option<Span>,
    modulus: Option<u64>,
) -> Result<System> {
    let name = |span: Span| Name { text: source[span.clone()].into(), span };
    let declared = layout::pieces(source, first.clone(), ',').into_iter().map(name).collect();
    let second = second.ok_or_else(|| {
        Error::input("expected the characteristic on the line after the unknowns").at(&first)
    })?;
    let modulus =
        characteristic(&source[second.clone()], modulus).map_err(|error| error.at(&second))?;
    let spans = layout::pieces(source, second.end..source.len(), ',');
    if let Some(line) = spans.iter().find_map(|span| layout::run_on(source, span)) {
        return Err(Error::input("expected `,` or an operator before this line").at(&line));
    }
    Equations { source, spans, declared: Some(declared), modulus, units: &["i"] }.read()
}

/// The prime that the file and the caller agree on.
fn characteristic(text: &str, asked: Option<u64>) -> Result<Option<u64>> {
    let written: u64 = text.trim_end_matches(',').parse().map_err(|_| {
        Error::input("expected the characteristic after the unknowns: 0, or a prime below 2^64")
    })?;
    match asked {
        _ if written == 0 => Ok(asked),
        Some(p) if p != written => Err(Error::input(format!(
            "this system is modulo {written}, so it has no meaning modulo {p}"
        ))),
        _ => Ok(Some(Fp64::new(written)?.modulus())),
    }
}
