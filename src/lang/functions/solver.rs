//! `solve` with run-time coefficients.

use alloc::format;

use super::Call;
use crate::circuit::Wire;
use crate::error::{Error, Result};
use crate::lang::compile::Recording;
use crate::lang::value::Value;
use crate::synthesis::Problem;

pub(super) fn record(
    recording: &Recording<'_>,
    call: &Call<'_, Recording<'_>>,
) -> Result<Value<Wire>> {
    if call.name() == "solvable" {
        return Err(Error::input(
            "`solvable` cannot be compiled: it is true or false, and a circuit's outputs are \
             polynomials in the parameters; use `solve`, `resultant` or `resultant_system` here, \
             or `solvable` in `eliminant calc`",
        ));
    }
    let (equations, unknowns) = (call.polynomials(0)?, call.unknowns(1)?);
    if unknowns.is_empty() {
        return Err(call.blame(1, Error::input("there is no unknown to solve for")));
    }
    let names = recording.unknowns.borrow();
    let occurs = |unknown: usize| equations.iter().any(|f| f.degree(unknown) > 0);
    if let Some(other) = (0..names.len()).find(|k| !unknowns.contains(k) && occurs(*k)) {
        let message = format!(
            "the equations hold `{}`, which is not in this list; list it, or declare it with `params`",
            names[other]
        );
        return Err(call.blame(1, Error::input(message)));
    }
    let renumbered = |f: &crate::algebra::Poly<Wire>| {
        f.split(&unknowns).filter_map(|c| c.as_constant().copied())
    };
    let mut problems = recording.problems.borrow_mut();
    problems.push(Problem {
        equations: equations.iter().filter(|f| !f.is_empty()).map(renumbered).collect(),
        unknowns: unknowns.iter().map(|&k| names[k].clone()).collect(),
    });
    Ok(Value::Solver(problems.len() - 1))
}
