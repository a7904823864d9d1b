//! What an expression evaluates to.

use alloc::string::String;
use alloc::vec::Vec;

use crate::algebra::Poly;
use crate::ring::Rational;

/// `T` is the type of a coefficient: a number in a calculation, a wire in a problem file.
#[derive(Clone, Debug)]
pub(crate) enum Value<T> {
    /// Kept exact even modulo a prime, because it may yet be an exponent.
    Number(Rational),
    /// A number that prints unreduced, such as a rank.
    Count(usize),
    Poly(Poly<T>),
    Truth(bool),
    List(Vec<Value<T>>),
    /// A result that can only be printed.
    Text(String),
    /// A rank known only at run time: the last rank whose witness is not zero.
    Rank(Vec<(u32, T)>),
    /// The compiled solver with this number.
    Solver(usize),
}

impl<T> Value<T> {
    pub fn list(polynomials: impl IntoIterator<Item = Poly<T>>) -> Self {
        Self::List(polynomials.into_iter().map(Self::Poly).collect())
    }

    pub fn describe(&self) -> &'static str {
        match self {
            Self::Number(_) | Self::Count(_) => "a number",
            Self::Poly(_) => "a polynomial",
            Self::Truth(_) => "a truth value",
            Self::List(_) => "a list",
            Self::Text(_) => "a list of solutions",
            Self::Rank(_) => "a run-time rank, which can only be an output",
            Self::Solver(_) => "a solver, which can only be an output",
        }
    }

    /// The highest exponent of any unknown.
    pub fn degree(&self) -> u32 {
        match self {
            Self::Poly(f) => f.terms().flat_map(|term| term.0).copied().max().unwrap_or(0),
            Self::List(items) => items.iter().map(Self::degree).max().unwrap_or(0),
            _ => 0,
        }
    }

    /// The memory held, counted in terms, and how deeply lists are nested.
    pub fn extent(&self) -> (usize, usize) {
        /// What a value costs beside its terms.
        const OVERHEAD: usize = 3;
        match self {
            Self::Poly(polynomial) => (OVERHEAD + polynomial.len(), 0),
            Self::Rank(witnesses) => (OVERHEAD + witnesses.len(), 0),
            Self::List(items) => (items.iter().map(Self::extent))
                .fold((OVERHEAD, 1), |(size, depth), (s, d)| (size + s, depth.max(d + 1))),
            _ => (OVERHEAD, 0),
        }
    }
}
