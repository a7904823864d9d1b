//! Solving by iterated resultants (Winkler, Theorem 4.3.3), with the extraneous roots removed.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::lift::lift;
use super::methods::precision;
use super::primes::{Prime, Primes};
use super::shape::squarefree;
use super::{Gaussian, Number, System, Univariate, complex, residues, solution};
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::exact::{Algebra, Field, Settings, dense};
use crate::limits::Limit;
use crate::ring::{Fp64, Integer, Rationals, Ring};

const CANDIDATES: Limit = Limit::new("combinations of roots to test", 10_000_000);

/// How often the equations are mixed anew when their resultants vanish.
const ATTEMPTS: usize = 8;

/// The result of [`System::solve_by_resultants`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eliminated {
    /// For each unknown, the common factor of the resultants that eliminate the others, without
    /// repeated roots over Q. Its roots include that unknown's values, and often others.
    pub polynomials: Vec<Univariate>,
    /// The combinations of those roots that satisfy the equations: all complex ones, or those in
    /// the prime field.
    pub points: Vec<Vec<Number>>,
}

impl System {
    /// The distinct solutions by iterated resultants, which give no multiplicities.
    ///
    /// It fails if the resultants vanish identically, as they do for infinitely many solutions.
    /// Degrees square with each unknown, so it suits two or three.
    ///
    /// ```
    /// use eliminant::solve::System;
    ///
    /// let system = System::from_equations(&["x*y = 1", "x*y + x^2 = x + 1"], &[], None)?;
    /// let result = system.solve_by_resultants(&Default::default())?;
    /// assert_eq!(result.polynomials[0].format("x"), "x^2 - x");
    /// assert_eq!(result.points.len(), 1);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn solve_by_resultants(&self, settings: &Settings<'_>) -> Result<Eliminated> {
        let mut primes = Primes::new(settings.seed, &self.equations);
        let polynomial = |k: usize| match self.field {
            Some(field) => {
                let resultants = self.resultants(field, k, &mut primes.rng, settings)?;
                let common = common_factor(&resultants, Prime::real(field));
                Ok(Univariate::new(common.into_iter().map(Gaussian::real)))
            }
            None => {
                let resultants = self.resultants(Rationals, k, &mut primes.rng, settings)?;
                common_radical(&resultants, &mut primes, settings)
            }
        };
        let polynomials = (0..self.unknowns.len()).map(polynomial).collect::<Result<Vec<_>>>()?;
        CANDIDATES.check(polynomials.iter().map(|f| f.degree() as f64).product())?;
        let mut points = match self.field {
            Some(field) => self.common_residues(field, &polynomials, &mut primes.rng),
            None => complex::common_roots(self, &polynomials, precision(0)?, settings)?,
        };
        solution::sort(&mut points, |(values, is_real)| (values, *is_real));
        Ok(Eliminated {
            polynomials,
            points: points.into_iter().map(|(values, _)| values).collect(),
        })
    }

    /// Polynomials in the unknown `kept` alone that vanish at every solution; at least one.
    fn resultants<F: Field>(
        &self,
        field: F,
        kept: usize,
        rng: &mut impl Rng,
        settings: &Settings<'_>,
    ) -> Result<Vec<Univariate>> {
        let (ring, algebra) = (Polynomials::new(field), Algebra::new(field, *settings));
        let mut equations = self.over(&ring);
        for _ in 0..ATTEMPTS {
            let mut rest = equations.clone();
            for unknown in (0..=self.unknowns.len()).rev().filter(|&unknown| unknown != kept) {
                rest = eliminate(&algebra, rest, unknown)?;
            }
            if !rest.is_empty() {
                return Ok(rest.iter().map(|f| univariate(&ring, f, kept)).collect());
            }
            mix(&ring, &mut equations, rng);
        }
        Err(Error::input(format!(
            "the resultants for `{}` vanish identically, so this method cannot list the solutions; \
             there may be infinitely many",
            self.unknowns[kept]
        )))
    }

    /// The equations in `ring`, with the imaginary unit as one more unknown and one more equation.
    fn over<F: Field>(&self, ring: &Polynomials<F>) -> Vec<Poly<F::Elem>> {
        let i = ring.unknown(self.unknowns.len());
        let embed = |n: &Integer| ring.base().embed(&n.clone().into()).filter(|_| !n.is_zero());
        let joined = |f: &Poly<Gaussian>| {
            ring.add(
                &f.filter_map(|c| embed(&c.re)),
                &ring.mul(&i, &f.filter_map(|c| embed(&c.im))),
            )
        };
        let unit = self.is_complex().then(|| ring.add(&ring.mul(&i, &i), &ring.one()));
        self.equations.iter().map(joined).chain(unit).collect()
    }

    fn common_residues(
        &self,
        field: Fp64,
        polynomials: &[Univariate],
        rng: &mut impl Rng,
    ) -> Vec<(Vec<Number>, bool)> {
        let mut points = vec![Vec::new()];
        for polynomial in polynomials {
            let roots = residues::roots(&field, &polynomial.reduce(Prime::real(field)), rng);
            let extended =
                points.iter().flat_map(|point| roots.iter().map(|&x| [&point[..], &[x]].concat()));
            points = extended.filter(|point| self.allows_residues(field, point)).collect();
        }
        points
            .into_iter()
            .map(|point| (point.into_iter().map(Number::Residue).collect(), false))
            .collect()
    }
}

