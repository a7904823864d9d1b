//! From expressions to a [`System`], the same way for every format.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::algebra::poly::Monomial;
use crate::algebra::{Poly, Polynomials, signed};
use crate::error::{Error, Result};
use crate::exact::{Field, Settings};
use crate::lang::calc::Exact;
use crate::lang::evaluate::{Evaluator, nearest};
use crate::lang::functions::Call;
use crate::lang::parser;
use crate::lang::syntax::{Expr, ExprKind, Name, Span};
use crate::limits;
use crate::ring::{Fp64, Rationals};
use crate::solve::System;

/// Equations that a format has found in its text.
pub(super) struct Equations<'s> {
    pub source: &'s str,
    pub spans: Vec<Span>,
    /// The unknowns, if the text lists them.
    pub declared: Option<Vec<Name>>,
    pub modulus: Option<u64>,
    /// The names of the imaginary unit.
    pub units: &'static [&'static str],
}

impl Equations<'_> {
    pub fn read(&self) -> Result<System> {
        match self.modulus {
            _ if self.spans.is_empty() => Err(Error::input("there are no equations")),
            Some(p) => self.read_in(Fp64::new(p)?),
            None => self.read_in(Rationals),
        }
    }

    fn read_in<F: Field>(&self, field: F) -> Result<System> {
        let mut reader = Reader::new(field, self.units);
        self.declared.iter().try_for_each(|names| reader.declare(names))?;
        let evaluator = Evaluator::new(&reader.exact);
        let polynomial = |span: &Span| {
            let expr = parser::equation(self.source, span.clone())?;
            reader.check_names(&expr, &[])?;
            evaluator.polynomial(&expr)
        };
        let polynomials = self.spans.iter().map(polynomial).collect::<Result<Vec<_>>>()?;
        let names = reader.exact.names.borrow();
        let unknowns: Vec<usize> =
            (0..names.len()).filter(|&k| !reader.is_unit(&names[k])).collect();
        system(field, &names, &unknowns, &polynomials)
    }
}

/// Knows which names a system may use.
pub(super) struct Reader<F: Field> {
    pub exact: Exact<'static, F>,
    /// Empty if every name is an unknown.
    declared: Vec<String>,
    units: &'static [&'static str],
}

impl<F: Field> Reader<F> {
    pub fn new(field: F, units: &'static [&'static str]) -> Self {
        let exact = Exact::new(field, Settings::default(), None, Vec::new());
        Self { exact, declared: Vec::new(), units }
    }

    pub fn declare(&mut self, names: &[Name]) -> Result<()> {
        for name in names {
            // A name from the caller has no place in the text.
            let placed =
                |error: Error| if name.span.end == 0 { error } else { error.at(&name.span) };
            if !is_name(&name.text) {
                let message =
                    format!("expected names between commas, found `{}`", name.text.escape_debug());
                return Err(placed(Error::input(message)));
            }
            if self.declared.contains(&name.text) {
                return Err(placed(Error::input(format!("`{}` is listed twice", name.text))));
            }
            self.declared.push(name.text.clone());
            limits::UNKNOWNS.check_running(self.declared.len()).map_err(placed)?;
        }
        self.exact.names.replace(self.declared.clone());
        Ok(())
    }

    pub fn check_unused(&self, name: &Name) -> Result<()> {
        if self.exact.names.borrow().contains(&name.text) {
            return Err(Error::input(format!("`{}` is already in use", name.text)).at(&name.span));
        }
        Ok(())
    }

    /// Refuses a name that is not an unknown, nor `defined`, nor a usable imaginary unit.
    pub fn check_names(&self, expr: &Expr, defined: &[&str]) -> Result<()> {
        let is_wrong = |name: &str| match self.is_unit(name) {
            _ if defined.contains(&name) => false,
            true => self.exact.field.prime_field().is_some(),
            false => !self.declared.is_empty() && !self.declared.iter().any(|known| known == name),
        };
        let Some((name, span)) = first_name(expr, &is_wrong) else { return Ok(()) };
        let known = self.declared.iter().map(String::as_str).chain(defined.iter().copied());
        let message = match nearest(name, known) {
            _ if self.is_unit(name) => format!(
                "the imaginary unit has no value modulo a prime; for an unknown `{name}`, declare the unknowns"
            ),
            Some(near) => format!("`{name}` is not declared; did you mean `{near}`?"),
            None => format!("`{name}` is not declared; add it to the unknowns"),
        };
        Err(Error::input(message).at(span))
    }

    fn is_unit(&self, name: &str) -> bool {
        self.units.contains(&name) && !self.declared.iter().any(|known| known == name)
    }
}

