//! Coordinate polynomials (Ierardi and Kozen, 20.3.5), as characteristic polynomials of unknowns.

use alloc::vec::Vec;

use super::lift::lift;
use super::modular::Quotient;
use super::primes::Primes;
use super::{Gaussian, Outcome, System, Univariate};
use crate::algebra::Matrix;
use crate::error::Result;
use crate::exact::{Settings, hessenberg};

pub(super) fn polynomials(
    system: &System,
    settings: &Settings<'_>,
) -> Result<Outcome<Vec<Univariate>>> {
    let mut primes = Primes::new(settings.seed, &system.equations);
    let all: Vec<usize> = (0..system.unknowns.len()).collect();
    system.eliminate(&mut primes, settings)?.try_map(|finite| {
        let entries: Vec<Gaussian> = match system.field {
            Some(_) => image(&finite.quotient(&all)).into_iter().map(Gaussian::real).collect(),
            None => {
                lift(&mut primes, system.is_complex(), finite.cost(), settings, &|prime| {
                    let coefficients = prime.coefficients(&system.equations);
                    Some(image(&finite.replay(prime.field, coefficients, &all)?))
                })?
                .0
            }
        };
        let each = entries.chunks(finite.standard_monomials().len() + 1);
        Ok(each.map(|chunk| Univariate::new(chunk.iter().cloned()).primitive()).collect())
    })
}

fn image(quotient: &Quotient<'_>) -> Vec<u64> {
    let degree = quotient.degree();
    let charpoly = |unknown: usize| {
        let column = |k: usize| quotient.multiply(unknown, &quotient.monomial(k));
        let columns: Vec<Vec<u64>> = (0..degree).map(column).collect();
        hessenberg::charpoly(
            &quotient.field,
            &Matrix::from_fn(degree, degree, |i, j| columns[j][i]),
        )
    };
    (0..quotient.unknowns()).flat_map(charpoly).collect()
}
