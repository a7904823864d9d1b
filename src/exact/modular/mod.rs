//! The modular route: evaluate a black box at primes and points, interpolate, and lift.
//!
//! The black box is a polynomial map with integer coefficients, right at every point of every finite
//! field. So no prime and no point is unlucky, and the proven bounds make the result certain.

mod geometric;
mod grid;
mod images;
mod lanes;
mod shape;

use alloc::vec::Vec;

pub(crate) use lanes::record;
use shape::Shape;

use super::crt::Crt;
use super::extension::Extension;
use super::finite::Finite;
use super::{Field, Settings, primes, rows, sizes, tasks};
use crate::algebra::Poly;
use crate::circuit::Circuit;
use crate::error::{Error, Result};
use crate::limits::{self, Limit};
use crate::parallel::multi_prime::MultiPrime;
use crate::ring::Fp64;
use grid::Grid;
use images::Images;

/// Keeps the residues of all results under a gigabyte.
const RESIDUES: Limit = Limit::new("residues to interpolate", 100_000_000);
/// Recording a circuit costs as much as running it on this many rows without lanes.
const LEAST_ROWS_FOR_LANES: f64 = 400.0;

/// A polynomial map with integer coefficients, from the values of the inputs to the outputs.
pub(crate) trait BlackBox: Sync {
    /// The number of outputs.
    fn outputs(&self) -> usize;

    /// The outputs at any values of the inputs, however degenerate.
    fn evaluate<K: Finite>(&self, field: &K, inputs: &[u64]) -> Result<Vec<u64>>;

    /// A bound on each output's degree, given the inputs' degrees, in any grading.
    ///
    /// Degrees may be negative. That of zero is minus infinity, in inputs and in outputs.
    fn degrees(&self, inputs: &[f64]) -> Vec<f64>;

    /// A bound on `log2 |output|` for complex inputs with `log2 |input| <= inputs`.
    fn bits(&self, inputs: &[f64]) -> f64;

    /// About how many products [`evaluate`](Self::evaluate) takes.
    fn cost(&self) -> f64;

    /// The fewest elements that the field must have.
    fn least_order(&self) -> u64 {
        2
    }

    /// Whether [`evaluate`](Self::evaluate) gains from primes below 2^31.
    fn is_vectorized(&self) -> bool {
        false
    }

    /// A circuit from [`record`] for the batch evaluator, if it is small enough to be worth it.
    fn circuit(&self) -> Option<Circuit> {
        None
    }
}

/// A black box applied to polynomials, whose coefficients must be integers or residues.
pub(crate) struct Plan<'a, F: Field, B> {
    field: F,
    inputs: &'a [Poly<F::Elem>],
    black_box: &'a B,
    shape: Shape,
    /// A bound on `log2` of the outputs' coefficients; 0 modulo a prime.
    pub bits: f64,
}

impl<'a, F: Field, B: BlackBox> Plan<'a, F, B> {
    /// Finds the bounds. It fails if there are too many outputs even for that.
    pub fn new(field: F, inputs: &'a [Poly<F::Elem>], black_box: &'a B) -> Result<Self> {
        limits::TERMS.check(black_box.outputs() as f64)?;
        if inputs.iter().flat_map(Poly::iter).any(|(_, c)| !F::view(c).is_int()) {
            return Err(Error::failed("a denominator was not cleared before the modular route"));
        }
        // No coefficient is larger than the largest value on the unit torus.
        let norms = || inputs.iter().map(sizes::log_norm::<F>).collect::<Vec<_>>();
        let bits = field.prime_field().map_or_else(|| black_box.bits(&norms()).max(0.0), |_| 0.0);
        let shape = Shape::new(inputs, |degrees| black_box.degrees(degrees));
        Ok(Self { field, inputs, black_box, shape, bits })
    }

    /// A bound on the number of points, and so on the terms of each output.
    pub fn points(&self) -> f64 {
        self.shape.points()
    }

    fn primes(&self, prime_bits: u32) -> f64 {
        libm::floor(self.bits / f64::from(prime_bits - 1)) + 1.0
    }

    /// About how many word products [`run`](Self::run) takes.
    pub fn cost(&self) -> f64 {
        let (points, primes) = (self.points(), self.primes(62));
        let terms = self.inputs.iter().map(|f| f.len() as f64).sum::<f64>();
        let words = self.inputs.iter().map(sizes::words::<F>).sum::<f64>();
        let lengths = || self.shape.axes.iter().map(|axis| axis.degree + 1.0);
        let axes = self.shape.axes.len() as f64;
        let fibre =
            lengths().fold(1.0, f64::max).min(self.shape.total_degree() / axes.max(1.0) + 1.0);
        let highest = self.shape.axes.last().map_or(0, |axis| axis.input_degree);
        let evaluation = terms.min(self.inputs.len() as f64 * (f64::from(highest) + 1.0));
        let per_output = lengths().sum::<f64>() / 2.0 + 30.0 * axes + 20.0 + primes.min(500.0);
        let per_point = self.black_box.cost()
            + evaluation
            + 20.0 * terms / fibre
            + self.black_box.outputs() as f64 * per_output;
        // Arithmetic in an extension field goes through tables.
        let is_small = self.field.prime_field().is_some_and(|k| k.modulus() < self.least_order());
        primes * (points * per_point + 4.0 * words + 5000.0) * if is_small { 4.0 } else { 1.0 }
    }

