//! Macaulay's matrices, and Canny's generalized characteristic polynomial.

use alloc::vec::Vec;

use crate::algebra::macaulay::{Matrices, form_degrees, order};
use crate::algebra::poly::Monomial;
use crate::algebra::{Matrix, Poly, Polynomials, charpoly, divide, macaulay_resultant};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::Ring;

/// Macaulay's matrix and its minor, for `n` forms of positive degree in the unknowns `0..n`.
///
/// The determinant of the first is the resultant times the determinant of the second.
///
/// ```
/// use eliminant::{algebra::{Polynomials, macaulay_matrices}, ring::{F64, Ring}};
///
/// let ring = Polynomials::new(F64);
/// let conics = [0, 1, 2].map(|k| ring.pow(&ring.unknown(k), 2));
/// let (matrix, minor) = macaulay_matrices(&F64, &conics)?;
/// assert_eq!((matrix.rows(), minor.rows()), (15, 3));
/// # Ok::<(), eliminant::Error>(())
/// ```
#[expect(clippy::type_complexity, reason = "a pair of matrices")]
pub fn macaulay_matrices<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
) -> Result<(Matrix<R::Elem>, Matrix<R::Elem>)> {
    let degrees = form_degrees(forms)?;
    if forms.is_empty() || degrees.contains(&0) {
        return Err(Error::input("Macaulay's matrix needs forms of positive degree"));
    }
    limits::SYMBOLIC_MATRIX.check(order(&degrees))?;
    let Matrices { whole, minor, .. } = Matrices::new(ring, forms, &degrees);
    Ok((whole, minor))
}

/// The coefficients in `t` of `Res(t x_0^d_0 - f_0, ..., t x_n^d_n - f_n)`, constant term first.
///
/// ```
/// use eliminant::{algebra::{Polynomials, gcp}, ring::F64};
///
/// let ring = Polynomials::new(F64);
/// assert_eq!(gcp(&F64, &[ring.unknown(1), ring.unknown(0)])?, [-1.0, 0.0, 1.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn gcp<R: Ring>(ring: &R, forms: &[Poly<R::Elem>]) -> Result<Vec<R::Elem>> {
    if forms.is_empty() || form_degrees(forms)?.contains(&0) {
        let in_t = Polynomials::new(ring);
        let lifted = forms.iter().map(|form| form.filter_map(|c| Some(in_t.constant(c.clone()))));
        let moved = perturbed(&in_t, &lifted.collect::<Vec<_>>(), &in_t.unknown(0));
        let coefficients = macaulay_resultant(&in_t, &moved)?.coefficients(0);
        return Ok(coefficients.iter().filter_map(|c| in_t.scalar(c)).collect());
    }
    let (whole, minor) = macaulay_matrices(ring, forms)?;
    let quotient = divide(ring, &charpoly(ring, &whole), &charpoly(ring, &minor));
    Ok(quotient.ok_or_else(|| Error::input("1 has no inverse in this ring"))?.0)
}

/// The forms `t x_i^d_i - f_i`. The degree of zero is 0.
pub(crate) fn perturbed<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    t: &R::Elem,
) -> Vec<Poly<R::Elem>> {
    let in_x = Polynomials::new(ring);
    let moved = |(i, form): (usize, &Poly<R::Elem>)| {
        let power = Monomial::power(i, form.total_degree() as u32);
        in_x.sub(&in_x.collect([(power, t.clone())]), form)
    };
    forms.iter().enumerate().map(moved).collect()
}
