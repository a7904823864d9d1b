//! Tokens to a syntax tree, by recursive descent.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::lexer::{Kind, Token, tokens};
use super::syntax::{Expr, ExprKind, Name, Span, Statement};
use crate::error::{Error, Result};
use crate::limits;

/// The statements of a problem file or a calculation.
pub(crate) fn statements(source: &str) -> Result<Vec<Statement>> {
    let mut parser = Parser { source, tokens: tokens(source, 0..source.len())?, next: 0, depth: 0 };
    let mut statements = Vec::new();
    while parser.peek().kind != Kind::End {
        statements.push(parser.statement()?);
        if !parser.take(&Kind::Break) && parser.peek().kind != Kind::End {
            return Err(parser.unexpected("an operator or the end of the line"));
        }
    }
    Ok(statements)
}

/// All of `source[span]` as one expression or `lhs = rhs`. Line breaks may stand anywhere.
pub(crate) fn equation(source: &str, span: Span) -> Result<Expr> {
    let mut tokens = tokens(source, span)?;
    tokens.retain(|token| token.kind != Kind::Break);
    let mut parser = Parser { source, tokens, next: 0, depth: 0 };
    let expr = parser.equation()?;
    if parser.peek().kind != Kind::End {
        return Err(parser.unexpected("an operator"));
    }
    Ok(expr)
}

