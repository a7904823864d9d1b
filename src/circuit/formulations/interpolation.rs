//! The determinant of a matrix of polynomials in one unknown, from its values at small integers.

use alloc::vec;
use alloc::vec::Vec;

use super::{Candidate, Entry, Recorder};
use crate::algebra::{Matrix, berkowitz, dot};
use crate::circuit::Wire;
use crate::ring::{Integer, Rational};

/// The weights are exact fractions, which grow with the factorial of the degree.
const HIGHEST_DEGREE: usize = 200;

impl Recorder<'_> {
    /// `None` unless a prime above the degree is given and the cost may be below `alternative`.
    pub(super) fn interpolated_det(
        &self,
        matrix: &Matrix<Entry>,
        alternative: f64,
    ) -> Option<Entry> {
        let (unknown, degree) = lone_unknown(matrix)?;
        let n = matrix.order() as f64;
        let terms = matrix.entries().iter().map(Entry::len).sum::<usize>() as f64;
        let one_value = berkowitz::cost(&self.ring, matrix).min(n * libm::exp2(n - 1.0));
        let estimate = (degree + 1) as f64 * (one_value + terms + degree as f64);
        if degree > HIGHEST_DEGREE || !self.can_divide_up_to(degree) || estimate > 2.0 * alternative
        {
            return None;
        }
        // A guard at every point would cost more than it saves.
        let size_budget = self.size_budget.map(|gates| gates / (degree + 1));
        let plain = Recorder { size_budget, ..Recorder::new(self.builder, self.goal, false) };
        let record = || {
            let points: Vec<i64> = (0..=degree as i64).map(|k| k - degree as i64 / 2).collect();
            let values = points.iter().map(|&point| {
                let det = plain.det(&matrix.map(|entry| self.at(entry, unknown, point)));
                self.ring.scalar(&self.allowed(det)?)
            });
            let coefficients = self.interpolate(&points, &values.collect::<Option<Vec<_>>>()?);
            Some(self.ring.join(&coefficients, unknown))
        };
        self.cheapest(&[Candidate::new(estimate, &record)]).ok()
    }

    fn at(&self, entry: &Entry, unknown: usize, point: i64) -> Entry {
        let power = |exponent: u32| Integer::from(point).pow(exponent as usize).into();
        let terms =
            entry.iter().map(|(m, &c)| (self.builder.constant(power(m.exponent(unknown))), c));
        self.ring.constant(dot(self.builder, terms))
    }

    /// The coefficients of the polynomial with these values, by Lagrange's formula.
    fn interpolate(&self, points: &[i64], values: &[Wire]) -> Vec<Entry> {
        let mut product = vec![Integer::ONE];
        for &point in points {
            product.insert(0, Integer::ZERO);
            (1..product.len()).for_each(|k| product[k - 1] = &product[k - 1] - &product[k] * point);
        }
        let mut terms = vec![Vec::new(); points.len()];
        for (&point, &value) in points.iter().zip(values) {
            let others = points.iter().filter(|&&other| other != point);
            let scale: Integer = others.map(|other| Integer::from(point - other)).product();
            let mut quotient = Integer::ZERO;
            for k in (0..points.len()).rev() {
                quotient = quotient * point + &product[k + 1];
                let weight = Rational::from_parts_signed(quotient.clone(), scale.clone());
                terms[k].push((self.builder.constant(weight), value));
            }
        }
        terms
            .into_iter()
            .map(|terms| self.ring.constant(dot(self.builder, terms.into_iter())))
            .collect()
    }
}

/// The only unknown in a matrix, and a bound on its degree in the determinant.
fn lone_unknown(matrix: &Matrix<Entry>) -> Option<(usize, usize)> {
    let unknown = matrix.entries().iter().map(Entry::unknowns).max()?.checked_sub(1)?;
    let mut monomials = matrix.entries().iter().flat_map(|entry| entry.iter().map(|(m, _)| m));
    monomials.all(|m| m.degree() == u64::from(m.exponent(unknown))).then(|| {
        (unknown, degree_bound(matrix, unknown).min(degree_bound(&matrix.transpose(), unknown)))
    })
}

/// The sum of weights `r_i` and `c_j` such that no entry has a degree above `r_i + c_j`.
fn degree_bound(matrix: &Matrix<Entry>, unknown: usize) -> usize {
    let degree = |entry: &Entry| (!entry.is_empty()).then(|| i64::from(entry.degree(unknown)));
    let rows: Vec<i64> = (0..matrix.rows())
        .map(|i| matrix.row(i).iter().filter_map(degree).max().unwrap_or(0))
        .collect();
    let columns = (0..matrix.columns()).filter_map(|j| {
        matrix.column(j).zip(&rows).filter_map(|(e, row)| Some(degree(e)? - row)).max()
    });
    (rows.iter().sum::<i64>() + columns.sum::<i64>()).max(0) as usize
}
