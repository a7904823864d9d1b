//! One-off exact algebra on text.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::evaluate::{Backend, Evaluator};
use super::functions::{self, Call};
use super::syntax::Statement;
use super::value::Value;
use super::{parser, print};
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::exact::{Field, Settings};
use crate::limits;
use crate::ring::{Fp64, Rational, Rationals};

/// Evaluates expressions exactly, over the rationals or modulo a prime.
///
/// ```
/// let mut calculator = eliminant::lang::Calculator::default();
/// assert_eq!(calculator.eval("resultant(x - 1, x^2 + a, x)")?, "a + 1");
/// calculator.modulus = Some(7);
/// assert_eq!(calculator.eval("det([[1, 2], [3, 4]])")?, "5");
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Calculator<'a> {
    /// The prime to compute modulo, if any.
    pub modulus: Option<u64>,
    /// The algorithm that functions must use if they have one of this name.
    pub method: Option<&'a str>,
    /// Seed, threads, limits and progress.
    pub settings: Settings<'a>,
}

impl Calculator<'_> {
    /// The value of `source` on one line. Definitions on lines of their own may come first.
    pub fn eval(&self, source: &str) -> Result<String> {
        match self.modulus {
            Some(p) => self.eval_in(Fp64::new(p)?, source),
            None => self.eval_in(Rationals, source),
        }
        .map_err(|error| error.locate(source))
    }

    fn eval_in<F: Field>(&self, field: F, source: &str) -> Result<String> {
        self.method.map(functions::check_method).transpose()?;
        let mut statements = parser::statements(source)?;
        let Some(Statement::Expression(last)) = statements.pop() else {
            return Err(Error::input("expected an expression to evaluate, after any definitions"));
        };
        let exact = Exact::new(field, self.settings, self.method, Vec::new());
        let mut evaluator = Evaluator::new(&exact);
        for statement in &statements {
            match statement {
                Statement::Define(name, _) if exact.names.borrow().contains(&name.text) => {
                    let message = format!("`{}` was already used as an unknown", name.text);
                    return Err(Error::input(message).at(&name.span));
                }
                Statement::Define(name, expr) | Statement::Output(name, expr) => {
                    evaluator.define(name, evaluator.value(expr)?)?;
                }
                Statement::Params(_) | Statement::Vars(_) => (),
                Statement::Expression(expr) => return Err(unused(expr.span.clone())),
            }
        }
        let value = evaluator.value(&last)?;
        if let Some(method) = self.method.filter(|_| !exact.used_method.get()) {
            return Err(functions::unused_method(method));
        }
        exact.format(value).map_err(|error| error.at(&last.span))
    }
}

fn unused(span: super::syntax::Span) -> Error {
    Error::input("this value is not used; to continue an expression, end its line in an operator")
        .at(&span)
}

/// The backend that computes values.
pub(crate) struct Exact<'a, F: Field> {
    pub field: F,
    pub ring: Polynomials<F>,
    pub settings: Settings<'a>,
    /// The name of each unknown met so far.
    pub names: RefCell<Vec<String>>,
    method: Option<&'a str>,
    used_method: Cell<bool>,
}

impl<'a, F: Field> Exact<'a, F> {
    pub fn new(
        field: F,
        settings: Settings<'a>,
        method: Option<&'a str>,
        names: Vec<String>,
    ) -> Self {
        let ring = Polynomials::new(field);
        Self {
            field,
            ring,
            settings,
            names: RefCell::new(names),
            method,
            used_method: Cell::new(false),
        }
    }

    /// The method that the user named, if the called function has it.
    pub fn method(&self, call: &Call<'_, Self>) -> Option<&'a str> {
        self.method.filter(|method| call.signature.methods.contains(method))
    }

    pub fn format(&self, value: Value<F::Elem>) -> Result<String> {
        Ok(match value {
            Value::Count(count) => count.to_string(),
            Value::Truth(truth) => truth.to_string(),
            Value::Text(text) => text,
            Value::List(items) => {
                format!(
                    "[{}]",
                    items
                        .into_iter()
                        .map(|item| self.format(item))
                        .collect::<Result<Vec<_>>>()?
                        .join(", ")
                )
            }
            other => print::polynomial(&self.field, &self.polynomial(other)?, &self.names.borrow()),
        })
    }
}

impl<F: Field> Backend for Exact<'_, F> {
    type Ring = F;

    fn ring(&self) -> &Polynomials<F> {
        &self.ring
    }

    fn embed(&self, value: &Rational) -> Option<F::Elem> {
        self.field.embed(value)
    }

    fn number(&self, coefficient: &F::Elem) -> Option<Rational> {
        self.field.prime_field().is_none().then(|| self.field.lift(coefficient))
    }

    fn free_name(&self, name: &str) -> Option<Result<Poly<F::Elem>>> {
        let mut names = self.names.borrow_mut();
        let number = names.iter().position(|known| known == name).unwrap_or_else(|| {
            names.push(name.into());
            names.len() - 1
        });
        Some(limits::UNKNOWNS.check_running(names.len()).map(|()| self.ring.unknown(number)))
    }

    fn product(&self, f: &Poly<F::Elem>, g: &Poly<F::Elem>) -> Poly<F::Elem> {
        crate::elimination::product(self.field, f, g, &self.settings)
    }

    fn call(&self, call: &Call<'_, Self>) -> Result<Value<F::Elem>> {
        self.used_method.set(self.used_method.get() || self.method(call).is_some());
        functions::exact(self, call)
    }
}
