//! The passes that a goal asks for, on any circuit.

use alloc::format;

use super::distribute::{Levels, distribute};
use super::reassociate::{Reach, reassociate};
use super::rewriter::Rewriter;
use super::{Circuit, Goal};
use crate::error::{Error, ErrorKind, Result};

/// Without a budget, the depth pass may double a circuit and add this many gates.
const SPARE_GATES: usize = 50_000;
/// The passes together rewrite about this many gates, which bounds their running time. A large
/// budget raises it, up to tenfold.
const PATIENCE: usize = 20_000_000;
/// A pass that gains nothing counts this many times towards [`PATIENCE`].
const FAILURE_WEIGHT: usize = 6;

#[derive(Clone, Copy)]
enum Pass {
    Reassociate(Reach),
    Distribute(Levels),
}

/// The cheapest in gates first.
const PASSES: [Pass; 5] = [
    Pass::Reassociate(Reach::Private),
    Pass::Distribute(Levels::Even),
    Pass::Distribute(Levels::Odd),
    Pass::Reassociate(Reach::Shared),
    Pass::Distribute(Levels::All),
];

impl Circuit {
    /// An equivalent circuit that is no worse for `goal`.
    ///
    /// A finished circuit already shares equal sums and has no dead gate, so only [`Goal::Depth`]
    /// changes it. That reassociates products by arrival time, and multiplies out sums on the
    /// longest paths while the circuit stays within `size_budget` [`gates`](Self::gates). The default
    /// is twice the present number and 50,000 more. A budget below the present number is an error.
    ///
    /// ```
    /// use eliminant::{circuit::{Builder, Goal}, ring::Ring};
    ///
    /// let builder = Builder::new();
    /// let x = builder.input("x");
    /// let horner = (0..63).fold(builder.input("a"), |value, k| {
    ///     builder.add(&builder.mul(&value, &x), &builder.input(&format!("a{k}")))
    /// });
    /// builder.output("f", horner);
    /// let circuit = builder.finish()?;
    /// assert_eq!(circuit.depth(), 126);
    /// assert!(circuit.optimized(Goal::Depth, Some(200))?.depth() <= 12);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn optimized(self, goal: Goal, size_budget: Option<usize>) -> Result<Self> {
        if goal != Goal::Depth {
            return Ok(self);
        }
        let gates = self.gates();
        match size_budget.unwrap_or(2 * gates + SPARE_GATES) {
            budget if budget < gates => Err(Error::limit(format!(
                "the size budget is {budget} gates, but the circuit has {gates} before any is spent on depth"
            ))),
            budget => Ok(self.made_shallow(budget)),
        }
    }

    /// The best circuit that `record` yields, given a goal and a size budget for each function,
    /// and what came with it.
    pub(crate) fn best_recorded<T>(
        goal: Goal,
        size_budget: Option<usize>,
        record: impl Fn(Goal, Option<usize>) -> Result<(Self, T)>,
    ) -> Result<(Self, T)> {
        if goal != Goal::Depth {
            return record(goal, None);
        }
        let optimized =
            |(circuit, rest): (Self, T)| Ok((circuit.optimized(goal, size_budget)?, rest));
        // Functions that each fit may not fit together; then each gets a smaller share.
        let mut share = size_budget;
        for _ in 0..4 {
            match (record(goal, share), size_budget) {
                (Ok((circuit, _)), Some(budget)) if circuit.gates() > budget => {
                    let fitting = budget as f64 / circuit.gates() as f64;
                    share = share.map(|share| (share as f64 * fitting.min(0.5)) as usize);
                }
                (Ok(recorded), _) => return optimized(recorded),
                (Err(error), _) if error.kind() == ErrorKind::Limit => break,
                (Err(error), _) => return Err(error),
            }
        }
        optimized(record(Goal::Size, None)?)
    }

    fn made_shallow(mut self, budget: usize) -> Self {
        let (mut next, mut failures, mut effort) = (0, 0, 0);
        let patience = budget.saturating_mul(4).clamp(PATIENCE, 10 * PATIENCE);
        while failures < PASSES.len() && effort < patience {
            let (depth, gates) = (self.depth(), self.gates());
            match self.after(PASSES[next], budget).filter(|circuit| circuit.depth() < depth) {
                Some(shallower) => (self, failures, effort) = (shallower, 0, effort + gates),
                None => {
                    (next, failures) = ((next + 1) % PASSES.len(), failures + 1);
                    effort += FAILURE_WEIGHT * gates;
                }
            }
        }
        self
    }

    /// The result of a pass, applied only as far as the budget allows.
    fn after(&self, pass: Pass, budget: usize) -> Option<Self> {
        let gates = self.gates();
        // New gates make old ones dead, so how many may be made shows only afterwards.
        let mut allowance = budget.saturating_mul(2);
        for _ in 0..4 {
            let mut rewriter = Rewriter::new(self, allowance);
            match pass {
                Pass::Reassociate(reach) => reassociate(&mut rewriter, reach),
                Pass::Distribute(levels) => distribute(&mut rewriter, levels),
            }
            let circuit = rewriter.finish()?;
            if circuit.gates() <= budget {
                return Some(circuit);
            }
            let fitting = (budget - gates) as f64 / (circuit.gates() - gates) as f64;
            // The last step overdraws the allowance, so scaling what was spent could repeat it.
            allowance = (0.9 * fitting * rewriter.spent.min(allowance) as f64) as usize;
        }
        None
    }
}
