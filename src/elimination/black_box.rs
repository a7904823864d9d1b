//! The resultant as a polynomial map of the coefficients, for the modular route.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use rand_pcg::Pcg64Mcg;

use super::kernels::{Form, Kernel, Ranks, suffix_sums};
use super::{Route, sizes};
use crate::algebra::macaulay::order;
use crate::algebra::poly::Monomial;
use crate::algebra::systems::{self, hybrid, weights};
use crate::algebra::{Poly, Polynomials};
use crate::circuit::Circuit;
use crate::error::{Error, Result};
use crate::exact::Settings;
use crate::exact::finite::Finite;
use crate::exact::modular::{self, BlackBox};
use crate::exact::sizes::log_sum;

/// A field of this many elements nearly always has what the kernels look for.
const HOPEFUL_ORDER: u64 = 16;
/// Up to this order, a hybrid matrix on the batch evaluator beats Poisson's formula.
const MOST_ROWS_ON_LANES: f64 = 30.0;

/// The inputs are the coefficients that the forms have, one form after another.
#[derive(Clone)]
pub(super) struct Resultant {
    degrees: Vec<u32>,
    /// The degree of the resultant in each form's coefficients.
    weights: Vec<f64>,
    /// The inputs of each form.
    ranges: Vec<Range<usize>>,
    /// The monomial of each input, and its suffix sums.
    monomials: Vec<(Monomial, Vec<u32>)>,
    route: Route,
    rng: Pcg64Mcg,
    /// If set to `j`, the outputs are the coefficients in `s` with `s x_j` added to the first form.
    pub pencil: Option<usize>,
    /// Whether to ask for a field so large that the kernels cannot run out of choices.
    pub is_careful: bool,
}

impl Resultant {
    pub fn new<T>(
        forms: &[systems::Form<T>],
        degrees: &[u32],
        route: Route,
        settings: &Settings<'_>,
    ) -> Self {
        let (mut ranges, mut monomials) = (Vec::new(), Vec::new());
        for form in forms {
            ranges.push(monomials.len()..monomials.len() + form.len());
            let both = |m: &Monomial| (m.clone(), suffix_sums(m.exponents(), forms.len()));
            monomials.extend(form.iter().map(|(m, _)| both(m)));
        }
        let (degrees, weights, rng) =
            (degrees.to_vec(), weights(degrees).collect(), settings.rng());
        Self { degrees, weights, ranges, monomials, route, rng, pencil: None, is_careful: false }
    }

    fn forms<K: Finite>(&self, kernel: &Kernel<'_, K>, inputs: &[u64]) -> Vec<Form> {
        let form = |(range, &degree): (&Range<usize>, &u32)| {
            let mut form = kernel.zero_form(self.degrees.len(), degree);
            for k in range.clone() {
                form.coefficients[kernel.ranks.place(&self.monomials[k].1)] = inputs[k];
            }
            form
        };
        self.ranges.iter().zip(&self.degrees).map(form).collect()
    }

    /// The sum over the forms of a size of their inputs times a weight.
    fn weighted(&self, first_weight: f64, size: impl Fn(Range<usize>) -> f64) -> f64 {
        let weights = [first_weight].into_iter().chain(self.weights[1..].iter().copied());
        let parts = weights.zip(&self.ranges).filter(|&(weight, _)| weight > 0.0);
        parts.map(|(weight, range)| weight * size(range.clone())).sum()
    }
}

impl BlackBox for Resultant {
    fn outputs(&self) -> usize {
        self.pencil.map_or(1, |_| self.weights[0] as usize + 1)
    }

    fn evaluate<K: Finite>(&self, field: &K, inputs: &[u64]) -> Result<Vec<u64>> {
        let kernel = Kernel { field, ranks: &Ranks::new(&self.degrees) };
        let (forms, rng) = (self.forms(&kernel, inputs), &mut self.rng.clone());
        let outputs = match (self.pencil, self.route) {
            (Some(j), _) => kernel.pencil(forms, j),
            (None, Route::Fastest) => kernel.poisson(forms).map(|value| vec![value]),
            (None, Route::Wiedemann) => kernel.wiedemann(forms, rng).map(|value| vec![value]),
            (None, Route::Macaulay) => Some(vec![kernel.macaulay(forms, rng)]),
            (None, Route::Minimair) => Some(vec![kernel.minimair(forms, rng)]),
        };
        let mut outputs =
            outputs.ok_or_else(|| Error::failed("every random choice failed; try another seed"))?;
        outputs.resize(self.outputs(), 0);
        Ok(outputs)
    }

    fn degrees(&self, inputs: &[f64]) -> Vec<f64> {
        let highest =
            |range| <[f64]>::iter(&inputs[range]).fold(f64::NEG_INFINITY, |a, b| a.max(*b));
        (0..self.outputs()).map(|k| self.weighted(self.weights[0] - k as f64, highest)).collect()
    }

    /// Sombra's bound: the product of the forms' 1-norms, each to its weight.
    fn bits(&self, inputs: &[f64]) -> f64 {
        self.weighted(self.weights[0], |range| {
            let s = self.pencil.filter(|_| range == self.ranges[0]).map(|_| 0.0);
            log_sum(inputs[range].iter().copied().chain(s))
        })
    }

    fn cost(&self) -> f64 {
        let plain = sizes::cost(&self.degrees, self.monomials.len() as f64, self.route);
        plain + self.pencil.map_or(0.0, |_| 2.0 * libm::pow(self.weights[0], 3.0))
    }

    fn least_order(&self) -> u64 {
        let hyperplanes =
            self.weights.iter().fold(0.0, |a, &b| b.max(a)) * self.degrees.len() as f64;
        match (self.route, self.is_careful) {
            (Route::Wiedemann, true) => (4.0 * libm::pow(order(&self.degrees), 2.0)) as u64 + 64,
            (Route::Wiedemann, false) => HOPEFUL_ORDER * HOPEFUL_ORDER,
            (_, true) => hyperplanes as u64 + HOPEFUL_ORDER,
            (_, false) => HOPEFUL_ORDER,
        }
    }

    fn is_vectorized(&self) -> bool {
        self.route != Route::Wiedemann && self.cost() > 1e6
    }

    fn circuit(&self) -> Option<Circuit> {
        let nonlinear: Vec<u32> = self.degrees.iter().copied().filter(|&d| d > 1).collect();
        let is_small = nonlinear.is_empty() || hybrid::order(&nonlinear)? <= MOST_ROWS_ON_LANES;
        let fits = is_small && self.degrees.len() <= nonlinear.len().max(3) + 1;
        (fits && self.route == Route::Fastest && self.pencil.is_none()).then_some(())?;
        modular::record(self.monomials.len(), |recorder, entries| {
            let form = |range: &Range<usize>| -> Poly<_> {
                let terms =
                    range.clone().map(|k| (self.monomials[k].0.clone(), entries[k].clone()));
                Polynomials::new(&recorder.ring).collect(terms)
            };
            let forms: Vec<_> = self.ranges.iter().map(form).collect();
            Some(vec![recorder.system_resultant(&forms).ok()?])
        })
    }
}
