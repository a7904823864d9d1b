//! The quotient ring of the equations, by a Macaulay matrix that is reduced with pivoting.
//!
//! Rows are kept in reduced echelon form, each led by its largest entry of highest degree, and are
//! multiplied by the unknowns until nothing new appears. The monomials that lead no row are a
//! basis once some degree has none. Every row is a consequence of the equations whatever the
//! parameters, so every solution is an eigenvector of the multiplication matrices.

use super::field::Field;
use super::real::Real;
use super::shape::{Shape, index, take};

pub struct Quotient<'a, F: Field> {
    field: &'a F,
    shape: &'a Shape<'a>,
    /// Row `c` is led by column `c`, where it has a 1, or else is zero there.
    rows: &'a mut [F::Elem],
    row: &'a mut [F::Elem],
    /// The largest entry that each row has had, to which its rounding error is proportional.
    peaks: &'a mut [F::Elem],
    /// The basis lies in the columns before this one.
    border: usize,
    /// The largest entry that was taken for zero, and the least that led.
    pub closest: Thresholds,
}

/// When an entry leads a row, as ratios to the row's largest entry.
#[derive(Clone, Copy)]
pub struct Thresholds {
    /// A smaller entry is taken for zero.
    pub noise: f32,
    /// A row with a smaller leading entry waits for better ones.
    pub pivot: f32,
}

/// The scratch of [`Quotient::new`].
pub const fn scratch_len(shape: &Shape<'_>) -> usize {
    shape.columns() * (shape.columns() + 2)
}

impl<'a, F: Field> Quotient<'a, F> {
    pub fn new<'s: 'a>(
        field: &'a F,
        shape: &'a Shape<'a>,
        scratch: &mut &'s mut [F::Elem],
    ) -> Self {
        let columns = shape.columns();
        let (rows, row) = (take(scratch, columns * columns), take(scratch, columns));
        (0..columns).for_each(|c| rows[c * columns + c] = field.zero());
        let peaks = take(scratch, columns);
        Self {
            field,
            shape,
            rows,
            row,
            peaks,
            border: 0,
            closest: Thresholds { noise: 0.0, pivot: 1.0 },
        }
    }

    /// Adds the relation that an unknown has this value. For exact fields.
    pub fn fix(&mut self, unknown: usize, value: F::Elem) {
        self.row.fill(self.field.zero());
        self.row[0] = self.field.neg(value);
        self.row[self.shifted(0, unknown)] = self.field.one();
        self.insert(Thresholds { noise: 0.0, pivot: 0.0 });
    }

    /// Offers the first equations and every row times every unknown. Tells whether a row was added.
    pub fn sweep(
        &mut self,
        equations: usize,
        coefficients: &[F::Elem],
        thresholds: Thresholds,
    ) -> bool {
        let (shape, zero, columns) = (self.shape, self.field.zero(), self.row.len());
        let mut grew = false;
        for terms in shape.equations().take(equations) {
            self.row.fill(zero);
            for term in terms {
                let powers = shape.monomial(term).iter().enumerate();
                let column =
                    powers.fold(0, |c, (j, &power)| (0..power).fold(c, |c, _| self.shifted(c, j)));
                self.row[column] = coefficients[term];
            }
            grew |= self.insert(thresholds);
        }
        for lead in 0..shape.monomials_below(shape.matrix_degree) {
            for unknown in 0..shape.unknowns {
                if self.leads(lead) && !self.leads(0) {
                    self.row.fill(zero);
                    for c in 0..self.block_end(lead) {
                        self.row[self.shifted(c, unknown)] = self.rows[lead * columns + c];
                    }
                    grew |= self.insert(thresholds);
                }
            }
        }
        grew
    }

    /// The size of the basis, if there is one that is small enough.
    pub fn close(&mut self) -> Option<usize> {
        let start = |degree: usize| self.shape.monomials_below(degree);
        let degree = (0..=self.shape.matrix_degree)
            .find(|&d| (start(d)..start(d + 1)).all(|c| self.leads(c)))?;
        self.border = start(degree);
        Some(self.basis().count()).filter(|&order| order <= self.shape.order())
    }

