//! Transposed Vandermonde systems, `b_j = a_1 v_1^j + ... + a_T v_T^j`, in both directions.
//!
//! The `b_j` are the series of the sum of the `a_i / (z - v_i)` in powers of `1 / z`. Adding the
//! fractions up a tree of products gives them, and splitting the series down it gives the `a_i`.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::convolution::convolve;
use crate::exact::dense;
use crate::exact::finite::Finite;

/// The product of the `1 - v z` over some nodes `v`, none of them zero, and of its two halves.
pub(super) struct Tree {
    product: Vec<u64>,
    halves: Option<Box<[Tree; 2]>>,
}

impl Tree {
    /// There is at least one node.
    pub fn new<K: Finite>(field: &K, nodes: &[u64]) -> Self {
        if let [node] = nodes {
            return Self { product: vec![field.one(), field.neg(node)], halves: None };
        }
        let (low, high) = nodes.split_at(nodes.len() / 2);
        let [low, high] = [low, high].map(|half| Self::new(field, half));
        let product = convolve(field, &low.product, &high.product);
        Self { product, halves: Some(Box::new([low, high])) }
    }

    fn len(&self) -> usize {
        self.product.len() - 1
    }

    /// The first `count` of the `b_j`, from the `a_i`.
    pub fn power_sums<K: Finite>(&self, field: &K, weights: &[u64], count: usize) -> Vec<u64> {
        let inverse = series_inverse(field, &self.product, count);
        part_of_product(field, &self.numerator(field, weights), &inverse, 0, count)
    }

    /// The `a_i`, from one `b_j` for each node. The nodes are distinct.
    pub fn solve<K: Finite>(&self, field: &K, sums: &[u64]) -> Vec<u64> {
        let plain = self.power_sums(field, &vec![field.one(); self.len()], self.len());
        let (mut weights, mut scales) = (Vec::new(), Vec::new());
        self.descend(field, sums, &mut weights);
        self.descend(field, &plain, &mut scales);
        dense::invert_all(field, &mut scales);
        weights.iter().zip(&scales).map(|(weight, scale)| field.mul(weight, scale)).collect()
    }

    fn numerator<K: Finite>(&self, field: &K, weights: &[u64]) -> Vec<u64> {
        let Some([low, high]) = self.halves.as_deref() else {
            return dense::trimmed(field, weights.to_vec());
        };
        let (first, second) = weights.split_at(low.len());
        let first = convolve(field, &low.numerator(field, first), &high.product);
        dense::add(field, &first, &convolve(field, &high.numerator(field, second), &low.product))
    }

    /// Appends each `a_i` times the product of the `v_i - v_k` over the other nodes.
    fn descend<K: Finite>(&self, field: &K, sums: &[u64], leaves: &mut Vec<u64>) {
        let Some([low, high]) = self.halves.as_deref() else {
            return leaves.push(sums[0]);
        };
        for (half, other) in [(low, high), (high, low)] {
            let filtered = part_of_product(field, sums, &other.product, other.len(), self.len());
            half.descend(field, &filtered, leaves);
        }
    }
}

/// The coefficients `start..end` of a product.
fn part_of_product<K: Finite>(
    field: &K,
    f: &[u64],
    g: &[u64],
    start: usize,
    end: usize,
) -> Vec<u64> {
    let [f, g] = [f, g].map(|h| dense::trimmed(field, h[..end.min(h.len())].to_vec()));
    let mut product = convolve(field, &f, &g);
    product.resize(end, 0);
    product.split_off(start)
}

/// `1 / f` to `count` terms by Newton's iteration, for `f(0) = 1`.
fn series_inverse<K: Finite>(field: &K, f: &[u64], count: usize) -> Vec<u64> {
    if count <= 1 {
        return vec![field.one()];
    }
    let known = count.div_ceil(2);
    let mut inverse = series_inverse(field, f, known);
    let error = part_of_product(field, f, &inverse, known, count);
    let correction = part_of_product(field, &error, &inverse, 0, count - known);
    inverse.extend(correction.iter().map(|c| field.neg(c)));
    inverse
}
