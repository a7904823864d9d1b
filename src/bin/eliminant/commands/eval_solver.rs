//! `eliminant eval` on a tape that holds solvers.

use eliminant::tape::Tape;

use super::eval::Job;
use crate::failure::Outcome;

pub fn holds_solver(_tape: &Tape<'_>) -> bool {
    false
}

pub fn run(job: Job<'_>) -> Outcome {
    job.output.commit()
}
