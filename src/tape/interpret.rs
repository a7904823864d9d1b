//! The scalar interpreter.
//!
//! Validation has shown that every slot exists. Lookups still go through `get`, so that the
//! compiled code has no panic path.

use core::hint::select_unpredictable;

use super::EvalError;
use super::instruction::{Instruction, Runs, witnesses};
use super::program::Program;
use super::reader::Reader;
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
        while let Some(instruction) = Instruction::read(&mut code) {
            let output = match instruction {
                Instruction::Short { target, plus, minus } => {
                    let widen = |&[a, b]: &[u8; 2]| [usize::from(a), usize::from(b)];
                    store_sum(ring, slots, target, plus.iter().map(widen), minus.iter().map(widen));
                    continue;
                }
                Instruction::Strided { target, repeats, plus, minus } => {
                    run_strided(ring, slots, target, repeats, [plus, minus]);
                    continue;
                }
                Instruction::Output { slot } => {
                    slots.get(slot).filter(|v| !ring.overflowed(v)).cloned()
                }
                Instruction::Rank { witnesses } => rank(ring, slots, witnesses),
            };
            *outputs.next().unwrap_or(&mut beyond) = output.ok_or(EvalError::Overflow)?;
        }
        Ok(beyond)
    }
}

#[inline(always)]
fn store_sum<R: Ring>(
    ring: &R,
    slots: &mut [R::Elem],
    target: usize,
    plus: impl Iterator<Item = [usize; 2]>,
    minus: impl Iterator<Item = [usize; 2]>,
) {
    let fetch = |[a, b]: [usize; 2]| Some((slots.get(a)?, slots.get(b)?));
    let sum = ring.dot(plus.map_while(fetch), minus.map_while(fetch));
    if let Some(slot) = slots.get_mut(target) {
        *slot = sum;
    }
}

#[inline(never)]
fn run_strided<R: Ring>(
    ring: &R,
    slots: &mut [R::Elem],
    target: usize,
    repeats: u8,
    runs: [&[u8]; 2],
) {
    for repeat in 0..repeats {
        let [plus, minus] = runs.map(|runs| Runs::new(runs, repeat, repeats));
        store_sum(ring, slots, target + usize::from(repeat), plus, minus);
    }
}

/// Tests every witness, so that the time taken does not depend on the values.
fn rank<R: Ring>(ring: &R, slots: &[R::Elem], bytes: &[u8]) -> Option<R::Elem> {
    let mut found = 0;
    for (rank, slot) in witnesses(bytes) {
        let witness = slots.get(slot).filter(|value| !ring.overflowed(value))?;
        found = select_unpredictable(ring.is_zero(witness), found, rank);
    }
    Some(ring.count(found))
}
