//! Formulations of the characteristic polynomial, and of Macaulay's quotient of two.

use alloc::vec::Vec;

use super::determinant::minor_budget;
use super::shape::{Growth, diagonal_blocks};
use super::{Candidate, Entry, Recorder, Wires};
use crate::algebra::macaulay::Matrices;
use crate::algebra::shallow::Method;
use crate::algebra::shallow::laplace::{Along, Minors};
use crate::algebra::{Matrix, Polynomials, berkowitz};
use crate::circuit::Goal;
use crate::error::Result;
use crate::ring::Ring;

impl Recorder<'_> {
    /// Constant term first.
    pub fn charpoly(&self, matrix: &Matrix<Entry>) -> Result<Vec<Entry>> {
        let Some(blocks) = diagonal_blocks(matrix) else {
            return self.irreducible_charpoly(matrix);
        };
        let factors = blocks.iter().map(|block| self.irreducible_charpoly(block));
        self.product(matrix, &factors.collect::<Result<Vec<_>>>()?)
    }

    fn irreducible_charpoly(&self, matrix: &Matrix<Entry>) -> Result<Vec<Entry>> {
        let (ring, n, growth) = (&self.ring, matrix.order() as f64, Growth::of(matrix));
        let cost = berkowitz::cost(ring, matrix);
        let by_halves = || {
            let budget = self.halving_budget(&growth) / (1.0 + n / 4.0);
            self.by_minors(matrix, Along::HalfTheRows, budget)
        };
        let budget = minor_budget(4.0 * cost / n.max(1.0) + 200.0, n * growth.stepping());
        self.cheapest(&[
            Candidate::new(0.0, &by_halves),
            Candidate::new(0.0, &|| self.by_minors(matrix, Along::LastRow, budget)),
            Candidate::new(0.0, &|| self.by_series(matrix, 0, &|charpoly| charpoly)),
            Candidate::long_shot(cost * growth.stepping(), &|| {
                Some(berkowitz::charpoly(ring, matrix))
            }),
        ])
    }

    fn by_minors(&self, matrix: &Matrix<Entry>, along: Along, budget: f64) -> Option<Vec<Entry>> {
        let (in_t, n) = (Polynomials::new(&self.ring), matrix.order());
        let shifted = Matrix::from_fn(n, n, |i, j| {
            let diagonal = if i == j { in_t.unknown(0) } else { in_t.zero() };
            in_t.sub(&diagonal, &in_t.constant(matrix[(i, j)].clone()))
        });
        let det = Minors::new(&in_t, &shifted, along, budget).det()?;
        det.coefficients(0).iter().map(|c| in_t.scalar(c)).collect()
    }

    /// For depth, `finish` of the best [`Method::quotient`].
    pub(super) fn by_series<T: Wires>(
        &self,
        matrix: &Matrix<Entry>,
        skipped: usize,
        finish: &dyn Fn(Vec<Entry>) -> T,
    ) -> Option<T> {
        if self.goal != Goal::Depth {
            return None;
        }
        let per_product =
            Growth::of(matrix).doubling() / if matrix.is_symmetric() { 2.0 } else { 1.0 };
        let cost = |method: Method| method.cost(matrix.order(), skipped) * per_product;
        let by = |method: Method| move || self.quotient(method, matrix, skipped).map(finish);
        let can_divide = self.can_divide_up_to(matrix.order() - skipped);
        let result = self.cheapest(&[
            Candidate::new(
                if can_divide { cost(Method::Csanky) } else { 0.0 },
                &by(Method::Csanky),
            ),
            Candidate::new(cost(Method::GradedBerkowitz), &by(Method::GradedBerkowitz)),
            Candidate::long_shot(cost(Method::ParallelBerkowitz), &by(Method::ParallelBerkowitz)),
            Candidate::long_shot(cost(Method::Chistov), &by(Method::Chistov)),
        ]);
        // The serial form is smaller, so its refusal is the one to report.
        self.refusal.take();
        result.ok()
    }

    pub(super) fn quotient(
        &self,
        method: Method,
        matrix: &Matrix<Entry>,
        skipped: usize,
    ) -> Option<Vec<Entry>> {
        if method == Method::Csanky && !self.can_divide_up_to(matrix.order() - skipped) {
            return None;
        }
        if !matrix.entries().iter().all(Entry::is_constant) {
            return method.quotient(&self.ring, matrix, skipped);
        }
        // Plain wires record several times faster than polynomials that hold them.
        let wires = matrix.map(|entry| entry.as_constant().copied().unwrap_or(self.builder.zero()));
        let quotient = method.quotient(self.builder, &wires, skipped)?;
        Some(quotient.into_iter().map(|wire| self.ring.constant(wire)).collect())
    }

    /// Without a prime a circuit must run on every ring, so it may divide by nothing.
    pub(super) fn can_divide_up_to(&self, number: usize) -> bool {
        self.ring.characteristic() > number as u64
    }

    /// The generalized characteristic polynomial, constant term first.
    pub fn gcp(&self, matrices: &Matrices<Entry>) -> Result<Vec<Entry>> {
        self.of_gcp(matrices, &|gcp| gcp)
    }

    /// `finish` of the generalized characteristic polynomial, by the way that suits what it reads.
    pub(super) fn of_gcp<T: Wires>(
        &self,
        matrices: &Matrices<Entry>,
        finish: &dyn Fn(Vec<Entry>) -> T,
    ) -> Result<T> {
        let Matrices { whole, minor, shared } = matrices;
        let by_series = || {
            let others = (0..whole.order()).filter(|row| !shared.contains(row));
            let order: Vec<usize> = shared.iter().copied().chain(others).collect();
            self.by_series(&whole.select(&order, &order), shared.len(), finish)
        };
        let by_division = || {
            let [whole, minor] = [self.charpoly(whole).ok()?, self.charpoly(minor).ok()?];
            Some(finish(self.divide(&whole, &minor).ok()?.0))
        };
        let cost = berkowitz::cost(&self.ring, whole) / 2.0;
        self.cheapest(&[Candidate::new(0.0, &by_series), Candidate::long_shot(cost, &by_division)])
    }
}
