//! Formulations of the determinant and the adjugate.

use alloc::vec::Vec;

use super::shape::{Growth, diagonal_blocks};
use super::{Candidate, Entry, Recorder};
use crate::algebra::shallow::laplace::{Along, Minors};
use crate::algebra::shallow::{adjugate_by_powers, tree_product};
use crate::algebra::{Matrix, berkowitz, minors, signed};
use crate::circuit::Goal;
use crate::error::Result;
use crate::limits;
use crate::ring::Ring;

/// Expansion by minors gives up beyond this many products of entries. It is about where a dense
/// matrix is no shallower by Laplace's expansion than by repeated squaring.
pub(super) const MOST_MINOR_PRODUCTS: f64 = 300_000.0;

/// Expansion along half the rows is the smallest way only for a few small polynomial matrices.
const FEW_MINOR_PRODUCTS: f64 = 1500.0;

/// The largest order at which [`minors::det`] works.
pub(super) const WORD_MINORS: usize = 128;

impl Recorder<'_> {
    pub fn det(&self, matrix: &Matrix<Entry>) -> Result<Entry> {
        let Some(blocks) = diagonal_blocks(matrix) else { return self.irreducible_det(matrix) };
        let factors = blocks.iter().map(|block| Ok(alloc::vec![self.irreducible_det(block)?]));
        Ok(self.product(matrix, &factors.collect::<Result<Vec<_>>>()?)?.swap_remove(0))
    }

    /// The product of what the diagonal blocks of `matrix` gave, each a list of coefficients.
    pub(super) fn product(
        &self,
        matrix: &Matrix<Entry>,
        factors: &[Vec<Entry>],
    ) -> Result<Vec<Entry>> {
        let terms = |factor: &Vec<Entry>| factor.iter().map(Entry::len).max().unwrap_or(0) as f64;
        let (growth, all) = (Growth::of(matrix), factors.iter().map(terms).product::<f64>());
        let estimate = all.min(growth.terms(0.5) * growth.terms(0.5));
        self.cheapest(&[Candidate::new(estimate, &|| {
            Some(tree_product(&self.ring, factors, usize::MAX))
        })])
    }

    fn irreducible_det(&self, matrix: &Matrix<Entry>) -> Result<Entry> {
        let (ring, n) = (&self.ring, matrix.order());
        if n < 2 {
            return Ok(matrix.entries().first().cloned().unwrap_or_else(|| ring.one()));
        }
        let (growth, cost) = (Growth::of(matrix), berkowitz::cost(ring, matrix));
        let budget = minor_budget(2.0 * cost + 32.0, growth.stepping());
        let by_charpoly = || {
            let constant = |mut charpoly: Vec<Entry>| signed(ring, n, charpoly.swap_remove(0));
            self.by_series(matrix, 0, &constant)
        };
        let serial = || Some(berkowitz::det(ring, matrix));
        self.cheapest(&[
            Candidate::new(0.0, &|| self.by_halves(matrix, &growth)),
            Candidate::new(0.0, &|| self.by_rows(matrix, budget)),
            Candidate::new(0.0, &|| {
                (!matrix.is_symmetric()).then(|| self.by_rows(&matrix.transpose(), budget))?
            }),
            Candidate::new(0.0, &|| self.interpolated_det(matrix, cost * growth.stepping())),
            Candidate::new(0.0, &by_charpoly),
            Candidate::long_shot(cost * growth.stepping(), &serial),
            Candidate::new(0.0, &|| self.guarded_det(matrix)),
        ])
    }

    /// The determinant by minors alone, within this many products of entries.
    pub(super) fn banded_det(&self, matrix: &Matrix<Entry>, products: f64) -> Result<Entry> {
        let growth = Growth::of(matrix);
        let budget = products.min(limits::PRODUCTS.most as f64 / growth.stepping());
        self.cheapest(&[
            Candidate::new(0.0, &|| self.by_halves(matrix, &growth)),
            Candidate::new(0.0, &|| self.by_rows(matrix, budget)),
        ])
    }

    fn by_rows(&self, matrix: &Matrix<Entry>, budget: f64) -> Option<Entry> {
        match matrix.order() <= WORD_MINORS {
            true => minors::det(&self.ring, matrix, budget as usize),
            false => Minors::new(&self.ring, matrix, Along::LastRow, budget).det(),
        }
    }

    fn by_halves(&self, matrix: &Matrix<Entry>, growth: &Growth) -> Option<Entry> {
        Minors::new(&self.ring, matrix, Along::HalfTheRows, self.halving_budget(growth)).det()
    }

    /// The products of entries that expansion along half the rows may take.
    pub(super) fn halving_budget(&self, growth: &Growth) -> f64 {
        let most = self.size_budget.map_or(f64::INFINITY, |gates| gates as f64 + 100.0);
        let per_product = growth.terms(0.25) * growth.terms(0.25);
        match self.goal {
            Goal::Depth => MOST_MINOR_PRODUCTS.min(most) / per_product,
            _ => minor_budget(FEW_MINOR_PRODUCTS, per_product),
        }
    }

    /// Row by row.
    pub fn adjugate(&self, matrix: &Matrix<Entry>) -> Result<Vec<Entry>> {
        let (ring, n, growth) = (&self.ring, matrix.order(), Growth::of(matrix));
        let cofactors = |along: Along, budget: f64| {
            let mut minors = Minors::new(ring, matrix, along, budget);
            let places = (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
            let cofactor = |(i, j): (usize, usize)| {
                let (i, j) = if matrix.is_symmetric() { (i.min(j), i.max(j)) } else { (i, j) };
                Some(signed(ring, i + j, minors.complement(j, i)?))
            };
            places.map(cofactor).collect::<Option<Vec<Entry>>>()
        };
        let by_powers = || {
            let charpoly = (self.goal == Goal::Depth).then(|| self.charpoly(matrix).ok())??;
            Some(adjugate_by_powers(ring, matrix, &charpoly).entries().to_vec())
        };
        let cost = berkowitz::cost(ring, matrix) + 2.0 * libm::pow(n as f64, 3.5);
        let all_powers = libm::pow(n as f64, 4.0) * growth.doubling();
        let serial = || Some(berkowitz::adjugate(ring, matrix).entries().to_vec());
        let budget = minor_budget(2.0 * cost + 32.0, growth.stepping());
        self.cheapest(&[
            Candidate::new(0.0, &|| cofactors(Along::HalfTheRows, self.halving_budget(&growth))),
            Candidate::new(0.0, &|| cofactors(Along::LastRow, budget)),
            Candidate::new(if self.goal == Goal::Depth { all_powers } else { 0.0 }, &by_powers),
            Candidate::long_shot(cost * growth.stepping(), &serial),
        ])
    }
}

/// The products of entries that minors may take, where each costs `per_product` scalar ones.
pub(super) fn minor_budget(worthwhile: f64, per_product: f64) -> f64 {
    worthwhile.min(MOST_MINOR_PRODUCTS).min(limits::PRODUCTS.most as f64 / per_product)
}
