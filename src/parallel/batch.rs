//! The public face of batch evaluation, and the choice of a kernel for a ring.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::driver::{Direct, Engine, Modular, span};
use super::guarded::Guarded;
use super::kernel::float::Float;
use super::kernel::narrow::{Narrow, Uniform};
use super::kernel::parity::Parity;
use super::kernel::wide::Wide;
use super::kernel::{Montgomery, Word};
use super::simd::{Simd, with_isa};
use crate::circuit::plan::Plan;
use crate::error::{Error, Result};
use crate::ring::{ConstFp32, ConstFp64, F32, F64, Fp32, Fp64, Ring};
use crate::tape::{EvalError, Tape};

/// A tape prepared for many rows of one ring. Its values are those of [`Tape::eval`], bit for bit.
///
/// ```
/// use eliminant::{parallel::Batch, ring::Fp32, tape::Tape};
///
/// let bytes = eliminant::compile("params a, b\noutput r = a*b + 1", &Default::default())?.to_tape();
/// let batch = Batch::new(&Tape::load(&bytes)?, &Fp32::new(101)?)?;
/// let mut results = [0; 3];
/// batch.eval(&[2, 3, 10, 10, 0, 5], &mut results)?;
/// assert_eq!(results, [7, 0, 1]);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub struct Batch<T> {
    engine: Box<dyn Engine<T>>,
    inputs: usize,
    outputs: usize,
    #[cfg(feature = "std")]
    /// Enough rows to outweigh handing them to another thread.
    rows_per_task: usize,
}

impl<T> fmt::Debug for Batch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("inputs", &self.inputs)
            .field("outputs", &self.outputs)
            .finish_non_exhaustive()
    }
}

/// A ring with a vector kernel: the prime fields and the floats.
pub trait BatchRing: Ring + Prepare<Self::Elem> {}

/// Seals [`BatchRing`]: it is not exported.
pub trait Prepare<T> {
    /// `None` if the processor lacks `simd`.
    fn prepare(&self, tape: &Tape<'_>, simd: Simd) -> Option<Result<Box<dyn Engine<T>>>>;
}

impl<T> Batch<T> {
    /// Prepares `tape` for the fastest instruction set of this processor.
    pub fn new<R: BatchRing<Elem = T>>(tape: &Tape<'_>, ring: &R) -> Result<Self> {
        Self::with_simd(tape, ring, Simd::best())
    }

    /// Prepares `tape` for one instruction set. It fails if this processor lacks that set.
    pub fn with_simd<R: BatchRing<Elem = T>>(
        tape: &Tape<'_>,
        ring: &R,
        simd: Simd,
    ) -> Result<Self> {
        tape.check_ring(ring)?;
        // Decoding would cancel a fraction such as 3/3, which the interpreter refuses modulo 3.
        if !tape.main.has_constants_in(ring) {
            return Err(EvalError::Constant.into());
        }
        let engine = ring
            .prepare(tape, simd)
            .ok_or_else(|| Error::input(format!("this processor has no {simd:?}")))??;
        Ok(Self {
            engine,
            inputs: tape.inputs(),
            outputs: tape.outputs(),
            #[cfg(feature = "std")]
            rows_per_task: ((1 << 22) / (tape.products() + 32)).next_power_of_two().max(64),
        })
    }

    /// Evaluates any number of rows on the calling thread. Both tables are row-major.
    pub fn eval(&self, inputs: &[T], outputs: &mut [T]) -> Result<(), EvalError> {
        self.engine.eval(self.rows(inputs, outputs)?, inputs, outputs);
        Ok(())
    }

    /// As [`eval`](Self::eval), spread over the current rayon pool when there are enough rows.
    #[cfg(feature = "std")]
    pub fn eval_parallel(&self, inputs: &[T], outputs: &mut [T]) -> Result<(), EvalError>
    where
        T: Send + Sync,
    {
        use rayon::prelude::*;

        let rows = self.rows(inputs, outputs)?;
        if rows < 2 * self.rows_per_task || self.outputs == 0 || rayon::current_num_threads() == 1 {
            return self.eval(inputs, outputs);
        }
        // Some tasks a thread let a quick thread take over from a slow one.
        let share = (rows / (16 * rayon::current_num_threads()))
            .next_multiple_of(64)
            .max(self.rows_per_task);
        outputs.par_chunks_mut(share * self.outputs).with_max_len(1).enumerate().for_each(
            |(k, outputs)| {
                self.engine.eval(
                    outputs.len() / self.outputs,
                    &inputs[span(rows, k * share, share, self.inputs)],
                    outputs,
                );
            },
        );
        Ok(())
    }

    fn rows(&self, inputs: &[T], outputs: &[T]) -> Result<usize, EvalError> {
        let rows = match self.inputs {
            0 => outputs.len().checked_div(self.outputs).unwrap_or(0),
            width => inputs.len().div_ceil(width),
        };
        match (rows * self.inputs, rows.saturating_mul(self.outputs)) {
            (expected, _) if expected != inputs.len() => {
                Err(EvalError::Inputs { expected, found: inputs.len() })
            }
            (_, expected) if expected != outputs.len() => {
                Err(EvalError::Outputs { expected, found: outputs.len() })
            }
            _ => Ok(rows),
        }
    }
}

fn modular<K: Montgomery<N> + 'static, const N: usize>(
    kernel: K,
    field: Fp64,
    tape: &Tape<'_>,
) -> Result<Box<dyn Engine<K::Word>>> {
    let sure = Modular::new(kernel, field, &Plan::from_program(&tape.main)?)?;
    let fast = tape.guarded.as_ref().map(Plan::from_program).transpose()?;
    Ok(match fast.and_then(|plan| Modular::new(kernel, field, &plan).ok()) {
        Some(fast) => Box::new(Guarded::new(fast, sure)),
        None => Box::new(sure),
    })
}

