//! Reading and printing polynomials that share one set of names.

use alloc::string::String;
use alloc::vec::Vec;

use super::calc::Exact;
use super::evaluate::Evaluator;
use super::{parser, print};
use crate::algebra::Poly;
use crate::error::Result;
use crate::exact::{Field, Settings};

/// Numbers the unknowns in the order they are first met.
///
/// ```
/// use eliminant::{algebra::Polynomials, lang::Symbols, ring::{Rationals, Ring}};
///
/// let mut symbols = Symbols::default();
/// let f = symbols.parse(Rationals, "t + 1/2")?;
/// let square = Polynomials::new(Rationals).mul(&f, &f);
/// assert_eq!(symbols.format(Rationals, &square), "t^2 + t + 1/4");
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    names: Vec<String>,
}

impl Symbols {
    /// The name of each unknown, by its number.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The polynomial that `text` evaluates to. New names become new unknowns.
    pub fn parse<F: Field>(&mut self, field: F, text: &str) -> Result<Poly<F::Elem>> {
        let exact = Exact::new(field, Settings::default(), None, core::mem::take(&mut self.names));
        let polynomial = parser::equation(text, 0..text.len())
            .and_then(|expr| Evaluator::new(&exact).polynomial(&expr));
        self.names = exact.names.into_inner();
        polynomial.map_err(|error| error.locate(text))
    }

    /// The polynomial, expanded on one line. An unknown without a name prints as `_[number]`.
    pub fn format<F: Field>(&self, field: F, polynomial: &Poly<F::Elem>) -> String {
        let name =
            |k: usize| self.names.get(k).cloned().unwrap_or_else(|| alloc::format!("_[{k}]"));
        print::polynomial(
            &field,
            polynomial,
            &(0..polynomial.unknowns()).map(name).collect::<Vec<_>>(),
        )
    }
}
