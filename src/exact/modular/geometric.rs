//! Interpolation at the powers `1, q, q^2, ...`, after Bostan and Schost.
//!
//! With `u_i = (q - 1) ... (q^i - 1)`, both halves of Newton's method are products with the series
//! `w_i = (-1)^i q^(i(i-1)/2) / u_i`, and the tables take linear time.

use alloc::vec;
use alloc::vec::Vec;

use super::grid::Grid;
use crate::exact::dense;
use crate::exact::finite::Finite;

/// Coefficients of a product that are formed at once.
const BLOCK: usize = 128;

/// An element whose first `count` powers are distinct. The field must have more than `count`.
pub(super) fn ratio<K: Finite>(field: &K, count: usize) -> u64 {
    let is_long = |q: &u64| {
        let powers = core::iter::successors(Some(*q), |power| Some(field.mul(power, q)));
        powers.take(count.saturating_sub(1)).all(|power| power != field.one())
    };
    // From the top, where no subfield is; a generator of the units always serves.
    let mut units = (1..field.order()).rev().map(|index| field.nth(index));
    units.find(is_long).expect("the field is large enough")
}

pub(super) struct Geometric<'k, K> {
    field: &'k K,
    /// `1 / u_i`.
    inverses: Vec<u64>,
    /// `u_i / q^(i(i-1)/2)`.
    weights: Vec<u64>,
    /// [`BLOCK`] zeros, then `w_i`.
    series: Vec<u64>,
}

impl<'k, K: Finite> Geometric<'k, K> {
    pub fn new(field: &'k K, ratio: u64, count: usize) -> Self {
        let (mut inverses, mut triangular) = (Vec::new(), Vec::new());
        let [mut u, mut t, mut power] = [field.one(); 3];
        for _ in 0..count {
            inverses.push(u);
            triangular.push(t);
            t = field.mul(&t, &power);
            power = field.mul(&power, &ratio);
            u = field.mul(&u, &field.sub(&power, &field.one()));
        }
        dense::invert_all(field, &mut inverses);
        let mut weights: Vec<u64> =
            triangular.iter().zip(&inverses).map(|(t, inverse)| field.mul(t, inverse)).collect();
        let mut series = vec![0; BLOCK];
        series.extend((0..count).map(|i| crate::algebra::signed(field, i, weights[i])));
        dense::invert_all(field, &mut weights);
        Self { field, inverses, weights, series }
    }

    /// Turns the values at the points of the grid into the coefficients of its monomials.
    pub fn interpolate(&self, grid: &Grid, values: &mut [u64]) {
        let mut scratch = Vec::new();
        grid.along_lines(values, |line| {
            self.scale(line, &self.inverses);
            self.times_series(line, &mut scratch);
        });
        grid.along_lines(values, |line| {
            self.scale(line, &self.weights);
            line.reverse();
            self.times_series(line, &mut scratch);
            line.reverse();
            self.scale(line, &self.inverses);
        });
    }

    fn scale(&self, line: &mut [u64], factors: &[u64]) {
        line.iter_mut().zip(factors).for_each(|(a, b)| *a = self.field.mul(a, b));
    }

    /// The product with the series, to the length of `line`.
    fn times_series<'s>(&'s self, line: &mut [u64], terms: &mut Vec<(u64, &'s [u64])>) {
        for start in (0..line.len()).step_by(BLOCK).rev() {
            let end = line.len().min(start + BLOCK);
            terms.clear();
            terms.extend((0..end).map(|i| (line[i], &self.series[BLOCK + start - i..])));
            self.field.combine(&mut line[start..end], terms);
        }
    }
}
