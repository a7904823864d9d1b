//! Circuits as Rust or C source with no dependencies.
//!
//! [`rust`] and [`c`] write straight-line code for one kind of [`Numbers`]. A small circuit becomes
//! one function on local variables. A large one becomes many short functions that hand values on
//! through the caller's scratch, which keeps stack frames small. A very large one becomes a table.

mod c;
mod expression;
mod function;
mod helpers;
mod lower;
pub(crate) mod names;
pub(crate) mod rust;
mod solver;
mod table;
mod unit;

use alloc::format;
use alloc::string::String;
use core::fmt;

pub use c::CSource;
use unit::{Language, Unit};

use crate::Compiled;
use crate::circuit::Circuit;
use crate::circuit::graph::{Gate, Source};
use crate::error::{Error, Result};
use crate::ring::{F32, F64, Fp64, Rational, big};

/// What generated code computes with.
///
/// ```
/// use eliminant::emit::Numbers;
///
/// assert_eq!(Numbers::Modulo(7).to_string(), "residues modulo 7");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Numbers {
    /// Residues modulo a prime, in 32 bits if the prime fits and else in 64.
    Modulo(u64),
    /// Single-precision floats.
    F32,
    /// Double-precision floats.
    F64,
}

impl Numbers {
    /// Fails unless `circuit` has a value on these numbers.
    ///
    /// ```
    /// use eliminant::emit::Numbers;
    ///
    /// let compiled = eliminant::compile("params a\noutput r = a/2", &Default::default())?;
    /// assert!(Numbers::Modulo(3).check(compiled.circuit()).is_ok());
    /// assert!(Numbers::Modulo(2).check(compiled.circuit()).is_err());
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn check(self, circuit: &Circuit) -> Result<()> {
        let field = self.modulus().map(Fp64::new).transpose()?;
        if let Some(p) = circuit.modulus().filter(|&p| Some(p) != self.modulus()) {
            return Err(Error::input(format_args!(
                "the circuit was compiled modulo {p}, so it cannot run on {self}"
            )));
        }
        let has_rank = circuit.outputs.iter().any(|out| matches!(out.source, Source::Rank(_)));
        if has_rank && field.is_none() {
            return Err(Error::input("a rank needs exact arithmetic: compile it modulo a prime"));
        }
        let has_value = |value: &Rational| match field {
            Some(field) => field.residue(value).is_some(),
            None if self == Self::F32 => big::embed(&F32, value).is_some(),
            None => big::embed(&F64, value).is_some(),
        };
        circuit.graph().node_weights().try_for_each(|gate| match gate {
            Gate::Constant(value) if !has_value(value) => {
                let cause = if field.is_some() { "has no value in" } else { "is out of range for" };
                Err(Error::input(format_args!("the constant {} {cause} {self}", abridged(value))))
            }
            _ => Ok(()),
        })
    }

    pub(crate) fn modulus(self) -> Option<u64> {
        if let Self::Modulo(p) = self { Some(p) } else { None }
    }

    /// The width of one element.
    pub(crate) fn bits(self) -> u32 {
        match self {
            Self::Modulo(0..=0xffff_ffff) | Self::F32 => 32,
            Self::Modulo(_) | Self::F64 => 64,
        }
    }
}

impl fmt::Display for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Modulo(p) => write!(f, "residues modulo {p}"),
            Self::F32 | Self::F64 => write!(f, "{}-bit floats", self.bits()),
        }
    }
}

/// Rust source for a module file or for `include!`. It uses nothing but `core`.
///
/// ```
/// use eliminant::emit::{self, Numbers};
///
/// let compiled = eliminant::compile("params a, b\noutput r = a*b + 1", &Default::default())?;
/// assert!(emit::rust(&compiled, Numbers::F32)?.contains("pub struct Inputs"));
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn rust(compiled: &Compiled, numbers: Numbers) -> Result<String> {
    if !compiled.solvers.is_empty() {
        return solver::module(compiled, numbers);
    }
    let mut unit = Unit::new(Language::Rust, numbers, "")?;
    let entry = unit.guarded_circuit("circuit", &compiled.circuit, compiled.guarded.as_ref())?;
    Ok(rust::module(&unit, compiled.circuit(), &entry))
}

/// Freestanding C99 that defines the function `name`, changed if C does not allow it.
///
/// ```
/// use eliminant::emit::{self, Numbers};
///
/// let compiled = eliminant::compile("params a, b\noutput r = a*b + 1", &Default::default())?;
/// let code = emit::c(&compiled, Numbers::Modulo(65537), "affine")?;
/// assert!(code.header.contains("int affine(const uint32_t *in, uint32_t *out, uint32_t *work);"));
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn c(compiled: &Compiled, numbers: Numbers, name: &str) -> Result<CSource> {
    if !compiled.solvers.is_empty() {
        return solver::files(compiled, numbers, name);
    }
    let mut unit = Unit::new(Language::C, numbers, &names::c_function(name))?;
    let entry = unit.guarded_circuit("circuit", &compiled.circuit, compiled.guarded.as_ref())?;
    Ok(c::files(&unit, compiled.circuit(), &entry))
}

/// A number in full, or else its order of magnitude.
fn abridged(value: &Rational) -> String {
    let digits = |part: String| part.len() as isize;
    let (above, below) =
        (digits(format!("{}", value.numerator())), digits(format!("{}", value.denominator())));
    if above + below <= 40 { format!("{value}") } else { format!("of about 1e{}", above - below) }
}
