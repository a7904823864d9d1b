//! What each method costs on forms of positive degrees, and which systems are refused.

use alloc::format;
use alloc::vec::Vec;

use super::Route;
use crate::algebra::macaulay::order;
use crate::algebra::systems::linear::substitution_cost;
use crate::algebra::systems::{Form, weights};
use crate::error::{Error, Result};
use crate::exact::Settings;
use crate::limits::{self, Limit, binomial};

/// A stored matrix may have this share of [`Settings::max_matrix`] rows: 300 MB by default.
const STORED_SHARE: usize = 8;

/// Refuses a matrix that has too many rows, or too many to be held in memory.
pub(super) fn check_matrix(rows: f64, is_stored: bool, settings: &Settings<'_>) -> Result<()> {
    let advise = |advice: &str, error: Error| Error::limit(format!("{}{advice}", error.message()));
    let all = Limit::new("matrix rows", settings.max_matrix as u64);
    all.check(rows).map_err(|error| advise(", which --max-matrix raises", error))?;
    let most = settings.max_matrix.max(Settings::default().max_matrix) / STORED_SHARE;
    let stored = Limit::new("rows in a dense matrix", most as u64);
    let advice = ", an eighth of --max-matrix";
    stored.check(if is_stored { rows } else { 0.0 }).map_err(|error| advise(advice, error))
}

/// Refuses a system whose matrix is too large for the method.
pub(super) fn check(degrees: &[u32], route: Route, settings: &Settings<'_>) -> Result<()> {
    match route {
        Route::Fastest => match algebra(degrees) {
            [.., unknowns] if unknowns < 2.0 => Ok(()),
            [dimension, _, unknowns] => {
                check_matrix(dimension, true, settings)?;
                // With many unknowns, the rules of the algebra outgrow its matrix.
                check_matrix(libm::ceil(dimension * libm::sqrt(unknowns / 4.0)), true, settings)
            }
        },
        Route::Wiedemann => check_matrix(order(degrees), false, settings),
        Route::Macaulay => check_matrix(order(degrees), true, settings),
        Route::Minimair => check_matrix(order(&without_linear(degrees)), true, settings),
    }
}

/// The number of coefficients of dense forms of these degrees.
pub(super) fn coefficients(degrees: &[u32]) -> f64 {
    substitution_cost(degrees) / degrees.len() as f64
}

pub(super) fn check_coefficients(degrees: &[u32]) -> Result<()> {
    Limit::new("coefficients in dense forms", limits::TERMS.most).check(coefficients(degrees))
}

/// For Poisson's formula: the algebra's dimension, its highest degree, and its unknowns.
fn algebra(degrees: &[u32]) -> [f64; 3] {
    let mut kept: Vec<f64> = degrees.iter().filter(|&&d| d > 1).map(|&d| d.into()).collect();
    kept.sort_by(f64::total_cmp);
    kept.pop();
    [kept.iter().product(), kept.last().copied().unwrap_or(1.0), kept.len() as f64]
}

/// The degrees without the first 1, unless it is alone.
fn without_linear(degrees: &[u32]) -> Vec<u32> {
    let mut rest = degrees.to_vec();
    if let Some(linear) = degrees.iter().position(|&d| d == 1).filter(|_| degrees.len() > 1) {
        rest.remove(linear);
    }
    rest
}

/// About how many products a resultant takes in a finite field, for forms of so many terms in all.
pub(super) fn cost(degrees: &[u32], terms: f64, route: Route) -> f64 {
    let n = degrees.len() as f64;
    let linear = degrees.iter().filter(|&&d| d == 1).count() as f64;
    let setup = 1000.0 * n + coefficients(degrees) * (n + linear.min(1.0) * n);
    let by_elimination = |degrees: &[u32]| {
        let lowest = degrees.iter().min().map_or(0.0, |&d| f64::from(d));
        let block = crate::algebra::macaulay::critical_degree(degrees) as f64 - lowest;
        let (rows, others) = (order(degrees), degrees.len() as f64 - 1.0);
        let rest = rows - binomial(block + others, others);
        rest * (rest * rest / 2.0 + rows * terms / n)
    };
    setup
        + match route {
            Route::Fastest => {
                let [dimension, highest, unknowns] = algebra(degrees);
                let matrix = dimension * dimension * dimension / 3.0;
                let steps = dimension * unknowns * unknowns / 8.0 + coefficients(degrees);
                match unknowns < 2.0 {
                    true => 2.0 * weights(degrees).fold(0.0, f64::max) * dimension,
                    false => matrix + steps * (300.0 + dimension * dimension / highest),
                }
            }
            Route::Wiedemann => 3.0 * libm::pow(order(degrees), 2.0) * (terms / n + 4.0),
            Route::Macaulay => by_elimination(degrees),
            Route::Minimair => by_elimination(&without_linear(degrees)),
        }
}

/// A bound on the terms of the resultant, from its degree in the terms of each form.
pub(super) fn terms<T>(forms: &[Form<T>], degrees: &[u32]) -> f64 {
    let choices = |(form, weight): (&Form<T>, f64)| {
        let monomials = form.iter().flat_map(|(_, c)| c.iter().map(|(monomial, _)| monomial));
        let distinct = monomials.collect::<hashbrown::HashSet<_>>().len() as f64;
        binomial(distinct - 1.0 + weight, distinct - 1.0)
    };
    forms.iter().zip(weights(degrees)).map(choices).product()
}
