//! Minors of the Sylvester matrix over finite fields, with bounds on degrees and coefficients.
//!
//! The degrees in `x` are fixed beforehand, so leading coefficients may vanish at a prime or a point.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::remainders;
use crate::algebra::resultant::derivative;
use crate::algebra::sequences::chain;
use crate::algebra::signed;
use crate::circuit::Circuit;
use crate::error::{Error, Result};
use crate::exact::finite::Finite;
use crate::exact::modular::{self, BlackBox};
use crate::exact::{dense, sizes};

/// Up to this product of degrees a circuit stays in the cache. Beyond it, Euclid's rows are long
/// enough to fill the vectors by themselves.
const LARGEST_CIRCUIT: usize = 64 * 64;

pub(super) enum Wanted {
    Resultant,
    /// The `j + 1` coefficients of each `S_j`.
    Subresultants(Range<usize>),
    /// The coefficients of `s`, then those of `t`.
    Cofactors,
}

/// A function of two polynomials, whose coefficients are the inputs.
pub(super) struct OfPair {
    pub degrees: [usize; 2],
    pub wanted: Wanted,
}

/// The slopes of the upper convex hull of the points `(k, degrees[k])`, negated.
fn hull_slopes(degrees: &[f64]) -> Vec<f64> {
    let slope = |i: usize, k: usize| (degrees[i] - degrees[k]) / (k - i) as f64;
    let mut hull: Vec<usize> = Vec::new();
    for k in (0..degrees.len()).filter(|&k| degrees[k].is_finite()) {
        while matches!(hull[..], [.., h, i] if slope(h, i) >= slope(i, k)) {
            hull.pop();
        }
        hull.push(k);
    }
    hull.windows(2).map(|edge| slope(edge[0], edge[1])).collect()
}

/// For each useful degree of `x`, that degree and the degrees that it gives the polynomials.
///
/// The minors are homogeneous in each polynomial, and the powers of `x` in a term have a fixed sum.
/// So each grading gives a bound, and for the resultant the least is Bernstein's.
fn gradings<const N: usize>(polys: [&[f64]; N]) -> Vec<(f64, [f64; N])> {
    let slopes: Vec<f64> = polys.into_iter().flat_map(hull_slopes).collect();
    let few = slopes.iter().copied().step_by(slopes.len() / 64 + 1).chain([0.0]);
    let degree = |f: &[f64], of_x: f64| {
        f.iter().enumerate().map(|(k, d)| d + of_x * k as f64).fold(f64::NEG_INFINITY, f64::max)
    };
    few.map(|of_x| (of_x, polys.map(|f| degree(f, of_x)))).collect()
}

impl OfPair {
    /// For each output: how many rows of `f` and of `g` it has, and the sum of the powers of `x`.
    fn minors(&self) -> Vec<[usize; 3]> {
        let [m, n] = self.degrees;
        match &self.wanted {
            Wanted::Resultant => vec![[n, m, m * n]],
            Wanted::Subresultants(range) => (range.clone())
                .flat_map(|j| (0..=j).map(move |k| [n - j, m - j, m * n - j * j - j + k]))
                .collect(),
            Wanted::Cofactors => (0..n)
                .map(|k| [n - 1, m, m * n + k])
                .chain((0..m).map(|k| [n, m - 1, m * n + k]))
                .collect(),
        }
    }

    /// The outputs other than the resultant. Adding a multiple of one polynomial to the other changes
    /// no minor, and brings back a leading coefficient that vanished.
    fn by_chain<K: Finite>(&self, k: &K, f: &[u64], g: &[u64]) -> Option<Vec<u64>> {
        let [m, n] = self.degrees;
        if f[m] == 0 && g[n] == 0 {
            return Some(vec![0; self.outputs()]);
        }
        let (mut pair, mut factor) = ([f.to_vec(), g.to_vec()], k.one());
        let repair = pair.iter().position(|h| h.last() == Some(&0)).map(|lost| {
            let (kept, [length, other]) = (1 - lost, [lost, 1 - lost].map(|i| pair[i].len()));
            let shift = length.saturating_sub(other);
            // If it was the shorter, it now has the other's degree, which adds that many rows.
            factor = k.pow(&pair[kept][other - 1], other.saturating_sub(length) as u64);
            pair[lost] = dense::add(k, &pair[lost], &[&vec![0; shift], &pair[kept][..]].concat());
            (lost, shift)
        });
        let [f, g] = &pair;
        let (mut parts, lengths, lowest): (Vec<Vec<u64>>, Vec<usize>, usize) = match &self.wanted {
            Wanted::Subresultants(range) => {
                let lengths = range.clone().map(|j| j + 1).collect();
                (chain::subresultants(k, f, g, range.clone())?, lengths, range.start)
            }
            _ => (chain::cofactors(k, f, g)?.into(), vec![n, m], 0),
        };
        let is_cofactors = matches!(self.wanted, Wanted::Cofactors);
        if let Some((lost, shift)) = repair.filter(|_| is_cofactors) {
            let carried = [&vec![0; shift], &parts[lost][..]].concat();
            parts[1 - lost] = dense::add(k, &parts[1 - lost], &carried);
        }
        let mut outputs = Vec::with_capacity(self.outputs());
        for (i, (mut part, length)) in parts.into_iter().zip(lengths).enumerate() {
            // Each row that was added to `g` has to pass the rows of `f` to reach the corner.
            let j = if is_cofactors { 0 } else { lowest + i };
            let divisor = signed(k, (f.len() - 1 - m) & (n - j), factor);
            part.resize(length, 0);
            outputs.extend(if repair.is_some() { k.quotients(&part, &divisor)? } else { part });
        }
        Some(outputs)
    }
}

