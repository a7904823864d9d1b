//! Compiled solvers, against planted solutions and the exact solver.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;
#[path = "../firmware/toolchain.rs"]
#[allow(dead_code, reason = "the firmware tests use the rest")]
mod toolchain;

mod command;
mod generated;
mod nearly_special;
mod planted;
mod positions;
mod reference;
mod systems;
mod zoo;

fn tape(source: &str) -> Vec<u8> {
    common::compiled(source, Default::default(), None).to_tape()
}

fn problem(name: &str) -> &'static planted::Problem {
    planted::PROBLEMS.iter().find(|problem| problem.name == name).unwrap()
}
