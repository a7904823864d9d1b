//! Resultants with too many parameters to interpolate, from determinants of polynomials.

use alloc::vec::Vec;

use super::Route;
use crate::algebra::macaulay::{self, Matrices, form_degrees, trivial_resultant};
use crate::algebra::resultant::bezout_matrix;
use crate::algebra::sequences::Domain;
use crate::algebra::systems::gcp::perturbed;
use crate::algebra::systems::{Form, dehomogenized, fresh_parameter, hybrid, linear, weights};
use crate::algebra::{Matrix, Poly, Polynomials, signed};
use crate::error::Result;
use crate::exact::{Algebra, Field, Settings};
use crate::limits::{self, binomial};

/// The bound on terms is often a hundred times too high, so it may pass the limit on terms.
const MOST_POSSIBLE_TERMS: f64 = 2e8;
/// Entries that are polynomials make larger matrices hopeless.
const MOST_ROWS: limits::Limit = limits::Limit::new("rows in a matrix of polynomials", 300);

/// Whether a result with these bounds on its terms and on their bits is worth a try.
pub(super) fn is_within_reach(terms: f64, bits: f64) -> bool {
    terms <= MOST_POSSIBLE_TERMS
        && limits::NUMBER_BITS.check(bits).is_ok()
        && terms * bits <= 64.0 * MOST_POSSIBLE_TERMS
}

/// The resultant where no form is zero and some form is constant: a power of that constant.
pub(super) fn with_constant<F: Field>(
    field: F,
    forms: &[Form<F::Elem>],
    degrees: &[u32],
) -> Result<Poly<F::Elem>> {
    let ring = Polynomials::new(field);
    let constant =
        forms.iter().zip(weights(degrees)).find_map(|(f, e)| Some((f.as_constant()?, e)));
    if let Some((c, exponent)) = constant {
        let unknowns = (0..c.unknowns()).filter(|&k| c.degree(k) > 0).count() as f64;
        let (choices, degree) = (c.len() as f64 - 1.0, c.total_degree() as f64 * exponent);
        let terms =
            binomial(choices + exponent, choices).min(binomial(degree + unknowns, unknowns));
        let size = |(_, c)| crate::ring::big::bits(&F::view(c)) as f64 - 1.0 + choices.min(20.0);
        let grows = field.prime_field().is_none();
        let bits = if grows { exponent * c.iter().map(size).fold(0.0, f64::max) } else { 0.0 };
        limits::DEGREE.check(degree)?;
        limits::NUMBER_BITS.check(bits)?;
        limits::EXPANSION.check(terms * terms / 4.0 * (1.0 + bits / 256.0))?;
    }
    Ok(trivial_resultant(&ring, forms, degrees).expect("a form is constant, or there is none"))
}

/// The resultant of `n` forms in the unknowns `0..n`.
pub(super) fn resultant<F: Field>(
    field: F,
    forms: Vec<Form<F::Elem>>,
    route: Route,
    settings: &Settings<'_>,
) -> Result<Poly<F::Elem>> {
    let (ring, degrees) = (&Polynomials::new(field), form_degrees(&forms)?);
    if let Some(value) = trivial_resultant(ring, &forms, &degrees) {
        return Ok(value);
    }
    let det = |matrix: &Matrix<_>| Algebra::new(field, *settings).det(matrix);
    let linear = degrees.iter().position(|&degree| degree == 1);
    let without_linear = |i: usize, then: Route| {
        limits::EXPANSION.check(linear::substitution_cost(&degrees))?;
        linear::by_remark_3(ring, &forms, i, |rest| resultant(field, rest.to_vec(), then, settings))
    };
    match (route, linear) {
        (Route::Fastest, _) => (),
        (Route::Minimair, Some(i)) => return without_linear(i, Route::Macaulay),
        _ => return quotient(field, &forms, &degrees, settings),
    }
    if let Some(i) = linear::lone_nonlinear(&degrees) {
        return linear::at_common_zero(ring, &forms, i, det);
    }
    let (matrix, sign) = match (&forms[..], hybrid::order(&degrees), linear) {
        ([f, g], ..) => {
            MOST_ROWS.check(degrees[0].max(degrees[1]).into())?;
            bezout_matrix(ring, &dehomogenized(f), &dehomogenized(g))
        }
        (_, _, Some(i)) => return without_linear(i, route),
        (_, Some(order), _) => {
            MOST_ROWS.check(order)?;
            hybrid::signed_matrix(ring, &forms, &degrees)
        }
        _ => return quotient(field, &forms, &degrees, settings),
    };
    Ok(signed(ring, sign, det(&matrix)?))
}

/// Macaulay's quotient. If the minor is zero, a new parameter on the diagonal makes it monic.
fn quotient<F: Field>(
    field: F,
    forms: &[Form<F::Elem>],
    degrees: &[u32],
    settings: &Settings<'_>,
) -> Result<Poly<F::Elem>> {
    MOST_ROWS.check(macaulay::order(degrees))?;
    let (ring, algebra) = (&Polynomials::new(field), Algebra::new(field, *settings));
    let Matrices { whole, minor, .. } = Matrices::new(ring, forms, degrees);
    let divisor = algebra.det(&minor)?;
    if divisor.is_empty() {
        let t = fresh_parameter(forms);
        let gcp = quotient(field, &perturbed(ring, forms, &ring.unknown(t)), degrees, settings)?;
        return Ok(macaulay::resultant_from_gcp(ring, &gcp.coefficients(t)));
    }
    let dividend = algebra.det(&whole)?;
    algebra.expand(Ok(()), |ring| ring.quotient(&dividend, &divisor))
}
