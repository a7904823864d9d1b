//! Dense matrices over any element type.

use alloc::format;
use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use super::dot;
use crate::error::{Error, Result};
use crate::ring::Ring;

/// A matrix stored row by row, indexed by `(row, column)`.
///
/// ```
/// let m = eliminant::algebra::Matrix::from_rows(vec![vec![1, 2, 3], vec![4, 5, 6]])?;
/// assert_eq!((m.rows(), m.columns(), m[(1, 0)]), (2, 3, 4));
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix<T> {
    rows: usize,
    columns: usize,
    entries: Vec<T>,
    /// Known to equal its transpose, which halves the work of some algorithms.
    symmetric: bool,
}

impl<T> Matrix<T> {
    /// The matrix whose entry at `(i, j)` is `entry(i, j)`.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let entries = (0..rows * columns).map(|k| entry(k / columns, k % columns)).collect();
        Self { rows, columns, entries, symmetric: false }
    }

    /// The matrix with these rows, which must be equally long.
    pub fn from_rows(rows: Vec<Vec<T>>) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(k) = rows.iter().position(|row| row.len() != columns) {
            let (place, length) = (k + 1, rows[k].len());
            return Err(Error::input(format!(
                "row {place} has length {length}, but row 1 has length {columns}"
            )));
        }
        Ok(Self {
            rows: rows.len(),
            columns,
            entries: rows.into_iter().flatten().collect(),
            symmetric: false,
        })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entries of row `i`.
    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.columns..(i + 1) * self.columns]
    }

    pub(crate) fn column(&self, j: usize) -> impl Iterator<Item = &T> + Clone {
        self.entries.iter().skip(j).step_by(self.columns)
    }

    pub(crate) fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn map<U>(&self, f: impl FnMut(&T) -> U) -> Matrix<U> {
        let entries = self.entries.iter().map(f).collect();
        Matrix { rows: self.rows, columns: self.columns, entries, symmetric: self.symmetric }
    }

    /// The order of a square matrix.
    ///
    /// # Panics
    /// If the matrix is not square.
    pub(crate) fn order(&self) -> usize {
        assert_eq!(self.rows, self.columns, "the matrix must be square");
        self.rows
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    pub(crate) fn detect_symmetry(mut self) -> Self
    where
        T: PartialEq,
    {
        self.symmetric = self.rows == self.columns
            && (0..self.rows).all(|i| (0..i).all(|j| self[(i, j)] == self[(j, i)]));
        self
    }
}

impl<T: Clone> Matrix<T> {
    /// The symmetric matrix whose entry at `(i, j)` with `i <= j` is `upper(i, j)`.
    pub(crate) fn symmetric(order: usize, upper: impl Fn(usize, usize) -> T) -> Self {
        Self { symmetric: true, ..Self::from_fn(order, order, |i, j| upper(i.min(j), i.max(j))) }
    }

    pub(crate) fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    pub(crate) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| self[(rows[i], columns[j])].clone())
    }

    pub(crate) fn times<R: Ring<Elem = T>>(&self, ring: &R, other: &Self) -> Self {
        Self::from_fn(self.rows, other.columns, |i, j| {
            dot(ring, self.row(i).iter().zip(other.column(j)))
        })
    }
}

impl<T: PartialEq> PartialEq for Matrix<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.columns) == (other.rows, other.columns) && self.entries == other.entries
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        self.symmetric = false;
        &mut self.entries[i * self.columns..(i + 1) * self.columns][j]
    }
}
