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
    /// Linear in the exponents, so that a product's key is a sum.
    key: u128,
    /// A divisor's mask is a subset of its multiple's.
    mask: u64,
    degree: u64,
}

pub(super) struct Monomials {
    weights: Vec<u128>,
    /// Below this degree a key holds every exponent in bits of its own.
    packed_degree: u64,
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    index: HashTable<Id>,
    scratch: Vec<u32>,
}

impl Monomials {
    pub fn new(unknowns: usize) -> Self {
        let mut rng = Pcg64Mcg::seed_from_u64(0);
        let width = Some((128 / unknowns.max(1)).min(32)).filter(|&width| width >= 3);
        let weight = |k: usize| width.map_or_else(|| rng.next_u64().into(), |w| 1 << (k * w));
        let mut table = Self {
            weights: (0..unknowns).map(weight).collect(),
            packed_degree: width.map_or(0, |width| 1 << width),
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
        self.intern_scratch(self.scratch_key())
    }

    pub fn unknown(&mut self, number: usize) -> Id {
        self.scratch.fill(0);
        self.scratch[number] = 1;
        self.intern_scratch(self.weights[number])
    }

    #[inline]
    pub fn product(&mut self, a: Id, b: Id) -> Id {
        let (key, degree) =
            (self.key(a).wrapping_add(self.key(b)), self.degree(a) + self.degree(b));
        let is_same = |&id: &Id| self.key(id) == key && self.degree(id) == degree;
        if degree < self.packed_degree
            && let Some(&id) = self.index.find(hash(key), is_same)
        {
            return id;
        }
        self.combine(a, b, |a, b| a + b);
        self.intern_scratch(key)
    }

    /// `b` must divide `a`.
    pub fn quotient(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, |a, b| a - b);
        self.intern_scratch(self.key(a).wrapping_sub(self.key(b)))
    }

    pub fn lcm(&mut self, a: Id, b: Id) -> Id {
        self.combine(a, b, u32::max);
        self.intern_scratch(self.scratch_key())
    }

    pub fn divides(&self, a: Id, b: Id) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(a, b)| a <= b)
    }

    pub fn are_coprime(&self, a: Id, b: Id) -> bool {
        self.summaries[a as usize].mask & self.summaries[b as usize].mask == 0
            || self.exponents(a).iter().zip(self.exponents(b)).all(|(&a, &b)| a == 0 || b == 0)
    }

    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        let from_last = |id| self.exponents(id).iter().rev();
        self.degree(a).cmp(&self.degree(b)).then_with(|| from_last(b).cmp(from_last(a)))
    }

    fn key(&self, id: Id) -> u128 {
        self.summaries[id as usize].key
    }

    #[inline]
    fn combine(&mut self, a: Id, b: Id, operation: impl Fn(u32, u32) -> u32) {
        let n = self.unknowns();
        let [a, b] = [a, b].map(|id| &self.exponents[id as usize * n..][..n]);
        for (result, (&a, &b)) in self.scratch.iter_mut().zip(a.iter().zip(b)) {
            *result = operation(a, b);
        }
    }

    fn scratch_key(&self) -> u128 {
        let terms = self.scratch.iter().zip(&self.weights);
        terms.fold(0, |key, (&e, weight)| key.wrapping_add(weight.wrapping_mul(e.into())))
    }

    fn intern_scratch(&mut self, key: u128) -> Id {
        let is_same = |&id: &Id| self.exponents(id).iter().zip(&self.scratch).all(|(a, b)| a == b);
        if let Some(&id) = self.index.find(hash(key), is_same) {
            return id;
        }
        let width = (64 / self.unknowns().max(1)).clamp(1, 16);
        let bits = |(k, &e): (usize, &u32)| ((1u64 << e.min(width as u32)) - 1) << (k * width % 64);
        let mask = self.scratch.iter().enumerate().map(bits).fold(0, |mask, bits| mask | bits);
        let degree = self.scratch.iter().map(|&e| u64::from(e)).sum();
        let id = self.len() as Id;
        self.exponents.extend_from_slice(&self.scratch);
        self.summaries.push(Summary { key, mask, degree });
        self.index.insert_unique(hash(key), id, |&id| hash(self.summaries[id as usize].key));
        id
    }
}

#[inline]
fn hash(key: u128) -> u64 {
    let folded =
        (key as u64).wrapping_add(((key >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93));
    let product = u128::from(folded) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}
