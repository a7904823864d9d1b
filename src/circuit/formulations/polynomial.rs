//! Formulations of resultants, the discriminant and division.

use alloc::vec::Vec;

use super::determinant::WORD_MINORS;
use super::shape::Growth;
use super::{Candidate, Entry, Recorder};
use crate::algebra::division::Division;
use crate::algebra::resultant::{bezout_matrix, derivative, discriminant_matrix, sylvester_matrix};
use crate::algebra::systems::check_product_degrees;
use crate::algebra::{Matrix, Poly, divide, dot, graeffe_divide, macaulay, signed};
use crate::circuit::Goal;
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::Ring;

/// Up to here, the minors of a band may beat Bézout's matrix.
const MOST_BAND_PRODUCTS: f64 = 1e6;

impl Recorder<'_> {
    pub fn resultant(&self, f: &[Entry], g: &[Entry]) -> Result<Entry> {
        let ring = &self.ring;
        let degree = |f: &[Entry]| f.len().saturating_sub(1) as f64;
        check_product_degrees([(f.iter(), degree(g)), (g.iter(), degree(f))].into_iter())?;
        let (m, n) = match (f, g) {
            ([], _) | (_, []) => return Ok(ring.zero()),
            ([constant], other) | (other, [constant]) => {
                return Ok(ring.pow(constant, other.len() as u64 - 1));
            }
            _ => (f.len() - 1, g.len() - 1),
        };
        if m < n {
            return Ok(signed(ring, m * n, self.resultant(g, f)?));
        }
        let bezout = || {
            self.allowed(limits::SYMBOLIC_MATRIX.check(m as f64))?;
            let (matrix, sign) = bezout_matrix(ring, f, g);
            Some(signed(ring, sign, self.det(&matrix).ok()?))
        };
        let sylvester = || (m <= 6).then(|| self.det(&sylvester_matrix(ring, f, g)).ok())?;
        // Beyond the reach of minors, the rows of the lower polynomial cost Berkowitz dearly.
        let (long, short) = (m as f64, n as f64);
        let excess = if m > WORD_MINORS { long * long * (long - short) * short / 2.0 } else { 0.0 };
        self.cheapest(&[
            Candidate::new(0.0, &|| self.by_remainder(f, g)),
            Candidate::new(0.0, &|| (n == 1).then(|| self.at_root(f, g))?),
            Candidate::new(0.0, &|| self.by_band(f, g)),
            Candidate::new(long * short * short * short / 16.0 + excess, &bezout),
            Candidate::new(0.0, &sylvester),
            Candidate::new(long * long / 2.0, &|| self.guarded_resultant(f, g)),
        ])
    }

    /// Transposed, Sylvester's matrix is a band beside `deg g` full columns, and has few minors.
    fn by_band(&self, f: &[Entry], g: &[Entry]) -> Option<Entry> {
        let (m, n) = ((f.len() - 1) as f64, (g.len() - 1) as f64);
        let products = limits::binomial(2.0 * n, n) * (m + n) * (n + 1.0);
        let effort = products * (m / WORD_MINORS as f64).max(1.0);
        let fits = limits::SYMBOLIC_MATRIX.check(m).is_ok() && effort <= MOST_BAND_PRODUCTS;
        let matrix = (n < m && fits).then(|| sylvester_matrix(&self.ring, f, g).transpose())?;
        let det = self.banded_det(&matrix, 2.0 * effort);
        // Bézout's matrix is the general way, so its refusal is the one to report.
        self.refusal.take();
        det.ok()
    }

    /// The remainder of `f` stands in for `f`, if `g`'s leading coefficient is a unit in every ring
    /// that the circuit may run on.
    fn by_remainder(&self, f: &[Entry], g: &[Entry]) -> Option<Entry> {
        let (ring, m, n) = (&self.ring, f.len() - 1, g.len() - 1);
        let is_unit = self.unit_inverse(&g[n]).is_some();
        let (_, remainder) = (is_unit && m > n).then(|| self.divide(f, g).ok())??;
        let scale = ring.pow(&g[n], (m - n + 1) as u64);
        Some(signed(ring, m * n, ring.mul(&scale, &self.resultant(g, &remainder).ok()?)))
    }

    /// The resultant with a linear `g` whose coefficients hold no unknown: `f` as a form at its root.
    fn at_root(&self, f: &[Entry], g: &[Entry]) -> Option<Entry> {
        let ring = &self.ring;
        g.iter().all(Entry::is_constant).then_some(())?;
        let (mut value, mut power) = (f.last()?.clone(), ring.one());
        for coefficient in f.iter().rev().skip(1) {
            power = ring.mul(&power, &ring.neg(&g[1]));
            value = dot(ring, [(&value, &g[0]), (coefficient, &power)].into_iter());
        }
        Some(value)
    }

    pub fn discriminant(&self, f: &[Entry]) -> Result<Entry> {
        if f.len() < 2 {
            return Ok(self.ring.zero());
        }
        limits::SYMBOLIC_MATRIX.check(f.len() as f64 - 1.0)?;
        let estimate = libm::pow(f.len() as f64, 4.0) / 16.0;
        self.cheapest(&[
            Candidate::new(0.0, &|| self.classical_discriminant(f)),
            Candidate::new(estimate, &|| self.by_partial_derivatives(f)),
            Candidate::long_shot(estimate, &|| self.det(&discriminant_matrix(&self.ring, f)).ok()),
            Candidate::new(0.0, &|| self.guarded_discriminant(f)),
        ])
    }

    /// The textbook formulas for a quadratic and a cubic.
    fn classical_discriminant(&self, f: &[Entry]) -> Option<Entry> {
        let ring = &self.ring;
        let times = |n: i64, value: &Entry| ring.mul(&ring.integer(n), value);
        let sum = |pairs: [[&Entry; 2]; 2]| dot(ring, pairs.into_iter().map(|[a, b]| (a, b)));
        // Products of long polynomials are left to the candidates that estimate their size.
        f.iter().all(|coefficient| coefficient.len() <= 8).then_some(())?;
        match f {
            [c, b, a] => Some(sum([[b, b], [&times(-4, a), c]])),
            [d, c, b, a] => {
                let [bc, ad, ac, cc, bd, bb] =
                    [[b, c], [a, d], [a, c], [c, c], [b, d], [b, b]].map(|[x, y]| ring.mul(x, y));
                let even = sum([[&bc, &ring.add(&bc, &times(18, &ad))], [&ad, &times(-27, &ad)]]);
                Some(ring.add(&even, &times(-4, &sum([[&ac, &cc], [&bd, &bb]]))))
            }
            _ => None,
        }
    }

    /// The resultant of the two derivatives of `f` as a form of degree `n`. Its matrix is a row
    /// smaller, but it carries a factor `n^(n-2)`, which only a given prime can remove.
    fn by_partial_derivatives(&self, f: &[Entry]) -> Option<Entry> {
        let (ring, n) = (&self.ring, f.len() - 1);
        let reciprocal = (n > 2 && ring.characteristic() != 0)
            .then(|| ring.inverse(&ring.integer(n as i64)))??;
        let by_y: Vec<Entry> =
            (0..n).map(|k| ring.mul(&ring.integer((n - k) as i64), &f[k])).collect();
        let resultant = self.resultant(&derivative(ring, f), &by_y).ok()?;
        let scale = signed(ring, n * (n - 1) / 2, ring.pow(&reciprocal, n as u64 - 2));
        Some(ring.mul(&scale, &resultant))
    }

    pub fn divide(&self, f: &[Entry], g: &[Entry]) -> Result<Division<Entry>> {
        if g.last().and_then(|leading| self.ring.inverse(leading)).is_none() {
            return Err(Error::input(
                "the divisor's leading coefficient must be a constant that is not zero",
            ));
        }
        let steps = (f.len() + 1).saturating_sub(g.len()) as f64;
        check_product_degrees([(f.iter(), 1.0), (g.iter(), steps)].into_iter())?;
        let terms = g.iter().map(Entry::len).sum::<usize>() as f64;
        let growth = Growth::of(&Matrix::from_fn(1, g.len(), |_, j| g[j].clone()));
        let cost = steps * terms * growth.terms(steps / (2 * g.len()) as f64);
        let doubling = cost * libm::log2(steps + 1.0) * growth.terms(steps / (4 * g.len()) as f64);
        let is_shallow = self.goal == Goal::Depth && limits::PRODUCTS.check(doubling).is_ok();
        self.cheapest(&[
            Candidate::new(0.0, &|| is_shallow.then(|| graeffe_divide(&self.ring, f, g))?),
            Candidate::long_shot(cost, &|| divide(&self.ring, f, g)),
        ])
    }

    /// Macaulay's resultant of `n` forms in the unknowns `0..n`.
    pub fn macaulay_resultant(&self, forms: &[Poly<Entry>]) -> Result<Entry> {
        let (ring, n) = (&self.ring, forms.len());
        let degrees = macaulay::form_degrees(forms)?;
        if let Some(value) = macaulay::trivial_resultant(ring, forms, &degrees) {
            return Ok(value);
        }
        let by_power = |form: &Poly<Entry>, unknown: usize, degree: u32| -> Vec<Entry> {
            let mut coefficients = alloc::vec![ring.zero(); degree as usize + 1];
            form.iter().for_each(|(m, c)| coefficients[m.exponent(unknown) as usize] = c.clone());
            coefficients
        };
        if let ([f, g], &[m, n]) = (forms, &degrees[..]) {
            return self.resultant(&by_power(f, 0, m), &by_power(g, 0, n));
        }
        if degrees.iter().all(|&degree| degree == 1) {
            return self
                .det(&Matrix::from_fn(n, n, |i, j| by_power(&forms[i], j, 1).swap_remove(1)));
        }
        limits::SYMBOLIC_MATRIX.check(macaulay::order(&degrees))?;
        let matrices = macaulay::Matrices::new(ring, forms, &degrees);
        let quotient =
            || self.of_gcp(&matrices, &|gcp| macaulay::resultant_from_gcp(ring, &gcp)).ok();
        self.cheapest(&[
            Candidate::new(0.0, &quotient),
            Candidate::new(0.0, &|| self.guarded_macaulay(&matrices)),
        ])
    }
}
