//! Resultant systems: values that all vanish exactly when forms have a common projective zero.

use alloc::format;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::hybrid::multiples;
use super::{Form, fresh_parameter, weights};
use crate::algebra::macaulay::{critical_degree, order};
use crate::algebra::poly::Monomial;
use crate::algebra::{Matrix, Poly, Polynomials, det, mulmuley};
use crate::error::{Error, Result};
use crate::limits::{self, binomial};
use crate::ring::Ring;

/// Values that are all zero exactly when forms in `0..unknowns` have a common projective zero
/// over the algebraic closure, by Ierardi and Kozen's Theorem 20.12.
///
/// The multiples of the forms in Lazard's degree span everything unless there is such a zero, and
/// the values are the coefficients that decide this in Mulmuley's rank algorithm. The property
/// survives every homomorphism from the ring to a field. Zeros are left out.
///
/// ```
/// use eliminant::{algebra::{Polynomials, mulmuley_resultant_system}, ring::{ConstFp32, Ring}};
///
/// let (field, ring) = (ConstFp32::<2>, Polynomials::new(ConstFp32::<2>));
/// let (x, y) = (ring.unknown(0), ring.unknown(1));
/// let forms = [ring.mul(&x, &x), ring.mul(&x, &y), ring.mul(&y, &y)];
/// assert!(mulmuley_resultant_system(&field, &forms[..2], 2)?.is_empty());
/// assert!(mulmuley_resultant_system(&field, &forms, 2)?.contains(&1));
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn mulmuley_resultant_system<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    unknowns: usize,
) -> Result<Vec<R::Elem>> {
    conditions(ring, forms, unknowns, |system| {
        limits::SYMBOLIC_MATRIX.check(system.rows())?;
        let gram = mulmuley::gram_matrix(ring, &system.matrix(ring));
        Ok(det(&Polynomials::new(ring), &gram).into_terms().map(|(_, c)| c).collect())
    })
}

/// At least as many forms as unknowns, of positive degrees, the highest first.
pub(crate) struct System<T> {
    pub forms: Vec<Poly<T>>,
    pub degrees: Vec<u32>,
    pub unknowns: usize,
}

/// A resultant system without zeros. `decide` handles the forms of positive
/// degree, unless they are too few.
pub(crate) fn conditions<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    unknowns: usize,
    decide: impl FnOnce(&System<R::Elem>) -> Result<Vec<R::Elem>>,
) -> Result<Vec<R::Elem>> {
    if unknowns == 0 {
        return Err(Error::input("a resultant system needs at least one unknown"));
    }
    if let Some(k) = forms.iter().position(|f| !f.is_homogeneous() || f.unknowns() > unknowns) {
        let message = format!("polynomial {} is not homogeneous in the {unknowns} unknowns", k + 1);
        return Err(Error::input(message));
    }
    let mut values: Vec<R::Elem> = forms.iter().filter_map(Poly::as_constant).cloned().collect();
    let mut forms: Vec<_> = forms.iter().filter(|form| !form.is_constant()).cloned().collect();
    forms.sort_by_key(|form| Reverse(form.total_degree()));
    if forms.len() >= unknowns {
        let degrees = forms.iter().map(|form| form.total_degree() as u32).collect();
        values.extend(decide(&System { forms, degrees, unknowns })?);
    }
    values.retain(|value| !ring.is_zero(value));
    Ok(values)
}

impl<T: Clone> System<T> {
    pub fn is_square(&self) -> bool {
        self.forms.len() == self.unknowns
    }

    /// The degrees that count in Theorem 20.11.
    pub fn highest(&self) -> &[u32] {
        &self.degrees[..self.unknowns]
    }

    pub fn columns(&self) -> f64 {
        order(self.highest())
    }

    pub fn rows(&self) -> f64 {
        let (degree, others) = (critical_degree(self.highest()) as f64, self.unknowns as f64 - 1.0);
        self.degrees.iter().map(|&d| binomial(degree - f64::from(d) + others, others)).sum()
    }

    /// Its columns are dependent exactly when the forms have a common zero.
    pub fn matrix<R: Ring<Elem = T>>(&self, ring: &R) -> Matrix<T> {
        multiples(ring, &self.forms, self.unknowns, critical_degree(self.highest()) as u32)
    }

    /// The surplus forms, each times the powers of unknowns that raise it to `degree`.
    fn raised(&self, degree: u32) -> impl Iterator<Item = (&Poly<T>, Monomial)> {
        self.forms.iter().zip(&self.degrees).skip(self.unknowns).flat_map(move |(form, &own)| {
            let count = if own == degree { 1 } else { self.unknowns };
            (0..count).map(move |l| (form, Monomial::power(l, degree - own)))
        })
    }

    /// The most values that [`by_combination`](System::by_combination) gives.
    pub fn combinations(&self) -> f64 {
        let span = |(weight, &degree): (f64, &u32)| weight * self.raised(degree).count() as f64;
        weights(self.highest()).zip(self.highest()).map(|pair| span(pair) + 1.0).product()
    }
}

impl<T: Clone> System<Poly<T>> {
    /// Mulmuley's conditions, with `w` as a new parameter.
    pub fn by_rank<R: Ring<Elem = T>>(
        &self,
        ring: &Polynomials<R>,
        det: impl FnOnce(&Matrix<Poly<T>>) -> Result<Poly<T>>,
    ) -> Result<Vec<Poly<T>>> {
        let (w, matrix) = (fresh_parameter(&self.forms), self.matrix(ring));
        let entry = |i: usize, j: usize| {
            let products = matrix.column(i).zip(matrix.column(j)).map(|(a, b)| ring.mul(a, b));
            ring.join(&products.collect::<Vec<_>>(), w)
        };
        Ok(det(&Matrix::symmetric(matrix.columns(), entry))?.coefficients(w))
    }

    /// Kronecker's conditions: the coefficients in new parameters `a_i` of the resultant of the
    /// `f_i + a_i h_1 + a_i^2 h_2 + ...`, where the `h` are the raised surplus forms.
    ///
    /// Where some `h` is not zero, a point is a zero of these for finitely many `a`, so the `a`
    /// with any zero lie in a hypersurface. Where all `h` are zero, some `f_i` decides.
    pub fn by_combination<R: Ring<Elem = T>>(
        &self,
        ring: &Polynomials<R>,
        resultant: impl FnOnce(&[Form<T>]) -> Result<Poly<T>>,
    ) -> Result<Vec<Poly<T>>> {
        let (first, in_x) = (fresh_parameter(&self.forms), Polynomials::new(ring));
        let combined = |(i, &degree): (usize, &u32)| {
            self.raised(degree).zip(1..).fold(self.forms[i].clone(), |sum, ((form, power), k)| {
                let multiplier = in_x.collect([(power, ring.pow(&ring.unknown(first + i), k))]);
                in_x.add(&sum, &in_x.mul(&multiplier, form))
            })
        };
        let forms: Vec<_> = self.highest().iter().enumerate().map(combined).collect();
        let new: Vec<usize> = (first..first + self.unknowns).collect();
        Ok(resultant(&forms)?.split(&new).into_terms().map(|(_, c)| c).collect())
    }
}
