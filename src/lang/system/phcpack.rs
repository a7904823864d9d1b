//! PHCpack's format: the number of equations, perhaps that of the unknowns, then polynomials that
//! each end in a semicolon, then any notes.

use alloc::format;
use alloc::vec::Vec;

use super::layout;
use super::reader::{Equations, first_name};
use crate::error::{Error, Result};
use crate::lang::parser;
use crate::lang::syntax::{ExprKind, Span};
use crate::solve::System;

pub(super) fn is_header(line: &str) -> bool {
    line.chars().all(|c| c.is_ascii_digit() || c.is_whitespace())
}

pub(super) fn read(source: &str, header: Span, modulus: Option<u64>) -> Result<System> {
    let counts: Option<Vec<usize>> =
        source[header.clone()].split_whitespace().map(|word| word.parse().ok()).collect();
    let (equations, unknowns) = match counts.as_deref() {
        Some(&[equations]) => (equations, None),
        Some(&[equations, unknowns]) => (equations, Some(unknowns)),
        _ => {
            let message = "expected the number of equations, and perhaps that of the unknowns";
            return Err(Error::input(message).at(&header));
        }
    };
    let (mut spans, mut start) = (Vec::new(), header.end);
    for end in
        layout::separators(source, start..source.len(), ';').take(equations.saturating_add(1))
    {
        spans.push(layout::trimmed(source, start..end));
        start = end + 1;
    }
    let miscounted = |found: &str| Error::input(format!("this announces {found}")).at(&header);
    if spans.len() < equations {
        let found = spans.len();
        return Err(miscounted(&format!("{equations} polynomials, but only {found} end in `;`")));
    }
    let note = spans.split_off(equations).pop();
    if let Some(line) = spans.iter().find_map(|span| layout::run_on(source, span)) {
        return Err(Error::input("expected `;` or an operator before this line").at(&line));
    }
    let system = Equations { source, spans, declared: None, modulus, units: &["i", "I"] }.read()?;
    if note.is_some_and(|span| is_equation(source, span, &system)) {
        return Err(miscounted(&format!("{equations} polynomials, but more follow")));
    }
    let (found, announced) = (system.unknowns().len(), unknowns.unwrap_or(equations));
    if found > announced || found < announced && unknowns.is_some() {
        let names = system.unknowns().join(", ");
        return Err(miscounted(&format!(
            "{announced} unknowns, but there are {found} ({names}); if that is meant, write `{equations} {found}`"
        )));
    }
    Ok(system)
}

/// Whether what stands first among the notes is a polynomial in the same unknowns.
fn is_equation(source: &str, span: Span, system: &System) -> bool {
    let is_foreign = |name: &str| !system.unknowns().iter().any(|known| known == name);
    parser::equation(source, span).is_ok_and(|expr| {
        !matches!(expr.kind, ExprKind::Number(_)) && first_name(&expr, &is_foreign).is_none()
    })
}
