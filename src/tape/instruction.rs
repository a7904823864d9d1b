//! The instruction set and its one decoder, shared by validation and evaluation.
//!
//! Every computing instruction stores a sum of products of slots, `Σ plus − Σ minus`, in a slot.

use super::reader::Reader;

/// Opcodes below this hold the short form's counts: `16 * plus + minus`.
pub(crate) const STRIDED: u8 = 0xf0;
pub(crate) const OUTPUT: u8 = 0xf1;
pub(crate) const RANK: u8 = 0xf2;
/// Zeros after the code, so that one bounds check covers the longest list of a short instruction.
pub(crate) const PADDING: usize = 30;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction<'a> {
    /// One sum with every operand listed, a byte each. Each list runs from its last product.
    Short { target: usize, plus: &'a [[u8; 2]], minus: &'a [[u8; 2]] },
    /// `repeats` sums into consecutive slots, with operands in arithmetic progressions.
    Strided { target: usize, repeats: u8, plus: &'a [u8], minus: &'a [u8] },
    /// Copies a slot to the next output.
    Output { slot: usize },
    /// Pairs of a rank and a slot: the next output is the last rank whose slot is not zero.
    Rank { witnesses: &'a [u8] },
}

impl<'a> Instruction<'a> {
    #[inline(never)]
    pub fn read(code: &mut Reader<'a>) -> Option<Self> {
        let opcode = code.byte()?;
        if opcode < STRIDED {
            let target = usize::from(code.byte()?);
            let plus = code.bytes(2 * usize::from(opcode >> 4))?.as_chunks().0;
            let minus = code.bytes(2 * usize::from(opcode & 15))?.as_chunks().0;
            return Some(Self::Short { target, plus, minus });
        }
        Some(match opcode {
            STRIDED => Self::Strided {
                target: code.number()?,
                repeats: code.byte()?,
                plus: code.block()?,
                minus: code.block()?,
            },
            OUTPUT => Self::Output { slot: code.number()? },
            RANK => Self::Rank { witnesses: code.block()? },
            _ => return None,
        })
    }
}

/// The operand slots of one repeat of a strided instruction.
///
/// A run is a length, two first slots, two strides if the length is above one, and two offsets
/// per repeat if the instruction repeats. A damaged run yields a slot that cannot exist.
#[derive(Clone, Debug)]
pub(crate) struct Runs<'a> {
    reader: Reader<'a>,
    /// Which repeat this is, if there are several.
    repeat: Option<u8>,
    remaining: u8,
    slots: [usize; 2],
    strides: [isize; 2],
}

impl<'a> Runs<'a> {
    pub fn new(runs: &'a [u8], repeat: u8, repeats: u8) -> Self {
        let repeat = (repeats > 1).then_some(repeat);
        Self { reader: Reader(runs), repeat, remaining: 0, slots: [0; 2], strides: [0; 2] }
    }

    #[inline(never)]
    fn start_run(&mut self) -> Option<()> {
        self.remaining = self.reader.byte().filter(|&length| length > 0)?;
        self.slots = [self.reader.number()?, self.reader.number()?];
        if self.remaining > 1 {
            self.strides = [self.reader.signed()?, self.reader.signed()?];
        }
        if let Some(repeat) = self.repeat {
            for slot in &mut self.slots {
                *slot =
                    slot.checked_add_signed(self.reader.signed()?.checked_mul(repeat.into())?)?;
            }
        }
        Some(())
    }
}

impl Iterator for Runs<'_> {
    type Item = [usize; 2];

    #[inline(always)]
    fn next(&mut self) -> Option<[usize; 2]> {
        if self.remaining == 0 {
            if self.reader.is_empty() {
                return None;
            }
            if self.start_run().is_none() {
                *self = Self::new(&[], 0, 0);
                return Some([usize::MAX; 2]);
            }
        }
        let [a, b] = self.slots;
        self.slots =
            [a.wrapping_add_signed(self.strides[0]), b.wrapping_add_signed(self.strides[1])];
        self.remaining -= 1;
        Some([a, b])
    }
}

/// The `(rank, slot)` pairs of a rank instruction. A damaged pair yields a slot that cannot exist.
pub(crate) fn witnesses(bytes: &[u8]) -> impl Iterator<Item = (u32, usize)> {
    let mut reader = Reader(bytes);
    core::iter::from_fn(move || {
        (!reader.is_empty()).then(|| match (reader.number(), reader.number()) {
            (Some(rank), Some(slot)) => (rank as u32, slot),
            _ => (0, usize::MAX),
        })
    })
}
