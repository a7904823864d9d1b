//! Compiled circuits against independent routes, on every evaluator.

#![cfg(feature = "std")]

#[path = "../common/mod.rs"]
mod common;

mod builder;
mod evaluators;
mod functions;
mod oracle;
