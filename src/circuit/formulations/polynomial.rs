//! Formulations of resultants, the discriminant and division.

use alloc::vec::Vec;

use super::{Candidate, Entry, Recorder};
use crate::algebra::division::Division;
use crate::algebra::resultant::{bezout_matrix, discriminant_matrix, sylvester_matrix};
use crate::algebra::{Matrix, Poly, divide, macaulay, signed};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::Ring;

impl Recorder<'_> {
    pub fn resultant(&self, f: &[Entry], g: &[Entry]) -> Result<Entry> {
        let ring = &self.ring;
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
        // The remainder of f stands in for f, if g's leading coefficient is a unit in every ring
        // that the circuit may run on.
        let is_unit = ring.characteristic() != 0 || [ring.one(), ring.integer(-1)].contains(&g[n]);
        let reduced = || {
            let (_, remainder) = (is_unit && m > n).then(|| self.divide(f, g).ok())??;
            let scale = ring.pow(&g[n], (m - n + 1) as u64);
            Some(signed(ring, m * n, ring.mul(&scale, &self.resultant(g, &remainder).ok()?)))
        };
        let fits = limits::SYMBOLIC_MATRIX.check(m as f64);
        let bezout = || {
            let (matrix, sign) = fits.is_ok().then(|| bezout_matrix(ring, f, g))?;
            Some(signed(ring, sign, self.det(&matrix).ok()?))
        };
        let sylvester = || {
            (fits.is_ok() && (n <= 3 || m <= 6))
                .then(|| self.det(&sylvester_matrix(ring, f, g)).ok())?
        };
        let result = self.cheapest(&[
            Candidate::new(0.0, &reduced),
            Candidate::new(libm::pow(n as f64, 4.0) / 16.0, &bezout),
            Candidate::new(0.0, &sylvester),
            Candidate::new(0.0, &|| self.guarded_resultant(f, g)),
        ]);
        result.map_err(|error| fits.err().unwrap_or(error))
    }

    pub fn discriminant(&self, f: &[Entry]) -> Result<Entry> {
        if f.len() < 2 {
            return Ok(self.ring.zero());
        }
        limits::SYMBOLIC_MATRIX.check(f.len() as f64 - 1.0)?;
        self.cheapest(&[
            Candidate::new(libm::pow(f.len() as f64, 4.0) / 16.0, &|| {
                self.det(&discriminant_matrix(&self.ring, f)).ok()
            }),
            Candidate::new(0.0, &|| self.guarded_discriminant(f)),
        ])
    }

    pub fn divide(&self, f: &[Entry], g: &[Entry]) -> Result<Division<Entry>> {
        if g.last().and_then(|leading| self.ring.inverse(leading)).is_none() {
            return Err(Error::input(
                "the divisor's leading coefficient must be a constant that is not zero",
            ));
        }
        let cost = (f.len() + 1).saturating_sub(g.len()) as f64 * g.len() as f64;
        self.cheapest(&[Candidate::new(cost, &|| divide(&self.ring, f, g))])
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
        let quotient = || Some(macaulay::resultant_from_gcp(ring, &self.gcp(&matrices).ok()?));
        self.cheapest(&[
            Candidate::new(crate::algebra::berkowitz::cost(ring, &matrices.whole) / 2.0, &quotient),
            Candidate::new(0.0, &|| self.guarded_macaulay(&matrices)),
        ])
    }

    /// The generalized characteristic polynomial, constant term first.
    pub fn gcp(&self, matrices: &macaulay::Matrices<Entry>) -> Result<Vec<Entry>> {
        Ok(self.divide(&self.charpoly(&matrices.whole)?, &self.charpoly(&matrices.minor)?)?.0)
    }
}
