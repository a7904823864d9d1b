//! Mulmuley's rank, which needs no pivot and no division, over any field.
//!
//! Mulmuley scales the rows of `[[0, A], [A^T, 0]]` by powers of a new indeterminate `w`. The
//! square of that matrix has the block `D A D A^T` with `D = diag(1, w, w^2, ...)`, and the rank of
//! `A` is the last `k` for which the `k`-th coefficient of the block's characteristic polynomial,
//! itself a polynomial in `w`, is not zero.

use alloc::vec::Vec;

use super::poly::Monomial;
use super::{Matrix, Poly, Polynomials, charpoly, dot};
use crate::ring::Ring;

/// For `k = 1, 2, ...` a group of values. The rank is the last `k` whose group is not all zero.
pub(crate) type Witnesses<T> = Vec<Vec<T>>;

/// The rank over an integral domain, or `None` if the ring is not known to be one.
///
/// ```
/// use eliminant::{algebra::{Matrix, rank}, ring::ConstFp32};
///
/// let m = Matrix::from_rows(vec![vec![1, 2], vec![2, 4]])?;
/// assert_eq!(rank(&ConstFp32::<5>, &m), Some(1));
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn rank<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Option<usize> {
    let in_w = Polynomials::new(ring);
    let groups = witnesses(charpoly(&in_w, &gram_matrix(ring, matrix)));
    if !ring.is_domain() || groups.iter().flatten().any(|value| ring.overflowed(value)) {
        return None;
    }
    Some(groups.iter().rposition(|group| !group.is_empty()).map_or(0, |k| k + 1))
}

/// `D A D A^T` on the shorter side of the matrix, with entries that are polynomials in `w`.
pub(crate) fn gram_matrix<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Matrix<Poly<R::Elem>> {
    let wide = if matrix.rows() > matrix.columns() { matrix.transpose() } else { matrix.clone() };
    let in_w = Polynomials::new(ring);
    Matrix::from_fn(wide.rows(), wide.rows(), |i, j| {
        let products = wide.row(i).iter().zip(wide.row(j)).map(|(a, b)| ring.mul(a, b));
        in_w.collect(products.enumerate().map(|(l, c)| (Monomial::power(0, (i + l) as u32), c)))
    })
}

/// The witnesses in the characteristic polynomial of [`gram_matrix`], given constant term first.
pub(crate) fn witnesses<T>(charpoly: Vec<Poly<T>>) -> Witnesses<T> {
    charpoly
        .into_iter()
        .rev()
        .skip(1)
        .map(|c| c.into_terms().map(|(_, value)| value).collect())
        .collect()
}

/// How many values of `w` decide whether the `k`-th coefficient is zero: its span of powers.
pub(crate) fn points_needed<T>(matrix: &Matrix<T>, k: usize) -> usize {
    k * (matrix.rows() - k) + k * (matrix.columns() - k) + 1
}

/// Witnesses from `w = 1, 2, 3, ...`, or `None` if the field has too few elements for that.
///
/// `charpoly` gives a characteristic polynomial, constant term first.
pub(crate) fn witnesses_at_points<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    mut charpoly: impl FnMut(&Matrix<R::Elem>) -> Option<Vec<R::Elem>>,
) -> Option<Witnesses<R::Elem>> {
    let order = matrix.rows().min(matrix.columns());
    let points = (1..=order).map(|k| points_needed(matrix, k)).max().unwrap_or(0);
    if ring.characteristic() <= points as u64 {
        return None;
    }
    let gram = gram_matrix(ring, matrix);
    let mut groups: Witnesses<R::Elem> = (0..order).map(|_| Vec::new()).collect();
    for point in 1..=points {
        let w = ring.integer(point as i64);
        let powers: Vec<R::Elem> =
            (0..matrix.rows() + matrix.columns()).map(|e| ring.pow(&w, e as u64)).collect();
        let at_point = gram.map(|entry| {
            dot(ring, entry.iter().map(|(m, c)| (c, &powers[m.exponent(0) as usize])))
        });
        for (k, value) in charpoly(&at_point)?.into_iter().rev().enumerate().skip(1) {
            if point <= points_needed(matrix, k) {
                groups[k - 1].push(value);
            }
        }
    }
    Some(groups)
}
