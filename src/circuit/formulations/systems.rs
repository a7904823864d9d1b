//! Formulations that eliminate several unknowns.

use alloc::vec;
use alloc::vec::Vec;

use super::{Candidate, Entry, Recorder};
use crate::algebra::macaulay::{self, Matrices};
use crate::algebra::signed;
use crate::algebra::systems::common_zero::{System, conditions};
use crate::algebra::systems::gcp::perturbed;
use crate::algebra::systems::linear::{self, Smaller};
use crate::algebra::systems::{Form, check_degrees, hybrid, weights};
use crate::circuit::Wire;
use crate::error::Result;
use crate::limits;
use crate::ring::Ring;

/// Beside another formulation, Macaulay's is tried only up to this order. Sparse forms may favour it.
const SMALL_MACAULAY: f64 = 40.0;

impl Recorder<'_> {
    /// The resultant of `n` forms in the unknowns `0..n`.
    pub fn system_resultant(&self, forms: &[Form<Wire>]) -> Result<Entry> {
        let (ring, degrees) = (&self.ring, macaulay::form_degrees(forms)?);
        check_degrees(forms, &degrees)?;
        if forms.len() <= 2 || degrees.contains(&0) || degrees.iter().all(|&degree| degree == 1) {
            return self.macaulay_resultant(forms);
        }
        if let Some(i) = linear::lone_nonlinear(&degrees) {
            return linear::at_common_zero(ring, forms, i, |matrix| self.det(matrix));
        }
        let substitution = linear::substitution_cost(&degrees);
        if substitution <= limits::PRODUCTS.most as f64 {
            let mut smaller = forms.to_vec();
            let factor = linear::eliminate_units(ring, &mut smaller, |c| self.unit_inverse(c));
            if smaller.len() < forms.len() {
                return Ok(ring.mul(&factor, &self.system_resultant(&smaller)?));
            }
        }
        self.by_matrices(forms, &degrees, substitution)
    }

    fn by_matrices(
        &self,
        forms: &[Form<Wire>],
        degrees: &[u32],
        substitution: f64,
    ) -> Result<Entry> {
        let (ring, order) = (&self.ring, macaulay::order(degrees));
        let (hybrid, linear) = (hybrid::order(degrees), degrees.iter().position(|&d| d == 1));
        let (sparse_det, terms) =
            (|n: f64| libm::pow(n, 3.0), forms.iter().map(|f| f.len() as f64));
        let by_hybrid = || {
            let (matrix, sign) = hybrid.map(|_| hybrid::signed_matrix(ring, forms, degrees))?;
            Some(signed(ring, sign, self.det(&matrix).ok()?))
        };
        let by_remark = || {
            linear::by_remark_3(ring, forms, linear?, |smaller| self.system_resultant(smaller)).ok()
        };
        let is_needed = hybrid.is_none() || order <= SMALL_MACAULAY;
        let by_macaulay = || is_needed.then(|| self.allowed(self.macaulay_resultant(forms)))?;
        let spread = terms.fold(0.0, f64::max);
        self.cheapest(&[
            Candidate::new(substitution, &|| self.guarded_minimair(forms, linear?)),
            Candidate::new(hybrid.map_or(0.0, |n| sparse_det(n) * spread / 8.0), &by_hybrid),
            Candidate::new(substitution, &by_remark),
            Candidate::new(if is_needed { sparse_det(order) / 4.0 } else { 0.0 }, &by_macaulay),
        ])
    }

    /// The inverse of a constant that is a unit in every ring that the circuit may run on.
    pub(super) fn unit_inverse(&self, c: &Entry) -> Option<Entry> {
        let ring = &self.ring;
        let is_safe = ring.characteristic() != 0 || [ring.one(), ring.integer(-1)].contains(c);
        is_safe.then(|| ring.inverse(c))?
    }

    /// Minimair's Remark 3 as it stands, with its division, for the linear `forms[i]`.
    fn guarded_minimair(&self, forms: &[Form<Wire>], i: usize) -> Option<Entry> {
        let (ring, builder) = (&self.ring, self.builder);
        let u_0 = linear::coefficient(ring, &forms[i], 0);
        let pivot = ring.scalar(&u_0).filter(|&wire| self.guarded && !builder.vanishes(wire))?;
        let Smaller { forms, sign, excess } = Smaller::new(ring, forms, i, &u_0);
        let reciprocal = builder.reciprocal(builder.pow(&pivot, excess as u64));
        Some(signed(ring, sign, ring.scale(&self.system_resultant(&forms).ok()?, &reciprocal)))
    }

    /// `Res(t x_0^d_0 - f_0, ...)`, where `t` is an unknown that remains.
    pub fn system_gcp(&self, forms: &[Form<Wire>], t: usize) -> Result<Entry> {
        let (ring, degrees) = (&self.ring, macaulay::form_degrees(forms)?);
        let as_resultant = || self.system_resultant(&perturbed(ring, forms, &ring.unknown(t)));
        if forms.is_empty() || degrees.contains(&0) {
            return as_resultant();
        }
        let order = macaulay::order(&degrees);
        let as_quotient = || {
            self.allowed(limits::SYMBOLIC_MATRIX.check(order))?;
            Some(ring.join(&self.gcp(&Matrices::new(ring, forms, &degrees)).ok()?, t))
        };
        // With polynomial entries, only a far smaller matrix beats the quotient.
        let in_t = hybrid::order(&degrees).map_or(order, |n| libm::pow(n, 4.0) / 4.0);
        self.cheapest(&[
            Candidate::new(libm::pow(order, 3.0) / 4.0, &as_quotient),
            Candidate::new(in_t, &|| {
                (order <= 3.0 * SMALL_MACAULAY).then(|| as_resultant().ok())?
            }),
        ])
    }

    /// Values that all vanish exactly when forms in `0..unknowns` have a common projective zero.
    pub fn common_zero(&self, forms: &[Form<Wire>], unknowns: usize) -> Result<Vec<Entry>> {
        let mut values = conditions(&self.ring, forms, unknowns, |system| self.decide(system))?;
        values = values.iter().map(|value| self.trimmed(value)).collect();
        values.retain(|value| !value.is_empty());
        Ok(values)
    }

    /// The number of values must not depend on the goal, so the formulation goes by estimates.
    fn decide(&self, system: &System<Entry>) -> Result<Vec<Entry>> {
        if system.is_square() {
            return Ok(vec![self.system_resultant(&system.forms)?]);
        }
        let (ring, rows, columns) = (&self.ring, system.rows(), system.columns());
        let span = columns * (rows - columns) + 1.0;
        let by_rank = libm::pow(columns, 4.0) * rows * span / 16.0;
        let small = hybrid::order(system.highest()).unwrap_or(columns);
        let by_combination =
            system.combinations() * weights(system.highest()).sum::<f64>() * libm::pow(small, 3.0);
        limits::PRODUCTS.check(by_rank.min(by_combination) / 8.0)?;
        if by_combination <= by_rank {
            system.by_combination(ring, |forms| self.system_resultant(forms))
        } else {
            system.by_rank(ring, |gram| self.det(gram))
        }
    }
}
