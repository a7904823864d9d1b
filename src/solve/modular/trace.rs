//! What one elimination learnt, to be repeated modulo other primes (Traverso's trace).

use alloc::vec;
use alloc::vec::Vec;

use rand_pcg::Pcg64Mcg;

use super::matrix::{Matrix, Sparse};
use crate::ring::Fp64;
use crate::solve::size::Budget;

/// A matrix without the rows that came to zero, and the columns of each polynomial it gave.
pub(super) struct Step {
    pub matrix: Matrix,
    pub results: Vec<Vec<u32>>,
}

pub(super) struct Trace {
    pub steps: Vec<Step>,
    /// Its remainders are the normal forms of the basis's leading monomials.
    pub last: Matrix,
    /// For each column of `last` that is a standard monomial, that monomial's number.
    pub standard: Vec<usize>,
}

impl Trace {
    /// The entries of all matrices.
    pub fn entries(&self) -> usize {
        let matrices = self.steps.iter().map(|step| &step.matrix);
        let rows = matrices.flat_map(|matrix| matrix.reducers.iter().chain(&matrix.rows));
        rows.map(|row| row.columns.len()).sum()
    }

    /// The normal forms of the leading monomials, from the equations' coefficients. `None` if the
    /// elimination takes another course modulo this prime.
    pub fn replay(&self, field: Fp64, mut coefficients: Vec<Vec<u64>>) -> Option<Vec<Vec<u64>>> {
        coefficients.push(vec![1]);
        // No row comes to zero unless the replay fails, so no random choice matters.
        let (mut budget, mut rng) = (Budget::unlimited(), Pcg64Mcg::new(0));
        for Step { matrix, results } in &self.steps {
            let found = matrix.echelon(field, &coefficients, &mut budget, &mut rng).ok()?;
            if found.len() != results.len() {
                return None;
            }
            for ((_, row), columns) in found.into_iter().zip(results) {
                coefficients.push(spread(row, columns)?);
            }
        }
        Some(self.finish(field, &coefficients))
    }

    /// The normal forms of the leading monomials, from the coefficients of all polynomials.
    pub fn finish(&self, field: Fp64, coefficients: &[Vec<u64>]) -> Vec<Vec<u64>> {
        let dense = |row: Sparse| {
            let place = |column: &u32| self.standard[*column as usize];
            let mut values = vec![0; row.columns.first().map_or(0, |first| place(first) + 1)];
            row.columns.iter().zip(row.values).for_each(|(c, value)| values[place(c)] = value);
            values
        };
        self.last.remainders(field, coefficients).into_iter().map(dense).collect()
    }
}

/// The row's values in `columns`, if it begins in the first of them and has no others.
fn spread(row: Sparse, columns: &[u32]) -> Option<Vec<u64>> {
    if row.columns == columns {
        return Some(row.values);
    }
    let mut values = vec![0; columns.len()];
    for (column, value) in row.columns.iter().zip(row.values) {
        values[columns.binary_search(column).ok()?] = value;
    }
    (values[0] == 1).then_some(values)
}
