//! A vector of sums of products, reduced only when an entry is read.

use alloc::vec::Vec;

use super::inner::residue;
use crate::ring::{Fp64, Ring};

pub(in crate::solve) struct Sums {
    field: Fp64,
    /// The residue of 2^128, which a sum gains back when it wraps.
    wrap: u64,
    entries: Vec<u128>,
}

impl Sums {
    pub fn new(field: Fp64, length: usize) -> Self {
        let word = field.element(1 << 32);
        Self { field, wrap: field.pow(&word, 4), entries: alloc::vec![0; length] }
    }

    pub fn add(&mut self, index: usize, value: u64) {
        accumulate(&mut self.entries[index], value, 1, self.wrap);
    }

    /// Adds `factor` times `values` to the first entries.
    pub fn add_dense(&mut self, factor: u64, values: &[u64]) {
        for (entry, &value) in self.entries.iter_mut().zip(values) {
            accumulate(entry, factor, value, self.wrap);
        }
    }

    #[inline]
    pub fn add_sparse(&mut self, factor: u64, indices: &[u32], values: &[u64]) {
        let (entries, wrap) = (&mut self.entries[..], self.wrap);
        for (&index, &value) in indices.iter().zip(values) {
            accumulate(&mut entries[index as usize], factor, value, wrap);
        }
    }

    /// The residue of an entry, which is left zero.
    #[inline]
    pub fn take(&mut self, index: usize) -> u64 {
        let sum = self.entries[index];
        if sum == 0 {
            return 0;
        }
        self.entries[index] = 0;
        residue(&self.field, sum)
    }

    pub fn take_first(&mut self, count: usize) -> Vec<u64> {
        (0..count).map(|index| self.take(index)).collect()
    }
}

#[inline(always)]
fn accumulate(entry: &mut u128, a: u64, b: u64, wrap: u64) {
    let (sum, wrapped) = entry.overflowing_add(u128::from(a) * u128::from(b));
    *entry = sum;
    if wrapped {
        restore(entry, wrap);
    }
}

/// A wrapped sum is below the product that was added, so this cannot wrap again.
#[cold]
fn restore(entry: &mut u128, wrap: u64) {
    *entry += u128::from(wrap);
}
