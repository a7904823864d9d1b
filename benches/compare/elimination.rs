//! The `elimination` group.

pub fn run() {}
