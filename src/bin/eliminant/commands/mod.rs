//! One module per command.

pub mod bench;
pub mod calc;
pub mod compile;
pub mod eval;
mod eval_circuit;
mod eval_solver;
pub mod export;
pub mod solve;
pub mod stats;
