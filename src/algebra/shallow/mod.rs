//! Algorithms whose longest chain of operations grows as `log² n`.
//!
//! They work with the power series `det(I - tA)`, whose coefficients are those of the
//! characteristic polynomial, leading one first. Each can leave out an upper left block `B` and
//! yield `det(I - tA) / det(I - tB)` at no extra depth, which is Macaulay's quotient.

mod berkowitz;
mod chistov;
mod csanky;
pub(crate) mod laplace;
mod powers;
mod series;
mod triples;

pub use berkowitz::{graded_berkowitz_charpoly, parallel_berkowitz_charpoly};
pub use chistov::chistov_charpoly;
pub use csanky::csanky_charpoly;
pub use series::graeffe_divide;
pub(crate) use series::tree_product;

use alloc::vec::Vec;

use super::{Matrix, dot, signed};
use crate::ring::Ring;
use powers::Powers;

/// A way to the characteristic polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Csanky,
    GradedBerkowitz,
    ParallelBerkowitz,
    Chistov,
}

impl Method {
    /// The characteristic polynomial over that of the first `skipped` rows and columns, constant
    /// term first, provided that one divides the other.
    pub fn quotient<R: Ring>(
        self,
        ring: &R,
        matrix: &Matrix<R::Elem>,
        skipped: usize,
    ) -> Option<Vec<R::Elem>> {
        let series = match self {
            Self::Csanky => csanky::series(ring, matrix, skipped)?,
            Self::GradedBerkowitz => berkowitz::series(ring, matrix, skipped, true),
            Self::ParallelBerkowitz => berkowitz::series(ring, matrix, skipped, false),
            Self::Chistov => chistov::series(ring, matrix, skipped),
        };
        Some(reversed(series))
    }

    /// About how many products [`quotient`](Self::quotient) takes on a dense matrix.
    pub fn cost(self, order: usize, skipped: usize) -> f64 {
        let (n, m, d) = (order as f64, skipped as f64, (order - skipped) as f64);
        let squarings = (libm::ceil(libm::log2(d)) - 2.0).max(0.0);
        let walks =
            squarings * (n * n * n * n - m * m * m * m) / 4.0 + d * (n * n * n - m * m * m) / 3.0;
        match self {
            Self::Csanky => 2.0 * libm::sqrt(d) * (n * n * n + m * m * m) + d * d * d * d / 200.0,
            Self::GradedBerkowitz => walks + libm::pow(d, 5.0) / 300.0,
            Self::ParallelBerkowitz | Self::Chistov => walks + d * d * d / 2.0,
        }
    }
}

/// The adjugate from the characteristic polynomial, with every power of the matrix made by doubling.
pub(crate) fn adjugate_by_powers<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    charpoly: &[R::Elem],
) -> Matrix<R::Elem> {
    let (n, mut powers) = (matrix.order(), Powers::new(ring, matrix.clone()));
    (0..n).for_each(|exponent| powers.make(exponent));
    Matrix::from_fn(n, n, |i, j| {
        signed(ring, n + 1, dot(ring, (0..n).map(|k| (&charpoly[k + 1], &powers[k][(i, j)]))))
    })
}

fn reversed<T>(mut coefficients: Vec<T>) -> Vec<T> {
    coefficients.reverse();
    coefficients
}

fn leading_block<T: Clone>(matrix: &Matrix<T>, order: usize) -> Matrix<T> {
    match matrix.is_symmetric() {
        true => Matrix::symmetric(order, |i, j| matrix[(i, j)].clone()),
        false => Matrix::from_fn(order, order, |i, j| matrix[(i, j)].clone()),
    }
}

fn ceil_log2(n: usize) -> u32 {
    n.next_power_of_two().ilog2()
}
