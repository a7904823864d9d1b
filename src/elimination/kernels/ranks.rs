//! The place of a monomial among those of its degree, in descending lexicographic order.
//!
//! A monomial in `x_0, ..., x_k` is held as its `k` suffix sums `e_i + ... + e_k`, for `i` from 1.
//! Sums add when monomials multiply, and the place is a sum of one binomial coefficient for each.
//! It does not depend on `e_0`, so it also ranks the monomials at `x_0 = 1` by rising degree.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// The binomial coefficients that places are made of.
pub(in crate::elimination) struct Ranks(Vec<Vec<usize>>);

impl Ranks {
    /// Enough for a square system of forms with these positive degrees.
    pub fn new(degrees: &[u32]) -> Self {
        let length = 3 + degrees.iter().map(|&d| d as usize - 1).sum::<usize>();
        let mut rows = vec![(0..length).map(|s| s.min(1)).collect::<Vec<_>>()];
        for k in 0..degrees.len() {
            let sums = rows[k].iter().scan(0usize, |sum, &count| {
                *sum = sum.saturating_add(count);
                Some(*sum)
            });
            rows.push(sums.collect());
        }
        Self(rows)
    }

    /// The number of monomials in `k` unknowns whose degree is below `degree`.
    pub(super) fn below(&self, k: usize, degree: u32) -> usize {
        self.0[k][degree as usize]
    }

    pub fn place(&self, sums: &[u32]) -> usize {
        sums.iter().rev().zip(&self.0[1..]).map(|(&sum, row)| row[sum as usize]).sum()
    }

    #[inline]
    pub(super) fn place_of_product(&self, a: &[u32], b: &[u32]) -> usize {
        let sums = a.iter().zip(b).rev().map(|(a, b)| (a + b) as usize);
        sums.zip(&self.0[1..]).map(|(sum, row)| row[sum]).sum()
    }

    /// The places of the products with `x_1, x_2, ...`, given the monomial's own.
    pub(super) fn multiples(&self, place: usize, sums: &[u32]) -> impl Iterator<Item = usize> {
        sums.iter().zip(self.0[..sums.len()].iter().rev()).scan(place, |place, (&sum, row)| {
            *place += row[sum as usize + 1];
            Some(*place)
        })
    }
}

/// Visits in order the monomials with `k` sums of which the first, or else 0, lies in `degrees`.
pub(super) fn for_each_monomial(
    k: usize,
    degrees: RangeInclusive<u32>,
    mut visit: impl FnMut(&[u32]),
) {
    let mut sums = vec![0; k];
    if k == 0 {
        if degrees.contains(&0) {
            visit(&sums);
        }
        return;
    }
    sums[0] = *degrees.start();
    while sums[0] <= *degrees.end() {
        visit(&sums);
        let last = (1..k).rfind(|&i| sums[i] < sums[i - 1]).unwrap_or(0);
        sums[last] += 1;
        sums[last + 1..].fill(0);
    }
}

/// The exponent of `x_i` in a monomial of this degree.
pub(super) fn exponent(sums: &[u32], degree: u32, i: usize) -> u32 {
    i.checked_sub(1).map_or(degree, |before| sums[before]) - sums.get(i).unwrap_or(&0)
}

/// The sums of the monomial with these exponents.
pub(in crate::elimination) fn suffix_sums(exponents: &[u32], unknowns: usize) -> Vec<u32> {
    let mut sums = vec![0; unknowns];
    for i in (1..exponents.len()).rev() {
        sums[i - 1] = sums[i] + exponents[i];
    }
    sums.pop();
    sums
}
