//! Evaluates syntax trees, the same way for calculations and for problem files.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::expand;
use super::functions::{self, Call};
use super::syntax::{Expr, ExprKind, Name};
use super::value::Value;
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::{Rational, Rationals, Ring, big};

/// The type of a backend's coefficients.
pub(crate) type Elem<B> = <<B as Backend>::Ring as Ring>::Elem;

/// What differs between computing a value and recording a circuit for it.
pub(crate) trait Backend: Sized {
    type Ring: Ring<Elem: PartialEq>;

    fn ring(&self) -> &Polynomials<Self::Ring>;

    /// The coefficient for a number, or `None` if the prime divides its denominator.
    fn embed(&self, value: &Rational) -> Option<Elem<Self>>;

    /// The number that a coefficient is, if that is known and is more than a residue.
    fn number(&self, coefficient: &Elem<Self>) -> Option<Rational>;

    /// The meaning of a name that nothing has defined; `None` makes it an error.
    fn free_name(&self, name: &str) -> Option<Result<Poly<Elem<Self>>>>;

    fn call(&self, call: &Call<'_, Self>) -> Result<Value<Elem<Self>>>;

    fn product(&self, f: &Poly<Elem<Self>>, g: &Poly<Elem<Self>>) -> Poly<Elem<Self>> {
        self.ring().mul(f, g)
    }

    /// `f` as a function should see it: without terms that only look non-zero.
    fn simplified(&self, f: Poly<Elem<Self>>) -> Poly<Elem<Self>> {
        f
    }

    fn polynomial(&self, value: Value<Elem<Self>>) -> Result<Poly<Elem<Self>>> {
        match value {
            Value::Poly(polynomial) => Ok(polynomial),
            Value::Count(count) => self.polynomial(Value::Number(count.into())),
            Value::Number(number) => match self.embed(&number) {
                Some(coefficient) => Ok(self.ring().constant(coefficient)),
                None => Err(Error::input(format!(
                    "{number} has no value modulo {}",
                    self.ring().characteristic()
                ))),
            },
            other => {
                Err(Error::input(format!("expected a polynomial, found {}", other.describe())))
            }
        }
    }
}

pub(crate) struct Evaluator<'b, B: Backend> {
    backend: &'b B,
    definitions: HashMap<String, Value<Elem<B>>>,
    /// The terms in all definitions together.
    held: usize,
}

impl<'b, B: Backend> Evaluator<'b, B> {
    pub fn new(backend: &'b B) -> Self {
        Self { backend, definitions: HashMap::new(), held: 0 }
    }

    pub fn define(&mut self, name: &Name, value: Value<Elem<B>>) -> Result<()> {
        self.held += value.extent().0;
        limits::TERMS.check_running(self.held).map_err(|error| error.at(&name.span))?;
        match self.definitions.insert(name.text.clone(), value) {
            Some(_) => {
                Err(Error::input(format!("`{}` is already defined", name.text)).at(&name.span))
            }
            None => Ok(()),
        }
    }

    pub fn value(&self, expr: &Expr) -> Result<Value<Elem<B>>> {
        let value = match &expr.kind {
            ExprKind::Number(number) => Ok(Value::Number(number.clone())),
            ExprKind::Name(name) => self.name(name),
            ExprKind::Sum(terms) => self.sum(terms),
            ExprKind::Product(factors) => self.product(factors),
            ExprKind::Power(base, exponent) => self.power(base, exponent),
            ExprKind::List(items) => self.list(items),
            ExprKind::Call(name, arguments) => self.call(name, arguments),
        };
        value.map_err(|error| error.at(&expr.span))
    }

    pub fn polynomial(&self, expr: &Expr) -> Result<Poly<Elem<B>>> {
        self.as_polynomial(self.value(expr)?, expr)
    }

    fn as_polynomial(&self, value: Value<Elem<B>>, expr: &Expr) -> Result<Poly<Elem<B>>> {
        self.backend.polynomial(value).map_err(|error| error.at(&expr.span))
    }

    fn as_number(&self, value: &Value<Elem<B>>) -> Option<Rational> {
        match value {
            Value::Number(number) => Some(number.clone()),
            Value::Count(count) => Some((*count).into()),
            Value::Poly(polynomial) => {
                self.backend.number(&self.backend.ring().scalar(polynomial)?)
            }
            _ => None,
        }
    }

    fn name(&self, name: &str) -> Result<Value<Elem<B>>> {
        if let Some(value) = self.definitions.get(name) {
            return Ok(value.clone());
        }
        if let Some(item) = self.item(name) {
            return item.cloned();
        }
        if let Some(polynomial) = self.backend.free_name(name) {
            return polynomial.map(Value::Poly);
        }
        Err(Error::input(match nearest(name, self.definitions.keys().map(String::as_str)) {
            Some(near) => format!("`{name}` is not declared; did you mean `{near}`?"),
            None => format!("`{name}` is not declared; add it to `params` or `vars`"),
        }))
    }

    /// What a name such as `r[1][0]` stands for, if `r` is a list.
    fn item(&self, name: &str) -> Option<Result<&Value<Elem<B>>>> {
        let (stem, indices) = name.strip_suffix(']')?.split_once('[')?;
        let list = self.definitions.get(stem).filter(|value| matches!(value, Value::List(_)))?;
        let item = indices.split("][").try_fold(list, |value, index| match value {
            Value::List(items) => items.get(index.parse::<usize>().ok()?),
            _ => None,
        });
        let missing = || format!("the list `{stem}` has no item `{name}`; items count from 0");
        Some(item.ok_or_else(|| Error::input(missing())))
    }

