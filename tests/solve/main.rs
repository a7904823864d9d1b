//! Solving polynomial systems.

#![cfg(feature = "std")]

#[cfg(feature = "cli")]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod complex;
mod readers;
mod routes;

use common::Random;
use eliminant::solve::{Solutions, System};

fn system(equations: &[impl AsRef<str>], unknowns: &[&str], modulus: Option<u64>) -> System {
    let equations: Vec<&str> = equations.iter().map(AsRef::as_ref).collect();
    System::from_equations(&equations, unknowns, modulus).unwrap()
}

fn solutions(system: &System) -> Solutions {
    system.solve(&Default::default()).unwrap().finite().unwrap_or_else(|| panic!("{system:?}"))
}

/// Each solution as `values * multiplicity`.
fn listed(system: &System) -> Vec<String> {
    let line = |point: &eliminant::solve::Solution| {
        let values: Vec<String> = point.values.iter().map(ToString::to_string).collect();
        format!("{} * {}", values.join(", "), point.multiplicity)
    };
    solutions(system).points.iter().map(line).collect()
}

/// A few terms with small coefficients, so that degenerate systems are common.
fn sparse(random: &mut Random, unknowns: &[&str], degree: u64) -> String {
    let terms = 2 + random.below(3);
    let term = |_| {
        let mut factors = vec![format!("({})", random.between(-3, 3))];
        for _ in 0..random.below(degree + 1) {
            factors.push(unknowns[random.below(unknowns.len() as u64) as usize].into());
        }
        factors.join("*")
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}
