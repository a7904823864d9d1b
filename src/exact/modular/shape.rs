//! Which monomials the outputs can have.

use alloc::vec::Vec;

use super::grid::Grid;
use crate::algebra::poly::Monomial;
use crate::algebra::{Poly, Polynomials};
use crate::limits::binomial;
use crate::ring::Ring;

/// An unknown that occurs in the inputs.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub unknown: usize,
    /// Divides all its exponents. Degrees here count in these steps.
    pub stride: u32,
    pub input_degree: u32,
    /// A bound on its degree in the outputs.
    pub degree: f64,
}

impl Axis {
    pub fn exponent(&self, monomial: &Monomial) -> u32 {
        monomial.exponent(self.unknown) / self.stride
    }
}

pub(super) struct Shape {
    /// The unknowns to interpolate, in ascending order of degree.
    pub axes: Vec<Axis>,
    /// A bound on the total degree of each output.
    totals: Vec<f64>,
    /// If the outputs are homogeneous, one unknown is set to 1 and its exponents are inferred.
    inferred: Option<Axis>,
}

impl Shape {
    /// `bound` is [`BlackBox::degrees`](super::BlackBox::degrees).
    pub fn new<T>(inputs: &[Poly<T>], bound: impl Fn(&[f64]) -> Vec<f64>) -> Self {
        let graded = |degree: &dyn Fn(&Monomial) -> f64| -> Vec<f64> {
            let highest =
                |f: &Poly<T>| f.iter().map(|t| degree(t.0)).fold(f64::NEG_INFINITY, f64::max);
            let bounds = bound(&inputs.iter().map(highest).collect::<Vec<_>>());
            bounds.into_iter().map(|bound| libm::floor(bound + 1e-3)).collect()
        };
        let mut axes = occurring(inputs);
        if axes.is_empty() {
            return Self { axes, totals: Vec::new(), inferred: None };
        }
        for axis in &mut axes {
            axis.degree = graded(&|m| axis.exponent(m).into()).into_iter().fold(0.0, f64::max);
        }
        axes.sort_by(|a, b| a.degree.total_cmp(&b.degree));
        let total = |m: &Monomial| axes.iter().map(|axis| f64::from(axis.exponent(m))).sum::<f64>();
        let (totals, negated_lows) = (graded(&total), graded(&|m| -total(m)));
        let is_homogeneous = totals.iter().zip(negated_lows).all(|(&high, low)| high <= -low);
        let inferred = if is_homogeneous { axes.pop() } else { None };
        Self { axes, totals, inferred }
    }

    pub fn total_degree(&self) -> f64 {
        self.totals.iter().copied().fold(0.0, f64::max)
    }

    /// A bound on the outputs' exponents.
    pub fn highest_degree(&self) -> f64 {
        let all = self.axes.iter().chain(&self.inferred);
        all.map(|axis| axis.degree * f64::from(axis.stride)).fold(0.0, f64::max)
    }

    /// A bound on the size of the [`Grid`].
    pub fn points(&self) -> f64 {
        let (in_box, count) = (self.axes.iter().map(|a| a.degree + 1.0), self.axes.len() as f64);
        binomial(self.total_degree() + count, count).min(in_box.product())
    }

    /// The output with this number, from a coefficient for each monomial of the grid.
    pub fn polynomial<R: Ring>(
        &self,
        ring: R,
        grid: &Grid,
        output: usize,
        coefficients: impl IntoIterator<Item = R::Elem>,
    ) -> Option<Poly<R::Elem>> {
        let all = self.axes.iter().chain(&self.inferred);
        let mut exponents = alloc::vec![0; all.map(|axis| axis.unknown + 1).max().unwrap_or(0)];
        let mut terms = Vec::new();
        for (k, c) in coefficients.into_iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
            for (axis, steps) in self.axes.iter().zip(grid.point(k)) {
                exponents[axis.unknown] = steps * axis.stride;
            }
            if let Some(axis) = self.inferred {
                let steps = (self.totals[output] as u32).checked_sub(grid.point(k).iter().sum())?;
                exponents[axis.unknown] = steps * axis.stride;
            }
            terms.push((Monomial::new(&exponents), c));
        }
        Some(Polynomials::new(ring).collect(terms))
    }
}

/// The unknowns that occur, with their degree bounds still unset.
fn occurring<T>(inputs: &[Poly<T>]) -> Vec<Axis> {
    let count = inputs.iter().map(Poly::unknowns).max().unwrap_or(0);
    let mut axes: Vec<Axis> = (0..count)
        .map(|unknown| Axis { unknown, stride: 0, input_degree: 0, degree: 0.0 })
        .collect();
    for (monomial, _) in inputs.iter().flat_map(Poly::iter) {
        for (axis, &exponent) in axes.iter_mut().zip(monomial.exponents()).filter(|e| *e.1 > 0) {
            axis.stride = dashu_base::Gcd::gcd(axis.stride, exponent);
            axis.input_degree = axis.input_degree.max(exponent);
        }
    }
    axes.retain(|axis| axis.stride > 0);
    axes.iter_mut().for_each(|axis| axis.input_degree /= axis.stride);
    axes
}
