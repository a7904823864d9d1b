//! Linear forms: the u-resultant, and ways to take a linear form out of a resultant.

use alloc::format;
use alloc::vec::Vec;

use super::{Form, fresh_parameter};
use crate::algebra::macaulay::{form_degrees, trivial_resultant};
use crate::algebra::poly::Monomial;
use crate::algebra::{Matrix, Poly, Polynomials, dot, macaulay_resultant, signed};
use crate::error::{Error, Result};
use crate::limits::binomial;
use crate::ring::Ring;

/// `Res(u_0 x_0 + ... + u_n x_n, f_1, ..., f_n)` for `n` forms in the unknowns `0..=n`, from
/// Macaulay's matrix of all `n + 1` forms.
///
/// ```
/// use eliminant::{algebra::{Polynomials, macaulay_u_resultant}, ring::F64};
///
/// let f = Polynomials::new(F64).polynomial([(&[2][..], 1.0), (&[0, 2], -4.0)]);
/// assert_eq!(macaulay_u_resultant(&F64, &[f], &[1.0, 3.0])?, 5.0);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn macaulay_u_resultant<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    u: &[R::Elem],
) -> Result<R::Elem> {
    macaulay_resultant(ring, &with_linear_form(ring, forms, u)?)
}

/// The same value as [`macaulay_u_resultant`], from the smaller matrix of Minimair's Remark 3.
///
/// The remark divides by a power of `u_0`. Here `u_0` stays an unknown until that is done, so it
/// may be zero or a zero divisor.
///
/// ```
/// use eliminant::{algebra::{Polynomials, minimair_u_resultant}, ring::F64};
///
/// let f = Polynomials::new(F64).polynomial([(&[2][..], 1.0), (&[0, 2], -4.0)]);
/// assert_eq!(minimair_u_resultant(&F64, &[f], &[0.0, 3.0])?, 9.0);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn minimair_u_resultant<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    u: &[R::Elem],
) -> Result<R::Elem> {
    let all = with_linear_form(ring, forms, u)?;
    if let Some(value) = trivial_resultant(ring, &all, &form_degrees(&all)?) {
        return Ok(value);
    }
    let in_w = Polynomials::new(ring);
    let lifted: Vec<_> =
        all.iter().map(|form| form.filter_map(|c| Some(in_w.constant(c.clone())))).collect();
    let value = by_remark_3(&in_w, &lifted, 0, |smaller| macaulay_resultant(&in_w, smaller))?;
    Ok(in_w.scalar(&value).expect("u_0 has its value again"))
}

/// The forms after `u_0 x_0 + ... + u_n x_n`, checked.
pub(crate) fn with_linear_form<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    u: &[R::Elem],
) -> Result<Vec<Poly<R::Elem>>> {
    if u.len() != forms.len() + 1 {
        let (needed, given) = (forms.len() + 1, u.len());
        return Err(Error::input(format!(
            "the linear form needs {needed} coefficients, not {given}"
        )));
    }
    let terms = u.iter().enumerate().map(|(j, c)| (Monomial::power(j, 1), c.clone()));
    // Checked in last place, so that errors number the caller's forms.
    let mut all = [forms, &[Polynomials::new(ring).collect(terms)]].concat();
    form_degrees(&all)?;
    all.rotate_right(1);
    Ok(all)
}

/// Minimair's Theorem 1, for as long as `inverse` inverts some coefficient of a linear form.
///
/// No form is constant. The old resultant is the new one times the value given.
pub(crate) fn eliminate_units<R: Ring>(
    ring: &R,
    forms: &mut Vec<Poly<R::Elem>>,
    inverse: impl Fn(&R::Elem) -> Option<R::Elem>,
) -> R::Elem {
    let mut factor = ring.one();
    while !forms.iter().any(Poly::is_empty) {
        let linear = forms.iter().enumerate().filter(|(_, form)| form.total_degree() == 1);
        let terms = linear.flat_map(|(i, form)| form.iter().map(move |(m, c)| (i, m, c)));
        let Some((i, j, pivot, scale)) = { terms }
            .find_map(|(i, m, c)| Some((i, m.exponents().len() - 1, c.clone(), inverse(c)?)))
        else {
            break;
        };
        let solved = Polynomials::new(ring).scale(&forms.remove(i), &ring.neg(&scale));
        let own = forms
            .iter()
            .fold(signed(ring, i + j, pivot), |power, form| ring.pow(&power, form.total_degree()));
        factor = ring.mul(&factor, &own);
        *forms =
            forms.iter().map(|form| substituted(ring, form, j, &solved, &ring.one())).collect();
    }
    factor
}

