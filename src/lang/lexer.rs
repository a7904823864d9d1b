//! Source text to tokens.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use dashu_int::UBig;

use super::syntax::Span;
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::Rational;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(Rational),
    /// An exponent in raised digits, as in `x²`.
    Raised(Rational),
    Name,
    /// One of `+ - * / ^ ( ) [ ] , =`, whatever way it was typeset.
    Symbol(char),
    Range,
    /// A line break that ends a statement.
    Break,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The tokens of `source[span]`, ending in [`Kind::End`].
pub(super) fn tokens(source: &str, span: Span) -> Result<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut start, mut open_brackets) = (span.start, 0usize);
    while let Some(first) = source[start..span.end].chars().next() {
        let rest = &source[start..span.end];
        let mut length = first.len_utf8();
        let kind = match first {
            '#' => {
                length = prefix(rest, |c| !matches!(c, '\n' | '\r'));
                None
            }
            '\n' | '\r' => {
                let ends_statement = tokens.last().is_some_and(|last| {
                    matches!(
                        last.kind,
                        Kind::Number(_) | Kind::Raised(_) | Kind::Name | Kind::Symbol(')' | ']')
                    )
                });
                (ends_statement && open_brackets == 0).then_some(Kind::Break)
            }
            _ if first.is_whitespace() || matches!(first, '\u{feff}' | '\u{200b}') => None,
            _ => {
                let kind;
                (kind, length) =
                    token(first, rest).map_err(|error| error.at(&(start..start + length)))?;
                Some(kind)
            }
        };
        match kind {
            Some(Kind::Symbol('(' | '[')) => open_brackets += 1,
            Some(Kind::Symbol(')' | ']')) => open_brackets = open_brackets.saturating_sub(1),
            _ => (),
        }
        tokens.extend(kind.map(|kind| Token { kind, span: start..start + length }));
        start += length;
    }
    let end = tokens.last().map_or(span.start, |last| last.span.end);
    tokens.push(Token { kind: Kind::End, span: end..end });
    Ok(tokens)
}

/// The token that `rest` begins with, and its length.
fn token(first: char, rest: &str) -> Result<(Kind, usize)> {
    let symbol = match first {
        '*' if rest.starts_with("**") => return Ok((Kind::Symbol('^'), 2)),
        '.' if rest.starts_with("..") => return Ok((Kind::Range, 2)),
        '0' if has_radix_prefix(&rest[..name(rest)]) => {
            return Err(Error::input(
                "numbers are read in decimal only; for a product, write `*` after the 0",
            ));
        }
        '0'..='9' => return number(rest),
        '.' if digits(&rest[1..]) > 0 => return number(rest),
        _ if RAISED_DIGITS.contains(&first) => return raised(rest),
        _ if first.is_alphabetic() || first == '_' => return Ok((Kind::Name, name(rest))),
        '+' | '-' | '*' | '/' | '^' | '(' | ')' | '[' | ']' | ',' | '=' => first,
        '−' | '–' => '-',
        '·' | '⋅' | '×' | '∗' => '*',
        '÷' => '/',
        ';' => {
            return Err(Error::input(
                "unexpected character `;`; a statement ends with its line, and a matrix is `[[a, b], [c, d]]`",
            ));
        }
        _ => return Err(Error::input(format!("unexpected character `{}`", first.escape_debug()))),
    };
    Ok((Kind::Symbol(symbol), first.len_utf8()))
}

/// Whether a word such as `0xff` would otherwise be read as 0 times a name.
fn has_radix_prefix(word: &str) -> bool {
    [("0x", 16), ("0X", 16), ("0b", 2), ("0B", 2), ("0o", 8)].iter().any(|&(mark, radix)| {
        word.strip_prefix(mark).is_some_and(|rest| rest.starts_with(|c: char| c.is_digit(radix)))
    })
}

fn prefix(text: &str, accept: impl Fn(char) -> bool) -> usize {
    text.find(|c| !accept(c)).unwrap_or(text.len())
}

fn digits(text: &str) -> usize {
    prefix(text, |c| c.is_ascii_digit())
}

/// The length of a name with any indices, as in `_xx[1]`.
fn name(text: &str) -> usize {
    let mut length =
        prefix(text, |c| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉'));
    while let Some(inside) = text[length..].strip_prefix('[')
        && let count @ 1.. = digits(inside)
        && inside[count..].starts_with(']')
    {
        length += count + 2;
    }
    length
}

fn integer(digits: &str) -> Result<UBig> {
    limits::NUMBER_BITS.check(digits.len() as f64 * core::f64::consts::LOG2_10)?;
    digits.parse().map_err(|_| Error::input("expected digits"))
}

fn raised(text: &str) -> Result<(Kind, usize)> {
    let length = prefix(text, |c| RAISED_DIGITS.contains(&c));
    let lower = |c: char| {
        ('0'..='9').zip(RAISED_DIGITS).find(|&(_, raised)| raised == c).map(|(digit, _)| digit)
    };
    let plain: String = text[..length].chars().filter_map(lower).collect();
    Ok((Kind::Raised(integer(&plain)?.into()), length))
}

/// A decimal with an optional exponent, read exactly. The `e` of `2e` is left to be a name.
fn number(text: &str) -> Result<(Kind, usize)> {
    let whole = &text[..digits(text)];
    let (mut length, mut fraction, mut exponent) = (whole.len(), "", 0.0);
    if let Some(after) = text[length..].strip_prefix('.').filter(|after| !after.starts_with('.')) {
        fraction = &after[..digits(after)];
        length += 1 + fraction.len();
    }
    if let Some(after) = text[length..].strip_prefix(['e', 'E']) {
        let unsigned = after.strip_prefix(['+', '-', '−']).unwrap_or(after);
        if let Ok(magnitude) = unsigned[..digits(unsigned)].parse::<f64>() {
            limits::DEGREE.check(magnitude)?;
            exponent = if after.starts_with(['-', '−']) { -magnitude } else { magnitude };
            length = text.len() - unsigned.len() + digits(unsigned);
        }
    }
    let mantissa = integer(&[whole, fraction].concat())?;
    let shift = exponent as isize - fraction.len() as isize;
    let scale = UBig::from(10u8).pow(shift.unsigned_abs());
    let value = if shift < 0 {
        Rational::from_parts(mantissa.into(), scale)
    } else {
        (mantissa * scale).into()
    };
    Ok((Kind::Number(value), length))
}
