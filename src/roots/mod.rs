//! Compiled solvers and the roots of polynomials, without a heap.
//!
//! A [`Solver`] comes from a problem file with `output s = solve([...], [...])`. It returns the
//! real solutions in floats, and the solutions in the field modulo a prime. `docs/solvers.md`
//! describes the method and the tape's solver section.

pub(crate) mod engine;
mod polynomial;
pub(crate) mod rings;
pub(crate) mod section;
mod solutions;
mod solver;

pub use polynomial::{Float, field_roots, real_roots};
pub use rings::SolverRing;
pub use solutions::{Solutions, Status};
pub use solver::Solver;

use libm::{sqrt, sqrtf};
