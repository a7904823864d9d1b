//! Resultant systems: conditions on the parameters for a common zero of any number of polynomials.

use alloc::vec;
use alloc::vec::Vec;

use super::{Route, routes, sizes};
use crate::algebra::systems::common_zero::{System, conditions};
use crate::algebra::systems::{arguments, fresh_parameter, weights};
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::exact::method::of;
use crate::exact::{self, Algebra, Field, Method, Settings};
use crate::limits::{self, binomial};
use crate::ring::Ring;

impl<F: Field> Algebra<'_, F> {
    /// Polynomials in the parameters that all vanish exactly when forms have a common projective
    /// zero over the algebraic closure. Zeros are left out, so an empty list means always.
    ///
    /// With one unknown this is [`resultant_system`](Self::resultant_system). With several, the
    /// method `Mulmuley` gives the conditions of Ierardi and Kozen's Theorem 20.12 as they come.
    ///
    /// ```
    /// use eliminant::{exact::Algebra, ring::{Rationals, Ring}};
    ///
    /// let algebra = Algebra::new(Rationals, Default::default());
    /// let ring = algebra.ring();
    /// let [x, y, a] = [0, 1, 2].map(|k| ring.unknown(k));
    /// let forms = [ring.pow(&x, 2), ring.mul(&x, &y), ring.mul(&a, &ring.pow(&y, 2))];
    /// assert_eq!(algebra.forms_resultant_system(&forms, &[0, 1])?, [ring.pow(&a, 2)]);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn forms_resultant_system(
        &self,
        polys: &[Poly<F::Elem>],
        unknowns: &[usize],
    ) -> Result<Vec<Poly<F::Elem>>> {
        if let [x] = *unknowns {
            if self.method == Some(Method::Mulmuley) {
                return Err(Error::input("the method `mulmuley` needs forms in several unknowns"));
            }
            return self.resultant_system(polys, x);
        }
        let (field, settings) = (self.field, &self.settings);
        if self.named("forms_resultant_system", of::FORMS_SYSTEM)?.is_none() {
            return cheapest(field, polys, unknowns, settings);
        }
        let forms = arguments::split(polys, unknowns)?;
        conditions(&self.ring(), &forms, unknowns.len(), |system| by_rank(field, system, settings))
    }
}

fn cheapest<F: Field>(
    field: F,
    polynomials: &[Poly<F::Elem>],
    unknowns: &[usize],
    settings: &Settings<'_>,
) -> Result<Vec<Poly<F::Elem>>> {
    let (ring, forms) = (Polynomials::new(field), arguments::split(polynomials, unknowns)?);
    let resultant = |forms: &[_]| routes::resultant(field, forms, Route::Fastest, settings);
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
    let each = sizes::cost(highest, sizes::coefficients(highest), Route::Fastest);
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
