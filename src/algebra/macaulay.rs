//! Macaulay's resultant of `n` forms in `n` unknowns, as a quotient of characteristic polynomials.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::poly::Monomial;
use super::{Matrix, Poly, charpoly, divide, signed};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::Ring;

/// The resultant of `n` forms in the unknowns `0..n`, with `Res(x_0^d_0, ..., x_n^d_n) = 1`.
///
/// It takes no division, so it is right also where Macaulay's minor is singular.
///
/// ```
/// use eliminant::{algebra::{Polynomials, macaulay_resultant}, ring::{F64, Ring}};
///
/// let ring = Polynomials::new(F64);
/// let (x, y) = (ring.unknown(0), ring.unknown(1));
/// assert_eq!(macaulay_resultant(&F64, &[ring.add(&x, &y), ring.sub(&x, &y)])?, -2.0);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn macaulay_resultant<R: Ring>(ring: &R, forms: &[Poly<R::Elem>]) -> Result<R::Elem> {
    let degrees = form_degrees(forms)?;
    if let Some(value) = trivial_resultant(ring, forms, &degrees) {
        return Ok(value);
    }
    limits::SYMBOLIC_MATRIX.check(order(&degrees))?;
    let matrices = Matrices::new(ring, forms, &degrees);
    let quotient = divide(ring, &charpoly(ring, &matrices.whole), &charpoly(ring, &matrices.minor));
    let (gcp, _) = quotient.ok_or_else(|| Error::input("1 has no inverse in this ring"))?;
    Ok(resultant_from_gcp(ring, &gcp))
}

/// The degree of each form, after checking that there are as many forms as unknowns.
pub(crate) fn form_degrees<T>(forms: &[Poly<T>]) -> Result<Vec<u32>> {
    let degree = |(k, form): (usize, &Poly<T>)| {
        if form.unknowns() > forms.len() {
            return Err(Error::input(format!(
                "polynomial {} has more unknowns than there are forms",
                k + 1
            )));
        }
        if !form.is_homogeneous() {
            return Err(Error::input(format!("polynomial {} is not homogeneous", k + 1)));
        }
        Ok(form.total_degree() as u32)
    };
    forms.iter().enumerate().map(degree).collect()
}

/// The resultant where a form is zero or constant, or there is no form.
pub(crate) fn trivial_resultant<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    degrees: &[u32],
) -> Option<R::Elem> {
    if forms.iter().any(Poly::is_empty) {
        return Some(ring.zero());
    }
    if forms.is_empty() || degrees.iter().filter(|&&d| d == 0).count() > 1 {
        return Some(ring.one());
    }
    let constant = forms.iter().find_map(Poly::as_constant)?;
    Some(
        degrees
            .iter()
            .filter(|&&d| d > 0)
            .fold(constant.clone(), |value, &d| ring.pow(&value, d.into())),
    )
}

/// The resultant, from the coefficients of `Res(t x_0^d_0 - f_0, ...)`.
pub(crate) fn resultant_from_gcp<R: Ring>(ring: &R, gcp: &[R::Elem]) -> R::Elem {
    signed(ring, gcp.len() - 1, gcp[0].clone())
}

/// The degree from which the forms generate everything, if they have no common zero.
pub(crate) fn critical_degree(degrees: &[u32]) -> u64 {
    1 + degrees.iter().map(|&d| u64::from(d) - 1).sum::<u64>()
}

/// The number of rows of Macaulay's matrix, for positive degrees.
pub(crate) fn order(degrees: &[u32]) -> f64 {
    let others = degrees.len() as f64 - 1.0;
    limits::binomial(critical_degree(degrees) as f64 + others, others)
}

/// Macaulay's matrix and its minor. Their characteristic polynomials divide to the generalized one.
pub(crate) struct Matrices<T> {
    pub whole: Matrix<T>,
    pub minor: Matrix<T>,
    /// The rows and columns of `whole` that make up `minor`.
    pub shared: Vec<usize>,
}

impl<T: Clone> Matrices<T> {
    /// Row `m` holds `m / x_i^d_i * f_i` for the first `i` that allows it. Degrees are positive.
    pub fn new<R: Ring<Elem = T>>(ring: &R, forms: &[Poly<T>], degrees: &[u32]) -> Self {
        let monomials = monomials(forms.len(), critical_degree(degrees) as u32);
        let columns: BTreeMap<&Monomial, usize> = monomials.iter().zip(0..).collect();
        let mut whole = Matrix::from_fn(monomials.len(), monomials.len(), |_, _| ring.zero());
        let mut shared = Vec::new();
        for (row, monomial) in monomials.iter().enumerate() {
            let mut divisors = (0..forms.len()).filter(|&i| monomial.exponent(i) >= degrees[i]);
            let i = divisors.next().expect("the critical degree exceeds every reduced monomial's");
            let multiplier = monomial.with_exponent(i, monomial.exponent(i) - degrees[i]);
            for (term, coefficient) in forms[i].iter() {
                whole[(row, columns[&multiplier.times(term)])] = coefficient.clone();
            }
            if divisors.next().is_some() {
                shared.push(row);
            }
        }
        Self { minor: whole.select(&shared, &shared), whole, shared }
    }
}

/// All monomials of one degree in at least one unknown, in descending lexicographic order.
pub(crate) fn monomials(unknowns: usize, degree: u32) -> Vec<Monomial> {
    let mut exponents = vec![0; unknowns];
    exponents[0] = degree;
    let mut all = vec![Monomial::new(&exponents)];
    while let Some(i) = exponents[..unknowns - 1].iter().rposition(|&e| e > 0) {
        exponents[i] -= 1;
        exponents[i + 1] = core::mem::take(&mut exponents[unknowns - 1]) + 1;
        all.push(Monomial::new(&exponents));
    }
    all
}
