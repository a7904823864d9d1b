//! Monomials stored once each, in graded reverse lexicographic order.

use alloc::vec::Vec;
use core::cmp::Ordering;

use hashbrown::HashTable;
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// The number of a monomial in its table.
pub(super) type Id = u32;

/// The monomial 1.
pub(super) const ONE: Id = 0;

#[derive(Clone, Copy)]
struct Summary {
    /// Linear in the exponents, so that a product's hash is a sum.
    hash: u64,
    /// A divisor's mask is a subset of its multiple's.
    mask: u64,
    degree: u64,
}

pub(super) struct Monomials {
    weights: Vec<u64>,
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    index: HashTable<Id>,
    scratch: Vec<u32>,
}

impl Monomials {
    pub fn new(unknowns: usize) -> Self {
        let mut rng = Pcg64Mcg::seed_from_u64(0);
        let mut table = Self {
            weights: (0..unknowns).map(|_| rng.next_u64()).collect(),
            exponents: Vec::new(),
            summaries: Vec::new(),
            index: HashTable::new(),
            scratch: alloc::vec![0; unknowns],
        };
        table.intern(&[]);
        table
    }

    pub fn unknowns(&self) -> usize {
        self.weights.len()
    }

    pub fn len(&self) -> usize {
        self.summaries.len()
    }

    pub fn exponents(&self, id: Id) -> &[u32] {
        &self.exponents[id as usize * self.unknowns()..][..self.unknowns()]
    }

    pub fn degree(&self, id: Id) -> u64 {
        self.summaries[id as usize].degree
    }

    /// Exponents that are left out are zero.
    pub fn intern(&mut self, exponents: &[u32]) -> Id {
        self.scratch.fill(0);
        self.scratch[..exponents.len()].copy_from_slice(exponents);
        self.intern_scratch(self.scratch_hash())
    }

    pub fn unknown(&mut self, number: usize) -> Id {
        self.scratch.fill(0);
        self.scratch[number] = 1;
        self.intern_scratch(self.weights[number])
    }

    pub fn product(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, |a, b| a + b);
        self.intern_scratch(self.hash(a).wrapping_add(self.hash(b)))
    }

    /// `b` must divide `a`.
    pub fn quotient(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, |a, b| a - b);
        self.intern_scratch(self.hash(a).wrapping_sub(self.hash(b)))
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, u32::max);
        self.intern_scratch(self.scratch_hash())
    }

    pub fn divides(&self, a: Id, b: Id) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(a, b)| a <= b)
    }

    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let from_last = |id| self.exponents(id).iter().rev();
        self.degree(a).cmp(&self.degree(b)).then_with(|| from_last(b).cmp(from_last(a)))
    }

    fn hash(&self, id: Id) -> u64 {
        self.summaries[id as usize].hash
    }

    #[inline]
    fn combine(&mut self, a: Id, b: Id, operation: impl Fn(u32, u32) -> u32) {
        let n = self.unknowns();
        let [a, b] = [a, b].map(|id| &self.exponents[id as usize * n..][..n]);
        for (result, (&a, &b)) in self.scratch.iter_mut().zip(a.iter().zip(b)) {
            *result = operation(a, b);
        }
    }

    fn scratch_hash(&self) -> u64 {
        let terms = self.scratch.iter().zip(&self.weights);
        terms.fold(0, |hash, (&e, weight)| hash.wrapping_add(weight.wrapping_mul(e.into())))
    }

    #[inline]
    fn intern_scratch(&mut self, hash: u64) -> Id {
        let is_same = |&id: &Id| self.exponents(id).iter().zip(&self.scratch).all(|(a, b)| a == b);
        if let Some(&id) = self.index.find(hash, is_same) {
            return id;
        }
        let width = (64 / self.unknowns().max(1)).clamp(1, 16);
        let bits = |(k, &e): (usize, &u32)| ((1u64 << e.min(width as u32)) - 1) << (k * width % 64);
        let mask = self.scratch.iter().enumerate().map(bits).fold(0, |mask, bits| mask | bits);
        let degree = self.scratch.iter().map(|&e| u64::from(e)).sum();
        let id = self.len() as Id;
        self.exponents.extend_from_slice(&self.scratch);
        self.summaries.push(Summary { hash, mask, degree });
        self.index.insert_unique(hash, id, |&id| self.summaries[id as usize].hash);
        id
    }
}
