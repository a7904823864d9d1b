//! How large a system may be.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::algebra::Poly;
use crate::error::{Error, Result};
use crate::exact::Settings;
use crate::limits::{binomial, count};

/// Multiplication matrices are dense, so they may have only this share of the sparse ones' rows.
const DENSE_SHARE: usize = 10;

/// What an elimination may use.
///
/// Sparse elimination usually ends far below Macaulay's bound, but nothing tells so beforehand. A
/// system past the bound therefore gets a fixed amount of work, under a second at the default
/// limit, and is refused only if that does not finish it.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    limit: usize,
    macaulay_rows: f64,
    bezout: f64,
    /// The multiplications left.
    work: usize,
}

impl Budget {
    pub fn unlimited() -> Self {
        Self { limit: usize::MAX, macaulay_rows: 0.0, bezout: 0.0, work: usize::MAX }
    }

    pub fn new<T>(equations: &[Poly<T>], unknowns: usize, settings: &Settings<'_>) -> Self {
        let mut degrees: Vec<u64> = equations.iter().map(Poly::total_degree).collect();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        let linear = degrees.iter().filter(|&&degree| degree == 1).count();
        let left = unknowns.saturating_sub(linear).max(1);
        let largest = degrees.iter().take(left).map(|&degree| degree.max(1) as f64);
        let critical = 1.0 + largest.clone().map(|degree| degree - 1.0).sum::<f64>();
        let macaulay_rows = libm::round(binomial(critical + left as f64, left as f64));
        Self::bounded(macaulay_rows, largest.product(), settings.max_matrix)
    }

    /// One elimination is affordable where hundreds are not, so a Bézout bound of half the limit on
    /// dense matrices is enough.
    pub fn for_one_prime(self) -> Self {
        let is_small = 2.0 * self.bezout <= (self.limit / DENSE_SHARE) as f64;
        Self { work: if is_small { usize::MAX } else { self.work }, ..self }
    }

    /// For work that ends with a matrix of this size at the latest.
    pub fn for_matrix(size: f64, settings: &Settings<'_>) -> Self {
        Self::bounded(size, 0.0, settings.max_matrix)
    }

    fn bounded(macaulay_rows: f64, bezout: f64, limit: usize) -> Self {
        let fits = macaulay_rows <= limit as f64 && bezout <= (limit / DENSE_SHARE) as f64;
        let work = if fits { usize::MAX } else { limit.saturating_mul(limit) / 8 };
        Self { limit, macaulay_rows, bezout, work }
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        if self.work != usize::MAX {
            self.work = self.work.checked_sub(work).ok_or_else(|| self.refusal())?;
        }
        Ok(())
    }

    pub fn check_columns(&self, columns: usize) -> Result<()> {
        match columns <= self.limit {
            true => Ok(()),
            false if self.macaulay_rows > self.limit as f64 => Err(self.refusal()),
            false => Err(too_large(format!("a matrix of at least {columns} columns"), self.limit)),
        }
    }

    pub fn check_degree(&self, degree: usize) -> Result<()> {
        if degree <= (self.limit / DENSE_SHARE).max(1) { Ok(()) } else { Err(self.too_dense()) }
    }

    fn refusal(&self) -> Error {
        if self.macaulay_rows <= self.limit as f64 {
            return self.too_dense();
        }
        too_large(format!("a Macaulay matrix of {} rows", count(self.macaulay_rows)), self.limit)
    }

    fn too_dense(&self) -> Error {
        let (rows, charged) = (count(self.bezout), count(self.bezout * DENSE_SHARE as f64));
        let matrix = format!("a dense matrix of up to {rows} rows, which counts as {charged}");
        too_large(matrix, self.limit)
    }
}

fn too_large(matrix: String, limit: usize) -> Error {
    Error::limit(format!(
        "this system needs {matrix}; the limit is {limit}, and `--max-matrix` raises it"
    ))
}
