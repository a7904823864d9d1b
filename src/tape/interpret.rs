//! The scalar interpreter.
//!
//! Validation has shown that every slot exists. Lookups still go through `get`, so that the
//! compiled code has no panic path.

use super::instruction::{Decoder, Operation};
use super::program::Program;
use super::reader::Reader;
use super::{EvalError, short};
use crate::ring::Ring;
use crate::ring::accumulator::Accumulator;

impl Program<'_> {
    /// Runs the program on buffers of the right lengths.
    ///
    /// Returns the output beyond the end of `outputs`, which is a guarded program's denominator.
    #[inline(never)]
    pub(crate) fn run<R: Ring, const SMALL: bool>(
        &self,
        ring: &R,
        inputs: &[R::Elem],
        outputs: &mut [R::Elem],
        slots: &mut [R::Elem],
    ) -> Result<R::Elem, EvalError> {
        let mut unfilled = slots.iter_mut();
        for (input, slot) in inputs.iter().zip(&mut unfilled) {
            *slot = ring.canonical(input);
        }
        let mut constants = Reader(self.constants);
        while !constants.is_empty()
            && let Some(slot) = unfilled.next()
        {
            *slot = constants.constant(ring).ok_or(EvalError::Constant)?;
        }

        let (mut sum, mut rank, mut beyond) = (ring.accumulator(), 0, ring.zero());
        let mut outputs = outputs.iter_mut();
        let mut decoder = Decoder::new(self.code);
        loop {
            let operation = decoder.next::<SMALL>();
            let slot = slots.get_mut(decoder.operands[0]);
            let output = match (operation, slot) {
                (Operation::Short, _) => {
                    decoder.code.0 = short::run(ring, decoder.code.0, slots);
                    continue;
                }
                (Operation::Add | Operation::Subtract, _) => {
                    for [a, b] in decoder.run() {
                        let (Some(a), Some(b)) = (slots.get(a), slots.get(b)) else { break };
                        if operation == Operation::Add {
                            sum.add(a, b)
                        } else {
                            sum.sub(a, b)
                        }
                        sum.make_room();
                    }
                    continue;
                }
                (Operation::Store, Some(slot)) => {
                    *slot = sum.take_compactly();
                    continue;
                }
                (Operation::Output | Operation::Witness, Some(slot)) if ring.overflowed(slot) => {
                    return Err(EvalError::Overflow);
                }
                (Operation::Output, Some(slot)) => slot.clone(),
                (Operation::Witness, Some(slot)) if ring.is_domain() => {
                    let taken = u32::from(ring.is_zero(slot)).wrapping_sub(1);
                    rank ^= (rank ^ decoder.operands[1] as u32) & taken;
                    continue;
                }
                (Operation::Rank, _) if ring.is_domain() => ring.count(core::mem::take(&mut rank)),
                (Operation::Rank, _) => return Err(EvalError::InexactRank),
                (Operation::End, _) => return Ok(beyond),
                _ => continue,
            };
            *outputs.next().unwrap_or(&mut beyond) = output;
        }
    }
}
