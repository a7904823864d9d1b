//! Why a tape does not load, and why it does not run.

use core::fmt;

/// Why bytes are not a usable tape.
///
/// ```
/// use eliminant::tape::{LoadError, Tape};
///
/// assert_eq!(Tape::load(b"params a").unwrap_err(), LoadError::NotATape);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// The bytes do not begin as a tape does.
    NotATape,
    /// The tape has this format version, which this release does not know.
    Version(u16),
    /// The tape is shorter or longer than its header says.
    Length,
    /// The checksum does not match the bytes.
    Checksum,
    /// The checksum matches, but the contents break a rule of the format.
    Malformed,
    /// The checksum matches, but the contents are not those of a [small](super::FixedTape) tape.
    NotSmall,
    /// A solver was asked for, and the tape holds none.
    NoSolver,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotATape => {
                f.write_str("this is not a tape: it does not begin with a tape's mark")
            }
            Self::Version(version) => {
                write!(
                    f,
                    "the tape has format version {version}: it is damaged or needs a newer release"
                )
            }
            Self::Length => {
                f.write_str("the tape is damaged: its length is not what its header says")
            }
            Self::Checksum => f.write_str("the tape is damaged: its checksum does not match"),
            Self::Malformed => f.write_str("the tape is damaged: its contents break the format"),
            Self::NoSolver => f.write_str("the tape holds no solver"),
            Self::NotSmall => f.write_str(
                "the tape is not small: it has a rank, a loop, a sum of over 14 terms or over 256 slots",
            ),
        }
    }
}

impl core::error::Error for LoadError {}

/// Why a valid tape cannot run on the given ring and buffers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvalError {
    /// The number of input values is wrong.
    Inputs {
        /// How many the tape takes.
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// The output buffer has the wrong length.
    Outputs {
        /// How many values the tape yields.
        expected: usize,
        /// The buffer's length.
        found: usize,
    },
    /// The scratch buffer is too short.
    Scratch {
        /// How many elements the tape needs.
        needed: usize,
        /// The buffer's length.
        found: usize,
    },
    /// The tape was compiled for a prime that is not the ring's characteristic.
    Modulus {
        /// The tape's prime.
        expected: u64,
    },
    /// A constant of the tape has no value in the ring, as 1/2 has none modulo 2.
    Constant,
    /// The tape computes a rank, and the ring rounds or has zero divisors.
    InexactRank,
    /// A value outgrew the fixed capacity of the ring's elements.
    Overflow,
}

impl fmt::Display for EvalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inputs { expected, found } => write!(f, "expected {expected} inputs, found {found}"),
            Self::Outputs { expected, found } => {
                write!(f, "expected room for {expected} outputs, found {found}")
            }
            Self::Scratch { needed, found } => {
                write!(f, "the tape needs {needed} elements of scratch, found {found}")
            }
            Self::Modulus { expected } => write!(f, "the tape runs only modulo {expected}"),
            Self::Constant => f.write_str(
                "a constant has no value in this ring: its denominator has no inverse, or it is out of range",
            ),
            Self::InexactRank => {
                f.write_str("a rank needs exact arithmetic: evaluate over the rationals or modulo a prime")
            }
            Self::Overflow => f.write_str("a value outgrew the fixed capacity of the ring's elements"),
        }
    }
}

impl core::error::Error for EvalError {}

/// Why bytes cannot become a [`FixedTape`](super::FixedTape).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FitError {
    /// The bytes are not an intact tape.
    Load(LoadError),
    /// The tape is intact, but does not suit the ring or the buffers.
    Eval(EvalError),
    /// The inputs or outputs have other names, or another order.
    Names,
}

impl fmt::Display for FitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Load(error) => error.fmt(f),
            Self::Eval(error) => error.fmt(f),
            Self::Names => f.write_str("the tape's inputs or outputs are not the expected ones"),
        }
    }
}

impl core::error::Error for FitError {}
