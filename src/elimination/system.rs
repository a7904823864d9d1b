//! Resultant systems: conditions on the parameters for a common zero of any number of polynomials.

use alloc::vec;
use alloc::vec::Vec;

use super::{Method, routes, sizes};
use crate::algebra::systems::common_zero::{System, conditions};
use crate::algebra::systems::{arguments, fresh_parameter, weights};
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::exact::{self, Algebra, Field, Settings};
use crate::limits::{self, binomial};
use crate::ring::Ring;

/// Polynomials in the parameters that all vanish exactly when there is a common zero.
///
/// With several unknowns the polynomials are forms, and the zero is a projective one over the
/// algebraic closure. With one unknown it is a common root, by Algorithm 20.3 of Ierardi and Kozen.
/// Zeros are left out, so an empty list means always.
///
/// ```
/// use eliminant::{algebra::Polynomials, elimination::resultant_system, ring::{Rationals, Ring}};
///
/// let ring = Polynomials::new(Rationals);
/// let [x, y, a] = [0, 1, 2].map(|k| ring.unknown(k));
/// let forms = [ring.pow(&x, 2), ring.mul(&x, &y), ring.mul(&a, &ring.pow(&y, 2))];
/// assert_eq!(resultant_system(Rationals, &forms, &[0, 1], &Default::default())?, [a]);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn resultant_system<F: Field>(
    field: F,
    polynomials: &[Poly<F::Elem>],
    unknowns: &[usize],
    settings: &Settings<'_>,
) -> Result<Vec<Poly<F::Elem>>> {
    if let [x] = *unknowns {
        return Algebra::new(field, *settings).resultant_system(polynomials, x);
    }
    let (ring, forms) = (Polynomials::new(field), arguments::split(polynomials, unknowns)?);
    let resultant = |forms: &[_]| routes::resultant(field, forms, Method::Fastest, settings);
    let values = conditions(&ring, &forms, unknowns.len(), |system| {
        if system.is_square() {
            return Ok(vec![resultant(&system.forms)?]);
        }
        if fresh_parameter(&system.forms) == 0 {
            check_matrix(system, settings)?;
            let rank = Algebra::new(field, *settings).rank(&system.matrix(&ring))?;
            return Ok(vec![ring.integer((rank as f64 == system.columns()).into())]);
        }
        match prefers_combination(system) {
            true => system.by_combination(&ring, resultant),
            false => by_rank(field, system, settings),
        }
    })?;
    simplified(field, values, settings)
}

/// A resultant system of forms in several unknowns as Theorem 20.12 gives it: the coefficients that
/// decide, in Mulmuley's algorithm, whether the multiples of the forms have full rank.
///
/// ```
/// use eliminant::algebra::Polynomials;
/// use eliminant::elimination::mulmuley_resultant_system;
/// use eliminant::ring::{Rationals, Ring};
///
/// let ring = Polynomials::new(Rationals);
/// let [x, y, a] = [0, 1, 2].map(|k| ring.unknown(k));
/// let forms = [x, ring.mul(&a, &y)];
/// let values = mulmuley_resultant_system(Rationals, &forms, &[0, 1], &Default::default())?;
/// assert_eq!(values, [ring.pow(&a, 2)]);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn mulmuley_resultant_system<F: Field>(
    field: F,
    forms: &[Poly<F::Elem>],
    unknowns: &[usize],
    settings: &Settings<'_>,
) -> Result<Vec<Poly<F::Elem>>> {
    if unknowns.len() == 1 {
        return Err(Error::input("Mulmuley's resultant system needs forms in several unknowns"));
    }
    let (ring, forms) = (Polynomials::new(field), arguments::split(forms, unknowns)?);
    conditions(&ring, &forms, unknowns.len(), |system| by_rank(field, system, settings))
}

fn check_matrix<T: Clone>(system: &System<T>, settings: &Settings<'_>) -> Result<()> {
    sizes::check_matrix(system.rows().max(system.columns()), false, settings)?;
    limits::Limit::new("matrix entries", 10_000_000).check(system.rows() * system.columns())
}

fn by_rank<F: Field>(
    field: F,
    system: &System<Poly<F::Elem>>,
    settings: &Settings<'_>,
) -> Result<Vec<Poly<F::Elem>>> {
    check_matrix(system, settings)?;
    exact::sizes::WORK.check(span(system) * libm::pow(system.columns(), 3.0) / 3.0)?;
    system.by_rank(&Polynomials::new(field), |gram| Algebra::new(field, *settings).det(gram))
}

/// The number of Mulmuley's conditions.
fn span<T: Clone>(system: &System<T>) -> f64 {
    system.columns() * (system.rows() - system.columns()) + 1.0
}

/// Compares conditions times points times primes times the cost of each.
fn prefers_combination<T: Clone>(system: &System<Poly<T>>) -> bool {
    let coefficients = || system.forms.iter().flat_map(Poly::iter).map(|(_, c)| c);
    let occurs = |&k: &usize| coefficients().any(|c| c.degree(k) > 0);
    let parameters = (0..fresh_parameter(&system.forms)).filter(occurs).count() as f64;
    let degree = coefficients().map(Poly::total_degree).max().unwrap_or(0) as f64;
    let work = |weight: f64| weight * binomial(weight * degree + parameters, parameters);
    let (columns, highest) = (system.columns(), system.highest());
    let each = sizes::cost(highest, sizes::coefficients(highest), Method::Fastest);
    system.combinations() * work(weights(highest).sum()) * each
        <= span(system) * work(2.0 * columns) * libm::pow(columns, 3.0)
}

/// The same zeros from fewer polynomials: 1, their gcd, or one of each set of multiples.
fn simplified<F: Field>(
    field: F,
    mut values: Vec<Poly<F::Elem>>,
    settings: &Settings<'_>,
) -> Result<Vec<Poly<F::Elem>>> {
    let ring = Polynomials::new(field);
    if values.iter().any(|value| value.as_constant().is_some()) {
        return Ok(vec![ring.one()]);
    }
    let count = values.iter().map(Poly::unknowns).max().unwrap_or(0);
    let occurs = |&k: &usize| values.iter().any(|value| value.degree(k) > 0);
    if let ([parameter], 2..) = (&(0..count).filter(occurs).collect::<Vec<_>>()[..], values.len()) {
        return Ok(vec![Algebra::new(field, *settings).gcd(&values, *parameter)?]);
    }
    let mut seen = hashbrown::HashSet::new();
    values.retain(|value| {
        let scale = value.iter().next().and_then(|(_, leading)| field.inverse(leading));
        let monic = ring.scale(value, &scale.unwrap_or(field.one()));
        seen.insert(monic.filter_map(|c| Some(field.lift(c))))
    });
    Ok(values)
}
