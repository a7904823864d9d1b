//! Sparse elimination modulo one prime, from equations to their quotient algebra.

mod basis;
mod inner;
mod matrix;
mod monomials;
mod pairs;
mod quotient;
mod staircase;
mod sums;
mod trace;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub(super) use basis::Basis;
pub(super) use inner::inner_product;
pub(crate) use quotient::Quotient;
pub(super) use sums::Sums;

use super::Outcome;
use super::size::Budget;
use crate::algebra::Poly;
use crate::error::Result;
use crate::exact::Settings;
use crate::ring::Fp64;
use staircase::Staircase;
use trace::Trace;

/// The affine zeros over the algebraic closure.
pub(crate) type Zeros = Outcome<Box<Finite>>;

/// A finished elimination of equations with finitely many zeros.
pub(crate) struct Finite {
    field: Fp64,
    staircase: Staircase,
    trace: Trace,
    leads: Vec<Vec<u64>>,
}

/// Equations modulo a prime.
pub(super) struct Image<'a, T> {
    pub field: Fp64,
    pub unknowns: usize,
    /// The monomials of each equation.
    pub shapes: &'a [Poly<T>],
    /// Their coefficients, which may be zero.
    pub coefficients: Vec<Vec<u64>>,
}

/// Eliminates in graded reverse lexicographic order, in which the last unknown is the smallest.
pub(crate) fn zeros(
    field: Fp64,
    equations: &[Poly<u64>],
    unknowns: usize,
    settings: &Settings<'_>,
) -> Result<Zeros> {
    let coefficients = equations.iter().map(|f| f.iter().map(|(_, &c)| c).collect()).collect();
    let budget = Budget::new(equations, unknowns, settings);
    eliminate(Image { field, unknowns, shapes: equations, coefficients }, budget, settings)
}

/// [`zeros`] of an image.
pub(super) fn eliminate<T>(
    image: Image<'_, T>,
    budget: Budget,
    settings: &Settings<'_>,
) -> Result<Zeros> {
    let field = image.field;
    let mut basis = Basis::new(image, budget, settings);
    basis.complete()?;
    let leads: Vec<_> = basis.pairs.minimal.iter().map(|member| member.lead).collect();
    if basis.has_one() {
        return Ok(Zeros::None);
    }
    if !staircase::is_finite(&basis.table, &leads) {
        return Ok(Zeros::Infinite);
    }
    let (staircase, places) = Staircase::new(&mut basis.table, &leads, &budget)?;
    let (last, columns) = basis.normal_forms(&leads)?;
    let standard = columns.iter().map(|m| places.get(m).copied().unwrap_or(usize::MAX)).collect();
    let trace = Trace { steps: basis.steps, last, standard };
    let leads = trace.finish(field, &basis.coefficients);
    Ok(Zeros::Finite(Box::new(Finite { field, staircase, trace, leads })))
}

impl Finite {
    /// The exponents of the standard monomials, in ascending order from 1. There are as many as
    /// zeros, counted with multiplicity.
    pub fn standard_monomials(&self) -> &[Vec<u32>] {
        &self.staircase.standard
    }

    /// About how many multiplications a replay and its representation take.
    pub(super) fn cost(&self) -> f64 {
        self.trace.entries() as f64 * 8.0 + libm::pow(self.staircase.degree() as f64, 3.0)
    }

    /// The unknowns that are standard monomials. The others are linear in these.
    pub fn generators(&self) -> Vec<usize> {
        let products = &self.staircase.products;
        (0..products.len()).filter(|&k| products[k][0] < self.staircase.degree()).collect()
    }

    /// The quotient algebra, able to multiply by the unknowns in `factors`.
    pub fn quotient(&self, factors: &[usize]) -> Quotient<'_> {
        Quotient::new(self.field, &self.staircase, self.leads.clone(), factors)
    }

    /// The same for other coefficients, if the elimination takes the same course on them.
    pub(super) fn replay(
        &self,
        field: Fp64,
        coefficients: Vec<Vec<u64>>,
        factors: &[usize],
    ) -> Option<Quotient<'_>> {
        let leads = self.trace.replay(field, coefficients)?;
        Some(Quotient::new(field, &self.staircase, leads, factors))
    }
}
