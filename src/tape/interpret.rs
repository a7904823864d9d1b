//! The scalar interpreter.
//!
//! Validation has shown that every slot exists. Lookups still go through `get`, so that the
//! compiled code has no panic path.

use super::instruction::{Instruction, PADDING, Runs, witnesses};
use super::program::Program;
use super::reader::Reader;
use super::{EvalError, short};
use crate::ring::Ring;

impl Program<'_> {
    /// Runs the program on buffers of the right lengths.
    ///
    /// Returns the output beyond the end of `outputs`, which is a guarded program's denominator.
    #[inline(never)]
    pub(crate) fn run<R: Ring>(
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
        for (constant, slot) in self.constants().zip(unfilled) {
            *slot = ring.fraction(constant).ok_or(EvalError::Constant)?;
        }

        let mut beyond = ring.zero();
        let mut outputs = outputs.iter_mut();
        let mut code = Reader(self.code);
        loop {
            code.0 = short::run(ring, code.0, slots, self.short_mask);
            if code.0.len() <= PADDING {
                return Ok(beyond);
            }
            let output = match Instruction::read(&mut code) {
                Some(Instruction::Strided { target, repeats, plus, minus }) => {
                    run_strided(ring, slots, target, repeats, [plus, minus]);
                    continue;
                }
                Some(Instruction::Output { slot }) => {
                    slots.get(slot).filter(|v| !ring.overflowed(v)).cloned()
                }
                Some(Instruction::Rank { witnesses }) if ring.is_domain() => {
                    rank(ring, slots, witnesses)
                }
                Some(Instruction::Rank { .. }) => return Err(EvalError::InexactRank),
                // A short instruction is left over only if the slots are too few.
                _ => return Err(EvalError::Scratch { needed: self.slots, found: slots.len() }),
            };
            *outputs.next().unwrap_or(&mut beyond) = output.ok_or(EvalError::Overflow)?;
        }
    }
}

#[inline]
fn run_strided<R: Ring>(
    ring: &R,
    slots: &mut [R::Elem],
    target: usize,
    repeats: u8,
    [plus, minus]: [&[u8]; 2],
) {
    for repeat in 0..repeats {
        let fetch = |[a, b]: [usize; 2]| Some((slots.get(a)?, slots.get(b)?));
        let pairs = |runs| Runs::new(runs, repeat, repeats).map_while(fetch);
        let sum = ring.dot(pairs(plus), pairs(minus));
        if let Some(slot) = slots.get_mut(target + usize::from(repeat)) {
            *slot = sum;
        }
    }
}

/// Tests every witness, so that the time taken does not depend on the values.
fn rank<R: Ring>(ring: &R, slots: &[R::Elem], bytes: &[u8]) -> Option<R::Elem> {
    let mut found = 0;
    for (rank, slot) in witnesses(bytes) {
        let witness = slots.get(slot).filter(|value| !ring.overflowed(value))?;
        found ^= (found ^ rank) & u32::from(ring.is_zero(witness)).wrapping_sub(1);
    }
    Some(ring.count(found))
}
