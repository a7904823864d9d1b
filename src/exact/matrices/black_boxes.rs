//! Matrix functions over finite fields, with bounds on their degrees and coefficients.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::{Matrix, berkowitz, signed};
use crate::circuit::Circuit;
use crate::error::Result;
use crate::exact::finite::Finite;
use crate::exact::gauss::{self, Echelon};
use crate::exact::modular::{self, BlackBox};
use crate::exact::{hessenberg, sizes};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Det,
    Charpoly,
    Adjugate,
}

/// A function of a square matrix, whose entries are the inputs.
pub(super) struct OfMatrix {
    pub order: usize,
    pub wanted: Wanted,
}

impl OfMatrix {
    /// The matrix of the inputs, and its transpose: a bound on either holds for both.
    fn both_ways(&self, inputs: &[f64]) -> [Matrix<f64>; 2] {
        let matrix = self.matrix(inputs);
        [matrix.transpose(), matrix]
    }

    fn matrix<T: Clone>(&self, inputs: &[T]) -> Matrix<T> {
        Matrix::from_fn(self.order, self.order, |i, j| inputs[i * self.order + j].clone())
    }

    /// Degree bounds from the highest degree in each row. Those of an adjugate go by column.
    fn degrees_by_rows(&self, degrees: &Matrix<f64>) -> Vec<f64> {
        let n = self.order;
        let mut rows: Vec<f64> = (0..n).map(|i| highest(degrees.row(i).iter().copied())).collect();
        match self.wanted {
            Wanted::Det if rows.contains(&f64::NEG_INFINITY) => vec![f64::NEG_INFINITY],
            // A column that is below the highest in every row lowers every term.
            Wanted::Det => {
                let shortfall = |j| highest(degrees.column(j).zip(&rows).map(|(d, row)| d - row));
                vec![rows.iter().sum::<f64>() + (0..n).map(shortfall).sum::<f64>()]
            }
            Wanted::Charpoly => {
                rows.sort_by(f64::total_cmp);
                (0..=n).map(|k| rows[k..].iter().sum()).collect()
            }
            Wanted::Adjugate => {
                (0..n).map(|j| rows[..j].iter().chain(&rows[j + 1..]).sum()).collect()
            }
        }
    }
}

fn highest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::NEG_INFINITY, f64::max)
}

impl BlackBox for OfMatrix {
    fn outputs(&self) -> usize {
        match self.wanted {
            Wanted::Det => 1,
            Wanted::Charpoly => self.order + 1,
            Wanted::Adjugate => self.order * self.order,
        }
    }

    fn evaluate<K: Finite>(&self, field: &K, inputs: &[u64]) -> Result<Vec<u64>> {
        let matrix = self.matrix(inputs);
        Ok(match self.wanted {
            Wanted::Det => vec![gauss::det(field, &matrix)],
            Wanted::Charpoly => hessenberg::charpoly(field, &matrix),
            Wanted::Adjugate => adjugate(field, &matrix).entries().to_vec(),
        })
    }

    fn degrees(&self, inputs: &[f64]) -> Vec<f64> {
        let [by_columns, by_rows] = self.both_ways(inputs).map(|m| self.degrees_by_rows(&m));
        let bound = |k: usize| match self.wanted {
            Wanted::Adjugate => by_columns[k / self.order].min(by_rows[k % self.order]),
            _ => by_columns[k].min(by_rows[k]),
        };
        (0..self.outputs()).map(bound).collect()
    }

    /// Hadamard's inequality. The sum over all sets of rows is the product of `1 + length`.
    fn bits(&self, inputs: &[f64]) -> f64 {
        let factor = |row: &[f64]| match (self.wanted, sizes::log_length(row.iter().copied())) {
            (Wanted::Charpoly, length) => sizes::log_sum([0.0, length].into_iter()),
            (_, length) => length.max(0.0),
        };
        let product = |m: Matrix<f64>| (0..self.order).map(|i| factor(m.row(i))).sum::<f64>();
        self.both_ways(inputs).map(product).into_iter().fold(f64::INFINITY, f64::min)
    }

    fn cost(&self) -> f64 {
        let n = self.order as f64;
        (n * n * n + 50.0 * n * n) * if self.wanted == Wanted::Det { 1.0 / 3.0 } else { 1.5 }
    }

    fn circuit(&self) -> Option<Circuit> {
        // Beyond these orders the circuit outgrows the cache, or its n^4 products lose to n^3.
        let largest = if self.wanted == Wanted::Det { 40 } else { 12 };
        (self.order <= largest).then_some(())?;
        modular::record(self.order * self.order, |recorder, inputs| {
            let (ring, matrix) = (&recorder.ring, self.matrix(inputs));
            Some(match self.wanted {
                Wanted::Det => vec![recorder.guarded_det(&matrix)?],
                Wanted::Charpoly => berkowitz::charpoly(ring, &matrix),
                Wanted::Adjugate => berkowitz::adjugate(ring, &matrix).entries().to_vec(),
            })
        })
    }
}

fn adjugate<K: Finite>(field: &K, matrix: &Matrix<u64>) -> Matrix<u64> {
    let n = matrix.order();
    let identity = Matrix::from_fn(n, n, |i, j| if i == j { field.one() } else { 0 });
    if let Some((det, inverse)) = gauss::solve(field, matrix, &identity) {
        return inverse.map(|entry| field.mul(entry, &det));
    }
    // One short of full rank, the adjugate is a product of the two kernels; below that it is zero.
    let kernels = kernel_line(field, matrix).zip(kernel_line(field, &matrix.transpose()));
    let Some(((column, right), (row, left))) = kernels else { return matrix.map(|_| 0) };
    let without = |k: usize| (0..n).filter(|&other| other != k).collect::<Vec<_>>();
    let minor = gauss::det(field, &matrix.select(&without(row), &without(column)));
    let cofactor = signed(field, row + column, minor);
    Matrix::from_fn(n, n, |i, j| field.mul(&cofactor, &field.mul(&right[i], &left[j])))
}

/// If the kernel is a line, a place and the vector on that line that is 1 there.
fn kernel_line<K: Finite>(field: &K, matrix: &Matrix<u64>) -> Option<(usize, Vec<u64>)> {
    let echelon = Echelon::of(field, matrix);
    let &[free] = echelon.free() else { return None };
    let mut vector = vec![field.one(); matrix.columns()];
    for (&j, weight) in echelon.pivots().iter().zip(echelon.reduced_column(field, free)) {
        vector[j] = field.neg(&weight);
    }
    Some((free, vector))
}
