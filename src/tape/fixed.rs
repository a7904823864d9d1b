//! A tape checked once against a ring and buffers whose sizes are fixed at compile time.

use super::format::Section;
use super::reader::Reader;
use super::{EvalError, FitError, Outline, Tape};
use crate::ring::Ring;

/// A tape that is known to run on `R` with `INPUTS` inputs, `OUTPUTS` outputs and `SCRATCH` scratch.
///
/// This is how firmware takes a tape that arrives in the field: whatever could make evaluation fail
/// is found at [`load`](Self::load), while the old tape is still there.
///
/// With `SMALL`, loader and interpreter take less flash. They accept only tapes with no rank, no loop,
/// at most 14 terms in a sum and at most 256 slots, and they pass over a
/// guarded program.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use eliminant::{ring::F32, tape::FixedTape};
///
/// let bytes = eliminant::compile("params a, b\noutput r = a*b + 1", &Default::default())?.to_tape();
/// assert!(FixedTape::<_, 2, 1, 2>::load(&bytes, F32).is_err());
///
/// let tape = FixedTape::<_, 2, 1, 8>::load(&bytes, F32)?.with_names(&["a", "b"], &["r"])?;
/// let mut out = [0.0];
/// tape.eval(&[2.0, 3.0], &mut out, &mut [0.0; 8])?;
/// assert_eq!(out, [7.0]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FixedTape<
    'a,
    R,
    const INPUTS: usize,
    const OUTPUTS: usize,
    const SCRATCH: usize,
    const SMALL: bool = false,
> {
    tape: Tape<'a>,
    ring: R,
}

impl<
    'a,
    R: Ring,
    const INPUTS: usize,
    const OUTPUTS: usize,
    const SCRATCH: usize,
    const SMALL: bool,
> FixedTape<'a, R, INPUTS, OUTPUTS, SCRATCH, SMALL>
{
    /// Checks the bytes, the three sizes, the prime, and that each constant has a value in `ring`.
    pub fn load(bytes: &'a [u8], ring: R) -> Result<Self, FitError> {
        let mut tape = Tape::empty();
        tape.read::<SMALL>(bytes).map_err(FitError::Load)?;
        Self::fitted(tape, ring)
    }

    /// For generated modules, whose build script has already loaded these bytes.
    #[doc(hidden)]
    #[inline(always)]
    pub fn built_in(bytes: &'a [u8], outline: Outline, ring: R) -> Result<Self, FitError> {
        Self::fitted(Tape::from_outline(bytes, outline, [INPUTS, OUTPUTS]), ring)
    }

    #[inline(always)]
    fn fitted(tape: Tape<'a>, ring: R) -> Result<Self, FitError> {
        tape.check_ring(&ring).map_err(FitError::Eval)?;
        tape.check_lengths(INPUTS, OUTPUTS, SCRATCH).map_err(FitError::Eval)?;
        if !tape.main.has_constants_in(&ring) {
            return Err(FitError::Eval(EvalError::Constant));
        }
        Ok(Self { tape, ring })
    }

    /// Refuses a tape whose inputs and outputs are not these, in this order.
    pub fn with_names(
        self,
        inputs: &[&str; INPUTS],
        outputs: &[&str; OUTPUTS],
    ) -> Result<Self, FitError> {
        let mut stored = Reader(self.tape.sections(Section::Names).next().unwrap_or_default());
        match inputs.iter().chain(outputs).all(|name| stored.block() == Some(name.as_bytes())) {
            true => Ok(self),
            false => Err(FitError::Names),
        }
    }

    /// The tape itself.
    pub fn tape(&self) -> &Tape<'a> {
        &self.tape
    }

    /// The ring that it runs on.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// Evaluates one row. The only error left is [`EvalError::Overflow`], on rings that have one.
    pub fn eval(
        &self,
        inputs: &[R::Elem; INPUTS],
        outputs: &mut [R::Elem; OUTPUTS],
        scratch: &mut [R::Elem; SCRATCH],
    ) -> Result<(), EvalError> {
        self.tape.run::<R, SMALL>(&self.ring, inputs, outputs, scratch)
    }
}
