//! The functions of polynomials in one chosen unknown.

mod black_boxes;
mod division;
mod gcd;
mod modular_gcd;
mod remainders;
mod resultant;
mod scheme;
mod sequences;
mod several;
mod winkler;

use alloc::vec::Vec;

use black_boxes::{OfPair, Wanted};

use super::algebra::Job;
use super::forecast::Forecast;
use super::matrices::direct;
use super::{Algebra, Field, Method};
use crate::algebra::Poly;
use crate::error::Result;
use crate::limits;

/// Two polynomials that are not zero, with their denominators cleared.
struct Pair<T> {
    /// The coefficients of `f`, then those of `g`.
    coefficients: Vec<Poly<T>>,
    degrees: [usize; 2],
    /// What each was multiplied by.
    scales: [T; 2],
}

impl<T> Pair<T> {
    fn parts(&self) -> [&[Poly<T>]; 2] {
        self.coefficients.split_at(self.degrees[0] + 1).into()
    }

    /// The scales' powers in a minor of the Sylvester matrix that lacks so many rows of each.
    fn powers(&self, lacking: [usize; 2]) -> [(&T, usize); 2] {
        [0, 1].map(|k| (&self.scales[k], self.degrees[1 - k] - lacking[k]))
    }
}

impl<F: Field> Algebra<'_, F> {
    fn pair(&self, f: &[Poly<F::Elem>], g: &[Poly<F::Elem>]) -> Result<Pair<F::Elem>> {
        let mut coefficients = [f, g].concat();
        let (first, second) = coefficients.split_at_mut(f.len());
        let scales = [self.clear_denominators(first)?, self.clear_denominators(second)?];
        Ok(Pair { coefficients, degrees: [f.len() - 1, g.len() - 1], scales })
    }

    fn pair_job<'j>(
        &self,
        pair: &'j Pair<F::Elem>,
        wanted: Wanted,
    ) -> Result<Job<'j, F::Elem, OfPair>> {
        let ([f, g], [m, n]) = (pair.parts(), pair.degrees);
        let lowest = if let Wanted::Subresultants(range) = &wanted { range.start } else { 0 };
        let forecast = Forecast::of_products(self.field, &[(f, n - lowest), (g, m - lowest)]);
        let determinants = match &wanted {
            Wanted::Subresultants(range) => range.len(),
            _ => 1,
        };
        let forecast = self.refined(forecast, pair.degrees, determinants)?;
        Ok(Job {
            inputs: &pair.coefficients,
            black_box: OfPair { degrees: pair.degrees, wanted },
            forecast,
        })
    }

    /// Adds the method's operations to the forecast of some minors of a Sylvester matrix.
    fn refined(&self, forecast: Forecast, [m, n]: [usize; 2], minors: usize) -> Result<Forecast> {
        let operations = match self.method {
            None | Some(Method::Modular | Method::Subresultant | Method::Winkler) => {
                // With many unknowns, the products of the subresultant algorithm are of long factors.
                (m * n) as f64 * if forecast.unknowns > 0 { m.min(n).max(3) as f64 } else { 3.0 }
            }
            method => {
                let order = if method == Some(Method::Bezout) { m.max(n) } else { m + n };
                limits::SYMBOLIC_MATRIX.check(order as f64)?;
                self.check_determinant(order)?;
                direct::operations(method, order) * minors as f64
            }
        };
        // A term of a minor must also have the right sum of powers of `x`.
        let choices = forecast.choices / (m as f64 * n as f64 / 2.0).max(1.0);
        Ok(Forecast { choices, operations, ..forecast })
    }

    /// The algorithm for the determinants of a method that builds a matrix.
    fn determinant_method(&self) -> Option<Method> {
        self.method.filter(|method| !matches!(method, Method::Sylvester | Method::Bezout))
    }
}
