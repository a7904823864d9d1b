//! Records each function in several formulations and keeps the cheapest for the goal.

mod guarded;
mod matrix;
mod polynomial;
mod sequences;
mod systems;

use alloc::vec::Vec;

use super::{Builder, Goal, Wire};
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::limits;

/// A polynomial in the unknowns that remain, with run-time coefficients.
pub(crate) type Entry = Poly<Wire>;

pub(crate) struct Recorder<'b> {
    pub builder: &'b Builder,
    pub ring: Polynomials<&'b Builder>,
    pub goal: Goal,
    /// Whether formulations may divide by wires that are zero for rare inputs.
    pub guarded: bool,
    /// The most two-input gates to spend on depth.
    pub size_budget: Option<usize>,
}

/// One way to record a function.
pub(crate) struct Candidate<'a, T> {
    /// Roughly how many products it takes; 0 where it stops by itself when it grows too large.
    pub estimate: f64,
    /// Gives `None` where the formulation does not apply.
    pub record: &'a dyn Fn() -> Option<T>,
}

impl<'a, T> Candidate<'a, T> {
    pub fn new(estimate: f64, record: &'a dyn Fn() -> Option<T>) -> Self {
        Self { estimate, record }
    }
}

/// A result whose cost can be counted.
pub(crate) trait Wires {
    fn list(&self, wires: &mut Vec<Wire>);
}

impl Wires for Wire {
    fn list(&self, wires: &mut Vec<Wire>) {
        wires.push(*self);
    }
}

impl<T: Wires> Wires for Poly<T> {
    fn list(&self, wires: &mut Vec<Wire>) {
        self.iter().for_each(|(_, coefficient)| coefficient.list(wires));
    }
}

impl<T: Wires> Wires for Vec<T> {
    fn list(&self, wires: &mut Vec<Wire>) {
        self.iter().for_each(|item| item.list(wires));
    }
}

impl<T: Wires> Wires for (T, T) {
    fn list(&self, wires: &mut Vec<Wire>) {
        [&self.0, &self.1].into_iter().for_each(|item| item.list(wires));
    }
}

/// A candidate is not built if its estimate is this many times the terms of the best so far.
const HOPELESS: f64 = 4.0;

impl<'b> Recorder<'b> {
    pub fn new(builder: &'b Builder, goal: Goal, guarded: bool) -> Self {
        Self { builder, ring: Polynomials::new(builder), goal, guarded, size_budget: None }
    }

    /// Records the candidates in order, likeliest first, and keeps the one that counts cheapest.
    pub fn cheapest<T: Wires>(&self, candidates: &[Candidate<'_, T>]) -> Result<T> {
        self.builder.status()?;
        let start = self.builder.mark();
        let (mut best, mut failure) = (None, None);
        let mut worthwhile = f64::INFINITY;
        for candidate in candidates {
            if candidate.estimate > worthwhile {
                continue;
            }
            let mark = self.builder.mark();
            let attempt = limits::PRODUCTS.check(candidate.estimate).and_then(|()| {
                let result = (candidate.record)();
                self.builder.status().map(|()| result)
            });
            match attempt {
                Ok(Some(result)) => {
                    let mut wires = Vec::new();
                    result.list(&mut wires);
                    let cost = self.builder.cost(self.goal, start, &wires);
                    if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                        best = Some((cost, result));
                        if self.goal != Goal::Depth {
                            worthwhile = HOPELESS * cost.0.max(cost.1) as f64 + 1000.0;
                        }
                        continue;
                    }
                }
                Ok(None) => (),
                Err(error) => drop(failure.get_or_insert(error)),
            }
            self.builder.roll_back(mark);
        }
        let too_large = || {
            failure
                .unwrap_or_else(|| Error::limit("no formulation fits in the limit on circuit size"))
        };
        best.map(|(_, result)| result).ok_or_else(too_large)
    }

    /// `f` without the terms that cancel for every input.
    pub fn trimmed(&self, f: &Entry) -> Entry {
        f.filter_map(|&wire| (!self.builder.vanishes(wire)).then_some(wire))
    }
}
