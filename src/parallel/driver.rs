//! Feeds rows through a kernel, block by block.

use alloc::vec;
use alloc::vec::Vec;

use super::code::Code;
use super::kernel::{Block, Kernel, Montgomery, Word};
use super::simd::Isa;
use crate::circuit::plan::Plan;
use crate::ring::{Fp64, Ring, big};
use crate::tape::EvalError;

/// Evaluates `rows` rows, row-major in and out.
pub trait Engine<T>: Send + Sync {
    fn eval(&self, rows: usize, inputs: &[T], outputs: &mut [T]);
}

/// The memory that one thread needs to run a program.
pub(super) struct Scratch<T, const N: usize> {
    pub slots: Vec<Block<T, N>>,
}

impl<T: Word, const N: usize> Scratch<T, N> {
    pub fn new(code: &Code) -> Self {
        Self { slots: blocks(code.slots) }
    }

    /// Fills the input slots from up to `N` rows; missing rows are zero.
    #[inline(always)]
    pub fn load<K: Kernel<N, Word = T>>(&mut self, kernel: K, code: &Code, rows: &[T]) {
        let padded;
        let mut rows = rows;
        if rows.len() < N * code.inputs {
            padded = [rows, &vec![T::default(); N * code.inputs - rows.len()]].concat();
            rows = &padded;
        }
        kernel.load(rows, &mut self.slots[..code.inputs]);
    }

    #[inline(always)]
    pub fn set_constants(&mut self, code: &Code, constants: &[T]) {
        for (slot, &value) in self.slots[code.inputs..].iter_mut().zip(constants) {
            slot.0 = [value; N];
        }
    }
}

pub(super) fn blocks<T: Word, const N: usize>(count: usize) -> Vec<Block<T, N>> {
    vec![Block::splat(T::default()); count]
}

/// The part of a row-major table that holds up to `count` rows from `first` on.
pub(super) fn span(
    rows: usize,
    first: usize,
    count: usize,
    width: usize,
) -> core::ops::Range<usize> {
    first * width..rows.min(first + count) * width
}

/// Transposes one block per column into as many rows as `rows` holds.
#[inline(always)]
pub(super) fn store<T: Copy, const N: usize>(columns: &[Block<T, N>], rows: &mut [T]) {
    match (columns, rows.first_chunk_mut::<N>()) {
        ([column], Some(full)) => *full = column.0,
        _ => {
            for (k, row) in rows.chunks_exact_mut(columns.len().max(1)).take(N).enumerate() {
                row.iter_mut().zip(columns).for_each(|(value, column)| *value = column.0[k]);
            }
        }
    }
}

/// A program for a kernel whose words are the values themselves.
pub(super) struct Direct<K: Kernel<N>, const N: usize> {
    kernel: K,
    code: Code,
    constants: Vec<K::Word>,
}

impl<K: Kernel<N>, const N: usize> Direct<K, N> {
    pub fn new(
        kernel: K,
        ring: &impl Ring<Elem = K::Word>,
        plan: &Plan,
    ) -> Result<Self, EvalError> {
        let constants =
            plan.constants.iter().map(|value| big::embed(ring, value)).collect::<Option<_>>();
        Ok(Self {
            kernel,
            code: Code::new(plan, K::HAS_SUMMANDS),
            constants: constants.ok_or(EvalError::Constant)?,
        })
    }
}

impl<K: Kernel<N>, const N: usize> Engine<K::Word> for Direct<K, N> {
    fn eval(&self, rows: usize, inputs: &[K::Word], outputs: &mut [K::Word]) {
        let code = &self.code;
        let (mut scratch, mut results) = (Scratch::new(code), blocks(code.outputs));
        self.kernel.isa().enter(
            #[inline(always)]
            || {
                for first in (0..rows).step_by(N) {
                    scratch.load(self.kernel, code, &inputs[span(rows, first, N, code.inputs)]);
                    scratch.set_constants(code, &self.constants);
                    self.kernel.run(code, &mut scratch.slots, &mut results);
                    store(&results, &mut outputs[span(rows, first, N, code.outputs)]);
                }
            },
        );
    }
}

