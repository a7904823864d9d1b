//! Ierardi and Kozen's Algorithm 20.3: the resultant system of several polynomials.

use alloc::vec::Vec;

use crate::algebra::resultant::shifted;
use crate::algebra::{Poly, Polynomials};
use crate::error::Result;
use crate::limits;
use crate::ring::Ring;

/// A polynomial in the unknown to eliminate, as its coefficients.
type Coefficients<T> = Vec<Poly<T>>;

/// The number of an unknown that is above all that occur.
pub(crate) fn fresh_unknown<'a, T: 'a>(polys: impl IntoIterator<Item = &'a Poly<T>>) -> usize {
    polys.into_iter().map(Poly::unknowns).max().unwrap_or(0)
}

/// `f_0 + f_1 y + f_2 y^2 + ...`, for a new unknown `y`.
pub(crate) fn combination<R: Ring>(
    ring: &Polynomials<R>,
    polys: &[&Coefficients<R::Elem>],
    y: usize,
) -> Coefficients<R::Elem> {
    let across = |k| polys.iter().map(|f| shifted(ring, f, 0, k)).collect::<Vec<_>>();
    (0..polys.iter().map(|f| f.len()).max().unwrap_or(0))
        .map(|k| ring.join(&across(k), y))
        .collect()
}

/// Polynomials in the other unknowns that all vanish exactly where `polys` have a common root, or
/// where the leading coefficients of all those of positive degree vanish along with the rest.
///
/// The paper takes the resultant of one polynomial and a combination of the others, which is right
/// while that one keeps its degree. Unless a leading coefficient `is_unit`, each takes its turn.
pub(crate) fn resultant_system<R: Ring>(
    ring: &Polynomials<R>,
    polys: &[Coefficients<R::Elem>],
    is_unit: impl Fn(&Poly<R::Elem>) -> bool,
    resultant: impl Fn(&[Poly<R::Elem>], &[Poly<R::Elem>]) -> Result<Poly<R::Elem>>,
) -> Result<Vec<Poly<R::Elem>>> {
    let y = fresh_unknown(polys.iter().flatten());
    let mut system: Vec<_> = polys.iter().filter(|f| f.len() == 1).map(|f| f[0].clone()).collect();
    let polys: Vec<_> = polys.iter().filter(|f| f.len() > 1).collect();
    let steady = (0..polys.len()).filter(|&k| polys[k].last().is_some_and(&is_unit));
    let pivots = match steady.min_by_key(|&k| polys[k].len()) {
        _ if polys.len() <= 2 => 1..polys.len(),
        Some(k) => k..k + 1,
        None => 0..polys.len(),
    };
    for k in pivots {
        limits::DEGREE
            .check(polys.len() as f64 * polys[k].len() as f64 * f64::from(polys.len() > 2))?;
        let others = [&polys[..k], &polys[k + 1..]].concat();
        let in_y = resultant(&combination(ring, &others, y), polys[k])?;
        system.extend(in_y.coefficients(y).into_iter().filter(|c| !c.is_empty()));
    }
    Ok(system)
}
