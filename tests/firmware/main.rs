//! Tapes, 32-bit kernels, generated Rust and C, and the build-script API.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod command;
mod generated;
mod guide;
mod tapes;
mod toolchain;
