//! The resultant of two polynomials and the discriminant, as determinants.

use alloc::vec::Vec;

use super::{Matrix, det, signed};
use crate::ring::Ring;

/// The determinant of the Sylvester matrix, `f`'s rows first. An empty slice is the zero polynomial.
///
/// ```
/// use eliminant::{algebra::sylvester_resultant, ring::F64};
///
/// assert_eq!(sylvester_resultant(&F64, &[-1.0, 1.0], &[-3.0, 1.0]), -2.0);
/// ```
pub fn sylvester_resultant<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> R::Elem {
    if f.is_empty() || g.is_empty() {
        return ring.zero();
    }
    det(ring, &sylvester_matrix(ring, f, g))
}

/// The same value as [`sylvester_resultant`], from the smaller Bézout matrix.
///
/// ```
/// use eliminant::{algebra::bezout_resultant, ring::F64};
///
/// assert_eq!(bezout_resultant(&F64, &[3.0, 0.0, 1.0, 0.0, 1.0], &[2.0, 0.0, 1.0]), 25.0);
/// ```
pub fn bezout_resultant<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> R::Elem {
    if f.is_empty() || g.is_empty() {
        return ring.zero();
    }
    let (matrix, sign) = bezout_matrix(ring, f, g);
    signed(ring, sign, det(ring, &matrix))
}

/// The discriminant, in any characteristic. It is 1 for degree 1, and 0 for a constant.
///
/// ```
/// use eliminant::{algebra::discriminant, ring::ConstFp32};
///
/// assert_eq!(discriminant(&ConstFp32::<2>, &[1, 1, 1]), 1);
/// ```
pub fn discriminant<R: Ring>(ring: &R, f: &[R::Elem]) -> R::Elem {
    if f.len() < 2 { ring.zero() } else { det(ring, &discriminant_matrix(ring, f)) }
}

/// Neither slice may be empty.
pub(crate) fn sylvester_matrix<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Matrix<R::Elem> {
    let (m, n) = (f.len() - 1, g.len() - 1);
    Matrix::from_fn(m + n, m + n, |i, j| match i < n {
        true => shifted(ring, f, j, m + i),
        false => shifted(ring, g, j, i),
    })
}

/// A matrix of order `max(m, n)` and an exponent `e` such that the resultant is `(-1)^e * det`.
///
/// For equal degrees it is Bézout's symmetric matrix. Otherwise shifts of the lower polynomial
/// replace the rows that would bring in an extraneous factor. Neither slice may be empty.
pub(crate) fn bezout_matrix<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
) -> (Matrix<R::Elem>, usize) {
    let (m, n) = (f.len() - 1, g.len() - 1);
    if m < n {
        let (matrix, sign) = bezout_matrix(ring, g, f);
        return (matrix, sign + m * n);
    }
    let sign = n * n.saturating_sub(1) / 2;
    let raised: Vec<R::Elem> = (0..=m).map(|j| shifted(ring, g, m - n, j)).collect();
    let full = bezoutian(ring, f, &raised);
    if m == n {
        return (full, sign);
    }
    let entry =
        |i: usize, j: usize| if i < m - n { shifted(ring, g, i, j) } else { full[(i, j)].clone() };
    (Matrix::from_fn(m, m, entry), sign)
}

/// A symmetric matrix whose determinant is the discriminant of `f`, of degree at least 1.
///
/// The last row and column of the Bézout matrix of `f` and `f'` are multiples of the leading
/// coefficient. Writing them without it spares the division, and holds where it is zero.
pub(crate) fn discriminant_matrix<R: Ring>(ring: &R, f: &[R::Elem]) -> Matrix<R::Elem> {
    let n = f.len() - 1;
    let mut slope = derivative(ring, f);
    slope.push(ring.zero());
    let full = bezoutian(ring, f, &slope);
    Matrix::symmetric(n, |i, j| match (i + 1 == n, j + 1 == n) {
        (true, _) => ring.integer(n as i64),
        (_, true) => slope[i].clone(),
        _ => full[(i, j)].clone(),
    })
}

pub(crate) fn derivative<R: Ring>(ring: &R, f: &[R::Elem]) -> Vec<R::Elem> {
    (1..f.len()).map(|k| ring.mul(&ring.integer(k as i64), &f[k])).collect()
}

/// The coefficients of `(f(x) g(y) - f(y) g(x)) / (x - y)`, for slices of one length.
fn bezoutian<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Matrix<R::Elem> {
    let (n, one) = (f.len() - 1, ring.one());
    let mut upper: Vec<Vec<R::Elem>> = Vec::new();
    for i in 0..n {
        let row = (i..n).map(|j| {
            let carried =
                upper.last().and_then(|above| above.get(j + 2 - i)).map(|entry| (entry, &one));
            ring.dot(
                carried.into_iter().chain([(&f[j + 1], &g[i])]),
                [(&f[i], &g[j + 1])].into_iter(),
            )
        });
        upper.push(row.collect());
    }
    Matrix::symmetric(n, |i, j| upper[i][j - i].clone())
}

/// The coefficient of `x^power` in `x^shift * f`.
pub(crate) fn shifted<R: Ring>(ring: &R, f: &[R::Elem], shift: usize, power: usize) -> R::Elem {
    power.checked_sub(shift).and_then(|k| f.get(k)).cloned().unwrap_or_else(|| ring.zero())
}
