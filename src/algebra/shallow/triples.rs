//! Sums of products of three factors, each bracketed so that its latest factor is used last.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::dot;
use crate::ring::Ring;

/// The place of a value in a [`Table`].
pub(super) type Place = usize;

pub(super) const ZERO: Place = 0;
pub(super) const ONE: Place = 1;

/// Values, each with the depth at which it is expected.
pub(super) struct Table<'r, R: Ring> {
    ring: &'r R,
    values: Vec<R::Elem>,
    depths: Vec<u32>,
}

impl<'r, R: Ring> Table<'r, R> {
    pub fn new(ring: &'r R) -> Self {
        Self { ring, values: vec![ring.zero(), ring.one()], depths: vec![0, 0] }
    }

    pub fn insert(&mut self, value: R::Elem, depth: u32) -> Place {
        if self.ring.is_zero(&value) {
            return ZERO;
        }
        self.values.push(value);
        self.depths.push(depth);
        self.values.len() - 1
    }

    pub fn get(&self, place: Place) -> (R::Elem, u32) {
        (self.values[place].clone(), self.depths[place])
    }

    /// The sum of the products. Those that share their latest factor are multiplied by it once.
    pub fn sum_of_triples(&mut self, mut triples: Vec<[Place; 3]>) -> Place {
        triples.retain(|triple| !triple.contains(&ZERO));
        for triple in &mut triples {
            triple.sort_unstable_by_key(|&place| (self.depths[place], place));
        }
        triples.sort_by_key(|triple| triple[2]);
        let mut pairs = Vec::new();
        for group in triples.chunk_by(|a, b| a[2] == b[2]) {
            let cofactor: Vec<[Place; 2]> = group.iter().map(|&[a, b, _]| [a, b]).collect();
            pairs.push([self.sum_of_pairs(&cofactor), group[0][2]]);
        }
        self.sum_of_pairs(&pairs)
    }

    fn sum_of_pairs(&mut self, pairs: &[[Place; 2]]) -> Place {
        if let [[ONE, only]] = pairs {
            return *only;
        }
        // A binary tree of depth d has room for leaves of depths d_i just if Σ 2^d_i ≤ 2^d.
        let room = |&[a, b]: &[Place; 2]| {
            libm::exp2(f64::from(self.depths[a].max(self.depths[b]) + u32::from(a != ONE)))
        };
        let depth = libm::ceil(libm::log2(pairs.iter().map(room).sum())) as u32;
        let value = dot(self.ring, pairs.iter().map(|&[a, b]| (&self.values[a], &self.values[b])));
        self.insert(value, depth)
    }
}