struct Parser<'s> {
    source: &'s str,
    tokens: Vec<Token>,
    next: usize,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&self) -> &Token {
        &self.tokens[self.next]
    }

    fn take(&mut self, kind: &Kind) -> bool {
        let is_next = self.peek().kind == *kind;
        self.next += usize::from(is_next);
        is_next
    }

    fn take_symbol(&mut self, symbol: char) -> bool {
        self.take(&Kind::Symbol(symbol))
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let Token { kind, span } = self.peek();
        let found = match kind {
            Kind::End => "the end of the text".into(),
            Kind::Break => "the end of the line".into(),
            Kind::Number(_) => "a number".into(),
            _ => format!("`{}`", &self.source[span.clone()]),
        };
        Error::input(format!("expected {wanted}, found {found}")).at(span)
    }

    /// An expression that runs from `start` to the last token taken.
    fn since(&self, start: usize, kind: ExprKind) -> Expr {
        Expr { kind, span: start..self.tokens[self.next - 1].span.end }
    }

    fn statement(&mut self) -> Result<Statement> {
        if self.peek().kind != Kind::Name {
            return self.sum().map(Statement::Expression);
        }
        let (word, following) =
            (&self.source[self.peek().span.clone()], &self.tokens[self.next + 1].kind);
        match (word, following) {
            (_, Kind::Symbol('=')) => {
                self.assignment().map(|(name, value)| Statement::Define(name, value))
            }
            ("params" | "vars" | "output", Kind::Name) => {
                self.next += 1;
                match word {
                    "params" => self.names().map(Statement::Params),
                    "vars" => self.names().map(Statement::Vars),
                    _ => self.assignment().map(|(name, value)| Statement::Output(name, value)),
                }
            }
            ("param" | "parameters" | "var" | "variables" | "outputs", Kind::Name) => {
                Err(self.unexpected("`params`, `vars`, `output` or a definition"))
            }
            _ => self.sum().map(Statement::Expression),
        }
    }

    fn assignment(&mut self) -> Result<(Name, Expr)> {
        let name = self.name()?;
        if !self.take_symbol('=') {
            return Err(self.unexpected("`=`"));
        }
        Ok((name, self.sum()?))
    }

    fn name(&mut self) -> Result<Name> {
        let span = self.peek().span.clone();
        if !self.take(&Kind::Name) {
            return Err(self.unexpected("a name"));
        }
        Ok(Name { text: self.source[span.clone()].into(), span })
    }

    fn names(&mut self) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        loop {
            let first = self.name()?;
            if self.take(&Kind::Range) {
                let last = self.name()?;
                let span = first.span.start..last.span.end;
                let texts = range(&first.text, &last.text).map_err(|error| error.at(&span))?;
                names.extend(texts.into_iter().map(|text| Name { text, span: span.clone() }));
                limits::NAMES.check_running(names.len()).map_err(|error| error.at(&span))?;
            } else {
                names.push(first);
            }
            if self.peek().kind == Kind::Name {
                return Err(self.unexpected("`,` between names"));
            }
            if !self.take_symbol(',') {
                return Ok(names);
            }
        }
    }

    fn equation(&mut self) -> Result<Expr> {
        let left = self.sum()?;
        if !self.take_symbol('=') {
            return Ok(left);
        }
        let right = self.sum()?;
        Ok(self.since(left.span.start, ExprKind::Sum(vec![(false, left), (true, right)])))
    }

    fn sum(&mut self) -> Result<Expr> {
        let start = self.peek().span.start;
        let mut terms = vec![(false, self.product()?)];
        while let Kind::Symbol(sign @ ('+' | '-')) = self.peek().kind {
            self.next += 1;
            terms.push((sign == '-', self.product()?));
        }
        Ok(if terms.len() == 1 {
            terms.remove(0).1
        } else {
            self.since(start, ExprKind::Sum(terms))
        })
    }

    fn product(&mut self) -> Result<Expr> {
        let start = self.peek().span.start;
        let mut factors = vec![(false, self.factor()?)];
        loop {
            let last = &self.tokens[self.next - 1].kind;
            let is_implied = matches!(last, Kind::Number(_) | Kind::Raised(_) | Kind::Symbol(')'))
                && matches!(self.peek().kind, Kind::Name | Kind::Symbol('('));
            let gap = &self.source[self.tokens[self.next - 1].span.end..self.peek().span.start];
            if is_implied && gap.contains(['\n', '\r']) {
                return Err(
                    self.unexpected("`,` or an operator between this line and the one before")
                );
            }
            let divides = self.take_symbol('/');
            if !(is_implied || divides || self.take_symbol('*')) {
                break;
            }
            factors.push((divides, self.factor()?));
        }
        Ok(if factors.len() == 1 {
            factors.remove(0).1
        } else {
            self.since(start, ExprKind::Product(factors))
        })
    }

    /// Every cycle of the grammar passes through here, so this is where nesting is counted.
    fn factor(&mut self) -> Result<Expr> {
        limits::NESTING.check_running(self.depth).map_err(|error| error.at(&self.peek().span))?;
        self.depth += 1;
        let factor = self.signed_power();
        self.depth -= 1;
        factor
    }

    fn signed_power(&mut self) -> Result<Expr> {
        let start = self.peek().span.start;
        if let Kind::Symbol(sign @ ('+' | '-')) = self.peek().kind {
            self.next += 1;
            let operand = self.factor()?;
            return Ok(self.since(start, ExprKind::Sum(vec![(sign == '-', operand)])));
        }
        let base = self.atom()?;
        let exponent = match self.peek().clone() {
            Token { kind: Kind::Raised(value), span } => {
                self.next += 1;
                Expr { kind: ExprKind::Number(value), span }
            }
            _ if self.take_symbol('^') => self.factor()?,
            _ => return Ok(base),
        };
        Ok(self.since(start, ExprKind::Power(Box::new(base), Box::new(exponent))))
    }

    fn atom(&mut self) -> Result<Expr> {
        let Token { kind, span } = self.peek().clone();
        let kind = match kind {
            Kind::Number(value) => {
                self.next += 1;
                ExprKind::Number(value)
            }
            Kind::Name => {
                let name = self.name()?;
                match self.peek().kind {
                    Kind::Symbol('(') => ExprKind::Call(name, self.items(')')?),
                    _ => ExprKind::Name(name.text),
                }
            }
            Kind::Symbol('[') => ExprKind::List(self.items(']')?),
            Kind::Symbol('(') => {
                self.next += 1;
                let inner = self.sum()?;
                self.close(')', &span, "an operator or")?;
                inner.kind
            }
            _ => return Err(self.unexpected("a number, a name or a bracket")),
        };
        Ok(self.since(span.start, kind))
    }

    /// The comma-separated contents of the bracket that is next.
    fn items(&mut self, closer: char) -> Result<Vec<Expr>> {
        let opener = self.peek().span.clone();
        self.next += 1;
        let mut items = Vec::new();
        while ![Kind::Symbol(closer), Kind::End].contains(&self.peek().kind) {
            items.push(self.equation()?);
            if !self.take_symbol(',') {
                break;
            }
        }
        self.close(closer, &opener, "an operator, `,` or")?;
        Ok(items)
    }

    fn close(&mut self, closer: char, opener: &Span, alternatives: &str) -> Result<()> {
        if self.take_symbol(closer) {
            return Ok(());
        }
        match self.peek().kind {
            Kind::End => Err(Error::input("this bracket is never closed").at(opener)),
            _ => Err(self.unexpected(&format!("{alternatives} `{closer}`"))),
        }
    }
}

/// The names from `a0` to `a5`, or from `c[1]` to `c[3]`.
fn range(first: &str, last: &str) -> Result<Vec<String>> {
    fn parts(name: &str) -> Option<(&str, u64, usize, &str)> {
        let numbered = name.strip_suffix(']').unwrap_or(name);
        let stem = numbered.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &numbered[stem.len()..];
        Some((stem, digits.parse().ok()?, digits.len(), &name[numbered.len()..]))
    }
    let both = parts(first).zip(parts(last)).filter(|(a, b)| (a.0, a.3) == (b.0, b.3));
    let Some(((stem, from, first_width, end), (_, to, last_width, _))) = both else {
        return Err(Error::input(
            "the ends of a range may differ only in their last number, as in `a0..a5`",
        ));
    };
    limits::NAMES.check(from.abs_diff(to) as f64 + 1.0)?;
    let width = first_width.min(last_width);
    let numbers = (0..=from.abs_diff(to)).map(|k| if from <= to { from + k } else { from - k });
    Ok(numbers.map(|number| format!("{stem}{number:0width$}{end}")).collect())
}