/// The engine that suits the prime, whatever the width of the caller's words.
fn prime_field<T: Residue>(
    p: u64,
    tape: &Tape<'_>,
    simd: Simd,
) -> Option<Result<Box<dyn Engine<T>>>> {
    let field = Fp64::new(p).ok()?;
    let shape = (field, tape.inputs(), tape.outputs());
    Some(match p {
        2 => with_isa!(simd, isa => direct(Parity(isa), &ConstFp32::<2>, tape))?
            .map(|engine| T::from_narrow(engine, shape)),
        0..0x8000_0000 => with_isa!(simd, isa => modular(Narrow { isa, moduli: Uniform::new(p as u32) }, field, tape))?
            .map(|engine| T::from_narrow(engine, shape)),
        _ => with_isa!(simd, isa => modular(Wide::new(isa, p), field, tape))?.map(|engine| T::from_wide(engine, shape)),
    })
}

/// The field, and the numbers of inputs and outputs.
type Shape = (Fp64, usize, usize);

trait Residue: Word + Into<u64> + TryFrom<u64> {
    fn from_narrow(engine: Box<dyn Engine<u32>>, shape: Shape) -> Box<dyn Engine<Self>> {
        Box::new(Resized { engine, shape })
    }

    fn from_wide(engine: Box<dyn Engine<u64>>, shape: Shape) -> Box<dyn Engine<Self>> {
        Box::new(Resized { engine, shape })
    }
}

impl Residue for u32 {
    fn from_narrow(engine: Box<dyn Engine<u32>>, _: Shape) -> Box<dyn Engine<u32>> {
        engine
    }
}

impl Residue for u64 {
    fn from_wide(engine: Box<dyn Engine<u64>>, _: Shape) -> Box<dyn Engine<u64>> {
        engine
    }
}

/// An engine for words of another width.
struct Resized<U> {
    engine: Box<dyn Engine<U>>,
    shape: Shape,
}

impl<T: Residue, U: Residue> Engine<T> for Resized<U> {
    fn eval(&self, rows: usize, inputs: &[T], outputs: &mut [T]) {
        const ROWS: usize = 4096;
        let (field, taken, given) = self.shape;
        let resize = |value: u64| {
            U::try_from(value).or_else(|_| U::try_from(field.element(value))).unwrap_or_default()
        };
        let (mut resized, mut results) = (Vec::new(), Vec::new());
        for first in (0..rows).step_by(ROWS) {
            let outputs = &mut outputs[span(rows, first, ROWS, given)];
            resized.clear();
            resized.extend(
                inputs[span(rows, first, ROWS, taken)].iter().map(|&value| resize(value.into())),
            );
            results.resize(outputs.len(), U::default());
            self.engine.eval((rows - first).min(ROWS), &resized, &mut results);
            for (output, &result) in outputs.iter_mut().zip(&results) {
                *output = T::try_from(result.into()).unwrap_or_default();
            }
        }
    }
}

macro_rules! batch_rings {
    ($($ring:ty $(where $p:ident: $kind:ty)?, $word:ty => |$this:ident, $tape:ident, $simd:ident| $body:expr;)*) => {
        $(
            impl$(<const $p: $kind>)? BatchRing for $ring {}

            impl$(<const $p: $kind>)? Prepare<$word> for $ring {
                fn prepare(&self, $tape: &Tape<'_>, $simd: Simd) -> Option<Result<Box<dyn Engine<$word>>>> {
                    let $this = self;
                    $body
                }
            }
        )*
    };
}

batch_rings! {
    Fp32, u32 => |field, tape, simd| narrow_words(field.characteristic(), tape, simd);
    Fp64, u64 => |field, tape, simd| wide_words(field.characteristic(), tape, simd);
    ConstFp32<P> where P: u32, u32 => |field, tape, simd| narrow_words(field.characteristic(), tape, simd);
    ConstFp64<P> where P: u64, u64 => |field, tape, simd| wide_words(field.characteristic(), tape, simd);
    F32, f32 => |ring, tape, simd| with_isa!(simd, isa => direct::<_, 64>(Float(isa, PhantomData), ring, tape));
    F64, f64 => |ring, tape, simd| with_isa!(simd, isa => direct::<_, 32>(Float(isa, PhantomData), ring, tape));
}

// Not generic, so that the kernels are compiled once, here, whatever constant primes callers use.
fn narrow_words(p: u64, tape: &Tape<'_>, simd: Simd) -> Option<Result<Box<dyn Engine<u32>>>> {
    prime_field(p, tape, simd)
}

fn wide_words(p: u64, tape: &Tape<'_>, simd: Simd) -> Option<Result<Box<dyn Engine<u64>>>> {
    prime_field(p, tape, simd)
}

fn direct<K: super::kernel::Kernel<N> + 'static, const N: usize>(
    kernel: K,
    ring: &impl Ring<Elem = K::Word>,
    tape: &Tape<'_>,
) -> Result<Box<dyn Engine<K::Word>>> {
    Ok(Box::new(Direct::new(kernel, ring, &Plan::from_program(&tape.main)?)?))
}
