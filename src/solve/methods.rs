//! What can be asked of a [`System`].

use alloc::vec::Vec;

use super::complex::{self, Counts};
use super::modular::Basis;
use super::primes::Primes;
use super::{Number, Outcome, Representation, Solution, Solutions, System, Univariate};
use super::{coordinates, representation, residues, solution};
use crate::error::{Error, Result};
use crate::exact::Settings;
use crate::limits::Limit;
use crate::ring::Fp64;

const DIGITS: Limit = Limit::new("digits", 50_000);

/// The digits that settle a double-precision float.
const FLOAT_DIGITS: usize = 17;

impl System {
    /// The solutions: all complex ones, good to double precision, or those in the prime field.
    ///
    /// ```
    /// use eliminant::solve::System;
    ///
    /// let system = System::from_equations(&["x^2 + y^2 = 1", "y = x^2 - 1"], &[], None)?;
    /// let solutions = system.solve(&Default::default())?.finite().unwrap();
    /// assert_eq!((solutions.degree, solutions.points.len()), (4, 3));
    /// let tangent = &solutions.points[1];
    /// assert_eq!((tangent.values[1].to_f64(), tangent.multiplicity), ([-1.0, 0.0], 2));
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn solve(&self, settings: &Settings<'_>) -> Result<Outcome<Solutions>> {
        self.solve_to_digits(FLOAT_DIGITS, settings)
    }

    /// [`solve`](Self::solve), with at least this many significant digits in each value.
    ///
    /// ```
    /// let system = eliminant::solve::System::from_equations(&["x^2 = 2"], &[], None)?;
    /// let solutions = system.solve_to_digits(30, &Default::default())?.finite().unwrap();
    /// let root = &solutions.points[1].values[0];
    /// assert_eq!(format!("{root:.30}"), "1.41421356237309504880168872421");
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn solve_to_digits(
        &self,
        digits: usize,
        settings: &Settings<'_>,
    ) -> Result<Outcome<Solutions>> {
        let bits = precision(digits)?;
        let outcome = match self.field {
            Some(field) => self.solve_in(field, settings)?,
            None => self.solve_complex(bits, settings)?,
        };
        outcome.try_map(|mut solutions| {
            solution::sort(&mut solutions.points, |point| (&point.values, point.is_real));
            Ok(solutions)
        })
    }

    /// Whether there is a solution over the algebraic closure, by sparse elimination.
    pub fn is_solvable(&self, settings: &Settings<'_>) -> Result<bool> {
        let prime = self.prime(&mut Primes::new(settings.seed, &self.equations));
        let mut basis = Basis::new(self.image(prime), self.budget(settings), settings);
        basis.complete()?;
        Ok(!basis.has_one())
    }

    /// The exact [`Representation`] of the solutions.
    ///
    /// Modulo a prime it covers the algebraic closure, and needs a prime above the number of
    /// solutions, with a linear form that tells them apart.
    pub fn representation(&self, settings: &Settings<'_>) -> Result<Outcome<Representation>> {
        representation::checked(self, settings)?.try_map(|(representation, _)| Ok(representation))
    }

    /// For each unknown, the polynomial whose roots are its values at all solutions, with their
    /// multiplicities. It is primitive, or monic modulo a prime.
    pub fn coordinate_polynomials(
        &self,
        settings: &Settings<'_>,
    ) -> Result<Outcome<Vec<Univariate>>> {
        coordinates::polynomials(self, settings)
    }

    fn solve_complex(&self, bits: f64, settings: &Settings<'_>) -> Result<Outcome<Solutions>> {
        representation::checked(self, settings)?.try_map(|(representation, zeros)| {
            let real = self.is_complex().then(|| self.real_parts().count_real(settings));
            let counts = Counts { zeros, real: real.transpose()? };
            let points = complex::solutions(self, &representation, &counts, bits, settings)?;
            Ok(Solutions { degree: representation.degree(), points })
        })
    }

    fn count_real(&self, settings: &Settings<'_>) -> Result<usize> {
        let points = self.solve(settings)?.finite().map_or(Vec::new(), |all| all.points);
        Ok(points.iter().filter(|point| point.is_real).count())
    }

    fn solve_in(&self, field: Fp64, settings: &Settings<'_>) -> Result<Outcome<Solutions>> {
        let mut primes = Primes::new(settings.seed, &self.equations);
        self.eliminate(&mut primes, settings)?.try_map(|finite| {
            let checked = |(values, multiplicity): (Vec<u64>, usize)| {
                if !self.allows_residues(field, &values) {
                    return Err(Error::failed("a computed point does not satisfy the equations"));
                }
                let values = values.into_iter().map(Number::Residue).collect();
                Ok(Solution { values, multiplicity, is_real: false })
            };
            let points = residues::points(&finite, self.unknowns.len(), &mut primes.rng);
            let points = points.into_iter().map(checked).collect::<Result<_>>()?;
            Ok(Solutions { degree: finite.standard_monomials().len(), points })
        })
    }
}

/// The bits that make this many digits nearly always correctly rounded.
pub(super) fn precision(digits: usize) -> Result<f64> {
    DIGITS.check(digits as f64)?;
    Ok(digits.max(FLOAT_DIGITS) as f64 * core::f64::consts::LOG2_10 + 12.0)
}
