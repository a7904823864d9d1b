//! Affine solvability by rank (Ierardi and Kozen's Theorem 20.15).

use super::System;
use super::modular::Basis;
use super::primes::Primes;
use super::size::Budget;
use crate::algebra::Poly;
use crate::error::Result;
use crate::exact::Settings;
use crate::limits::binomial;

impl System {
    /// [`is_solvable`](Self::is_solvable), decided by whether 1 raises the rank of the equations'
    /// multiples up to Kollár's degree bound.
    ///
    /// Lower degrees are tried first, so most contradictions show at once. Only a solvable system
    /// needs the whole matrix, of about `max(3, d)^(n²) / n!` columns.
    ///
    /// ```
    /// let system = eliminant::solve::System::from_equations(&["x^3", "(x - 1)^3"], &[], None)?;
    /// assert!(!system.is_solvable_by_rank(&Default::default())?);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn is_solvable_by_rank(&self, settings: &Settings<'_>) -> Result<bool> {
        let highest = self.equations.iter().map(Poly::total_degree).max().unwrap_or(0).max(1);
        let (d, n) = (highest as f64, self.unknowns.len() as f64);
        // Kollár's bound needs d ≥ 3 and n ≥ 2; in one unknown, Sylvester's matrix has degree 2d - 1.
        let bound = libm::pow(d.max(3.0), n).max(2.0 * d - 1.0);
        let budget = Budget::for_matrix(libm::round(binomial(bound + n, n)), settings);
        let prime = self.prime(&mut Primes::new(settings.seed, &self.equations));
        let mut basis = Basis::new(self.image(prime), budget, settings);
        let mut degree = highest;
        while !basis.multiples_span_one(degree)? {
            if degree as f64 >= bound {
                return Ok(true);
            }
            degree = (degree + degree.div_ceil(2)).min(bound as u64);
        }
        Ok(false)
    }
}
