//! The syntax tree.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use crate::ring::Rational;

/// Byte offsets into the source.
pub(crate) type Span = core::ops::Range<usize>;

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// Sums and products are flat, so that a long polynomial does not make a deep tree.
#[derive(Debug)]
pub(crate) enum ExprKind {
    Number(Rational),
    Name(String),
    /// Each term, and whether it is subtracted.
    Sum(Vec<(bool, Expr)>),
    /// Each factor, and whether it divides.
    Product(Vec<(bool, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    List(Vec<Expr>),
    Call(Name, Vec<Expr>),
}

#[derive(Debug)]
pub(crate) enum Statement {
    Params(Vec<Name>),
    Vars(Vec<Name>),
    Define(Name, Expr),
    Output(Name, Expr),
    Expression(Expr),
}