/// The polynomials without `unknown`, and the resultants of the lowest of the others with the rest.
fn eliminate<F: Field>(
    algebra: &Algebra<'_, F>,
    polynomials: Vec<Poly<F::Elem>>,
    unknown: usize,
) -> Result<Vec<Poly<F::Elem>>> {
    let (mut with, mut without): (Vec<_>, Vec<_>) =
        polynomials.into_iter().partition(|f| f.degree(unknown) > 0);
    with.sort_by_key(|f| (f.degree(unknown), f.total_degree()));
    for other in with.iter().skip(1) {
        without.push(algebra.resultant(&with[0], other, unknown)?);
    }
    without.retain(|f| !f.is_empty());
    Ok(without)
}

/// Adds multiples of the others to each equation, which keeps the solutions and breaks up common
/// factors.
fn mix<F: Field>(ring: &Polynomials<F>, equations: &mut [Poly<F::Elem>], rng: &mut impl Rng) {
    for k in 0..equations.len() {
        for other in (0..equations.len()).filter(|&other| other != k) {
            let factor = ring.base().integer(i64::from(rng.next_u32() % 7) - 3);
            equations[k] = ring.add(&equations[k], &ring.scale(&equations[other], &factor));
        }
    }
}

/// `f` has whole coefficients and no other unknown.
fn univariate<F: Field>(ring: &Polynomials<F>, f: &Poly<F::Elem>, unknown: usize) -> Univariate {
    let whole = |c: &Poly<F::Elem>| c.as_constant().map(|c| ring.base().lift(c).into_parts().0);
    Univariate::new(
        f.coefficients(unknown).iter().map(|c| Gaussian::real(whole(c).unwrap_or_default())),
    )
}

fn common_factor(polynomials: &[Univariate], prime: Prime) -> Vec<u64> {
    polynomials
        .iter()
        .fold(Vec::new(), |common, f| dense::gcd(&prime.field, &common, &f.reduce(prime)))
}

/// The square-free part of the greatest common divisor, over the rationals.
fn common_radical(
    polynomials: &[Univariate],
    primes: &mut Primes,
    settings: &Settings<'_>,
) -> Result<Univariate> {
    let radical = |prime: Prime| squarefree(&prime.field, &common_factor(polynomials, prime)).0;
    let length = radical(primes.draw()).len();
    let image = |prime| Some(radical(prime)).filter(|radical| radical.len() == length);
    let cost = polynomials.iter().map(|f| libm::pow(f.degree() as f64, 2.0)).sum();
    Ok(Univariate::new(lift(primes, false, cost, settings, &image)?.0).primitive())
}
