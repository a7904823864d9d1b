//! Determinants, characteristic polynomials, adjugates and ranks.

mod black_boxes;
pub(super) mod direct;
mod rank;

use alloc::format;
use alloc::vec::Vec;

use black_boxes::{OfMatrix, Wanted};

use super::algebra::Job;
use super::forecast::Forecast;
use super::method::of;
use super::{Algebra, Field, Method};
use crate::algebra::{Matrix, Poly};
use crate::error::{Error, Result};

impl<F: Field> Algebra<'_, F> {
    /// The determinant.
    ///
    /// Methods: `Modular`, `Bareiss`, `Minors`, `Berkowitz`, `ParallelBerkowitz`, `Chistov`, `Csanky`.
    pub fn det(&self, matrix: &Matrix<Poly<F::Elem>>) -> Result<Poly<F::Elem>> {
        let n = self.order("det", matrix)?;
        let (whole, scales) = self.clear_rows(matrix)?;
        let job = self.matrix_job(&whole, Wanted::Det);
        let mut det =
            self.run(job, |ring| Some([direct::det(ring, self.method, &whole)?].into()))?;
        let powers: Vec<_> = (0..n).map(|i| (&scales[i], 1)).collect();
        self.restore_denominators(det.swap_remove(0), &powers)
    }

    /// The coefficients of `det(tI - matrix)`, constant term first. Methods as for [`det`](Self::det).
    pub fn charpoly(&self, matrix: &Matrix<Poly<F::Elem>>) -> Result<Vec<Poly<F::Elem>>> {
        let n = self.order("charpoly", matrix)?;
        let mut entries = matrix.entries().to_vec();
        let scale = self.clear_denominators(&mut entries)?;
        let whole = filled(n, n, entries).detect_symmetry();
        let job = self.matrix_job(&whole, Wanted::Charpoly);
        let coefficients = self.run(job, |ring| direct::charpoly(ring, self.method, &whole))?;
        let restore = |(k, c)| self.restore_denominators(c, &[(&scale, n - k)]);
        coefficients.into_iter().enumerate().map(restore).collect()
    }

    /// The transposed matrix of cofactors. Methods as for [`det`](Self::det).
    pub fn adjugate(&self, matrix: &Matrix<Poly<F::Elem>>) -> Result<Matrix<Poly<F::Elem>>> {
        let n = self.order("adjugate", matrix)?;
        let (whole, scales) = self.clear_rows(matrix)?;
        let job = self.matrix_job(&whole, Wanted::Adjugate);
        let entries = self.run(job, |ring| direct::adjugate(ring, self.method, &whole))?;
        let all = scales.iter().fold(self.field.one(), |all, scale| self.field.mul(&all, scale));
        let others: Vec<_> = scales.iter().filter_map(|s| self.field.quotient(&all, s)).collect();
        let restore = |(k, c)| self.restore_denominators(c, &[(&others[k % n], 1)]);
        Ok(filled(n, n, entries.into_iter().enumerate().map(restore).collect::<Result<_>>()?))
    }

    /// The order of a matrix that `function` can take.
    fn order(&self, function: &str, matrix: &Matrix<Poly<F::Elem>>) -> Result<usize> {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        if rows != columns {
            let message = format!("`{function}` needs a square matrix, not {rows} × {columns}");
            return Err(Error::input(message));
        }
        self.check_method(function, of::MATRIX)?;
        self.check_determinant(rows).map(|()| rows)
    }

    /// Whether the method can take the determinant of a matrix of this order.
    pub(super) fn check_determinant(&self, order: usize) -> Result<()> {
        let p = self.field.characteristic();
        if self.method == Some(Method::Csanky) && (1..=order as u64).contains(&p) {
            return Err(Error::input(format!(
                "Csanky's method divides by every number up to the order {order}, which fails modulo {p}"
            )));
        }
        self.check_matrix(order)
    }

    /// The matrix with each row's denominators cleared, and the factor of each row.
    #[expect(clippy::type_complexity, reason = "a pair that no other function takes")]
    fn clear_rows(
        &self,
        matrix: &Matrix<Poly<F::Elem>>,
    ) -> Result<(Matrix<Poly<F::Elem>>, Vec<F::Elem>)> {
        let (mut entries, columns) = (matrix.entries().to_vec(), matrix.columns());
        let scales = entries.chunks_mut(columns.max(1)).map(|row| self.clear_denominators(row));
        let scales = scales.collect::<Result<_>>()?;
        Ok((filled(matrix.rows(), columns, entries).detect_symmetry(), scales))
    }

    fn matrix_job<'j>(
        &self,
        matrix: &'j Matrix<Poly<F::Elem>>,
        wanted: Wanted,
    ) -> Job<'j, F::Elem, OfMatrix> {
        let order = matrix.order();
        let mut forecast = self.minors_forecast(matrix);
        forecast.operations = direct::operations(self.method, order);
        if wanted != Wanted::Det {
            // The smaller minors are results too, and may be more than the largest.
            forecast.choices = forecast.choices.max(order as f64);
        }
        Job { inputs: matrix.entries(), black_box: OfMatrix { order, wanted }, forecast }
    }

    fn minors_forecast(&self, matrix: &Matrix<Poly<F::Elem>>) -> Forecast {
        let rows: Vec<_> = (0..matrix.rows()).map(|i| (matrix.row(i), 1)).collect();
        // Bregman's bound on the permanent: a row of r entries counts as the r-th root of r!.
        let choices = rows.iter().map(|(row, _)| {
            let entries = row.iter().filter(|f| !f.is_empty()).count().max(1) as f64;
            let terms = row.iter().map(Poly::len).sum::<usize>().max(1) as f64;
            terms / entries * libm::exp(libm::lgamma(entries + 1.0) / entries)
        });
        Forecast { choices: choices.product(), ..Forecast::of_products(self.field, &rows) }
    }
}

/// The matrix with these entries, row by row.
fn filled<T: Default>(rows: usize, columns: usize, mut entries: Vec<T>) -> Matrix<T> {
    Matrix::from_fn(rows, columns, |i, j| core::mem::take(&mut entries[i * columns + j]))
}
