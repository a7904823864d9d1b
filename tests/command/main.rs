//! The command as users run it.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod eval;
mod files;
mod tables;
