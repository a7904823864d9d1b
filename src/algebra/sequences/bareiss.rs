//! Bareiss's fraction-free elimination: determinant, rank, and Akritas's remainder sequence.

use alloc::vec::Vec;

use super::{Domain, trimmed};
use crate::algebra::resultant::shifted;
use crate::algebra::{Matrix, signed};

/// A matrix on its way to triangular form. Every entry below the pivots is a minor of the original.
struct Elimination<'r, D: Domain> {
    ring: &'r D,
    rows: Vec<Vec<D::Elem>>,
    rank: usize,
    swaps: usize,
    pivot: D::Elem,
}

impl<'r, D: Domain> Elimination<'r, D> {
    fn new(ring: &'r D, matrix: &Matrix<D::Elem>) -> Self {
        let rows = (0..matrix.rows()).map(|i| matrix.row(i).to_vec()).collect();
        Self { ring, rows, rank: 0, swaps: 0, pivot: ring.one() }
    }

    /// Clears a column, and tells whether it had a pivot.
    ///
    /// The pivot is a bubble pivot: the first row that can serve rises past the others one by one.
    fn clear(&mut self, column: usize) -> Option<bool> {
        let (ring, rows) = (self.ring, &mut self.rows[self.rank..]);
        let Some(distance) = rows.iter().position(|row| !ring.is_zero(&row[column])) else {
            return Some(false);
        };
        rows[..=distance].rotate_right(1);
        let (top, below) = rows.split_first_mut()?;
        for row in below {
            let cross = |j: usize| {
                ring.dot(
                    [(&top[column], &row[j])].into_iter(),
                    [(&row[column], &top[j])].into_iter(),
                )
            };
            let crossed: Vec<D::Elem> = (column + 1..row.len()).map(cross).collect();
            row.splice(column + 1.., ring.quotients(&crossed, &self.pivot)?);
            row[column] = ring.zero();
        }
        self.pivot = core::mem::take(top).swap_remove(column);
        (self.rank, self.swaps) = (self.rank + 1, self.swaps + distance);
        Some(true)
    }
}

pub(crate) fn det<D: Domain>(ring: &D, matrix: &Matrix<D::Elem>) -> Option<D::Elem> {
    let mut elimination = Elimination::new(ring, matrix);
    for column in 0..matrix.order() {
        if !elimination.clear(column)? {
            return Some(ring.zero());
        }
    }
    Some(signed(ring, elimination.swaps, elimination.pivot))
}

pub(crate) fn rank<D: Domain>(ring: &D, matrix: &Matrix<D::Elem>) -> Option<usize> {
    let mut elimination = Elimination::new(ring, matrix);
    (0..matrix.columns()).try_for_each(|column| elimination.clear(column).map(drop))?;
    Some(elimination.rank)
}

/// The members after `f` and `g` of the subresultant sequence, each up to sign, by triangularising
/// Sylvester's matrix of 1853. `g` is not the longer, and not zero.
///
/// After a member of degree `d` the next is row `2 (deg f - d + 1)`, read before a pivot displaces
/// it. Padding `g` to the degree of `f` puts a power of `lc(f)` into every minor.
pub(crate) fn akritas<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    g: &[D::Elem],
) -> Option<Vec<Vec<D::Elem>>> {
    let (n, mut degree) = (f.len() - 1, g.len() - 1);
    let entry = |i: usize, j| shifted(ring, [f, g][i % 2], n - 1 - i / 2, 2 * n - 1 - j);
    let mut elimination = Elimination::new(ring, &Matrix::from_fn(2 * n, 2 * n, entry));
    let padding = ring.pow(&f[n], (n - degree) as u64);
    let mut members = Vec::new();
    while degree > 0 {
        let place = 2 * (n - degree) + 1;
        for column in elimination.rank..place {
            elimination.clear(column)?.then_some(())?;
        }
        let row = elimination.rows[place][place..place + degree].iter().rev().cloned().collect();
        let member = ring.quotients(&trimmed(ring, row), &padding)?;
        let Some(lower) = member.len().checked_sub(1) else { break };
        members.push(member);
        degree = lower;
    }
    Some(members)
}
