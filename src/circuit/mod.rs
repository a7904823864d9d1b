//! Arithmetic circuits: recording, optimising and lowering them.
//!
//! A [`Builder`] records a formula, folding constants and sharing equal sums as it goes.
//! [`Builder::finish`] merges sums that are used once, drops dead gates and yields a [`Circuit`],
//! a petgraph DAG of sums of products. [`Circuit::to_tape`] assigns reusable slots and encodes them.

mod arena;
mod builder;
mod decode;
mod derivative;
mod distribute;
pub(crate) mod encode;
mod finish;
pub(crate) mod formulations;
pub(crate) mod graph;
mod guard;
mod measure;
pub(crate) mod netlist;
mod optimize;
pub(crate) mod plan;
mod processors;
mod reassociate;
mod rewriter;
mod slots;
mod stats;
mod timing;

pub use builder::{Builder, Wire};
pub use graph::{Circuit, Gate, Operand};
pub use netlist::{Netlist, Op};
pub use stats::Stats;

/// What to minimise. Every goal gives the same values in exact arithmetic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The number of products. The circuit never branches on data.
    #[default]
    Size,
    /// The longest path through two-input gates. The circuit never branches on data.
    Depth,
    /// Running time. Over a prime field a cheaper circuit with one inversion may run first, and
    /// rows that make its denominator zero take the division-free circuit.
    Speed,
}
