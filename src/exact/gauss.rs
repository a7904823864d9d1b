//! Gaussian elimination over a field, ordered so that each entry is one lazily reduced sum.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::{Matrix, dot, signed};
use crate::ring::Ring;

/// A basis of the rows added so far. Each basis row is 1 at its pivot and 0 at earlier pivots.
pub(crate) struct Echelon<T> {
    /// Each column of the basis, down to its pivot if it has one.
    columns: Vec<Vec<T>>,
    pivots: Vec<usize>,
    /// The columns without a pivot, in order.
    free: Vec<usize>,
}

impl<T: Clone> Echelon<T> {
    pub fn new(columns: usize) -> Self {
        Self {
            columns: vec![Vec::new(); columns],
            pivots: Vec::new(),
            free: (0..columns).collect(),
        }
    }

    pub fn of<R: Ring<Elem = T>>(ring: &R, matrix: &Matrix<T>) -> Self {
        let mut echelon = Self::new(matrix.columns());
        for i in 0..matrix.rows() {
            if !echelon.free.is_empty() {
                echelon.push(ring, matrix.row(i));
            }
        }
        echelon
    }

    /// The pivot column of each basis row; there are as many as the rank.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The columns without a pivot, in order.
    pub fn free(&self) -> &[usize] {
        &self.free
    }

    /// The multiple of each basis row in `row`, and what is left in the [`free`](Self::free) columns.
    pub fn reduce<R: Ring<Elem = T>>(&self, ring: &R, row: &[T]) -> (Vec<T>, Vec<T>) {
        // Leading zeros cost nothing, which matters for banded and triangular matrices.
        let skipped = self.pivots.iter().take_while(|&&j| ring.is_zero(&row[j])).count();
        let mut multiples = vec![ring.zero(); skipped];
        let left = |multiples: &[T], j: usize| {
            let pairs = multiples[skipped..].iter().zip(&self.columns[j][skipped..]);
            ring.sub(&row[j], &dot(ring, pairs))
        };
        for &j in &self.pivots[skipped..] {
            multiples.push(left(&multiples, j));
        }
        let rest = self.free.iter().map(|&j| left(&multiples, j)).collect();
        (multiples, rest)
    }

    /// Adds a row. Gives its pivot's value, or `None` if it depends on the rows before.
    pub fn push<R: Ring<Elem = T>>(&mut self, ring: &R, row: &[T]) -> Option<T> {
        let (_, rest) = self.reduce(ring, row);
        self.push_reduced(ring, &rest)
    }

    /// As [`push`](Self::push), for the second part of what [`reduce`](Self::reduce) gave.
    pub fn push_reduced<R: Ring<Elem = T>>(&mut self, ring: &R, rest: &[T]) -> Option<T> {
        let place = rest.iter().position(|entry| !ring.is_zero(entry))?;
        let inverse = ring.inverse(&rest[place])?;
        for (&j, entry) in self.free.iter().zip(rest) {
            self.columns[j].push(ring.mul(entry, &inverse));
        }
        self.pivots.push(self.free.remove(place));
        Some(rest[place].clone())
    }

    /// The entries of the newest basis row that may not be zero, with their columns.
    pub fn newest(&self) -> impl Iterator<Item = (usize, &T)> {
        let columns = self.pivots.last().into_iter().chain(&self.free);
        columns.filter_map(|&j| Some((j, self.columns[j].last()?)))
    }

    /// The free column `j` as a combination of the pivot columns, in the order of
    /// [`pivots`](Self::pivots). This is column `j` of the reduced echelon form.
    pub fn reduced_column<R: Ring<Elem = T>>(&self, ring: &R, j: usize) -> Vec<T> {
        let mut weights = self.columns[j].clone();
        for t in (0..weights.len()).rev() {
            let later = self.pivots[t + 1..].iter().map(|&pivot| &self.columns[pivot][t]);
            weights[t] = ring.sub(&weights[t], &dot(ring, later.zip(&weights[t + 1..])));
        }
        weights
    }

    /// The product of `values`, with the sign of the permutation that the pivots form.
    fn det<R: Ring<Elem = T>>(&self, ring: &R, values: &[T]) -> T {
        let later = |(t, j)| self.pivots[t..].iter().filter(|&other| other < j).count();
        let inversions = self.pivots.iter().enumerate().map(later).sum();
        signed(ring, inversions, values.iter().fold(ring.one(), |det, v| ring.mul(&det, v)))
    }
}

pub(crate) fn rank<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> usize {
    Echelon::of(ring, matrix).pivots.len()
}

pub(crate) fn det<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> R::Elem {
    let mut echelon = Echelon::new(matrix.order());
    let values: Option<Vec<_>> =
        (0..matrix.order()).map(|i| echelon.push(ring, matrix.row(i))).collect();
    values.map_or(ring.zero(), |values| echelon.det(ring, &values))
}

/// The determinant of `a` and the `x` with `a x = b`, or `None` if `a` is singular.
pub(crate) fn solve<R: Ring>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
) -> Option<(R::Elem, Matrix<R::Elem>)> {
    let n = a.order();
    let (mut echelon, mut values) = (Echelon::new(n + b.columns()), Vec::new());
    for i in 0..n {
        values.push(echelon.push(ring, &[a.row(i), b.row(i)].concat())?);
        (echelon.pivots[i] < n).then_some(())?;
    }
    let mut x = b.clone();
    for j in 0..b.columns() {
        for (&i, value) in echelon.pivots.iter().zip(echelon.reduced_column(ring, n + j)) {
            x[(i, j)] = value;
        }
    }
    Some((echelon.det(ring, &values), x))
}
