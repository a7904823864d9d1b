//! One straight-line program inside a tape, and its validation.

use super::instruction::{Decoder, Operation, PADDING, SHORT_SLOTS};
use super::reader::Reader;
use crate::ring::{Fraction, Ring};

/// Bounds the time that loading takes, since a few strided bytes can stand for many products.
const MOST_PRODUCTS: usize = 1 << 26;

/// At the start the slots hold the inputs, then the constants. Any slot may be overwritten.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Program<'a> {
    pub inputs: usize,
    pub outputs: usize,
    /// The scratch that [`run`](Self::run) needs: a power of two, unless it is above 256.
    pub slots: usize,
    /// Plain summands count too.
    pub products: usize,
    pub has_rank: bool,
    pub(super) constants: &'a [u8],
    /// The instructions and their padding.
    pub code: &'a [u8],
}

impl<'a> Program<'a> {
    /// Accepts a program only if it reads no slot before writing it.
    pub fn load(body: &'a [u8]) -> Option<Self> {
        let mut program = Self::default();
        program.read::<false>(body).map(|()| program)
    }

    /// [`load`](Self::load) in place, on a default program, which spares firmware the copying.
    #[inline(never)]
    pub(super) fn read<const SMALL: bool>(&mut self, body: &'a [u8]) -> Option<()> {
        let mut reader = Reader(body);
        self.inputs = reader.number_or_huge();
        self.constants = reader.block()?;
        self.code = reader.0;
        self.slots = self.inputs;
        reader.0 = self.constants;
        while !reader.is_empty() {
            reader.fraction()?;
            self.slots += 1;
        }
        let mut decoder = Decoder::new(self.code);
        let mut previous = Operation::Store;
        while previous != Operation::End {
            let operation = decoder.next::<SMALL>();
            require(SMALL || may_follow(previous, operation))?;
            self.check(operation, &mut decoder)?;
            previous = operation;
        }
        if self.slots < SHORT_SLOTS {
            self.slots = self.slots.next_power_of_two();
        }
        require(decoder.code.0.len() == PADDING)
    }

    /// Slots must be first written in increasing order, so `slots` tells which are filled.
    #[inline(always)]
    fn check(&mut self, operation: Operation, decoder: &mut Decoder<'_>) -> Option<()> {
        let mut slot = decoder.operands[0];
        match operation {
            Operation::Add | Operation::Subtract => {
                for [a, b] in decoder.run() {
                    self.products += 1;
                    require(a < self.slots && b < self.slots && self.products <= MOST_PRODUCTS)?;
                }
                return Some(());
            }
            Operation::Short => {
                let (&target, factors) = decoder.short()?.1.split_first()?;
                self.products += factors.len() / 2;
                slot = target.into();
                require(factors.iter().all(|&factor| usize::from(factor) < self.slots))?;
            }
            Operation::Store => (),
            Operation::Output | Operation::Witness => {
                self.outputs += usize::from(operation == Operation::Output);
                return require(slot < self.slots);
            }
            Operation::Rank => {
                (self.outputs, self.has_rank) = (self.outputs + 1, true);
                return Some(());
            }
            Operation::Repeat | Operation::End => return Some(()),
        }
        self.slots += usize::from(slot == self.slots);
        require(slot < self.slots)
    }

    /// Whether every constant has a value in `ring`.
    pub fn has_constants_in<R: Ring>(&self, ring: &R) -> bool {
        let mut reader = Reader(self.constants);
        while !reader.is_empty() {
            if reader.constant(ring).is_none() {
                return false;
            }
        }
        true
    }

    pub fn constants(&self) -> impl Iterator<Item = Fraction<'a>> + use<'a> {
        let mut reader = Reader(self.constants);
        core::iter::from_fn(move || reader.fraction())
    }
}

/// A sum is `[Repeat] Add.. Subtract.. Store`, not empty if it repeats. A rank is `Witness.. Rank`.
fn may_follow(previous: Operation, next: Operation) -> bool {
    use Operation::{Add, Rank, Repeat, Store, Subtract, Witness};
    let bit = |operation: Operation| 1u16 << operation as u8;
    let allowed = match previous {
        Repeat => bit(Add) | bit(Subtract),
        Add => bit(Add) | bit(Subtract) | bit(Store),
        Subtract => bit(Subtract) | bit(Store),
        Witness => bit(Witness) | bit(Rank),
        _ => u16::MAX,
    };
    allowed & bit(next) != 0
}

pub(super) fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}
