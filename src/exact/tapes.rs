//! Tapes on polynomial-valued inputs.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use super::algebra::Job;
use super::finite::Finite;
use super::forecast::Forecast;
use super::method::of;
use super::modular::{BlackBox, Plan};
use super::{Algebra, Field, Method, sizes};
use crate::algebra::Poly;
use crate::error::{Error, Result};
use crate::ring::{Fraction, Rationals, Ring};
use crate::tape::{EvalError, Tape};

impl<F: Field> Algebra<'_, F> {
    /// The outputs of a tape whose inputs are polynomials.
    ///
    /// Unlike [`Tape::eval`] on [`ring`](Self::ring), this refuses what would grow too large, and
    /// interpolates where that is cheaper. Methods: `Modular`, for whole coefficients and no rank.
    ///
    /// ```
    /// use eliminant::{exact::Algebra, ring::{Rationals, Ring}, tape::Tape};
    ///
    /// let builder = eliminant::circuit::Builder::new();
    /// builder.output("cube", builder.pow(&builder.input("a"), 3));
    /// let bytes = builder.finish()?.to_tape();
    /// let algebra = Algebra::new(Rationals, Default::default());
    /// let cube = algebra.eval(&Tape::load(&bytes)?, &[algebra.ring().unknown(0)])?;
    /// assert_eq!(cube, [algebra.ring().polynomial([(&[3][..], 1.into())])]);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn eval(&self, tape: &Tape<'_>, inputs: &[Poly<F::Elem>]) -> Result<Vec<Poly<F::Elem>>> {
        self.check_method("eval", of::EVAL)?;
        tape.check_ring(&self.field)?;
        let direct = |verdict| Ok(self.expand(verdict, |ring| Some(run(tape, ring, inputs)))??);
        if self.method.is_none() && inputs.iter().all(Poly::is_constant) {
            return direct(Ok(()));
        }
        let counter = Logarithms::new(tape, Measure::Terms);
        let terms: Vec<f64> = inputs.iter().map(|f| libm::log2(f.len() as f64)).collect();
        let choices = libm::exp2(run(tape, &counter, &terms)?.into_iter().fold(0.0, f64::max));
        let (operations, results) = (counter.operations.get(), tape.outputs() as f64);
        let forecast = Forecast { choices, ..Forecast::of_products(self.field, &[(inputs, 1)]) };
        let forecast =
            Forecast { monomials: f64::INFINITY, ..forecast.taking(results, operations) };
        let black_box = OfTape { tape, operations };

        let mut whole = inputs.to_vec();
        let is_whole = self.clear_denominators(&mut whole)? == self.field.one();
        if is_whole && counter.is_integral.get() {
            let job = Job { inputs, black_box, forecast };
            return self.run(job, |ring| run(tape, ring, inputs).ok());
        }
        if self.method == Some(Method::Modular) {
            return Err(Error::input("the modular route needs whole coefficients, and no rank"));
        }
        let plan = Plan::new(self.field, &whole, &black_box)?;
        direct(Forecast { monomials: plan.points(), bits: plan.bits, ..forecast }.check())
    }
}

fn run<R: Ring>(tape: &Tape<'_>, ring: &R, inputs: &[R::Elem]) -> Result<Vec<R::Elem>, EvalError> {
    let mut outputs = vec![ring.zero(); tape.outputs()];
    tape.eval(ring, inputs, &mut outputs, &mut vec![ring.zero(); tape.scratch_len()])?;
    Ok(outputs)
}

struct OfTape<'t> {
    tape: &'t Tape<'t>,
    operations: f64,
}

impl OfTape<'_> {
    fn bounds(&self, measure: Measure, inputs: &[f64]) -> Vec<f64> {
        run(self.tape, &Logarithms::new(self.tape, measure), inputs)
            .unwrap_or_else(|_| vec![f64::INFINITY; self.tape.outputs()])
    }
}

impl BlackBox for OfTape<'_> {
    fn outputs(&self) -> usize {
        self.tape.outputs()
    }

    fn evaluate<K: Finite>(&self, field: &K, inputs: &[u64]) -> Result<Vec<u64>> {
        Ok(run(self.tape, field, inputs)?)
    }

    fn degrees(&self, inputs: &[f64]) -> Vec<f64> {
        self.bounds(Measure::Degree, inputs)
    }

    fn bits(&self, inputs: &[f64]) -> f64 {
        self.bounds(Measure::Magnitude, inputs).into_iter().fold(0.0, f64::max)
    }

    fn cost(&self) -> f64 {
        4.0 * self.operations
    }

    fn circuit(&self) -> Option<crate::circuit::Circuit> {
        let circuit = crate::circuit::Circuit::from_tape(self.tape).ok()?;
        super::modular::record(self.tape.inputs(), |recorder, inputs| {
            let values = circuit.gate_values(&recorder.ring, inputs).ok()?;
            let output = |k| Some(values[circuit.output_nodes(k).next()?.index()].clone());
            (0..self.tape.outputs()).map(output).collect()
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Measure {
    Degree,
    /// `log2` of an absolute value.
    Magnitude,
    /// `log2` of a number of terms.
    Terms,
}

/// Upper bounds that add under products, in the guise of a ring so that a tape carries them along.
struct Logarithms {
    measure: Measure,
    characteristic: u64,
    operations: Cell<f64>,
    /// Whether the tape has so far been a polynomial with integer coefficients.
    is_integral: Cell<bool>,
}

impl Logarithms {
    fn new(tape: &Tape<'_>, measure: Measure) -> Self {
        let characteristic = tape.modulus().unwrap_or(0);
        Self { measure, characteristic, operations: Cell::new(0.0), is_integral: Cell::new(true) }
    }
}

impl Ring for Logarithms {
    type Elem = f64;

    fn zero(&self) -> f64 {
        f64::NEG_INFINITY
    }

    fn one(&self) -> f64 {
        0.0
    }

    fn add(&self, &a: &f64, &b: &f64) -> f64 {
        if self.measure == Measure::Degree { a.max(b) } else { sizes::log_sum([a, b].into_iter()) }
    }

    fn sub(&self, a: &f64, b: &f64) -> f64 {
        self.add(a, b)
    }

    fn mul(&self, a: &f64, b: &f64) -> f64 {
        self.operations.set(self.operations.get() + 1.0);
        if self.is_zero(a) || self.is_zero(b) { self.zero() } else { a + b }
    }

    fn is_zero(&self, a: &f64) -> bool {
        *a == f64::NEG_INFINITY
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<f64> {
        let value = Rationals.fraction(value)?;
        self.is_integral.set(self.is_integral.get() && value.is_int());
        let is_sized = self.measure == Measure::Magnitude || value.is_zero();
        Some(if is_sized { sizes::log2(value.numerator()) } else { 0.0 })
    }

    fn characteristic(&self) -> u64 {
        self.characteristic
    }

    fn is_domain(&self) -> bool {
        true
    }

    fn count(&self, _: u32) -> f64 {
        self.is_integral.set(false);
        0.0
    }
}
