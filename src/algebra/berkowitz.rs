//! Berkowitz's characteristic polynomial, one Toeplitz product after another: `n^4 / 4` products.

use alloc::vec;
use alloc::vec::Vec;

use super::{Matrix, dot, signed};
use crate::ring::Ring;

/// The coefficients of `det(tI - matrix)`, constant term first.
///
/// ```
/// use eliminant::{algebra::{Matrix, charpoly}, ring::F64};
///
/// let m = Matrix::from_rows(vec![vec![1.0, 2.0], vec![3.0, 4.0]])?;
/// assert_eq!(charpoly(&F64, &m), [-2.0, -5.0, 1.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Panics
/// If the matrix is not square.
pub fn charpoly<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    let mut coefficients = leading_charpolys(ring, matrix, |_| ());
    coefficients.reverse();
    coefficients
}

/// The determinant, from the characteristic polynomial.
///
/// ```
/// use eliminant::{algebra::{Matrix, det}, ring::ConstFp32};
///
/// let m = Matrix::from_rows(vec![vec![1, 2], vec![3, 4]])?;
/// assert_eq!(det(&ConstFp32::<7>, &m), 5);
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Panics
/// If the matrix is not square.
pub fn det<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> R::Elem {
    signed(ring, matrix.order(), charpoly(ring, matrix).swap_remove(0))
}

/// The adjugate, by the Cayley–Hamilton theorem.
///
/// ```
/// use eliminant::{algebra::{Matrix, adjugate}, ring::F64};
///
/// let m = Matrix::from_rows(vec![vec![1.0, 2.0], vec![3.0, 4.0]])?;
/// assert_eq!(adjugate(&F64, &m).row(0), [4.0, -2.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Panics
/// If the matrix is not square.
pub fn adjugate<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Matrix<R::Elem> {
    let n = matrix.order();
    let coefficients = charpoly(ring, matrix);
    // Paterson and Stockmeyer's scheme takes 2√n matrix products where Horner's takes n.
    let step = n.isqrt().max(1);
    let identity = Matrix::from_fn(n, n, |i, j| if i == j { ring.one() } else { ring.zero() });
    let mut powers = vec![identity, matrix.clone()];
    for k in 1..step {
        powers.push(powers[k].times(ring, matrix));
    }
    let mut value = matrix.map(|_| ring.zero());
    for block in coefficients[1..].chunks(step).rev() {
        value = Matrix::from_fn(n, n, |i, j| {
            let low = block.iter().zip(powers.iter().map(|power| &power[(i, j)]));
            dot(ring, value.row(i).iter().zip(powers[step].column(j)).chain(low))
        });
    }
    value.map(|entry| signed(ring, n + 1, entry.clone()))
}

/// The determinants of the upper left blocks of order 1 to `n`.
pub(crate) fn principal_minors<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    let mut minors = Vec::new();
    leading_charpolys(ring, matrix, |c| {
        minors.push(signed(ring, c.len() - 1, c[c.len() - 1].clone()))
    });
    minors
}

/// About how many products [`charpoly`] takes, counting only entries not known to be zero.
pub(crate) fn cost<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> f64 {
    let n = matrix.order() as f64;
    let filled = matrix.entries().iter().filter(|entry| !ring.is_zero(entry)).count() as f64;
    filled * n * n / if matrix.is_symmetric() { 8.0 } else { 4.0 } + n * n * n / 6.0
}

/// Shows `visit` the characteristic polynomial of each upper left block, leading coefficient first.
fn leading_charpolys<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    mut visit: impl FnMut(&[R::Elem]),
) -> Vec<R::Elem> {
    let (zero, one) = (ring.zero(), ring.one());
    let mut filled: Vec<Vec<usize>> = Vec::new();
    let mut coefficients = vec![one.clone()];
    for k in 0..matrix.order() {
        filled.push((0..k).filter(|&j| !ring.is_zero(&matrix[(k, j)])).collect());
        let column = toeplitz_column(ring, matrix, &filled);
        coefficients = (0..k + 2)
            .map(|i| {
                let kept = (coefficients.get(i).unwrap_or(&zero), &one);
                ring.dot([kept].into_iter(), column.iter().zip(coefficients[..i].iter().rev()))
            })
            .collect();
        visit(&coefficients);
        for i in (0..=k).filter(|&i| !ring.is_zero(&matrix[(i, k)])) {
            filled[i].push(k);
        }
    }
    coefficients
}

/// For the block `[[A, C], [R, a]]` of order `k + 1`, the list `a, RC, RAC, ..., RA^(k-1)C`.
///
/// `filled[i]` lists the columns below `k` where row `i` is not known to be zero.
fn toeplitz_column<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    filled: &[Vec<usize>],
) -> Vec<R::Elem> {
    let k = filled.len() - 1;
    let row_times = |i: usize, vector: &[R::Elem]| {
        let row = matrix.row(i);
        dot(ring, filled[i].iter().map(|&j| (&row[j], &vector[j])))
    };
    let mut column = vec![matrix[(k, k)].clone()];
    let mut vector: Vec<R::Elem> = matrix.column(k).take(k).cloned().collect();
    while column.len() <= k {
        // With R the transpose of C, R A^(i+j) C is the product of A^i C and A^j C.
        column.push(match matrix.is_symmetric() {
            true => dot(ring, vector.iter().zip(&vector)),
            false => row_times(k, &vector),
        });
        if column.len() > k {
            break;
        }
        let next: Vec<R::Elem> = (0..k).map(|i| row_times(i, &vector)).collect();
        if matrix.is_symmetric() {
            column.push(dot(ring, vector.iter().zip(&next)));
        }
        vector = next;
    }
    column
}