    fn least_order(&self) -> u64 {
        let longest = self.shape.axes.iter().map(|axis| axis.degree + 2.0).fold(0.0, f64::max);
        self.black_box.least_order().max(longest as u64)
    }

    /// Refuses what would take too long or too much memory.
    pub fn check(&self) -> Result<()> {
        let terms = self.points() * self.black_box.outputs() as f64;
        limits::DEGREE.check(self.shape.highest_degree())?;
        limits::NUMBER_BITS.check(self.bits)?;
        sizes::POSSIBLE_TERMS.check(terms)?;
        RESIDUES.check(terms * self.primes(rows::NARROW))?;
        sizes::WORK.check(self.cost())
    }

    /// The outputs as polynomials.
    pub fn run(&self, settings: &Settings<'_>) -> Result<Vec<Poly<F::Elem>>> {
        self.check()?;
        let grid = Grid::new(&self.shape);
        let may_be_narrow = self.least_order() < 1 << (rows::NARROW - 1);
        let fits_lanes = self.field.prime_field().is_none_or(|field| {
            (self.least_order().max(3)..1 << rows::NARROW).contains(&field.modulus())
        });
        let is_long = grid.len() as f64 * self.primes(rows::NARROW) >= LEAST_ROWS_FOR_LANES;
        let circuit = (may_be_narrow && fits_lanes && is_long).then(|| self.black_box.circuit());
        let lanes = circuit.flatten().and_then(|circuit| MultiPrime::new(&circuit));
        let images = Images::new(self, &grid, lanes.as_ref());
        match self.field.prime_field() {
            Some(field) if field.modulus() < self.least_order() => {
                let field = Extension::with_order(field, self.least_order());
                self.read(
                    &grid,
                    &field,
                    &images.coefficients(core::slice::from_ref(&field), settings)?,
                )
            }
            Some(field) => self.read(&grid, &field, &images.coefficients(&[field], settings)?),
            None => {
                let is_narrow = lanes.is_some() || may_be_narrow && self.black_box.is_vectorized();
                let stream = primes::below(if is_narrow { rows::NARROW } else { 62 });
                let fields: Vec<Fp64> = primes::covering(stream, self.bits + 1.0).collect();
                self.lift(&grid, &fields, &images.coefficients(&fields, settings)?, settings)
            }
        }
    }

    /// The outputs from their coefficients in an extension of their own field.
    fn read(
        &self,
        grid: &Grid,
        field: &impl Finite,
        all: &[Vec<u64>],
    ) -> Result<Vec<Poly<F::Elem>>> {
        let element = |&c: &u64| self.field.embed(&field.project(c)?.into());
        let output = |(k, coefficients): (usize, &Vec<u64>)| {
            let coefficients: Option<Vec<_>> = coefficients.iter().map(element).collect();
            self.shape.polynomial(self.field, grid, k, coefficients?)
        };
        all.iter().enumerate().map(output).collect::<Option<_>>().ok_or_else(out_of_bounds)
    }

    /// The outputs from their coefficients modulo each prime.
    fn lift(
        &self,
        grid: &Grid,
        fields: &[Fp64],
        all: &[Vec<u64>],
        settings: &Settings<'_>,
    ) -> Result<Vec<Poly<F::Elem>>> {
        const CHUNK: usize = 64;
        let (crt, points) = (Crt::new(fields), grid.len());
        let count = all.len() * points;
        let one = |k: usize| {
            let residues = all[k / points][k % points..].iter().step_by(points).copied();
            self.field.embed(&crt.combine(residues).into()).ok_or_else(out_of_bounds)
        };
        let chunk = |c: usize| (c * CHUNK..count.min((c + 1) * CHUNK)).map(one).collect();
        let cost = count as f64 * libm::pow(fields.len() as f64, 2.0);
        let chunks: Vec<Vec<_>> =
            tasks::map(settings, "lifting", count.div_ceil(CHUNK), cost, &chunk)?;
        let mut lifted = chunks.into_iter().flatten();
        let output = |k| self.shape.polynomial(self.field, grid, k, lifted.by_ref().take(points));
        (0..all.len()).map(output).collect::<Option<_>>().ok_or_else(out_of_bounds)
    }
}

fn out_of_bounds() -> Error {
    Error::failed("an interpolated result contradicts its degree bound")
}
