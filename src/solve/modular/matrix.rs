//! A sparse Macaulay matrix, held as the places of its entries, and its elimination.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::Sums;
use crate::error::Result;
use crate::ring::{Fp64, Ring};
use crate::solve::size::Budget;

/// A monomial multiple of a polynomial: that polynomial's coefficients in these columns.
pub(super) struct Row {
    pub polynomial: usize,
    pub columns: Vec<u32>,
}

/// Columns are monomials in descending order.
pub(super) struct Matrix {
    pub columns: usize,
    /// Monic rows that all begin in different columns.
    pub reducers: Vec<Row>,
    pub rows: Vec<Row>,
}

/// A vector by its entries that are not zero, in ascending columns.
#[derive(Default)]
pub(super) struct Sparse {
    pub columns: Vec<u32>,
    pub values: Vec<u64>,
}

#[derive(Clone, Copy)]
enum Pivot {
    None,
    Reducer(u32),
    Found(u32),
}

/// The state of eliminating one matrix modulo one prime.
struct Elimination<'a> {
    field: Fp64,
    matrix: &'a Matrix,
    coefficients: &'a [Vec<u64>],
    pivots: Vec<Pivot>,
    found: Vec<Sparse>,
    sums: Sums,
    work: usize,
}

impl Matrix {
    /// The reduced echelon form of the rows modulo the reducers: each new monic row, after the
    /// number of the row that gave it.
    ///
    /// Most rows come to zero, and in runs. So after a run, twice as many rows are skipped if
    /// random combinations of them come to zero, which errs with a probability of below 2^-58.
    pub fn echelon(
        &self,
        field: Fp64,
        coefficients: &[Vec<u64>],
        budget: &mut Budget,
        rng: &mut impl Rng,
    ) -> Result<Vec<(usize, Sparse)>> {
        let mut state = Elimination::new(field, self, coefficients);
        let trials = 59usize.div_ceil(field.modulus().ilog2() as usize);
        let (mut origins, mut next, mut run) = (Vec::new(), 0, 0);
        while next < self.rows.len() {
            let group = &self.rows[next..self.rows.len().min(next + 2 * run)];
            if group.len() > 2 * trials {
                let is_spanned = (0..trials).all(|_| state.is_combination_spanned(group, rng));
                (next, run) = if is_spanned { (next + group.len(), 3 * run) } else { (next, 0) };
            } else {
                let rest = state.remainder(&self.rows[next]);
                let is_new = state.add_pivot(rest);
                origins.extend(is_new.then_some(next));
                (next, run) = (next + 1, if is_new { 0 } else { run + 1 });
            }
            budget.spend(core::mem::take(&mut state.work))?;
        }
        for column in (0..self.columns).rev() {
            if let Pivot::Found(number) = state.pivots[column] {
                state.reduce_tail(number as usize);
                budget.spend(core::mem::take(&mut state.work))?;
            }
        }
        Ok(origins.into_iter().zip(state.found).collect())
    }

    /// Each row modulo the reducers.
    pub fn remainders(&self, field: Fp64, coefficients: &[Vec<u64>]) -> Vec<Sparse> {
        let mut state = Elimination::new(field, self, coefficients);
        self.rows.iter().map(|row| state.remainder(row)).collect()
    }

    /// Keeps the rows with these ascending numbers, and the reducers that they can meet.
    pub fn keep(&mut self, numbers: &[usize]) {
        let mut number = 0..;
        self.rows.retain(|_| number.next().is_some_and(|k| numbers.binary_search(&k).is_ok()));
        let mut is_met = vec![false; self.columns];
        self.rows.iter().flat_map(|row| &row.columns).for_each(|&c| is_met[c as usize] = true);
        self.reducers.sort_unstable_by_key(|row| row.columns[0]);
        self.reducers.retain(|row| {
            let is_needed = is_met[row.columns[0] as usize];
            if is_needed {
                row.columns.iter().for_each(|&c| is_met[c as usize] = true);
            }
            is_needed
        });
    }
}

impl<'a> Elimination<'a> {
    fn new(field: Fp64, matrix: &'a Matrix, coefficients: &'a [Vec<u64>]) -> Self {
        let mut pivots = vec![Pivot::None; matrix.columns];
        for (row, number) in matrix.reducers.iter().zip(0..) {
            pivots[row.columns[0] as usize] = Pivot::Reducer(number);
        }
        let sums = Sums::new(field, matrix.columns);
        Self { field, matrix, coefficients, pivots, found: Vec::new(), sums, work: 0 }
    }

    fn remainder(&mut self, row: &Row) -> Sparse {
        self.sums.add_sparse(1, &row.columns, &self.coefficients[row.polynomial]);
        let start = row.columns.iter().min().map_or(self.matrix.columns, |&c| c as usize);
        self.sweep(start, Sparse::default())
    }

    fn is_combination_spanned(&mut self, rows: &[Row], rng: &mut impl Rng) -> bool {
        for row in rows {
            let factor = self.field.element(rng.next_u64());
            self.sums.add_sparse(factor, &row.columns, &self.coefficients[row.polynomial]);
            self.work += row.columns.len();
        }
        self.sweep(0, Sparse::default()).columns.is_empty()
    }

    /// Cancels every entry of the sums that has a pivot, and moves the others to `rest`.
    fn sweep(&mut self, start: usize, mut rest: Sparse) -> Sparse {
        self.work += self.matrix.columns - start;
        for column in start..self.matrix.columns {
            let value = self.sums.take(column);
            if value == 0 {
                continue;
            }
            let (columns, values) = match self.pivots[column] {
                Pivot::None => {
                    rest.columns.push(column as u32);
                    rest.values.push(value);
                    continue;
                }
                Pivot::Reducer(number) => {
                    let row = &self.matrix.reducers[number as usize];
                    (&row.columns, &self.coefficients[row.polynomial])
                }
                Pivot::Found(number) => {
                    let row = &self.found[number as usize];
                    (&row.columns, &row.values)
                }
            };
            self.sums.add_sparse(self.field.modulus() - value, &columns[1..], &values[1..]);
            self.work += columns.len() + 8;
        }
        rest
    }

    /// Returns whether the row is not zero.
    fn add_pivot(&mut self, mut row: Sparse) -> bool {
        let Some(inverse) = row.values.first().and_then(|lead| self.field.inverse(lead)) else {
            return false;
        };
        row.values.iter_mut().for_each(|value| *value = self.field.mul(value, &inverse));
        self.pivots[row.columns[0] as usize] = Pivot::Found(self.found.len() as u32);
        self.found.push(row);
        true
    }

    fn reduce_tail(&mut self, number: usize) {
        let has_pivot = |&column: &u32| !matches!(self.pivots[column as usize], Pivot::None);
        if !self.found[number].columns[1..].iter().any(has_pivot) {
            return;
        }
        let mut row = core::mem::take(&mut self.found[number]);
        self.sums.add_sparse(1, &row.columns[1..], &row.values[1..]);
        let start = row.columns[1] as usize;
        row.columns.truncate(1);
        row.values.truncate(1);
        self.found[number] = self.sweep(start, row);
    }
}
