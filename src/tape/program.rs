//! One straight-line program inside a tape, and its validation.

use super::instruction::{Instruction, Runs, witnesses};
use super::reader::Reader;
use crate::ring::Fraction;

/// At the start the slots hold the inputs, then the constants. Any slot may be overwritten.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Program<'a> {
    pub inputs: usize,
    pub outputs: usize,
    pub slots: usize,
    pub has_rank: bool,
    constants: &'a [u8],
    pub code: &'a [u8],
}

impl<'a> Program<'a> {
    /// Accepts a program only if it reads no slot before writing it and its counts are exact.
    ///
    /// Slots must be first written in increasing order, so one number tracks which are filled.
    pub fn load(body: &'a [u8]) -> Option<Self> {
        let mut reader = Reader(body);
        let (inputs, outputs, slots) = (reader.number()?, reader.number()?, reader.number()?);
        let constants = reader.block()?;
        let code = reader.0;

        let mut filled = inputs;
        let mut unread = Reader(constants);
        while !unread.is_empty() {
            unread.fraction()?;
            filled += 1;
        }
        let (mut emitted, mut has_rank) = (0, false);
        while !reader.is_empty() {
            match Instruction::read(&mut reader)? {
                Instruction::Short { target, plus, minus } => {
                    for operands in [plus, minus] {
                        require(
                            operands.as_flattened().iter().all(|&slot| usize::from(slot) < filled),
                        )?;
                    }
                    filled = fill(filled, target)?;
                }
                Instruction::Strided { target, repeats, plus, minus } => {
                    for repeat in 0..repeats {
                        for runs in [plus, minus] {
                            require(
                                Runs::new(runs, repeat, repeats).all(|[a, b]| a.max(b) < filled),
                            )?;
                        }
                        filled = fill(filled, target + usize::from(repeat))?;
                    }
                }
                Instruction::Output { slot } => {
                    require(slot < filled)?;
                    emitted += 1;
                }
                Instruction::Rank { witnesses: bytes } => {
                    require(witnesses(bytes).all(|(_, slot)| slot < filled))?;
                    emitted += 1;
                    has_rank = true;
                }
            }
        }
        require(filled == slots && emitted == outputs)?;
        Some(Self { inputs, outputs, slots, has_rank, constants, code })
    }

    pub fn constants(&self) -> impl Iterator<Item = Fraction<'a>> + use<'a> {
        let mut reader = Reader(self.constants);
        core::iter::from_fn(move || reader.fraction())
    }
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn fill(filled: usize, target: usize) -> Option<usize> {
    (target <= filled).then(|| filled.max(target + 1))
}
