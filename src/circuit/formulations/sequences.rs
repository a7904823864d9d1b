//! Formulations of subresultants, Bézout cofactors and resultant systems in one unknown.

use alloc::vec::Vec;

use super::{Entry, Recorder};
use crate::algebra::sequences::determinantal::{Bezout, cofactor_matrices};
use crate::algebra::sequences::system;
use crate::algebra::{berkowitz, signed};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::Ring;

impl Recorder<'_> {
    /// `S_0` to `S_(k-1)` as polynomials in `x`, where `k` is the smaller degree.
    pub fn subresultants(&self, f: &[Entry], g: &[Entry], x: usize) -> Result<Vec<Entry>> {
        let (ring, count) = (&self.ring, f.len().min(g.len()).saturating_sub(1));
        if count == 0 {
            return Ok(Vec::new());
        }
        let mut all = alloc::vec![self.resultant(f, g)?];
        if count > 1 {
            limits::SYMBOLIC_MATRIX.check(f.len().max(g.len()) as f64 - 1.0)?;
            let bezout = Bezout::new(ring, f, g);
            limits::PRODUCTS.check(berkowitz::cost(ring, &bezout.minor(ring, 1, x).0))?;
            for j in 1..count {
                let (matrix, sign) = bezout.minor(ring, j, x);
                all.push(signed(ring, sign, self.det(&matrix)?));
            }
        }
        Ok(all)
    }

    /// The `s` and `t` with `s f + t g = Res(f, g)`.
    pub fn cofactors(&self, f: &[Entry], g: &[Entry], x: usize) -> Result<Vec<Entry>> {
        match (f, g) {
            ([], _) | (_, []) => return Ok(alloc::vec![self.ring.zero(); 2]),
            ([_], [_]) => return Err(Error::input("two constants have no Bézout cofactors")),
            _ => (),
        }
        limits::SYMBOLIC_MATRIX.check((f.len() + g.len() - 2) as f64)?;
        cofactor_matrices(&self.ring, [f, g], x).iter().map(|matrix| self.det(matrix)).collect()
    }

    /// Algorithm 20.3 for polynomials in the unknown `x`.
    pub fn univariate_resultant_system(&self, polys: &[Entry], x: usize) -> Result<Vec<Entry>> {
        let ring = &self.ring;
        // The pivots decide how many outputs there are, and a prime must not change that.
        let is_unit = |c: &Entry| [ring.one(), ring.integer(-1)].contains(c);
        let polys: Vec<_> = polys.iter().map(|f| f.coefficients(x)).collect();
        system::resultant_system(ring, &polys, is_unit, |f, g| {
            Ok(self.trimmed(&self.resultant(f, g)?))
        })
    }
}
