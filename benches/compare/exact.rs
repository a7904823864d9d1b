//! The `exact` group.

pub fn run() {}
