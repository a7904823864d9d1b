//! The `solvers` group.

pub fn run() {}