impl BlackBox for OfPair {
    fn outputs(&self) -> usize {
        match &self.wanted {
            Wanted::Resultant => 1,
            Wanted::Subresultants(range) => range.len() * (range.start + range.end + 1) / 2,
            Wanted::Cofactors => self.degrees[0] + self.degrees[1],
        }
    }

    fn evaluate<K: Finite>(&self, field: &K, inputs: &[u64]) -> Result<Vec<u64>> {
        let (f, g) = inputs.split_at(self.degrees[0] + 1);
        match self.wanted {
            Wanted::Resultant => remainders::resultant(field, f, g).map(|value| vec![value]),
            _ => self.by_chain(field, f, g),
        }
        .ok_or_else(zero_pivot)
    }

    fn degrees(&self, inputs: &[f64]) -> Vec<f64> {
        let gradings = gradings::<2>(inputs.split_at(self.degrees[0] + 1).into());
        let bound = |minor: [usize; 3]| {
            let [of_f, of_g, powers] = minor.map(|count| count as f64);
            let bounds = gradings.iter().map(|(x, [f, g])| of_f * f + of_g * g - powers * x);
            bounds.fold(f64::INFINITY, f64::min)
        };
        self.minors().into_iter().map(bound).collect()
    }

    /// Hadamard's inequality.
    fn bits(&self, inputs: &[f64]) -> f64 {
        let ([m, n], (f, g)) = (self.degrees, inputs.split_at(self.degrees[0] + 1));
        let j = if let Wanted::Subresultants(range) = &self.wanted { range.start } else { 0 };
        let length = |h: &[f64]| sizes::log_length(h.iter().copied());
        (n - j) as f64 * length(f) + (m - j) as f64 * length(g)
    }

    fn cost(&self) -> f64 {
        let [m, n] = self.degrees.map(|degree| degree as f64);
        match self.wanted {
            Wanted::Resultant => m * n + 10.0 * (m + n),
            _ => 10.0 * m * n + 500.0 * m.min(n) + 20.0 * (m + n),
        }
    }

    fn is_vectorized(&self) -> bool {
        matches!(self.wanted, Wanted::Resultant)
    }

    fn circuit(&self) -> Option<Circuit> {
        let [m, n] = self.degrees;
        (self.is_vectorized() && (1..=LARGEST_CIRCUIT).contains(&(m * n))).then_some(())?;
        modular::record(m + n + 2, |recorder, inputs| {
            let (f, g) = inputs.split_at(m + 1);
            Some(vec![match m >= n {
                true => recorder.guarded_resultant(f, g)?,
                false => signed(&recorder.ring, m & n, recorder.guarded_resultant(g, f)?),
            }])
        })
    }
}

/// The discriminant of a polynomial of this degree, at least 2, whose coefficients are the inputs.
pub(super) struct Discriminant(pub usize);

impl BlackBox for Discriminant {
    fn outputs(&self) -> usize {
        1
    }

    fn evaluate<K: Finite>(&self, k: &K, inputs: &[u64]) -> Result<Vec<u64>> {
        // A root at infinity is simple unless the next coefficient vanishes too.
        let (f, factor) = match *inputs {
            [.., 0, 0] => return Ok(vec![0]),
            [.., next, 0] => (&inputs[..self.0], k.mul(&next, &next)),
            _ => (inputs, k.one()),
        };
        let n = f.len() - 1;
        let resultant = remainders::resultant(k, f, &derivative(k, f));
        let value = resultant.and_then(|value| k.quotient(&value, &f[n])).ok_or_else(zero_pivot)?;
        Ok(vec![signed(k, n / 2, k.mul(&value, &factor))])
    }

    fn degrees(&self, inputs: &[f64]) -> Vec<f64> {
        let n = self.0 as f64;
        let bounds = gradings([inputs]).into_iter().map(|(x, [f])| (n - 1.0) * (2.0 * f - n * x));
        vec![bounds.fold(f64::INFINITY, f64::min)]
    }

    /// Hadamard's inequality for `f` and `f'`, with the leading coefficient taken out of a column.
    fn bits(&self, inputs: &[f64]) -> f64 {
        let slope = inputs.iter().enumerate().map(|(k, bits)| bits + libm::log2(k as f64));
        let n = self.0 as f64;
        (n - 1.0) * sizes::log_length(inputs.iter().copied()) + n * sizes::log_length(slope)
    }

    fn cost(&self) -> f64 {
        self.0 as f64 * (self.0 as f64 + 20.0)
    }

    fn is_vectorized(&self) -> bool {
        true
    }

    fn circuit(&self) -> Option<Circuit> {
        (self.0 * self.0 <= LARGEST_CIRCUIT).then_some(())?;
        modular::record(self.0 + 1, |recorder, f| Some(vec![recorder.guarded_discriminant(f)?]))
    }
}

fn zero_pivot() -> Error {
    Error::failed("a remainder sequence divided by zero")
}
