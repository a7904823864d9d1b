//! Estimates of sparse work, made before it starts.

use alloc::vec::Vec;

use super::{Field, sizes};
use crate::algebra::Poly;
use crate::error::Result;
use crate::limits::{self, binomial};

/// The size of some results, and of the work that leads to them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Forecast {
    /// The terms of one result, counted as choices of the inputs' terms.
    pub choices: f64,
    /// The terms of one result, counted as monomials within its degrees.
    pub monomials: f64,
    pub unknowns: usize,
    /// The bits of a coefficient.
    pub bits: f64,
    /// How many polynomials of that size are kept.
    pub results: f64,
    /// How many products of polynomials are formed.
    pub operations: f64,
}

/// Polynomials, and how many factors of a product come from among them.
pub(super) type Factors<'a, T> = (&'a [Poly<T>], usize);

impl Forecast {
    /// For one sum of all such products.
    pub fn of_products<F: Field>(field: F, factors: &[Factors<'_, F::Elem>]) -> Self {
        let (mut choices, mut bits, mut total, mut degrees) = (1.0, 0.0, 0.0, Vec::<f64>::new());
        for &(polys, count) in factors {
            let (count, terms) = (count as f64, || polys.iter().flat_map(Poly::terms));
            let mut highest = Vec::<u32>::new();
            for (exponents, _) in terms() {
                highest.resize(highest.len().max(exponents.len()), 0);
                highest.iter_mut().zip(exponents).for_each(|(most, &e)| *most = e.max(*most));
            }
            degrees.resize(degrees.len().max(highest.len()), 0.0);
            degrees.iter_mut().zip(highest).for_each(|(sum, e)| *sum += count * f64::from(e));
            total += count * polys.iter().map(Poly::total_degree).max().unwrap_or(0) as f64;
            choices *= binomial(terms().count().max(1) as f64 + count - 1.0, count);
            if field.prime_field().is_none() {
                let denominators = terms().map(|(_, c)| F::view(c).denominator().clone().into());
                let below = denominators.map(|d| sizes::log2(&d)).fold(0.0, f64::max);
                let norms: Vec<f64> = polys.iter().map(sizes::log_norm::<F>).collect();
                bits += count * (sizes::log_sum(norms.iter().copied()).max(0.0) + 2.0 * below);
            }
        }
        let unknowns = degrees.iter().filter(|&&degree| degree > 0.0).count();
        let in_box: f64 = degrees.iter().map(|degree| degree + 1.0).product();
        let monomials = in_box.min(binomial(total + unknowns as f64, unknowns as f64));
        Self { choices, monomials, unknowns, bits, results: 1.0, operations: 1.0 }
    }

    pub fn taking(self, results: f64, operations: f64) -> Self {
        Self { results, operations, ..self }
    }

    /// Refuses what looks too large. The bounds may be far too high, so a short trial may follow.
    pub fn check(&self) -> Result<()> {
        let (terms, words) = (self.choices.min(self.monomials).max(1.0), self.bits / 64.0);
        sizes::POSSIBLE_TERMS.check(terms * self.results)?;
        limits::NUMBER_BITS.check(self.bits)?;
        let each = self.bits + 32.0 * self.unknowns as f64;
        limits::POLYNOMIAL_BITS.check(terms * self.results * each)?;
        let product = 20.0 + sizes::product_cost(words / 2.0, words / 2.0);
        sizes::WORK.check(self.operations * terms * product)
    }
}
