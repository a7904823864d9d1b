//! Formulations of the rank.

use alloc::vec::Vec;

use super::determinant::{MOST_MINOR_PRODUCTS, WORD_MINORS};
use super::shape::Growth;
use super::{Candidate, Entry, Recorder};
use crate::algebra::mulmuley::{self, Witnesses};
use crate::algebra::shallow::Method;
use crate::algebra::shallow::laplace::{Along, Minors};
use crate::algebra::{Matrix, Polynomials, berkowitz, minors};
use crate::circuit::Goal;
use crate::error::Result;
use crate::limits::binomial;

/// Estimates of the products that each way to the witnesses takes.
struct Costs {
    minors_by_rows: f64,
    minors_by_halves: f64,
    /// Mulmuley's, at enough values of `w`.
    at_points: f64,
    /// Mulmuley's, with polynomials in `w`.
    in_w: f64,
}

impl Recorder<'_> {
    pub fn rank(&self, matrix: &Matrix<Entry>) -> Result<Witnesses<Entry>> {
        let matrix = &without_zero_lines(matrix);
        let (ring, costs) = (&self.ring, self.rank_costs(matrix));
        if self.goal != Goal::Depth {
            return self.small_rank(matrix, &costs);
        }
        let least = costs.minors_by_rows.min(costs.at_points).min(costs.in_w);
        let is_affordable = costs.minors_by_halves <= MOST_MINOR_PRODUCTS.max(4.0 * least);
        let by_halves = || is_affordable.then(|| self.all_minors(matrix, Along::HalfTheRows))?;
        let graded = Method::GradedBerkowitz;
        let at_points =
            || mulmuley::witnesses_at_points(ring, matrix, |g| self.quotient(graded, g, 0));
        let in_w = || {
            let gram = mulmuley::gram_matrix(ring, matrix);
            graded.quotient(&Polynomials::new(ring), &gram, 0).map(mulmuley::witnesses)
        };
        self.cheapest(&[
            Candidate::new(if is_affordable { costs.minors_by_halves } else { least }, &by_halves),
            Candidate::long_shot(3.0 * costs.at_points, &at_points),
            Candidate::long_shot(3.0 * costs.in_w, &in_w),
            Candidate::long_shot(least, &|| self.small_rank(matrix, &costs).ok()),
        ])
    }

    fn small_rank(&self, matrix: &Matrix<Entry>, costs: &Costs) -> Result<Witnesses<Entry>> {
        let ring = &self.ring;
        let by_rows = || match matrix.rows().max(matrix.columns()) <= WORD_MINORS {
            true => Some(minors::all(ring, matrix)),
            false => self.all_minors(matrix, Along::LastRow),
        };
        let at_points =
            || mulmuley::witnesses_at_points(ring, matrix, |g| Some(berkowitz::charpoly(ring, g)));
        let in_w = || {
            let gram = mulmuley::gram_matrix(ring, matrix);
            Some(mulmuley::witnesses(berkowitz::charpoly(&Polynomials::new(ring), &gram)))
        };
        self.cheapest_by_estimate([
            Candidate::new(costs.minors_by_rows, &by_rows),
            Candidate::long_shot(costs.at_points, &at_points),
            Candidate::long_shot(costs.in_w, &in_w),
        ])
    }

    fn all_minors(&self, matrix: &Matrix<Entry>, along: Along) -> Option<Witnesses<Entry>> {
        let mut minors = Minors::new(&self.ring, matrix, along, f64::INFINITY);
        (1..=matrix.rows().min(matrix.columns())).map(|order| minors.of_order(order)).collect()
    }

    fn rank_costs(&self, matrix: &Matrix<Entry>) -> Costs {
        let (short, per_product) =
            (matrix.rows().min(matrix.columns()), Growth::of(matrix).stepping());
        let (n, m) = (short as f64, matrix.rows().max(matrix.columns()) as f64);
        let minors = |terms: fn(f64) -> f64| {
            let orders = (2..=short).map(|k| k as f64);
            orders.map(|k| binomial(n, k) * binomial(m, k) * terms(k)).sum::<f64>() * per_product
        };
        let points = mulmuley::points_needed(matrix, short.div_ceil(2));
        let points = if self.can_divide_up_to(points) { points as f64 } else { f64::INFINITY };
        Costs {
            minors_by_rows: minors(|k| k),
            minors_by_halves: minors(|k| binomial(k, libm::floor(k / 2.0))),
            at_points: points * (1.0 + n * n * (n * n / 4.0 + m) * per_product),
            in_w: n * n * n * n / 4.0 * m * (n * m / 2.0) * per_product,
        }
    }
}

fn without_zero_lines(matrix: &Matrix<Entry>) -> Matrix<Entry> {
    let rows = (0..matrix.rows()).filter(|&i| matrix.row(i).iter().any(|entry| !entry.is_empty()));
    let columns =
        (0..matrix.columns()).filter(|&j| matrix.column(j).any(|entry| !entry.is_empty()));
    matrix.select(&rows.collect::<Vec<_>>(), &columns.collect::<Vec<_>>())
}
