//! Shallow algorithms, the depth pass, statistics, level-parallel evaluation and export.

#![cfg(feature = "std")]

#[path = "../common/mod.rs"]
mod common;

mod algorithms;