    /// Writes the matrix of multiplication by `Σ weight(j) · x_j`, after [`close`](Self::close).
    ///
    /// Its eigenvectors are the values of the basis at the solutions. The basis begins with 1.
    pub fn multiplication(&self, weight: impl Fn(usize) -> F::Elem, matrix: &mut [F::Elem]) {
        let pairs = self.basis().flat_map(|from| self.basis().map(move |to| (from, to)));
        for (entry, (from, to)) in matrix.iter_mut().zip(pairs) {
            *entry = (0..self.shape.unknowns).fold(self.field.zero(), |sum, j| {
                self.field
                    .add(sum, self.field.mul(weight(j), self.share(self.shifted(from, j), to)))
            });
        }
    }

    /// An unknown in terms of the basis.
    pub fn coordinate(&self, unknown: usize) -> impl Iterator<Item = F::Elem> {
        self.basis().map(move |to| self.share(self.shifted(0, unknown), to))
    }

    fn basis(&self) -> impl Iterator<Item = usize> {
        (0..self.border).filter(|&c| !self.leads(c))
    }

    /// The coefficient of the basis monomial `to` in the normal form of a monomial.
    fn share(&self, monomial: usize, to: usize) -> F::Elem {
        match self.leads(monomial) {
            true => self.field.neg(self.rows[monomial * self.row.len() + to]),
            false if monomial == to => self.field.one(),
            false => self.field.zero(),
        }
    }

    fn leads(&self, column: usize) -> bool {
        self.rows[column * (self.row.len() + 1)] != self.field.zero()
    }

    fn shifted(&self, column: usize, unknown: usize) -> usize {
        index(self.shape.shifts[column * self.shape.unknowns + unknown])
    }

    /// The first column of a higher degree than this one.
    fn block_end(&self, column: usize) -> usize {
        let (mut end, mut degree) = (1, 0);
        while end <= column {
            degree += 1;
            end = end * (self.shape.unknowns + degree) / degree;
        }
        end
    }

    fn larger(&self, a: F::Elem, b: F::Elem) -> F::Elem {
        if self.field.size(b) > self.field.size(a) { b } else { a }
    }

    fn largest(&self, row: &[F::Elem]) -> f32 {
        row.iter().fold(0.0, |most, &entry| self.field.size(entry).larger(most))
    }

    /// Reduces the waiting row, and keeps it if it is new.
    fn insert(&mut self, thresholds: Thresholds) -> bool {
        let (field, columns) = (self.field, self.row.len());
        let before = self.largest(self.row);
        let mut peak = before;
        for c in 0..columns {
            if self.row[c] != field.zero() && self.leads(c) {
                let (factor, end) = (self.row[c], self.block_end(c));
                field.subtract(self.row, factor, &self.rows[c * columns..][..end]);
                peak = peak.larger(field.size(factor) * field.size(self.peaks[c]));
            }
        }
        let after = self.largest(self.row);
        let scale = before.larger(after);
        let size = |c: usize| field.size(self.row[c]);
        let Some(last) = (0..columns).rfind(|&c| size(c) > thresholds.noise * scale) else {
            self.closest.noise = self.closest.noise.max(after / scale);
            return false;
        };
        let end = self.block_end(last);
        let block = (0..last).rev().take_while(|&c| self.block_end(c) == end);
        let lead = block.fold(last, |best, c| if size(c) > size(best) { c } else { best });
        if size(lead) < thresholds.pivot * scale || self.leads(lead) {
            return false;
        }
        self.closest.noise = self.closest.noise.max(self.largest(&self.row[end..]) / scale);
        self.closest.pivot = self.closest.pivot.min(size(lead) / peak);
        self.keep(lead, end);
        true
    }

    /// Adds the waiting row's first `end` entries as the row that `lead` leads.
    fn keep(&mut self, lead: usize, end: usize) {
        let (field, columns) = (self.field, self.row.len());
        let reciprocal = field.inverse(self.row[lead]);
        self.row[..end].iter_mut().for_each(|entry| *entry = field.mul(*entry, reciprocal));
        self.row[end..].fill(field.zero());
        self.row[lead] = field.one();
        let peak = self.row.iter().fold(field.one(), |most, &entry| self.larger(most, entry));
        for other in 0..columns {
            if self.leads(other) {
                let factor = self.rows[other * columns + lead];
                field.subtract(&mut self.rows[other * columns..], factor, &self.row[..end]);
                self.peaks[other] = self.larger(self.peaks[other], field.mul(factor, peak));
            }
        }
        self.rows[lead * columns..][..columns].copy_from_slice(self.row);
        self.peaks[lead] = peak;
    }
}