/// A program over a prime field, from plain residues to plain residues.
pub(super) struct Modular<K: Montgomery<N>, const N: usize> {
    pub kernel: K,
    pub field: Fp64,
    pub code: Code,
    constants: Vec<K::Word>,
    /// What inputs are multiplied by, unless the circuit is homogeneous and needs nothing.
    input_factor: Option<K::Word>,
    /// What makes each output plain; nothing for a rank.
    pub output_factors: Vec<Option<K::Word>>,
}

impl<K: Montgomery<N>, const N: usize> Modular<K, N> {
    pub fn new(kernel: K, field: Fp64, plan: &Plan) -> Result<Self, EvalError> {
        let (code, radix) = (Code::new(plan, K::HAS_SUMMANDS), K::radix(field));
        let raised = |residue: u64| K::word(field.mul(&residue, &radix));
        let constants = code
            .constants
            .iter()
            .map(|value| field.residue(value).map(raised))
            .collect::<Option<_>>();
        let homogeneous = code.output_scales(field, radix, 1);
        let input_factor = homogeneous.is_none().then(|| raised(radix));
        let scales = homogeneous
            .or_else(|| code.output_scales(field, radix, radix))
            .ok_or(EvalError::Constant)?;
        let output_factors =
            scales.into_iter().map(|scale| field.inverse(&scale?).map(raised)).collect();
        Ok(Self {
            kernel,
            field,
            code,
            constants: constants.ok_or(EvalError::Constant)?,
            input_factor,
            output_factors,
        })
    }

    /// Runs up to `N` rows, and leaves the results with their factors applied.
    #[inline(always)]
    pub fn run_block(
        &self,
        scratch: &mut Scratch<K::Word, N>,
        rows: &[K::Word],
        results: &mut [Block<K::Word, N>],
    ) {
        let (kernel, code) = (self.kernel, &self.code);
        scratch.load(kernel, code, rows);
        let inputs = &mut scratch.slots[..code.inputs];
        match self.input_factor {
            Some(factor) => {
                for input in inputs {
                    kernel.multiply(input, &Block::splat(factor));
                }
            }
            None if largest(inputs).into() >= self.field.modulus() => self.reduce(inputs),
            None => (),
        }
        scratch.set_constants(code, &self.constants);
        kernel.run(code, &mut scratch.slots, results);
        for (result, factor) in results.iter_mut().zip(&self.output_factors) {
            if let Some(factor) = *factor {
                kernel.multiply(result, &Block::splat(factor));
            }
        }
    }

    #[cold]
    fn reduce(&self, inputs: &mut [Block<K::Word, N>]) {
        for value in inputs.iter_mut().flat_map(|block| &mut block.0) {
            *value = K::word(self.field.element((*value).into()));
        }
    }
}

#[inline(always)]
fn largest<T: Word + Ord, const N: usize>(blocks: &[Block<T, N>]) -> T {
    let mut by_row = [T::default(); N];
    for block in blocks {
        for (row, largest) in by_row.iter_mut().enumerate() {
            *largest = block.0[row].max(*largest);
        }
    }
    let mut largest = T::default();
    for value in by_row {
        largest = largest.max(value);
    }
    largest
}

impl<K: Montgomery<N>, const N: usize> Engine<K::Word> for Modular<K, N> {
    fn eval(&self, rows: usize, inputs: &[K::Word], outputs: &mut [K::Word]) {
        let code = &self.code;
        let (mut scratch, mut results) = (Scratch::new(code), blocks(code.outputs));
        self.kernel.isa().enter(
            #[inline(always)]
            || {
                for first in (0..rows).step_by(N) {
                    self.run_block(
                        &mut scratch,
                        &inputs[span(rows, first, N, code.inputs)],
                        &mut results,
                    );
                    store(&results, &mut outputs[span(rows, first, N, code.outputs)]);
                }
            },
        );
    }
}
