//! Formulations with one division at the end: cheap, and right wherever no pivot is zero.
//!
//! Each gives `None` unless guards are allowed and no unknown remains in its input.

use alloc::vec::Vec;

use super::{Entry, Recorder};
use crate::algebra::macaulay::Matrices;
use crate::algebra::resultant::derivative;
use crate::algebra::{Matrix, signed};
use crate::circuit::{Builder, Wire};
use crate::limits;
use crate::ring::Ring;

/// A numerator and a denominator.
type Quotient = (Wire, Wire);

impl Recorder<'_> {
    pub fn guarded_det(&self, matrix: &Matrix<Entry>) -> Option<Entry> {
        self.divided(self.eliminate(matrix)?)
    }

    pub fn guarded_resultant(&self, f: &[Entry], g: &[Entry]) -> Option<Entry> {
        self.divided(pseudo_remainders(self.builder, self.scalars(f)?, self.scalars(g)?)?)
    }

    pub fn guarded_discriminant(&self, f: &[Entry]) -> Option<Entry> {
        let (b, f) = (self.builder, self.scalars(f)?);
        let (n, leading, slope) = (f.len() - 1, *f.last()?, derivative(b, &f));
        // Where the prime divides the degree, the first pivot would be zero on every row.
        if (n as u64).is_multiple_of(b.characteristic()) {
            return None;
        }
        let (numerator, denominator) = pseudo_remainders(b, f, slope)?;
        self.divided((signed(b, n * (n - 1) / 2, numerator), b.mul(&denominator, &leading)))
    }

    pub fn guarded_macaulay(&self, matrices: &Matrices<Entry>) -> Option<Entry> {
        let (b, whole, minor) =
            (self.builder, self.eliminate(&matrices.whole)?, self.eliminate(&matrices.minor)?);
        self.divided((b.mul(&whole.0, &minor.1), b.mul(&whole.1, &minor.0)))
    }

    fn scalars(&self, entries: &[Entry]) -> Option<Vec<Wire>> {
        self.guarded.then(|| entries.iter().map(|entry| self.ring.scalar(entry)).collect())?
    }

    fn divided(&self, (numerator, denominator): Quotient) -> Option<Entry> {
        let b = self.builder;
        (!b.vanishes(denominator))
            .then(|| self.ring.constant(b.mul(&numerator, &b.reciprocal(denominator))))
    }

    fn eliminate(&self, matrix: &Matrix<Entry>) -> Option<Quotient> {
        let n = matrix.order();
        limits::PRODUCTS.check(libm::pow(n as f64, 3.0) / 3.0).ok()?;
        let entries = self.scalars(matrix.entries())?;
        fraction_free_lu(self.builder, entries.chunks(n.max(1)).map(<[Wire]>::to_vec).collect())
    }
}

/// The resultant by Euclid's algorithm, each remainder one degree lower; `f` is not the shorter.
///
/// With `r` the pseudo-remainder of `f` by `g`, which takes `s = deg f - deg g + 1` steps,
/// `Res(f, g) = ±Res(g, r) / lc(g)^(s (deg g - 1))`.
fn pseudo_remainders(b: &Builder, mut f: Vec<Wire>, mut g: Vec<Wire>) -> Option<Quotient> {
    // A pivot joins `pivots` once and so enters `denominator` at every later step.
    let (mut pivots, mut denominator, mut sign) = (b.one(), b.one(), 0);
    while g.len() > 1 {
        let (m, n) = (f.len() - 1, g.len() - 1);
        if b.vanishes(g[n]) {
            return None;
        }
        denominator = b.mul(&denominator, &pivots);
        pivots = b.mul(&pivots, &b.pow(&g[n], (m - n + 1) as u64));
        sign += m * n;
        while f.len() > n {
            f = reduce_top(b, &f, &g);
        }
        (f, g) = (g, f);
    }
    Some((signed(b, sign, b.pow(&g[0], f.len() as u64 - 1)), denominator))
}

/// Cancels the top of `f` against `g`, two coefficients at once if it can: one sum, three products.
fn reduce_top(b: &Builder, f: &[Wire], g: &[Wire]) -> Vec<Wire> {
    let (m, n) = (f.len() - 1, g.len() - 1);
    let (scale, quotient) = match m > n {
        true => {
            let second = b.dot([(&g[n], &f[m - 1])].into_iter(), [(&f[m], &g[n - 1])].into_iter());
            (b.mul(&g[n], &g[n]), alloc::vec![second, b.mul(&g[n], &f[m])])
        }
        false => (g[n], alloc::vec![f[m]]),
    };
    let length = f.len() - quotient.len();
    let coefficient = |k: usize| {
        let multiples = quotient
            .iter()
            .zip(length - n..)
            .filter_map(|(q, shift)| Some((q, g.get(k.checked_sub(shift)?)?)));
        b.dot([(&scale, &f[k])].into_iter(), multiples)
    };
    (0..length).map(coefficient).collect()
}

/// The determinant by Crout's ordering of elimination without division: `n^3 / 3` products.
///
/// After `k` steps every entry carries the product of the first `k` pivots as a factor, and step
/// `t` contributes with the weight of the pivots after it.
fn fraction_free_lu(b: &Builder, mut rows: Vec<Vec<Wire>>) -> Option<Quotient> {
    let n = rows.len();
    let (mut scale, mut denominator, mut pivot, mut swaps) = (b.one(), b.one(), b.one(), 0);
    let mut weights: Vec<Wire> = Vec::new();
    for k in 0..n {
        let above: Vec<Wire> = (0..k).map(|t| b.mul(&weights[t], &rows[t][k])).collect();
        for row in &mut rows[k..] {
            row[k] = b.dot([(&scale, &row[k])].into_iter(), row.iter().zip(&above));
        }
        let chosen = (k..n).find(|&i| !b.vanishes(rows[i][k]))?;
        rows.swap(k, chosen);
        swaps += usize::from(chosen != k);
        let left: Vec<Wire> = (0..k).map(|t| b.mul(&weights[t], &rows[k][t])).collect();
        for j in k + 1..n {
            rows[k][j] = b.dot(
                [(&scale, &rows[k][j])].into_iter(),
                left.iter().zip(rows.iter().map(|row| &row[j])),
            );
        }
        pivot = rows[k][k];
        if k + 1 < n {
            denominator = b.mul(&denominator, &scale);
        }
        scale = b.mul(&scale, &pivot);
        weights = weights.iter().map(|weight| b.mul(weight, &pivot)).chain([b.one()]).collect();
    }
    Some((signed(b, swaps, pivot), denominator))
}
