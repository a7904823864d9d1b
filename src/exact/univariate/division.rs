//! Division with remainder.

use alloc::vec::Vec;

use crate::algebra::division::Division;
use crate::algebra::sequences::long_division::{self, support};
use crate::algebra::{Poly, divide_by_minors, graeffe_divide};
use crate::error::{Error, Result};
use crate::exact::forecast::Forecast;
use crate::exact::method::of;
use crate::exact::{Algebra, Field, Method, sizes};
use crate::limits;

impl<F: Field> Algebra<'_, F> {
    /// The quotient and remainder in the unknown `x`. `g`'s leading coefficient must be a constant.
    ///
    /// Methods: `Classical`, `Minors` (Algorithm 20.2), `Graeffe`.
    pub fn divide(
        &self,
        f: &Poly<F::Elem>,
        g: &Poly<F::Elem>,
        x: usize,
    ) -> Result<[Poly<F::Elem>; 2]> {
        self.check_method("divide", of::DIVIDE)?;
        let (ring, f, g) = (self.ring(), self.split(f, x)?, self.split(g, x)?);
        let inverse = match g.last() {
            None => return Err(Error::input("division by zero")),
            Some(leading) => leading.as_constant().and_then(|c| self.field.inverse(c)),
        };
        let inverse = inverse
            .ok_or_else(|| Error::input("the divisor's leading coefficient must be a constant"))?;
        let length = (f.len() + 1).saturating_sub(g.len());
        let operations = match self.method {
            Some(Method::Minors) => {
                limits::SYMBOLIC_MATRIX.check(length as f64)?;
                self.check_matrix(length)?;
                libm::pow(length as f64, 4.0) / 8.0
            }
            Some(Method::Graeffe) => libm::pow(f.len() as f64, 2.0) * 2.0,
            _ => length as f64 * support(&ring, &g).len() as f64,
        };
        let is_long_division = matches!(self.method, None | Some(Method::Classical));
        let in_residues = is_long_division.then(|| self.divide_residues(&f, &g, operations));
        let (quotient, remainder) = in_residues.flatten().map(Ok).unwrap_or_else(|| {
            let lower: Vec<_> = g[..g.len() - 1].iter().map(|c| ring.scale(c, &inverse)).collect();
            let forecast = Forecast::of_products(self.field, &[(&f, 1), (&lower, length)]);
            self.expand(forecast.taking(f.len() as f64, operations).check(), |ring| {
                ring.afford(operations)?;
                match self.method {
                    Some(Method::Minors) => divide_by_minors(ring, &f, &g),
                    Some(Method::Graeffe) => graeffe_divide(ring, &f, &g),
                    _ => long_division::divide(ring, &f, &g),
                }
            })
        })?;
        Ok([ring.join(&quotient, x), ring.join(&remainder, x)])
    }

    /// Plain residues cannot grow, so they need no allowance.
    fn divide_residues(
        &self,
        f: &[Poly<F::Elem>],
        g: &[Poly<F::Elem>],
        operations: f64,
    ) -> Option<Division<Poly<F::Elem>>> {
        self.field.prime_field().filter(|_| sizes::WORK.check(operations).is_ok())?;
        let ring = self.ring();
        let [f, g] = [f, g].map(|h| h.iter().map(|c| ring.scalar(c)).collect::<Option<Vec<_>>>());
        let (quotient, remainder) = long_division::divide(&self.field, &f?, &g?)?;
        Some(
            [quotient, remainder].map(|h| h.into_iter().map(|c| ring.constant(c)).collect()).into(),
        )
    }
}
