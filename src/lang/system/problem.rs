//! Problem files that call `solve`, and files of one equation to a line.

use alloc::vec::Vec;

use super::layout;
use super::reader::{Equations, Reader, system_of_call};
use crate::error::{Error, Result};
use crate::exact::Field;
use crate::lang::calc::Exact;
use crate::lang::evaluate::Evaluator;
use crate::lang::functions::{self, Call};
use crate::lang::lexer::{self, Kind, Token};
use crate::lang::parser;
use crate::lang::syntax::{Expr, ExprKind, Statement};
use crate::ring::{Fp64, Rationals};
use crate::solve::System;

pub(super) fn read(source: &str, modulus: Option<u64>) -> Result<System> {
    let tokens = lexer::tokens(source, 0..source.len())?;
    let is_keyword =
        |token: &Token| matches!(&source[token.span.clone()], "solve" | "output" | "params");
    if !tokens.iter().any(is_keyword) {
        return equations(source, &tokens, modulus);
    }
    let statements = parser::statements(source)?;
    match modulus {
        Some(p) => evaluate(Fp64::new(p)?, &statements),
        None => evaluate(Rationals, &statements),
    }
}

/// Equations between line ends or commas, after any `vars` lines.
fn equations(source: &str, tokens: &[Token], modulus: Option<u64>) -> Result<System> {
    let lines = tokens.split(|token| matches!(token.kind, Kind::Break | Kind::End));
    let mut lines =
        lines.filter_map(|line| Some(line.first()?.span.start..line.last()?.span.end)).peekable();
    let mut end = 0;
    while let Some(line) =
        lines.next_if(|line| source[line.clone()].split_whitespace().next() == Some("vars"))
    {
        end = line.end;
    }
    let mut declared = None::<Vec<_>>;
    for statement in parser::statements(&source[..end])? {
        if let Statement::Vars(names) = statement {
            declared.get_or_insert_default().extend(names);
        }
    }
    let spans = lines.flat_map(|line| layout::pieces(source, line, ',')).collect();
    Equations { source, spans, declared, modulus, units: &["i"] }.read()
}

fn evaluate<F: Field>(field: F, statements: &[Statement]) -> Result<System> {
    let mut reader = Reader::new(field, &["i"]);
    for statement in statements {
        match statement {
            Statement::Params(names) => {
                let message = "a file with `params` is a family of systems; compile it, and give \
                               the values to `eliminant eval`";
                return Err(Error::input(message).at(&names[0].span));
            }
            Statement::Vars(names) => reader.declare(names)?,
            _ => (),
        }
    }
    let (mut evaluator, mut system) = (Evaluator::new(&reader.exact), None);
    let mut defined: Vec<&str> = Vec::new();
    for statement in statements {
        let (name, expr) = match statement {
            Statement::Define(name, expr) | Statement::Output(name, expr) => (Some(name), expr),
            Statement::Expression(expr) => (None, expr),
            _ => continue,
        };
        reader.check_names(expr, &defined)?;
        match (solve_call(&reader.exact, &evaluator, expr)?, name) {
            (Some(_), _) if system.is_some() => {
                return Err(Error::input("a file can hold only one system to solve").at(&expr.span));
            }
            (Some(call), _) => system = Some(system_of_call(&call).map_err(|e| e.at(&expr.span))?),
            (None, Some(name)) => {
                reader.check_unused(name)?;
                evaluator.define(name, evaluator.value(expr)?)?;
                defined.push(&name.text);
            }
            (None, None) => {
                let message = "this value is not used; list it in the call of `solve`";
                return Err(Error::input(message).at(&expr.span));
            }
        }
    }
    system.ok_or_else(|| {
        Error::input(
            "there is nothing to solve; add a line `output NAME = solve([f, ...], [x, ...])`",
        )
    })
}

/// The call with its arguments evaluated, if `expr` is a call of `solve`.
fn solve_call<'a, 's, F: Field>(
    exact: &'a Exact<'s, F>,
    evaluator: &Evaluator<'_, Exact<'s, F>>,
    expr: &'a Expr,
) -> Result<Option<Call<'a, Exact<'s, F>>>> {
    match &expr.kind {
        ExprKind::Call(name, exprs) if name.text == "solve" => {
            let (family, signature) = functions::find(name, exprs.len())?;
            let values = exprs.iter().map(|expr| evaluator.value(expr)).collect::<Result<_>>()?;
            Ok(Some(Call { backend: exact, family, signature, values, exprs }))
        }
        _ => Ok(None),
    }
}
