//! Sums of products as expressions, which read the same in Rust and in C.
//!
//! Residues are held in Montgomery form, `x * 2^bits`. A sum is built in a double word whose
//! largest possible value is tracked here, so the code folds it only where it could overflow.

use alloc::format;
use alloc::string::String;

use super::Numbers;
use super::unit::{Language, Unit};
use crate::error::Result;
use crate::ring::{F32, F64, Fp64, Rational, Ring, big};
use crate::tape::EvalError;

/// A prime field in words of `bits` bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Field {
    pub ring: Fp64,
    pub bits: u32,
    /// `2^bits` modulo the prime.
    pub word: u64,
    /// The stored form of 1. Modulo 2, where Montgomery's form does not exist, residues stay plain.
    pub one: u64,
}

impl Field {
    pub fn new(ring: Fp64, bits: u32) -> Self {
        let word = ring.pow(&ring.element(2), bits.into());
        Self { ring, bits, word, one: word.max(1) }
    }
}

/// A factor of a product.
#[derive(Clone, Debug)]
pub(super) enum Factor {
    /// A constant residue in stored form.
    Residue(u64),
    Text(String),
}

/// `±left * right`, or `±right`. If the term is negated, the left factor takes the sign.
pub(super) struct Product {
    pub negated: bool,
    pub left: Option<Factor>,
    pub right: Factor,
}

impl Unit {
    pub(super) fn constant(&self, value: &Rational) -> Result<Factor> {
        let is_c = self.language == Language::C;
        let float = |text: String, suffix: &str| match text.starts_with('-') {
            true => Factor::Text(format!("({text}{suffix})")),
            false => Factor::Text(format!("{text}{suffix}")),
        };
        let factor = match self.field {
            Some(Field { ring, one, .. }) => {
                ring.residue(value).map(|residue| Factor::Residue(ring.mul(&residue, &one)))
            }
            None if self.numbers == Numbers::F32 => big::embed(&F32, value)
                .map(|x| float(format!("{x:?}"), if is_c { "f" } else { "" })),
            None => big::embed(&F64, value).map(|x| float(format!("{x:?}"), "")),
        };
        Ok(factor.ok_or(EvalError::Constant)?)
    }

    /// A literal of the residues' type.
    pub fn word(&self, value: u64) -> String {
        match self.language {
            Language::Rust => format!("{value}"),
            Language::C => format!("UINT{}_C({value})", self.numbers.bits()),
        }
    }

    pub(super) fn factor(&self, factor: &Factor) -> String {
        match factor {
            Factor::Residue(value) => self.word(*value),
            Factor::Text(text) => text.clone(),
        }
    }

    /// Applies a helper to an operand if the numbers are residues.
    pub(super) fn converted(&self, helper: &str, operand: &str) -> String {
        match self.field {
            Some(_) => self.call(helper, &[operand]),
            None => operand.into(),
        }
    }

    pub(super) fn call(&self, helper: &str, arguments: &[&str]) -> String {
        format!("{}({})", self.private(helper), arguments.join(", "))
    }

    pub(super) fn sum(&self, terms: &[Product]) -> String {
        match self.field {
            None => self.float_sum(terms),
            Some(_) if terms.iter().all(|term| term.left.is_none()) => self.plain_sum(terms),
            Some(field) => self.wide_sum(field, terms),
        }
    }

    fn float_sum(&self, terms: &[Product]) -> String {
        let mut text = String::new();
        for Product { negated, left, right } in terms {
            text += match (text.is_empty(), negated) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text.extend(left.iter().map(|left| self.factor(left) + " * "));
            text += &self.factor(right);
        }
        if terms.is_empty() { "0.0".into() } else { text }
    }

    fn plain_sum(&self, terms: &[Product]) -> String {
        let (first, rest) = match terms {
            [first, rest @ ..] if !first.negated => (self.factor(&first.right), rest),
            _ => (self.word(0), terms),
        };
        rest.iter().fold(first, |sum, term| {
            self.call(if term.negated { "sub" } else { "add" }, &[&sum, &self.factor(&term.right)])
        })
    }

    /// A fold leaves at most `(2^bits - 1) * (word + 1)`. That is below `p * 2^bits`, as the
    /// reduction needs, and has room for one more product whatever the prime.
    fn wide_sum(&self, field: Field, terms: &[Product]) -> String {
        let p = field.ring.modulus();
        let largest = u128::MAX >> (128 - 2 * field.bits);
        let fold = |(text, bound): (String, u128)| {
            let folded = (largest >> field.bits) + (bound >> field.bits) * u128::from(field.word);
            (self.call("fold", &[&text]), folded)
        };
        let bounded = |factor: &Factor, negated: bool| match (factor, negated) {
            (Factor::Residue(value), false) => (self.word(*value), *value),
            (Factor::Residue(value), true) => (self.word(p - value), p - value),
            (Factor::Text(text), false) => (text.clone(), p - 1),
            (Factor::Text(text), true) => (self.call("neg", &[text]), p),
        };
        let (mut sum, one) = ((String::new(), 0u128), Factor::Residue(field.one));
        for term in terms {
            let (left, left_bound) = bounded(term.left.as_ref().unwrap_or(&one), term.negated);
            let (right, right_bound) = bounded(&term.right, false);
            let product = u128::from(left_bound) * u128::from(right_bound);
            if sum.1 > largest - product {
                sum = fold(sum);
            }
            sum = match sum.0.is_empty() {
                true => (self.call("mul", &[&left, &right]), product),
                false => (self.call("mac", &[&sum.0, &left, &right]), sum.1 + product),
            };
        }
        if sum.1 >> field.bits >= u128::from(p) {
            sum = fold(sum);
        }
        self.call("reduce", &[&sum.0])
    }
}
