//! Formulations of the determinant, characteristic polynomial, adjugate and rank.

use alloc::vec::Vec;

use super::{Candidate, Entry, Recorder};
use crate::algebra::mulmuley::{self, Witnesses};
use crate::algebra::{Matrix, Polynomials, berkowitz, minors, signed};
use crate::error::Result;
use crate::limits::binomial;
use crate::ring::Ring;

/// Expansion by minors gives up beyond this many products, however bad the alternative is.
const MOST_MINOR_PRODUCTS: f64 = 200_000.0;

impl Recorder<'_> {
    pub fn det(&self, matrix: &Matrix<Entry>) -> Result<Entry> {
        let (ring, cost) = (&self.ring, berkowitz::cost(&self.ring, matrix));
        let budget = (2.0 * cost + 32.0).min(MOST_MINOR_PRODUCTS) as usize;
        self.cheapest(&[
            Candidate::new(0.0, &|| minors::det(ring, matrix, budget)),
            Candidate::new(cost, &|| Some(berkowitz::det(ring, matrix))),
            Candidate::new(0.0, &|| self.guarded_det(matrix)),
        ])
    }

    /// Constant term first.
    pub fn charpoly(&self, matrix: &Matrix<Entry>) -> Result<Vec<Entry>> {
        let (ring, n) = (&self.ring, matrix.order());
        let by_minors = || {
            let in_t = Polynomials::new(ring);
            let shifted = Matrix::from_fn(n, n, |i, j| {
                let diagonal = if i == j { in_t.unknown(0) } else { in_t.zero() };
                in_t.sub(&diagonal, &in_t.constant(matrix[(i, j)].clone()))
            });
            minors::det(&in_t, &shifted, 200)?
                .coefficients(0)
                .iter()
                .map(|c| in_t.scalar(c))
                .collect()
        };
        self.cheapest(&[
            Candidate::new(berkowitz::cost(ring, matrix), &|| {
                Some(berkowitz::charpoly(ring, matrix))
            }),
            Candidate::new(0.0, &by_minors),
        ])
    }

    /// Row by row.
    pub fn adjugate(&self, matrix: &Matrix<Entry>) -> Result<Vec<Entry>> {
        let (ring, n) = (&self.ring, matrix.order());
        let without = |k: usize| (0..n).filter(|&other| other != k).collect::<Vec<_>>();
        let cofactor = |k: usize| {
            let (i, j) = (k / n, k % n);
            Some(signed(
                ring,
                i + j,
                minors::det(ring, &matrix.select(&without(j), &without(i)), 2500)?,
            ))
        };
        let cost = berkowitz::cost(ring, matrix) + 2.0 * libm::pow(n as f64, 3.5);
        self.cheapest(&[
            Candidate::new(cost, &|| Some(berkowitz::adjugate(ring, matrix).entries().to_vec())),
            Candidate::new(0.0, &|| (0..n * n).map(cofactor).collect()),
        ])
    }

    pub fn rank(&self, matrix: &Matrix<Entry>) -> Result<Witnesses<Entry>> {
        let ring = &self.ring;
        let (short, long) =
            (matrix.rows().min(matrix.columns()), matrix.rows().max(matrix.columns()));
        let (n, m) = (short as f64, long as f64);
        let all_minors =
            if long > 128 { f64::INFINITY } else { binomial(n + m, n) * n * m / (n + m).max(1.0) };
        let at_points =
            mulmuley::points_needed(matrix, short.div_ceil(2)) as f64 * n * n * (n * n / 4.0 + m);
        let in_w = n * n * n * n / 4.0 * m * (n * m / 2.0);
        let gram_charpoly =
            || berkowitz::charpoly(&Polynomials::new(ring), &mulmuley::gram_matrix(ring, matrix));
        self.cheapest_by_estimate([
            Candidate::new(all_minors, &|| Some(minors::all(ring, matrix))),
            Candidate::new(at_points, &|| {
                mulmuley::witnesses_at_points(ring, matrix, |g| self.charpoly(g).ok())
            }),
            Candidate::new(in_w, &|| Some(mulmuley::witnesses(gram_charpoly()))),
        ])
    }

    /// As [`cheapest`](Self::cheapest), starting with the lowest estimate.
    pub fn cheapest_by_estimate<T: super::Wires, const N: usize>(
        &self,
        mut candidates: [Candidate<'_, T>; N],
    ) -> Result<T> {
        candidates.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
        self.cheapest(&candidates)
    }
}
