//! One circuit on rows that each have their own prime, for exact results by Chinese remaindering.

use alloc::vec::Vec;

use super::code::Code;
use super::driver::{Scratch, blocks, span, store};
use super::kernel::narrow::{Narrow, ROWS};
use super::kernel::{Block, Kernel, Montgomery, word_inverse};
use super::simd::{Isa, with_isa};
use crate::circuit::Circuit;
use crate::circuit::plan::{Layout, Plan};
use crate::ring::Rational;

pub(crate) struct MultiPrime {
    code: Code,
}

impl MultiPrime {
    /// `None` if the circuit has a fractional constant or a rank. Preparing is linear in its size.
    pub fn new(circuit: &Circuit) -> Option<Self> {
        let code = Code::new(&Plan::new(circuit, Layout::Dense), true);
        let has_rank = circuit
            .outputs
            .iter()
            .any(|o| matches!(o.source, crate::circuit::graph::Source::Rank(_)));
        (!has_rank && code.constants.iter().all(Rational::is_int)).then_some(Self { code })
    }

    /// Evaluates row `k` modulo `primes[k]`, an odd prime below 2^31, on the calling thread.
    ///
    /// Inputs are row-major and need not be reduced; outputs are row-major residues.
    pub fn eval(&self, primes: &[u32], inputs: &[u32], outputs: &mut [u32]) {
        with_isa!(super::Simd::best(), isa => self.eval_on(isa, primes, inputs, outputs));
    }

    fn eval_on<I: Isa>(&self, isa: I, primes: &[u32], inputs: &[u32], outputs: &mut [u32]) {
        let (code, rows) = (&self.code, primes.len());
        let (mut scratch, mut results) = (Scratch::new(code), blocks(code.outputs));
        let mut lanes = Lanes {
            moduli: [Block::splat(0); 2],
            radix_squared: Block::splat(0),
            constants: blocks(code.constants.len()),
        };
        for (first, primes) in (0..).step_by(ROWS).zip(primes.chunks(ROWS)) {
            lanes.set(primes, &code.constants);
            let kernel = Narrow { isa, moduli: &lanes.moduli };
            isa.enter(
                #[inline(always)]
                || {
                    scratch.load(kernel, code, &inputs[span(rows, first, ROWS, code.inputs)]);
                    let filled = code.inputs + lanes.constants.len();
                    scratch.slots[code.inputs..filled].copy_from_slice(&lanes.constants);
                    for slot in &mut scratch.slots[..filled] {
                        kernel.multiply(slot, &lanes.radix_squared);
                    }
                    kernel.run(code, &mut scratch.slots, &mut results);
                    for result in &mut results {
                        kernel.multiply(result, &Block::splat(1));
                    }
                    store(&results, &mut outputs[span(rows, first, ROWS, code.outputs)]);
                },
            );
        }
    }
}

/// What depends on the prime of each row of a block.
struct Lanes {
    moduli: [Block<u32, ROWS>; 2],
    radix_squared: Block<u32, ROWS>,
    constants: Vec<Block<u32, ROWS>>,
}

impl Lanes {
    /// Recomputes only the rows whose prime has changed.
    fn set(&mut self, primes: &[u32], constants: &[Rational]) {
        for (row, &p) in primes.iter().enumerate() {
            if core::mem::replace(&mut self.moduli[0].0[row], p) == p {
                continue;
            }
            self.moduli[1].0[row] = word_inverse(p);
            self.radix_squared.0[row] = (u64::from(p).wrapping_neg() % u64::from(p)) as u32;
            for (block, value) in self.constants.iter_mut().zip(constants) {
                block.0[row] = (value.numerator() % i64::from(p)).rem_euclid(p.into()) as u32;
            }
        }
    }
}
