//! Csanky's characteristic polynomial.
//!
//! Newton's identities `k c_k + p_1 c_(k-1) + ... + p_k = 0` tie the coefficients to the traces
//! `p_k` of the powers. They are a triangular system, whose matrix is inverted by halving.

use alloc::vec;
use alloc::vec::Vec;

use super::powers::{Powers, power_depth};
use super::triples::{ONE, Place, Table, ZERO};
use super::{ceil_log2, leading_block, reversed};
use crate::algebra::{Matrix, dot};
use crate::ring::Ring;

/// `det(tI - matrix)`, constant term first, by Csanky's algorithm.
///
/// It is `None` unless the ring can divide by every number up to the order of the matrix.
///
/// ```
/// use eliminant::{algebra::{Matrix, csanky_charpoly}, ring::ConstFp32};
///
/// let m = Matrix::from_rows(vec![vec![1, 1], vec![1, 0]])?;
/// assert_eq!(csanky_charpoly(&ConstFp32::<7>, &m), Some(vec![6, 6, 1]));
/// assert_eq!(csanky_charpoly(&ConstFp32::<2>, &m), None);
/// # Ok::<(), eliminant::Error>(())
/// ```
///
/// # Panics
/// If the matrix is not square.
pub fn csanky_charpoly<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Option<Vec<R::Elem>> {
    series(ring, matrix, 0).map(reversed)
}

pub(super) fn series<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    skipped: usize,
) -> Option<Vec<R::Elem>> {
    let (n, degree) = (matrix.order(), matrix.order() - skipped);
    let mut table = Table::new(ring);
    let mut inverse = vec![vec![None; degree + 1]; degree + 1];
    inverse[0][0] = Some(ONE);
    for (k, row) in inverse.iter_mut().enumerate().skip(1) {
        let reciprocal = if k == 1 { ring.one() } else { ring.inverse(&ring.integer(k as i64))? };
        row[k] = Some(table.insert(reciprocal, 0));
    }
    let mut powers = [matrix.clone(), leading_block(matrix, skipped)].map(|m| Powers::new(ring, m));
    let mut below = vec![ZERO];
    for k in 1..=degree {
        let [whole, block] = powers.each_mut().map(|powers| trace(ring, powers, k));
        below.push(table.insert(ring.sub(&block, &whole), power_depth(n, k) + ceil_log2(n)));
    }
    let mut system = System { table, below, inverse };
    let places: Vec<Place> = (0..=degree).map(|k| system.inverse_entry(k, 0)).collect();
    Some(places.into_iter().map(|place| system.table.get(place).0).collect())
}

/// The trace of a power, from two powers of about half the exponent.
fn trace<R: Ring>(ring: &R, powers: &mut Powers<'_, R>, exponent: usize) -> R::Elem {
    let [left, right] = powers.halves(exponent).map(|half| &powers[half]);
    dot(ring, (0..left.order()).flat_map(|i| left.row(i).iter().zip(right.column(i))))
}

/// The matrix with `1, 1, 2, 3, ...` on its diagonal and `p_k` at distance `k` below it.
struct System<'r, R: Ring> {
    table: Table<'r, R>,
    /// The negated traces.
    below: Vec<Place>,
    inverse: Vec<Vec<Option<Place>>>,
}

impl<R: Ring> System<'_, R> {
    /// The lower left block of the inverse of `[[X, 0], [Y, Z]]` is `-Z⁻¹ Y X⁻¹`.
    fn inverse_entry(&mut self, row: usize, column: usize) -> Place {
        if let Some(place) = self.inverse[row][column] {
            return place;
        }
        let (middle, mut triples) = ((row + column) / 2, Vec::new());
        for i in middle + 1..=row {
            for j in column..=middle {
                let (left, right) = (self.inverse_entry(row, i), self.inverse_entry(j, column));
                triples.push([left, self.below[i - j], right]);
            }
        }
        *self.inverse[row][column].insert(self.table.sum_of_triples(triples))
    }
}