    fn sum(&self, terms: &[(bool, Expr)]) -> Result<Value<Elem<B>>> {
        let ring = self.backend.ring();
        let (mut constant, mut parts) = (Rational::ZERO, None::<Vec<_>>);
        for (negated, expr) in terms {
            match self.value(expr)? {
                Value::Number(number) => constant += if *negated { -number } else { number },
                value => {
                    let term = self.as_polynomial(value, expr)?;
                    let parts = parts.get_or_insert_default();
                    parts.extend(if *negated { ring.neg(&term) } else { term }.into_terms());
                    limits::TERMS.check_running(parts.len())?;
                }
            }
        }
        let Some(parts) = parts else { return Ok(Value::Number(constant)) };
        let constant = self.backend.polynomial(Value::Number(constant))?;
        Ok(Value::Poly(ring.collect(parts.into_iter().chain(constant.into_terms()))))
    }

    fn product(&self, factors: &[(bool, Expr)]) -> Result<Value<Elem<B>>> {
        let (mut constant, mut product) = (Rational::ONE, None);
        for (divides, expr) in factors {
            let mut value = self.value(expr)?;
            if *divides {
                value = self.reciprocal(value).map_err(|error| error.at(&expr.span))?;
            }
            if let Value::Number(number) = value {
                limits::NUMBER_BITS.check((big::bits(&constant) + big::bits(&number)) as f64)?;
                constant *= number;
                continue;
            }
            let factor = self.as_polynomial(value, expr)?;
            product = Some(match product {
                Some(product) => expand::product(self.backend, &product, &factor)?,
                None => factor,
            });
        }
        match product {
            None => Ok(Value::Number(constant)),
            Some(product) if constant.is_one() => Ok(Value::Poly(product)),
            Some(product) => {
                let constant = self.backend.polynomial(Value::Number(constant))?;
                expand::product(self.backend, &constant, &product).map(Value::Poly)
            }
        }
    }

    fn reciprocal(&self, value: Value<Elem<B>>) -> Result<Value<Elem<B>>> {
        let ring = self.backend.ring();
        if let Some(number) = self.as_number(&value) {
            let inverse =
                Rationals.inverse(&number).ok_or_else(|| Error::input("division by zero"))?;
            return match self.backend.embed(&inverse) {
                Some(_) => Ok(Value::Number(inverse)),
                None => {
                    Err(Error::input(format!("division by zero modulo {}", ring.characteristic())))
                }
            };
        }
        let inverse = ring.inverse(&self.backend.polynomial(value)?).map(Value::Poly);
        inverse.ok_or_else(|| Error::input("a divisor must be a constant that is not zero"))
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> Result<Value<Elem<B>>> {
        let mut value = self.value(base)?;
        let at_exponent = |error: Error| error.at(&exponent.span);
        let power = self.as_number(&self.value(exponent)?).filter(Rational::is_int);
        let power =
            power.ok_or_else(|| at_exponent(Error::input("an exponent must be a whole number")))?;
        let power = power.to_f64_fast();
        limits::DEGREE.check(power.abs()).map_err(at_exponent)?;
        if power < 0.0 {
            if self.as_number(&value).is_none() {
                return Err(at_exponent(Error::input(
                    "only a number can have a negative exponent",
                )));
            }
            value = self.reciprocal(value)?;
        }
        if let Value::Number(number) = &value {
            limits::NUMBER_BITS.check(big::bits(number) as f64 * power.abs())?;
            return Ok(Value::Number(Rationals.pow(number, power.abs() as u64)));
        }
        expand::power(self.backend, &self.as_polynomial(value, base)?, power as u32)
            .map(Value::Poly)
    }

    fn list(&self, items: &[Expr]) -> Result<Value<Elem<B>>> {
        let (mut values, mut terms) = (Vec::new(), 0);
        for item in items {
            let value = self.value(item)?;
            let (size, depth) = value.extent();
            terms += size;
            limits::TERMS.check_running(terms)?;
            limits::NESTING.check_running(depth)?;
            values.push(value);
        }
        Ok(Value::List(values))
    }

    fn call(&self, name: &Name, arguments: &[Expr]) -> Result<Value<Elem<B>>> {
        let (family, signature) = functions::find(name, arguments.len())?;
        let values =
            arguments.iter().map(|argument| self.value(argument)).collect::<Result<_>>()?;
        self.backend.call(&Call {
            backend: self.backend,
            family,
            signature,
            values,
            exprs: arguments,
        })
    }
}

/// The candidate that the fewest edits lead to, if it is plausibly what was meant.
pub(super) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let wanted = name.to_lowercase();
    let scored = candidates.map(|other| (edit_distance(&wanted, &other.to_lowercase()), other));
    scored.min().filter(|&(edits, _)| edits <= 1 + name.chars().count() / 3).map(|(_, other)| other)
}

fn edit_distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.chars().take(64), b.chars().take(64));
    let mut row: Vec<usize> = (0..=b.clone().count()).collect();
    for (i, x) in a.enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.clone().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = core::mem::replace(&mut row[j + 1], best);
        }
    }
    row[row.len() - 1]
}
