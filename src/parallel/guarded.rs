//! Guarded circuits on a batch: one inversion for many rows, and a second route for the rest.

use alloc::vec::Vec;

use super::driver::{Engine, Modular, Scratch, blocks, span, store};
use super::kernel::{Block, Montgomery};
use super::simd::Isa;
use crate::ring::Ring;

/// Blocks that share an inversion. More would push their results out of the second-level cache.
const MOST_BLOCKS: usize = 64;
const MOST_RESULTS: usize = 1024;

pub(super) struct Guarded<K: Montgomery<N>, const N: usize> {
    /// Yields numerators, then their denominator.
    fast: Modular<K, N>,
    /// Is right for every row.
    sure: Modular<K, N>,
}

impl<K: Montgomery<N>, const N: usize> Guarded<K, N> {
    /// The denominator is left with whatever factor it has, and the numerators take that on too.
    pub fn new(mut fast: Modular<K, N>, sure: Modular<K, N>) -> Self {
        let field = fast.field;
        let own = fast.output_factors.last_mut().and_then(Option::take);
        let shared = own.and_then(|factor| field.inverse(&factor.into())).unwrap_or(1);
        for factor in fast.output_factors.iter_mut().flatten() {
            *factor = K::word(field.mul(&(*factor).into(), &shared));
        }
        Self { fast, sure }
    }

    /// Divides each block's numerators by its denominator, by Montgomery's trick along the blocks.
    #[inline(always)]
    fn divide(&self, results: &mut [Block<K::Word, N>], prefixes: &mut [Block<K::Word, N>]) {
        let (kernel, field, width) = (self.fast.kernel, self.fast.field, self.fast.code.outputs);
        let one = Block::splat(K::word(K::radix(field)));
        let mut product = one;
        for (block, prefix) in results.chunks_exact(width).zip(&mut *prefixes) {
            *prefix = product;
            kernel.multiply(&mut product, &block[width - 1]);
        }
        let mut inverse = one;
        let mut exponent = field.modulus() - 2;
        while exponent > 0 {
            if exponent & 1 == 1 {
                kernel.multiply(&mut inverse, &product);
            }
            let copy = product;
            kernel.multiply(&mut product, &copy);
            exponent >>= 1;
        }
        for (block, prefix) in results.chunks_exact_mut(width).zip(prefixes).rev() {
            kernel.multiply(prefix, &inverse);
            kernel.multiply(&mut inverse, &block[width - 1]);
            for numerator in &mut block[..width - 1] {
                kernel.multiply(numerator, prefix);
            }
        }
    }

    /// Gathers the listed rows, so that the second route runs on full blocks too.
    fn redo(&self, listed: &mut Vec<usize>, inputs: &[K::Word], outputs: &mut [K::Word]) {
        let (taken, given) = (self.sure.code.inputs, self.sure.code.outputs);
        let mut gathered = Vec::with_capacity(listed.len() * taken);
        listed.iter().for_each(|row| gathered.extend_from_slice(&inputs[row * taken..][..taken]));
        let mut results = alloc::vec![K::Word::default(); listed.len() * given];
        self.sure.eval(listed.len(), &gathered, &mut results);
        for (k, row) in listed.drain(..).enumerate() {
            outputs[row * given..][..given].copy_from_slice(&results[k * given..][..given]);
        }
    }
}

/// Replaces each zero denominator by one, and lists its row if that is below `rows`.
#[inline(always)]
fn set_aside<K: Montgomery<N>, const N: usize>(
    denominators: &mut Block<K::Word, N>,
    first: usize,
    rows: usize,
    listed: &mut Vec<usize>,
) {
    let zero = K::Word::default();
    let mut has_zero = false;
    for value in &denominators.0 {
        has_zero |= *value == zero;
    }
    if has_zero {
        for (row, value) in (first..).zip(&mut denominators.0).filter(|(_, value)| **value == zero)
        {
            *value = K::word(1);
            listed.extend((row < rows).then_some(row));
        }
    }
}

impl<K: Montgomery<N>, const N: usize> Engine<K::Word> for Guarded<K, N> {
    fn eval(&self, rows: usize, inputs: &[K::Word], outputs: &mut [K::Word]) {
        let (code, width) = (&self.fast.code, self.fast.code.outputs);
        let shared = (MOST_RESULTS / width).clamp(1, MOST_BLOCKS).min(rows.div_ceil(N).max(1));
        let (mut scratch, mut results, mut prefixes) =
            (Scratch::new(code), blocks(shared * width), blocks(shared));
        let mut listed = Vec::new();
        for start in (0..rows).step_by(shared * N) {
            let results = &mut results[..(rows - start).div_ceil(N).min(shared) * width];
            self.fast.kernel.isa().enter(
                #[inline(always)]
                || {
                    for (first, block) in (start..).step_by(N).zip(results.chunks_exact_mut(width))
                    {
                        self.fast.run_block(
                            &mut scratch,
                            &inputs[span(rows, first, N, code.inputs)],
                            block,
                        );
                        set_aside::<K, N>(&mut block[width - 1], first, rows, &mut listed);
                    }
                    self.divide(results, &mut prefixes);
                    for (first, block) in (start..).step_by(N).zip(results.chunks_exact(width)) {
                        store(&block[..width - 1], &mut outputs[span(rows, first, N, width - 1)]);
                    }
                },
            );
            if listed.len() >= 16 * N || (start + shared * N >= rows && !listed.is_empty()) {
                self.redo(&mut listed, inputs, outputs);
            }
        }
    }
}
