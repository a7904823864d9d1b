//! The `threads` group.

pub fn run() {}
