//! The `solve` group.

pub fn run() {}
