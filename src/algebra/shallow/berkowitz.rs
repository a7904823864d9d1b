//! Berkowitz's characteristic polynomial in depth `log² n`.
//!
//! Bordering a block `B` to `[[B, C], [R, a]]` multiplies `det(I - tB)` by the series
//! `1 - at - RC t² - RBC t³ - ...`. All these series are made at once, by repeated squaring.

use alloc::vec::Vec;

use super::powers::{border_moments, power_depth};
use super::reversed;
use super::series::{Timed, graded_product, tree_product};
use crate::algebra::Matrix;
use crate::ring::Ring;

/// `det(tI - matrix)`, constant term first, by repeated squaring and a tree of Toeplitz products.
///
/// ```
/// use eliminant::{algebra::{Matrix, parallel_berkowitz_charpoly}, ring::F64};
///
/// let m = Matrix::from_rows(vec![vec![1.0, 2.0], vec![3.0, 4.0]])?;
/// assert_eq!(parallel_berkowitz_charpoly(&F64, &m), [-2.0, -5.0, 1.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Panics
/// If the matrix is not square.
pub fn parallel_berkowitz_charpoly<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    reversed(series(ring, matrix, 0, false))
}

/// As [`parallel_berkowitz_charpoly`], with the Toeplitz product split by degree: shallower, and
/// a little larger.
///
/// ```
/// use eliminant::{algebra::{Matrix, graded_berkowitz_charpoly}, ring::F64};
///
/// let m = Matrix::from_rows(vec![vec![1.0, 2.0], vec![3.0, 4.0]])?;
/// assert_eq!(graded_berkowitz_charpoly(&F64, &m), [-2.0, -5.0, 1.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Panics
/// If the matrix is not square.
pub fn graded_berkowitz_charpoly<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    reversed(series(ring, matrix, 0, true))
}

pub(super) fn series<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    skipped: usize,
    is_graded: bool,
) -> Vec<R::Elem> {
    untimed(product(ring, matrix, skipped, matrix.order(), is_graded))
}

/// The product of the series of rows `start..end`, up to degree `end - start`.
fn product<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    start: usize,
    end: usize,
    is_graded: bool,
) -> Timed<R::Elem> {
    let length = end - start + 1;
    // The first rows give a polynomial of low degree, so their series can be cut short.
    let cut = if start == 0 { end / 2 } else { start };
    let first = (cut > start).then(|| product(ring, matrix, start, cut, is_graded));
    let factors = first.into_iter().chain((cut..end).map(|k| factor(ring, matrix, k, length)));
    if is_graded {
        return graded_product(ring, factors.collect(), length);
    }
    let factors: Vec<Vec<R::Elem>> = factors.map(untimed).collect();
    tree_product(ring, &factors, length).into_iter().map(|value| (value, 0)).collect()
}

/// The first `length` coefficients of the series of row `k`; `length` is at least 2.
fn factor<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>, k: usize, length: usize) -> Timed<R::Elem> {
    let moments = border_moments(ring, matrix, k, k, length - 2);
    let negated = [&matrix[(k, k)]].into_iter().chain(&moments).map(|value| ring.neg(value));
    [ring.one()].into_iter().chain(negated).zip((0..).map(|d| power_depth(k, d))).collect()
}

fn untimed<T>(series: Timed<T>) -> Vec<T> {
    series.into_iter().map(|(value, _)| value).collect()
}
