//! Records each function in several formulations and keeps the cheapest for the goal.

mod charpoly;
mod determinant;
mod guarded;
mod interpolation;
mod polynomial;
mod rank;
mod sequences;
mod shape;
mod systems;

use alloc::vec::Vec;
use core::cell::Cell;

use super::measure::{Cost, REDUCTION_COST};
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
    /// The most two-input gates that one function may spend on depth.
    pub size_budget: Option<usize>,
    /// Why the last choice failed, for the choice that it is part of.
    pub refusal: Cell<Option<Error>>,
}

/// One way to record a function.
pub(crate) struct Candidate<'a, T> {
    /// Roughly how many products it takes; 0 where it stops by itself when it grows too large.
    pub estimate: f64,
    /// Gives `None` where the formulation does not apply.
    pub record: &'a dyn Fn() -> Option<T>,
    /// Whether it is shallower than those before it only for small problems, if at all.
    is_long_shot: bool,
}

impl<'a, T> Candidate<'a, T> {
    pub fn new(estimate: f64, record: &'a dyn Fn() -> Option<T>) -> Self {
        Self { estimate, record, is_long_shot: false }
    }

    /// A candidate that depth needs only if it is small, or nothing else fits.
    pub fn long_shot(estimate: f64, record: &'a dyn Fn() -> Option<T>) -> Self {
        Self { estimate, record, is_long_shot: true }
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

/// A candidate of this many terms is taken out of the recording when another beats it.
const BULKY: u64 = 100_000;
/// For depth, a candidate that seldom wins is built only up to this many products.
const LONG_SHOT: f64 = 60_000.0;

/// The best candidate so far.
struct Leader<T> {
    position: usize,
    /// The gates beyond the size budget, then the goal's own cost.
    score: (u64, Cost),
    result: T,
}

impl<'b> Recorder<'b> {
    pub fn new(builder: &'b Builder, goal: Goal, guarded: bool) -> Self {
        let (ring, refusal) = (Polynomials::new(builder), Cell::new(None));
        Self { builder, ring, goal, guarded, size_budget: None, refusal }
    }

    /// Records the candidates in order, likeliest first, and keeps the one that counts cheapest.
    pub fn cheapest<T: Wires>(&self, candidates: &[Candidate<'_, T>]) -> Result<T> {
        self.builder.status()?;
        let start = self.builder.mark();
        let (mut leader, mut failure, mut is_littered) = (None::<Leader<T>>, None, false);
        for (position, candidate) in candidates.iter().enumerate() {
            if leader.as_ref().is_some_and(|leader| self.is_hopeless(candidate, leader)) {
                continue;
            }
            let mark = self.builder.mark();
            match self.attempt(candidate) {
                Ok(Some(result)) => {
                    let score = self.score(start, &result);
                    if leader.as_ref().is_none_or(|leader| score < leader.score) {
                        is_littered |= (leader.replace(Leader { position, score, result }))
                            .is_some_and(|beaten| beaten.score.1.1 > BULKY);
                        continue;
                    }
                }
                Ok(None) => (),
                Err(error) => drop(failure.get_or_insert(error)),
            }
            self.builder.roll_back(mark);
        }
        let result = match leader {
            Some(leader) if is_littered => {
                self.builder.roll_back(start);
                self.attempt(&candidates[leader.position])?
            }
            _ => leader.map(|leader| leader.result),
        };
        result.ok_or_else(|| self.refuse(failure))
    }

    /// As [`cheapest`](Self::cheapest), starting with the lowest estimate.
    pub fn cheapest_by_estimate<T: Wires, const N: usize>(
        &self,
        mut candidates: [Candidate<'_, T>; N],
    ) -> Result<T> {
        candidates.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
        self.cheapest(&candidates)
    }

    fn attempt<T>(&self, candidate: &Candidate<'_, T>) -> Result<Option<T>> {
        limits::PRODUCTS.check(candidate.estimate)?;
        self.refusal.take();
        let result = (candidate.record)();
        self.builder.status()?;
        self.refusal.take().filter(|_| result.is_none()).map_or(Ok(result), Err)
    }

    fn refuse(&self, cause: Option<Error>) -> Error {
        let cause = cause
            .unwrap_or_else(|| Error::limit("no formulation fits in the limit on circuit size"));
        self.refusal.set(Some(cause.clone()));
        cause
    }

    /// The value, if there is one. An error becomes the reason why the candidate does not apply.
    pub fn allowed<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.refuse(Some(error))).ok()
    }

    fn is_hopeless<T>(&self, candidate: &Candidate<'_, T>, leader: &Leader<T>) -> bool {
        let (_, (first, second)) = leader.score;
        let worthwhile = match (self.goal, self.size_budget) {
            (Goal::Depth, None) => return candidate.is_long_shot && candidate.estimate > LONG_SHOT,
            (Goal::Depth, Some(budget)) => second.max(budget as u64 / 2),
            _ => first.max(second),
        };
        candidate.estimate > HOPELESS * worthwhile as f64 + 1000.0
    }

    fn score(&self, start: usize, result: &impl Wires) -> (u64, Cost) {
        let mut wires = Vec::new();
        result.list(&mut wires);
        let cost = self.builder.cost(self.goal, start, &wires);
        let excess = self.size_budget.filter(|_| self.goal == Goal::Depth).map_or(0, |budget| {
            let (terms, (work, products)) = (cost.1, self.builder.cost(Goal::Speed, start, &wires));
            let sums = (work - terms) / REDUCTION_COST;
            (products + terms - sums).saturating_sub(budget as u64)
        });
        (excess, cost)
    }

    /// `f` without the terms that cancel for every input.
    pub fn trimmed(&self, f: &Entry) -> Entry {
        f.filter_map(|&wire| (!self.builder.vanishes(wire)).then_some(wire))
    }
}
