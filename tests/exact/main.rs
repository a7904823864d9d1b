//! Exact algebra: the routes against each other, and against identities.

#![cfg(feature = "alloc")]

mod calc;
mod circuits;
#[path = "../common/mod.rs"]
mod common;
mod gcd;
mod matrices;
mod resultants;
mod samples;
mod sequences;
