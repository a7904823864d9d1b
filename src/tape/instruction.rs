//! The instruction set and its one decoder, shared by validation, evaluation and decompilation.
//!
//! Programs store sums of products of slots, `Σ plus − Σ minus`, in slots. A short instruction is
//! a whole sum. Longer sums, and loops over sums, are built from strided runs of products.

use super::reader::Reader;

/// Zeros after the code, so that one bounds check covers the longest short instruction.
pub(crate) const PADDING: usize = 30;
/// Short instructions reach this many slots.
pub(crate) const SHORT_SLOTS: usize = 256;
/// The first opcode of a short instruction. Its two hexadecimal digits say, in pairs of bytes, where
/// the added products end and where the instruction ends.
pub(crate) const SHORT: u8 = 0x10;

/// The one long instruction that a small tape has.
const OUTPUT: u8 = 8;

/// What each opcode below [`SHORT`] does, and how many numbers follow it.
pub(crate) const LONG_FORMS: [(Operation, u8); 11] = [
    (Operation::Add, 2),
    (Operation::Add, 5),
    (Operation::Add, 7),
    (Operation::Subtract, 2),
    (Operation::Subtract, 5),
    (Operation::Subtract, 7),
    (Operation::Store, 1),
    (Operation::Repeat, 1),
    (Operation::Output, 1),
    (Operation::Witness, 2),
    (Operation::Rank, 0),
];

/// The operands of a run are its two first slots, how many products follow the first, the two
/// strides, and the two offsets of each repeat from the one before. Those left out are zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// Adds a run of products to the open sum.
    Add,
    /// Subtracts a run of products from the open sum.
    Subtract,
    /// Closes the sum and stores it in a slot.
    Store,
    /// The next sum is made this many more times, into the following slots.
    Repeat,
    /// Copies a slot to the next output.
    Output,
    /// A slot and a rank, which becomes the open rank if the slot is not zero.
    Witness,
    /// Copies the open rank to the next output.
    Rank,
    /// The decoder stands before a short instruction, which is the caller's to take.
    Short,
    /// Only the padding is left, or the code is damaged.
    End,
}

/// Walks through code and follows its loops. It is written for size: it has no `Option`s to return.
#[derive(Debug)]
pub(crate) struct Decoder<'a> {
    pub code: Reader<'a>,
    /// Of the last operation. The current repeat is already applied to the slots.
    pub operands: [usize; 7],
    /// The code after the last [`Operation::Repeat`].
    body: Reader<'a>,
    repeat: usize,
    last_repeat: usize,
}

impl<'a> Decoder<'a> {
    pub fn new(code: &'a [u8]) -> Self {
        let code = Reader(code);
        Self { code, operands: [0; 7], body: code, repeat: 0, last_repeat: 0 }
    }

    /// With `SMALL`, code ends at anything but a short instruction or an output. The optimiser sees
    /// that, and leaves the handling of all else out of the caller.
    #[inline(always)]
    pub fn next<const SMALL: bool>(&mut self) -> Operation {
        if !SMALL {
            return self.next_of_any_kind();
        }
        match self.code.0.split_first().filter(|(_, rest)| rest.len() >= PADDING) {
            Some((SHORT.., _)) => Operation::Short,
            Some((&OUTPUT, rest)) => {
                self.code.0 = rest;
                self.operands[0] = self.code.number_or_huge();
                Operation::Output
            }
            _ => Operation::End,
        }
    }

    #[inline(never)]
    fn next_of_any_kind(&mut self) -> Operation {
        let Some((&opcode, rest)) = self.code.0.split_first() else { return Operation::End };
        if rest.len() < PADDING {
            return Operation::End;
        }
        if opcode >= SHORT {
            return Operation::Short;
        }
        let Some(&(operation, count)) = LONG_FORMS.get(usize::from(opcode)) else {
            return Operation::End;
        };
        self.code.0 = rest;
        for (k, operand) in self.operands.iter_mut().enumerate() {
            *operand = 0;
            if k < count.into() {
                let number = self.code.number_or_huge();
                *operand = if k < 3 { number } else { number >> 1 ^ (number & 1).wrapping_neg() };
            }
        }
        let [first, second, _, _, _, first_offset, second_offset] = &mut self.operands;
        *first = first.wrapping_add(first_offset.wrapping_mul(self.repeat));
        *second = second.wrapping_add(second_offset.wrapping_mul(self.repeat));
        if operation == Operation::Repeat {
            (self.body, self.last_repeat) = (self.code, *first);
        } else if operation == Operation::Store {
            *first = first.wrapping_add(self.repeat);
            if self.repeat < self.last_repeat {
                (self.code, self.repeat) = (self.body, self.repeat + 1);
            } else {
                (self.repeat, self.last_repeat) = (0, 0);
            }
        }
        operation
    }

    /// The slots of each product of the run that was just decoded.
    #[inline(always)]
    pub fn run(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let [mut a, mut b, more, a_stride, b_stride, ..] = self.operands;
        (0..more.wrapping_add(1)).map(move |_| {
            let pair = [a, b];
            (a, b) = (a.wrapping_add(a_stride), b.wrapping_add(b_stride));
            pair
        })
    }

    /// Takes a short instruction: how many products are added, and the target and the products.
    ///
    /// The added products come first, from the last to the first. The subtracted ones are in order.
    #[inline]
    pub fn short(&mut self) -> Option<(usize, &'a [u8])> {
        let opcode = usize::from(self.code.byte()?);
        let (added_end, end) = (opcode >> 4, opcode & 15);
        let added = added_end.checked_sub(1).filter(|_| added_end <= end)?;
        Some((added, self.code.bytes(2 * end - 1)?))
    }
}
