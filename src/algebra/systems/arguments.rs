//! From polynomials and the unknowns to eliminate, to forms whose coefficients hold the rest.

use alloc::format;
use alloc::vec::Vec;

use super::Form;
use super::linear::with_linear_form;
use crate::algebra::macaulay::form_degrees;
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::Ring;

/// The polynomials in `unknowns`, which are numbered anew from 0.
pub(crate) fn split<T: Clone>(polynomials: &[Poly<T>], unknowns: &[usize]) -> Result<Vec<Form<T>>> {
    if (0..unknowns.len()).any(|k| unknowns[..k].contains(&unknowns[k])) {
        return Err(Error::input("an unknown is listed twice"));
    }
    let forms: Vec<_> = polynomials.iter().map(|f| f.split(unknowns)).collect();
    limits::DEGREE.check(forms.iter().map(Poly::total_degree).max().unwrap_or(0) as f64)?;
    Ok(forms)
}

/// As many forms as unknowns, after homogenising if there is one polynomial more.
pub(crate) fn square<T: Clone>(
    polynomials: &[Poly<T>],
    unknowns: &[usize],
) -> Result<Vec<Form<T>>> {
    let (forms, n) = (split(polynomials, unknowns)?, unknowns.len());
    match forms.len() {
        m if m == n => form_degrees(&forms).map(|_| forms),
        m if m == n + 1 => Ok(forms.iter().map(|f| f.homogenize(n)).collect()),
        m => Err(Error::input(format!(
            "{n} unknowns need {n} forms or {} polynomials, not {m}",
            n + 1
        ))),
    }
}

/// The linear form with coefficients `u`, and then the forms of a u-resultant.
pub(crate) fn with_u<R: Ring>(
    ring: &Polynomials<R>,
    polynomials: &[Poly<R::Elem>],
    unknowns: &[usize],
    u: &[Poly<R::Elem>],
) -> Result<Vec<Form<R::Elem>>> {
    let (forms, n) = (split(polynomials, unknowns)?, unknowns.len());
    if let Some(k) = u.iter().position(|c| unknowns.iter().any(|&x| c.degree(x) > 0)) {
        let message =
            format!("coefficient {} of the linear form holds an eliminated unknown", k + 1);
        return Err(Error::input(message));
    }
    let forms = match forms.len() {
        m if m + 1 == n => forms,
        m if m == n => forms.iter().map(|f| f.homogenize(n)).collect(),
        m => {
            let needed = n.saturating_sub(1);
            let message = format!("{n} unknowns need {needed} forms or {n} polynomials, not {m}");
            return Err(Error::input(message));
        }
    };
    with_linear_form(ring, &forms, u)
}

/// Checks that the unknown of a generalized characteristic polynomial is one that remains.
pub(crate) fn check_remaining(t: usize, unknowns: &[usize]) -> Result<()> {
    match unknowns.contains(&t) {
        true => Err(Error::input("the polynomial's own unknown cannot be one that is eliminated")),
        false => Ok(()),
    }
}
