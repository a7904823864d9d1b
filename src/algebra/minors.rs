//! Expansion by minors, each minor computed once: the cheapest route for tiny or banded matrices.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use super::Matrix;
use crate::ring::Ring;

/// A set of column indices.
type Columns = u128;

/// The determinant, or `None` if it would take more than `budget` products.
pub(crate) fn det<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>, budget: usize) -> Option<R::Elem> {
    let mut minors = BTreeMap::from([(0, ring.one())]);
    for (i, layer) in layers(ring, matrix, budget)?.into_iter().enumerate() {
        minors =
            layer.into_iter().map(|set| (set, expand(ring, matrix.row(i), set, &minors))).collect();
    }
    Some(minors.into_values().next().unwrap_or_else(|| ring.zero()))
}

/// All minors, grouped by order from 1 upwards. The matrix has at most 128 rows and columns.
pub(crate) fn all<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<Vec<R::Elem>> {
    let mut groups = Vec::new();
    // For each set of rows: the first row that may join it, and its minors.
    let mut level = vec![(0, BTreeMap::from([(0 as Columns, ring.one())]))];
    for _ in 0..matrix.rows().min(matrix.columns()) {
        let grown = level.iter().flat_map(|(first, minors)| {
            let sets: BTreeSet<Columns> = (minors.keys())
                .flat_map(|&set| {
                    (0..matrix.columns()).map(move |j| set | 1 << j).filter(move |&s| s != set)
                })
                .collect();
            (*first..matrix.rows()).map(move |i| {
                (
                    i + 1,
                    sets.iter()
                        .map(|&set| (set, expand(ring, matrix.row(i), set, minors)))
                        .collect(),
                )
            })
        });
        level = grown.collect();
        groups.push(level.iter().flat_map(|(_, minors)| minors.values().cloned()).collect());
    }
    groups
}

/// The minor on `set`, expanded along its last row.
fn expand<R: Ring>(
    ring: &R,
    row: &[R::Elem],
    set: Columns,
    smaller: &BTreeMap<Columns, R::Elem>,
) -> R::Elem {
    let terms = |parity: usize| {
        let columns =
            (0..row.len()).rev().filter(move |j| set >> j & 1 == 1).skip(parity).step_by(2);
        columns.filter_map(|j| Some((&row[j], smaller.get(&(set ^ 1 << j))?)))
    };
    ring.dot(terms(0), terms(1))
}

/// For each row, the column sets whose minor on the rows so far can matter to the determinant.
fn layers<R: Ring>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    mut budget: usize,
) -> Option<Vec<Vec<Columns>>> {
    let n = matrix.order();
    if n > Columns::BITS as usize {
        return None;
    }
    let is_filled = |i: usize, j: usize| !ring.is_zero(&matrix[(i, j)]);
    let mut layers: Vec<Vec<Columns>> = Vec::new();
    for i in 0..n {
        // A column that is zero in all later rows has to be used by now.
        let due =
            (0..n).filter(|&j| !(i + 1..n).any(|k| is_filled(k, j))).fold(0, |set, j| set | 1 << j);
        let mut layer = Vec::new();
        for j in (0..n).filter(|&j| is_filled(i, j)) {
            let before = layers.last().map_or(&[0][..], Vec::as_slice);
            let grown = before.iter().filter(|&set| set >> j & 1 == 0).map(|set| set | 1 << j);
            layer.extend(grown.filter(|set| set & due == due));
            budget.checked_sub(layer.len())?;
        }
        budget -= layer.len();
        layer.sort_unstable();
        layer.dedup();
        layers.push(layer);
    }
    Some(layers)
}
