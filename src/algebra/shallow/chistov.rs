//! Chistov's characteristic polynomial.
//!
//! With `A_k` the upper left block of order `k`, `1 / det(I - tA)` is the product over `k` of the
//! last diagonal entry of `I + t A_k + t² A_k² + ...`.

use alloc::vec::Vec;

use super::powers::border_moments;
use super::reversed;
use super::series::{quotient, tree_product};
use crate::algebra::Matrix;
use crate::ring::Ring;

/// `det(tI - matrix)`, constant term first, by Chistov's algorithm. It works over any ring.
///
/// ```
/// use eliminant::{algebra::{Matrix, chistov_charpoly}, ring::ConstFp32};
///
/// let m = Matrix::from_rows(vec![vec![1, 1], vec![1, 0]])?;
/// assert_eq!(chistov_charpoly(&ConstFp32::<2>, &m), [1, 1, 1]);
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Panics
/// If the matrix is not square.
pub fn chistov_charpoly<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    reversed(series(ring, matrix, 0))
}

pub(super) fn series<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>, skipped: usize) -> Vec<R::Elem> {
    let length = matrix.order() - skipped + 1;
    let diagonal_entry = |k: usize| {
        let moments = border_moments(ring, matrix, k, k + 1, length - 2);
        [ring.one(), matrix[(k, k)].clone()].into_iter().chain(moments).collect()
    };
    let factors: Vec<Vec<R::Elem>> = (skipped..matrix.order()).map(diagonal_entry).collect();
    quotient(ring, &[ring.one()], &tree_product(ring, &factors, length), length)
}
