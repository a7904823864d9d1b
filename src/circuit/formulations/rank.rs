//! Formulations of the rank.

use alloc::vec::Vec;

use super::determinant::MOST_MINOR_PRODUCTS;
use super::shape::Growth;
use super::{Candidate, Entry, Recorder};
use crate::algebra::mulmuley::{self, Witnesses};
use crate::algebra::shallow::Method;
use crate::algebra::shallow::laplace::{Along, Minors};
use crate::algebra::{Matrix, Polynomials, berkowitz, minors};
use crate::circuit::Goal;
use crate::error::Result;
use crate::limits::binomial;

impl Recorder<'_> {
    pub fn rank(&self, matrix: &Matrix<Entry>) -> Result<Witnesses<Entry>> {
        let matrix = &without_zero_lines(matrix);
        let (ring, per_product) = (&self.ring, Growth::of(matrix).stepping());
        let (short, long) =
            (matrix.rows().min(matrix.columns()), matrix.rows().max(matrix.columns()));
        let (n, m) = (short as f64, long as f64);
        let all_minors = binomial(n + m, n) * n * m / (n + m).max(1.0) * per_product;
        let points = mulmuley::points_needed(matrix, short.div_ceil(2));
        let at_points = points as f64 * n * n * (n * n / 4.0 + m) * per_product;
        let at_points = if self.can_divide_up_to(points) { at_points } else { f64::INFINITY };
        let in_w = n * n * n * n / 4.0 * m * (n * m / 2.0) * per_product;

        let by_minors = |along: Along, budget: f64| {
            let mut minors = Minors::new(ring, matrix, along, budget);
            (1..=short).map(|order| minors.of_order(order)).collect()
        };
        let by_rows = || match long <= 128 {
            true => Some(minors::all(ring, matrix)),
            false => by_minors(Along::LastRow, f64::INFINITY),
        };
        let gram = || mulmuley::gram_matrix(ring, matrix);
        let serial = || {
            self.cheapest_by_estimate([
                Candidate::new(all_minors, &by_rows),
                Candidate::long_shot(at_points, &|| {
                    mulmuley::witnesses_at_points(ring, matrix, |g| {
                        Some(berkowitz::charpoly(ring, g))
                    })
                }),
                Candidate::long_shot(in_w, &|| {
                    Some(mulmuley::witnesses(berkowitz::charpoly(&Polynomials::new(ring), &gram())))
                }),
            ])
        };
        if self.goal != Goal::Depth {
            return serial();
        }
        let least = all_minors.min(at_points).min(in_w);
        let budget = MOST_MINOR_PRODUCTS.max(4.0 * least) / per_product;
        let by_halves = || {
            (all_minors <= budget * per_product).then(|| by_minors(Along::HalfTheRows, budget))?
        };
        let graded_at_points = || {
            mulmuley::witnesses_at_points(ring, matrix, |g| {
                self.quotient(Method::GradedBerkowitz, g, 0)
            })
        };
        let graded_in_w = || {
            Method::GradedBerkowitz
                .quotient(&Polynomials::new(ring), &gram(), 0)
                .map(mulmuley::witnesses)
        };
        self.cheapest(&[
            Candidate::new(least, &by_halves),
            Candidate::long_shot(2.0 * at_points, &graded_at_points),
            Candidate::long_shot(2.0 * in_w, &graded_in_w),
            Candidate::long_shot(least, &|| serial().ok()),
        ])
    }
}

fn without_zero_lines(matrix: &Matrix<Entry>) -> Matrix<Entry> {
    let rows = (0..matrix.rows()).filter(|&i| matrix.row(i).iter().any(|entry| !entry.is_empty()));
    let columns =
        (0..matrix.columns()).filter(|&j| matrix.column(j).any(|entry| !entry.is_empty()));
    matrix.select(&rows.collect::<Vec<_>>(), &columns.collect::<Vec<_>>())
}