pub(super) fn is_name(text: &str) -> bool {
    let expr = parser::equation(text, 0..text.len());
    expr.is_ok_and(|expr| matches!(expr.kind, ExprKind::Name(name) if name == text))
}

/// The first name in `expr` that `is_wanted` accepts, and its place.
pub(super) fn first_name<'e>(
    expr: &'e Expr,
    is_wanted: &impl Fn(&str) -> bool,
) -> Option<(&'e str, &'e Span)> {
    let search = |inner| first_name(inner, is_wanted);
    match &expr.kind {
        ExprKind::Number(_) => None,
        ExprKind::Name(name) => is_wanted(name).then_some((name.as_str(), &expr.span)),
        ExprKind::Sum(parts) | ExprKind::Product(parts) => {
            parts.iter().find_map(|(_, e)| search(e))
        }
        ExprKind::Power(base, exponent) => search(base).or_else(|| search(exponent)),
        ExprKind::List(items) | ExprKind::Call(_, items) => items.iter().find_map(search),
    }
}

/// The system in a call whose arguments are the equations and the unknowns.
pub(in crate::lang) fn system_of_call<F: Field>(call: &Call<'_, Exact<'_, F>>) -> Result<System> {
    let (polynomials, unknowns) = (call.polynomials(0)?, call.unknowns(1)?);
    let (field, names) = (call.backend.field, call.backend.names.borrow());
    let is_parameter = |&k: &usize| {
        let is_unit = names[k] == "i" && field.prime_field().is_none();
        !is_unit && !unknowns.contains(&k) && polynomials.iter().any(|f| f.degree(k) > 0)
    };
    if let Some(k) = (0..names.len()).find(is_parameter) {
        let message = format!(
            "`{}` needs numbers as coefficients, but `{}` is not among the unknowns",
            call.name(),
            names[k]
        );
        return Err(call.blame(1, Error::input(message)));
    }
    system(field, &names, &unknowns, &polynomials)
}

/// Every name that occurs and is not among `unknowns` is the imaginary unit.
fn system<F: Field>(
    field: F,
    names: &[String],
    unknowns: &[usize],
    polynomials: &[Poly<F::Elem>],
) -> Result<System> {
    let parts = |f: &Poly<F::Elem>| {
        let mut parts = [Vec::new(), Vec::new()];
        for (monomial, coefficient) in f.iter() {
            let kept: Monomial = unknowns.iter().map(|&k| monomial.exponent(k)).collect();
            let turns = (monomial.degree() - kept.degree()) as usize;
            parts[turns % 2].push((kept, signed(&field, turns / 2, coefficient.clone())));
        }
        parts.map(|terms| Polynomials::new(field).collect(terms))
    };
    let names: Vec<&String> = unknowns.iter().map(|&k| &names[k]).collect();
    let equations = polynomials.iter().map(parts);
    if field.prime_field().is_some() {
        return System::new(field, &names, &equations.map(|[real, _]| real).collect::<Vec<_>>());
    }
    let lifted = |part: Poly<F::Elem>| part.filter_map(|c| Some(field.lift(c)));
    System::gaussian(&names, &equations.map(|parts| parts.map(lifted)).collect::<Vec<_>>())
}
