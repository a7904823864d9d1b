//! The `batch` group.

pub fn run() {}
