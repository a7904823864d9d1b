//! The exact solver's answer to one instance of a problem file, and comparison with it.

use std::fmt::Display;

use eliminant::solve::{Outcome, Solution, System};
use eliminant::tape::Tape;

use super::planted::{distance, dot};

/// The solutions with these values for the parameters, or `None` if there are infinitely many.
pub fn exact(
    source: &str,
    tape: &[u8],
    params: &[impl Display],
    modulus: Option<u64>,
) -> Option<Vec<Solution>> {
    let names = Tape::load(tape).unwrap().input_names();
    let definitions = names.zip(params).map(|(name, value)| format!("{name} = {value}"));
    let rest = source.lines().filter(|line| !line.starts_with("params")).map(String::from);
    let text = definitions.chain(rest).collect::<Vec<_>>().join("\n");
    let outcome =
        System::parse(&text, modulus).and_then(|system| system.solve(&Default::default()));
    match outcome.unwrap_or_else(|error| panic!("{}", error.render("instance", &text))) {
        Outcome::None => Some(Vec::new()),
        Outcome::Finite(solutions) => Some(solutions.points),
        Outcome::Infinite => None,
    }
}

/// How many real solutions `found` lacks, and how many points it has beyond them.
///
/// The tolerance is relative, and for a solution of multiplicity `m` its `m`-th root.
pub fn differences(found: &[Vec<f64>], exact: &[Solution], tolerance: f64) -> [usize; 2] {
    let mut unmatched: Vec<&Vec<f64>> = found.iter().collect();
    let missing = exact.iter().filter(|solution| solution.is_real).filter(|solution| {
        let point: Vec<f64> = solution.values.iter().map(|value| value.to_f64()[0]).collect();
        let reach =
            tolerance.powf(1.0 / solution.multiplicity as f64) * (1.0 + dot(&point, &point).sqrt());
        let place = unmatched.iter().position(|other| distance(other, &point) <= reach);
        place.map(|place| unmatched.remove(place)).is_none()
    });
    [missing.count(), unmatched.len()]
}
