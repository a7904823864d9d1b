//! Turns equations with run-time coefficients into a solver.
//!
//! The structure is learnt at random parameters modulo a large prime: [`system`] counts the
//! solutions, [`routes`] searches for circuits that yield an eliminant of exactly that degree, and
//! [`tables`] sizes the matrix that is reduced with pivoting when no circuit applies.

mod hidden;
mod linear;
mod routes;
mod section;
mod system;
mod tables;
mod traced;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::algebra::Poly;
use crate::circuit::{Builder, Wire};
use crate::error::{Error, Result};
use crate::roots::section::MOST_COLUMNS;
use system::System;
use tables::Tables;

/// Equations that are not zero, in the unknowns numbered as they are named here.
pub(crate) struct Problem {
    pub equations: Vec<Poly<Wire>>,
    pub unknowns: Vec<String>,
}

/// Beside a circuit, a larger matrix is not worth its memory.
const MOST_SPARE_COLUMNS: usize = 300;

/// The tape section of the solver for a problem whose coefficients are wires of `builder`.
pub(crate) fn synthesize(builder: &Builder, name: &str, problem: &Problem) -> Result<Vec<u8>> {
    let system = System::learn(builder, problem)?;
    let routes = routes::search(&system);
    let tables =
        Tables::new(&system, if routes.is_empty() { MOST_COLUMNS } else { MOST_SPARE_COLUMNS });
    if routes.is_empty() && tables.columns().is_none() {
        return Err(Error::limit(format!(
            "this system, with {} solutions in {} unknowns, has no small resultant, and needs a \
             matrix of more than the limit of {MOST_COLUMNS} columns; solve it in parts",
            system.count, system.unknowns
        )));
    }
    section::encode(name, &problem.unknowns, &system, &tables, &routes)
}
