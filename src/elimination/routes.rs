//! The choice between the modular route and the symbolic one.

use alloc::vec::Vec;

use super::black_box::Resultant;
use super::{Route, sizes, symbolic};
use crate::algebra::macaulay::form_degrees;
use crate::algebra::systems::linear::{coefficient, lone_nonlinear};
use crate::algebra::systems::{Form, check_degrees, dehomogenized, fresh_parameter, weights};
use crate::algebra::{Poly, Polynomials};
use crate::error::{ErrorKind, Result};
use crate::exact::modular::Plan;
use crate::exact::{Algebra, Field, Settings};
use crate::ring::Ring;

/// Below this many products the modular route is taken without a look at the other.
const QUICK: f64 = 2e7;

/// The resultant of `n` forms in the unknowns `0..n`.
pub(super) fn resultant<F: Field>(
    field: F,
    forms: &[Form<F::Elem>],
    route: Route,
    settings: &Settings<'_>,
) -> Result<Poly<F::Elem>> {
    let (ring, degrees) = (Polynomials::new(field), form_degrees(forms)?);
    if forms.iter().any(Poly::is_empty) {
        return Ok(ring.zero());
    }
    if forms.is_empty() || degrees.contains(&0) {
        return symbolic::with_constant(field, forms, &degrees);
    }
    sizes::check(&degrees, route, settings)?;
    check_degrees(forms, &degrees)?;
    let (algebra, x) = (Algebra::new(field, *settings), fresh_parameter(forms));
    if let ([f, g], Route::Fastest) = (forms, route)
        && [f.degree(0), g.degree(0)] == degrees[..]
    {
        let [f, g] = [f, g].map(|form| ring.join(&dehomogenized(form), x));
        return algebra.resultant(&f, &g, x);
    }
    let (mut whole, mut scales) = (Vec::new(), Vec::new());
    for form in forms {
        let mut coefficients = inputs(core::slice::from_ref(form));
        scales.push(algebra.clear_denominators(&mut coefficients)?);
        let mut coefficients = coefficients.into_iter();
        whole.push(form.filter_map(|_| coefficients.next()));
    }
    let value = of_integers(field, &whole, &degrees, route, settings)?;
    let powers: Vec<_> = scales.iter().zip(weights(&degrees).map(|e| e as usize)).collect();
    algebra.restore_denominators(value, &powers)
}

fn of_integers<F: Field>(
    field: F,
    forms: &[Form<F::Elem>],
    degrees: &[u32],
    route: Route,
    settings: &Settings<'_>,
) -> Result<Poly<F::Elem>> {
    let (black_box, inputs) = (Resultant::new(forms, degrees, route, settings), inputs(forms));
    let plan = Plan::new(field, &inputs, &black_box)?;
    if plan.cost() > QUICK && route != Route::Wiedemann {
        let terms = sizes::terms(forms, degrees);
        let is_direct = route == Route::Fastest && lone_nonlinear(degrees).is_some();
        let is_sparse = terms < plan.points() || is_direct && plan.points() == 1.0;
        if is_sparse && symbolic::is_within_reach(terms, plan.bits) {
            match symbolic::resultant(field, forms.to_vec(), route, settings) {
                Err(error) if error.kind() == ErrorKind::Limit && plan.check().is_ok() => (),
                result => return result,
            }
        }
    }
    sizes::check_coefficients(degrees)?;
    if let Some(pencil) = Pencil::new(field, forms, degrees, route, settings)
        && Plan::new(field, &pencil.inputs, &pencil.black_box)?.cost() < plan.cost()
    {
        let ring = Polynomials::new(field);
        let coefficients = modular(field, &pencil.inputs, &pencil.black_box, settings)?;
        let powers = core::iter::successors(Some(ring.one()), |p| Some(ring.mul(p, &pencil.slope)));
        return Ok(crate::algebra::dot(&ring, coefficients.into_iter().zip(powers)));
    }
    Ok(modular(field, &inputs, &black_box, settings)?.swap_remove(0))
}

fn inputs<T: Clone>(forms: &[Form<T>]) -> Vec<Poly<T>> {
    forms.iter().flat_map(Poly::iter).map(|(_, c)| c.clone()).collect()
}

/// A small field is tried first, since large extension fields are slow.
fn modular<F: Field>(
    field: F,
    inputs: &[Poly<F::Elem>],
    black_box: &Resultant,
    settings: &Settings<'_>,
) -> Result<Vec<Poly<F::Elem>>> {
    match Plan::new(field, inputs, black_box)?.run(settings) {
        Err(error) if error.kind() == ErrorKind::Failed => {
            let mut careful = black_box.clone();
            careful.is_careful = true;
            Plan::new(field, inputs, &careful)?.run(settings)
        }
        result => result,
    }
}

/// A u-resultant with one `u` taken out, since one characteristic polynomial gives all its powers.
struct Pencil<T> {
    black_box: Resultant,
    inputs: Vec<Poly<T>>,
    /// The single term that was taken out.
    slope: Poly<T>,
}

impl<T: Clone> Pencil<T> {
    fn new<F: Field<Elem = T>>(
        field: F,
        forms: &[Form<T>],
        degrees: &[u32],
        route: Route,
        settings: &Settings<'_>,
    ) -> Option<Self> {
        (route == Route::Fastest && degrees.len() > 2 && degrees[0] == 1).then_some(())?;
        sizes::check_matrix(weights(degrees).next()?, true, settings).ok()?;
        let ring = Polynomials::new(field);
        let mut u = (0..forms.len()).map(|j| (j, coefficient(&ring, &forms[0], j)));
        let (j, slope) = u.rfind(|(_, u)| u.len() == 1 && !u.is_constant())?;
        let mut forms = forms.to_vec();
        forms[0] = forms[0].coefficients(j).swap_remove(0);
        let mut black_box = Resultant::new(&forms, degrees, route, settings);
        black_box.pencil = Some(j);
        Some(Self { black_box, inputs: inputs(&forms), slope })
    }
}
