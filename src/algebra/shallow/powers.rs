//! Powers of a matrix by repeated squaring.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Index;

use super::{ceil_log2, leading_block};
use crate::algebra::{Matrix, dot};
use crate::ring::Ring;

/// The powers made so far, indexed by exponent. `A^k` lies `⌈log k⌉` products from `A`.
pub(super) struct Powers<'r, R: Ring> {
    ring: &'r R,
    made: BTreeMap<usize, Matrix<R::Elem>>,
}

impl<'r, R: Ring> Powers<'r, R> {
    pub fn new(ring: &'r R, matrix: Matrix<R::Elem>) -> Self {
        let identity =
            Matrix::symmetric(matrix.order(), |i, j| if i == j { ring.one() } else { ring.zero() });
        Self { ring, made: BTreeMap::from([(0, identity), (1, matrix)]) }
    }

    pub fn make(&mut self, exponent: usize) {
        if self.made.contains_key(&exponent) {
            return;
        }
        let [a, b] = self.halves(exponent);
        let (ring, left, right) = (self.ring, &self[a], &self[b]);
        let n = left.order();
        let power = if left.is_symmetric() {
            let entry = |i: usize, j: usize| dot(ring, left.row(i).iter().zip(right.row(j)));
            let lower: Vec<Vec<_>> =
                (0..n).map(|j| (0..=j).map(|i| entry(i, j)).collect()).collect();
            Matrix::symmetric(n, |i, j| lower[j][i].clone())
        } else {
            left.times(ring, right)
        };
        self.made.insert(exponent, power);
    }

    /// Makes two powers whose exponents add up to `exponent` and that lie a product less deep.
    ///
    /// Powers that exist are preferred, so all exponents up to `n` take about `2√n` of them.
    pub fn halves(&mut self, exponent: usize) -> [usize; 2] {
        let highest = (exponent.next_power_of_two() / 2).max(1);
        let missing = |k: usize| usize::from(!self.made.contains_key(&k));
        let larger = (exponent.div_ceil(2)..=highest)
            .rev()
            .min_by_key(|&a| missing(a) + missing(exponent - a) * usize::from(2 * a != exponent))
            .unwrap_or(highest);
        let halves = [larger, exponent - larger];
        halves.iter().for_each(|&half| self.make(half));
        halves
    }

    /// The values `row · A^j · column` for `j < count`. If `A` is marked symmetric, `row` is `column`.
    fn moments(&mut self, row: Vec<R::Elem>, column: Vec<R::Elem>, count: usize) -> Vec<R::Elem> {
        let ring = self.ring;
        let is_mirrored = self[1].is_symmetric();
        let (mut rows, mut columns) = (vec![row], vec![column]);
        for j in 1..=count / 2 {
            let step = 1 << j.ilog2();
            self.make(step);
            let (power, n) = (&self[step], self[1].order());
            let next = (0..n).map(|i| dot(ring, power.row(i).iter().zip(&columns[j - step])));
            columns.push(next.collect());
            if !is_mirrored && 2 * j < count {
                let next = (0..n).map(|i| dot(ring, rows[j - step].iter().zip(power.column(i))));
                rows.push(next.collect());
            }
        }
        let rows = if is_mirrored { &columns } else { &rows };
        (0..count).map(|j| dot(ring, rows[j / 2].iter().zip(&columns[j.div_ceil(2)]))).collect()
    }
}

impl<R: Ring> Index<usize> for Powers<'_, R> {
    type Output = Matrix<R::Elem>;

    fn index(&self, exponent: usize) -> &Self::Output {
        &self.made[&exponent]
    }
}

/// The depth of an entry of a dense matrix's power, in two-input gates.
pub(super) fn power_depth(order: usize, exponent: usize) -> u32 {
    ceil_log2(exponent) * (1 + ceil_log2(order))
}

/// The moments of row and column `k` of `matrix`, both cut to the upper left block of this order.
pub(super) fn border_moments<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    k: usize,
    order: usize,
    count: usize,
) -> Vec<R::Elem> {
    let row = matrix.row(k)[..order].to_vec();
    let column: Vec<R::Elem> = matrix.column(k).take(order).cloned().collect();
    if [&row, &column].iter().any(|border| border.iter().all(|entry| ring.is_zero(entry))) {
        return vec![ring.zero(); count];
    }
    Powers::new(ring, leading_block(matrix, order)).moments(row, column, count)
}