/// Minimair's Remark 3 for the linear `forms[i]`, with a new parameter standing for its first
/// coefficient until the power of that is divided out. No form is constant.
pub(crate) fn by_remark_3<R: Ring>(
    ring: &Polynomials<R>,
    forms: &[Form<R::Elem>],
    i: usize,
    resultant: impl FnOnce(&[Form<R::Elem>]) -> Result<Poly<R::Elem>>,
) -> Result<Poly<R::Elem>> {
    let (w, u_0) = (fresh_parameter(forms), coefficient(ring, &forms[i], 0));
    if forms.len() == 1 {
        return Ok(u_0);
    }
    let Smaller { forms, sign, excess } = Smaller::new(ring, forms, i, &ring.unknown(w));
    let in_w = resultant(&forms)?.coefficients(w);
    let horner = |value, c| ring.add(&ring.mul(&value, &u_0), c);
    Ok(signed(ring, sign, in_w.iter().skip(excess).rfold(ring.zero(), horner)))
}

/// The forms of Remark 3. Their resultant is the old one times `(-1)^sign u_0^excess`.
pub(crate) struct Smaller<T> {
    pub forms: Vec<Poly<T>>,
    pub sign: usize,
    pub excess: usize,
}

impl<T: Clone> Smaller<T> {
    /// Removes the linear `forms[i]`, which is not the only form, as if it began with `u_0`.
    pub fn new<R: Ring<Elem = T>>(ring: &R, forms: &[Poly<T>], i: usize, u_0: &T) -> Self {
        let solved = Polynomials::new(ring).neg(&forms[i]);
        let product = forms.iter().fold(1usize, |n, f| n.saturating_mul(f.total_degree() as usize));
        let others = forms.iter().enumerate().filter(|&(k, _)| k != i);
        Self {
            forms: others.map(|(_, form)| substituted(ring, form, 0, &solved, u_0)).collect(),
            sign: i & product,
            excess: product.saturating_mul(forms.len() - 2),
        }
    }
}

/// About how many products it takes to substitute a linear form into forms of these degrees.
pub(crate) fn substitution_cost(degrees: &[u32]) -> f64 {
    let n = degrees.len() as f64;
    degrees.iter().map(|&d| n * binomial(f64::from(d) + n - 1.0, n - 1.0)).sum()
}

/// The resultant where every form but `forms[i]` is linear: its value at their common zero.
pub(crate) fn at_common_zero<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    i: usize,
    det: impl Fn(&Matrix<R::Elem>) -> Result<R::Elem>,
) -> Result<R::Elem> {
    let (n, all) = (forms.len(), linear_parts(ring, forms));
    if forms[i].total_degree() == 1 {
        return det(&all);
    }
    let without = |k: usize| (0..n).filter(|&other| other != k).collect::<Vec<_>>();
    let cofactor = |j| Ok(signed(ring, i + j, det(&all.select(&without(i), &without(j)))?));
    let zero = (0..n).map(cofactor).collect::<Result<Vec<_>>>()?;
    let value = |m: &Monomial| {
        let powers = zero.iter().zip(m.exponents()).map(|(x, &e)| ring.pow(x, e.into()));
        powers.fold(ring.one(), |product, power| ring.mul(&product, &power))
    };
    Ok(dot(ring, forms[i].iter().map(|(m, c)| (c.clone(), value(m)))))
}

/// The place of the only form that is not linear, or any place if all are linear.
pub(crate) fn lone_nonlinear(degrees: &[u32]) -> Option<usize> {
    let mut nonlinear = (0..degrees.len()).filter(|&i| degrees[i] > 1);
    let first = nonlinear.next().unwrap_or(0);
    nonlinear.next().is_none().then_some(first)
}

fn linear_parts<R: Ring>(ring: &R, forms: &[Poly<R::Elem>]) -> Matrix<R::Elem> {
    Matrix::from_fn(forms.len(), forms.len(), |i, j| coefficient(ring, &forms[i], j))
}

pub(crate) fn coefficient<R: Ring>(ring: &R, form: &Poly<R::Elem>, j: usize) -> R::Elem {
    let term = form.iter().find(|(m, _)| m.degree() == 1 && m.exponent(j) == 1);
    term.map_or_else(|| ring.zero(), |(_, c)| c.clone())
}

/// `form` with `x_j` replaced by the other terms of `linear`, and each other unknown multiplied by
/// `scale`. The unknowns after `x_j` move down a place.
fn substituted<R: Ring>(
    ring: &R,
    form: &Poly<R::Elem>,
    j: usize,
    linear: &Poly<R::Elem>,
    scale: &R::Elem,
) -> Poly<R::Elem> {
    let in_x = Polynomials::new(ring);
    let closed = |f: &Poly<R::Elem>| {
        let shortened = |m: &Monomial| {
            m.exponents().iter().enumerate().filter(|&(k, _)| k != j).map(|(_, &e)| e).collect()
        };
        in_x.collect(
            f.iter().filter(|(m, _)| m.exponent(j) == 0).map(|(m, c)| (shortened(m), c.clone())),
        )
    };
    let linear = closed(linear);
    form.coefficients(j).iter().rfold(in_x.zero(), |value, part| {
        let power = in_x.constant(ring.pow(scale, part.total_degree()));
        dot(&in_x, [(&value, &linear), (&closed(part), &power)].into_iter())
    })
}
