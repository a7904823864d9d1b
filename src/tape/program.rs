//! One straight-line program inside a tape, and its validation.

use super::instruction::{Instruction, PADDING, Runs, witnesses};
use super::reader::Reader;
use crate::ring::Fraction;

/// Bounds the time that loading takes, since a few strided bytes can stand for many products.
const MOST_PRODUCTS: usize = 1 << 26;

/// At the start the slots hold the inputs, then the constants. Any slot may be overwritten.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Program<'a> {
    pub inputs: usize,
    pub outputs: usize,
    /// The scratch that [`run`](Self::run) needs: the slots in use, and all within `short_mask`.
    pub slots: usize,
    /// Plain summands count too.
    pub products: usize,
    pub has_rank: bool,
    /// One less than a power of two that no slot of a short instruction reaches.
    pub(super) short_mask: u8,
    constants: &'a [u8],
    /// The instructions and their padding.
    pub code: &'a [u8],
}

impl<'a> Program<'a> {
    /// Accepts a program only if it reads no slot before writing it and its counts are exact.
    pub fn load(body: &'a [u8]) -> Option<Self> {
        let mut reader = Reader(body);
        let (inputs, outputs, slots) = (reader.number()?, reader.number()?, reader.number()?);
        let constants = reader.block()?;
        let code = reader.0;

        let mut seen = Seen { filled: inputs, ..Seen::default() };
        let mut unread = Reader(constants);
        while !unread.is_empty() {
            unread.fraction()?;
            seen.filled += 1;
        }
        while reader.0.len() > PADDING {
            seen.check(Instruction::read(&mut reader)?)?;
        }
        require(reader.0.len() == PADDING && reader.0.iter().all(|&byte| byte == 0))?;
        require(seen.filled == slots && seen.outputs == outputs)?;

        let Seen { products, has_rank, short_bits, .. } = seen;
        let short_mask = u8::MAX.unbounded_shr(short_bits.leading_zeros());
        let slots = slots.max(usize::from(short_mask) + 1);
        Some(Self { inputs, outputs, slots, products, has_rank, short_mask, constants, code })
    }

    pub fn constants(&self) -> impl Iterator<Item = Fraction<'a>> + use<'a> {
        let mut reader = Reader(self.constants);
        core::iter::from_fn(move || reader.fraction())
    }

    #[cfg(feature = "alloc")]
    pub fn instructions(&self) -> impl Iterator<Item = Instruction<'a>> + use<'a> {
        let mut reader = Reader(&self.code[..self.code.len() - PADDING]);
        core::iter::from_fn(move || Instruction::read(&mut reader))
    }
}

/// What the instructions so far have done.
#[derive(Default)]
struct Seen {
    /// Slots must be first written in increasing order, so one number tells which are filled.
    filled: usize,
    outputs: usize,
    products: usize,
    has_rank: bool,
    /// Every bit that is set in a slot of a short instruction.
    short_bits: u8,
}

impl Seen {
    fn check(&mut self, instruction: Instruction<'_>) -> Option<()> {
        match instruction {
            Instruction::Short { target, plus, minus } => {
                for pairs in [plus, minus] {
                    for &[a, b] in pairs {
                        self.short_bits |= a | b;
                        self.product([a.into(), b.into()])?;
                    }
                }
                self.short_bits |= target as u8;
                self.write(target)?;
            }
            Instruction::Strided { target, repeats, plus, minus } => {
                for repeat in 0..repeats {
                    for runs in [plus, minus] {
                        Runs::new(runs, repeat, repeats).try_for_each(|pair| self.product(pair))?;
                    }
                    self.write(target + usize::from(repeat))?;
                }
            }
            Instruction::Output { slot } => {
                require(slot < self.filled)?;
                self.outputs += 1;
            }
            Instruction::Rank { witnesses: bytes } => {
                require(witnesses(bytes).all(|(_, slot)| slot < self.filled))?;
                self.outputs += 1;
                self.has_rank = true;
            }
        }
        Some(())
    }

    fn product(&mut self, [a, b]: [usize; 2]) -> Option<()> {
        self.products += 1;
        require(a.max(b) < self.filled && self.products <= MOST_PRODUCTS)
    }

    fn write(&mut self, target: usize) -> Option<()> {
        require(target <= self.filled)?;
        self.filled = self.filled.max(target + 1);
        Some(())
    }
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}
