//! Compiled circuits as bytes, and the interpreter that runs them without a heap.
//!
//! [`Tape::load`] checks the bytes once and borrows them, so a tape is read in place from flash.
//! After that, [`Tape::eval`] neither panics nor allocates. `docs/tape-format.md` has the layout.

mod error;
mod fixed;
pub(crate) mod format;
pub(crate) mod instruction;
mod interpret;
mod outline;
pub(crate) mod program;
pub(crate) mod reader;
mod short;

pub use error::{EvalError, FitError, LoadError};
pub use fixed::FixedTape;
#[doc(hidden)]
pub use outline::Outline;

use crate::ring::Ring;
use format::Section;
use program::{Program, require};
use reader::Reader;

/// A validated tape, borrowing its bytes.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use eliminant::{Options, compile, ring::ConstFp32, tape::Tape};
///
/// let source = "params a, b, c\nvars x\noutput d = discriminant(a*x^2 + b*x + c, x)";
/// let bytes = compile(source, &Options::default())?.to_tape();
///
/// let tape = Tape::load(&bytes)?;
/// let (mut out, mut scratch) = ([0; 1], [0; 16]);
/// tape.eval(&ConstFp32::<101>, &[1, 5, 6], &mut out, &mut scratch)?;
/// assert_eq!(out, [1]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Tape<'a> {
    modulus: u64,
    sections: &'a [u8],
    pub(crate) main: Program<'a>,
    /// Yields the outputs' numerators, then their common denominator.
    pub(crate) guarded: Option<Program<'a>>,
}

impl<'a> Tape<'a> {
    /// Checks the header, the checksum and every instruction.
    pub fn load(bytes: &'a [u8]) -> Result<Self, LoadError> {
        let mut tape = Self::empty();
        tape.read::<false>(bytes).map(|()| tape)
    }

    /// As a small [`FixedTape`] loads it.
    #[cfg(feature = "std")]
    pub(crate) fn load_small(bytes: &'a [u8]) -> Result<Self, LoadError> {
        let mut tape = Self::empty();
        tape.read::<true>(bytes).map(|()| tape)
    }

    #[inline(always)]
    fn empty() -> Self {
        Self { modulus: 0, sections: &[], main: Program::default(), guarded: None }
    }

    /// Works in place, which spares firmware the code that would copy the fields.
    #[inline(never)]
    fn read<const SMALL: bool>(&mut self, bytes: &'a [u8]) -> Result<(), LoadError> {
        (self.modulus, self.sections) = format::open(bytes)?;
        self.read_programs::<SMALL>().ok_or(if SMALL {
            LoadError::NotSmall
        } else {
            LoadError::Malformed
        })
    }

    #[inline]
    fn read_programs<const SMALL: bool>(&mut self) -> Option<()> {
        let mut reader = Reader(self.sections);
        while !reader.is_empty() {
            let (section, body) = Section::read(&mut reader)?;
            let program = match section {
                Section::Main => &mut self.main,
                Section::Guarded if !SMALL => self.guarded.get_or_insert_default(),
                Section::Guarded | Section::Names | Section::Solver => continue,
            };
            // A program that has been read has at least its padding.
            require(program.code.is_empty())?;
            program.read::<SMALL>(body)?;
        }
        let Program { inputs, outputs, code, .. } = self.main;
        let fits = |g: &Program<'_>| g.inputs == inputs && g.outputs == outputs + 1 && !g.has_rank;
        require(!code.is_empty() && (SMALL || self.guarded.as_ref().is_none_or(fits)))
    }

    /// How many values a row of input has.
    pub fn inputs(&self) -> usize {
        self.main.inputs
    }

    /// How many values a row of output has.
    pub fn outputs(&self) -> usize {
        self.main.outputs
    }

    /// How many ring elements of scratch [`eval`](Self::eval) needs. Up to 256 it is a power of two.
    pub fn scratch_len(&self) -> usize {
        self.main.slots.max(self.guarded.map_or(0, |program| program.slots))
    }

    /// The most products that one row takes, plain summands included. Time is proportional to it.
    pub fn products(&self) -> usize {
        self.main.products + self.guarded.map_or(0, |program| program.products)
    }

    /// The prime that the tape was compiled for, or `None` if it runs on any ring.
    pub fn modulus(&self) -> Option<u64> {
        (self.modulus != 0).then_some(self.modulus)
    }

    /// The name of each input; an empty string where the tape stores none.
    pub fn input_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.names().take(self.inputs())
    }

    /// The name of each output; an empty string where the tape stores none.
    pub fn output_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.names().skip(self.inputs()).take(self.outputs())
    }

    /// Evaluates one row. `scratch` may hold anything, and may be longer than needed.
    pub fn eval<R: Ring>(
        &self,
        ring: &R,
        inputs: &[R::Elem],
        outputs: &mut [R::Elem],
        scratch: &mut [R::Elem],
    ) -> Result<(), EvalError> {
        self.check_ring(ring)?;
        self.check_lengths(inputs.len(), outputs.len(), scratch.len())?;
        self.run::<R, false>(ring, inputs, outputs, scratch)
    }

    #[inline]
    fn check_lengths(
        &self,
        inputs: usize,
        outputs: usize,
        scratch: usize,
    ) -> Result<(), EvalError> {
        if inputs != self.inputs() {
            return Err(EvalError::Inputs { expected: self.inputs(), found: inputs });
        }
        if outputs != self.outputs() {
            return Err(EvalError::Outputs { expected: self.outputs(), found: outputs });
        }
        if scratch < self.scratch_len() {
            return Err(EvalError::Scratch { needed: self.scratch_len(), found: scratch });
        }
        Ok(())
    }

    #[inline]
    fn run<R: Ring, const SMALL: bool>(
        &self,
        ring: &R,
        inputs: &[R::Elem],
        outputs: &mut [R::Elem],
        scratch: &mut [R::Elem],
    ) -> Result<(), EvalError> {
        // Outside a prime field the numerator and denominator grow far beyond their quotient.
        if let Some(guarded) = self.guarded.as_ref().filter(|_| !SMALL && ring.is_prime_field())
            && let Ok(denominator) = guarded.run::<R, SMALL>(ring, inputs, outputs, scratch)
            && let Some(scale) = ring.inverse(&denominator)
        {
            outputs.iter_mut().for_each(|output| *output = ring.mul(output, &scale));
            return Ok(());
        }
        self.main.run::<R, SMALL>(ring, inputs, outputs, scratch).map(drop)
    }

    /// Whether the tape's values mean anything in `ring`.
    #[inline]
    pub(crate) fn check_ring<R: Ring>(&self, ring: &R) -> Result<(), EvalError> {
        if self.modulus != 0 && self.modulus != ring.characteristic() {
            return Err(EvalError::Modulus { expected: self.modulus });
        }
        if self.main.has_rank && !ring.is_domain() {
            return Err(EvalError::InexactRank);
        }
        Ok(())
    }

    /// The body of each section of one kind, in order.
    pub(crate) fn sections(&self, kind: Section) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let mut reader = Reader(self.sections);
        core::iter::from_fn(move || Section::read(&mut reader))
            .filter_map(move |(section, body)| (section == kind).then_some(body))
    }

    fn names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let mut reader = Reader(self.sections(Section::Names).next().unwrap_or_default());
        core::iter::repeat_with(move || reader.text().unwrap_or_default())
    }
}
