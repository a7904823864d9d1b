//! The error of everything that compiles or computes with a heap.

use alloc::string::{String, ToString};
use core::fmt;
use core::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::ring::NotPrime;
use crate::tape::{EvalError, LoadError};

pub(crate) type Result<T, E = Error> = core::result::Result<T, E>;

/// What kind of failure an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or asks for something undefined.
    Input,
    /// The answer exists, but computing it would pass a limit.
    Limit,
    /// The input is fine, and the computation failed all the same.
    Failed,
}

/// A failure with its cause and, for source text, its place.
///
/// ```
/// let source = "params a\noutput r = a + b";
/// let error = eliminant::compile(source, &Default::default()).unwrap_err();
/// assert_eq!(error.position(), Some((2, 16)));
/// assert!(error.render("r.elim", source).contains("r.elim:2:16"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(alloc::boxed::Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
    position: Option<(usize, usize)>,
}

impl Error {
    fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self(Details { kind, message: message.to_string(), span: None, position: None }.into())
    }

    pub(crate) fn input(message: impl ToString) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl ToString) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn failed(message: impl ToString) -> Self {
        Self::new(ErrorKind::Failed, message)
    }

    /// Points at these bytes of the source, unless a more exact place is already known.
    pub(crate) fn at(mut self, span: &Range<usize>) -> Self {
        self.0.span.get_or_insert_with(|| span.clone());
        self
    }

    /// Turns the byte offset into a line and column.
    pub(crate) fn locate(mut self, source: &str) -> Self {
        if let Some(before) = self.0.span.as_ref().and_then(|span| source.get(..span.start)) {
            let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
            let column = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
            self.0.position = Some((breaks + 1, column + 1));
        }
        self
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and column, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }

    /// A report that shows the offending part of `source`, which came from `path`.
    pub fn render(&self, path: &str, source: &str) -> String {
        let Some(span) = self.0.span.clone().filter(|span| source.get(span.clone()).is_some())
        else {
            return alloc::format!("error: {path}: {}", self.message());
        };
        // A place that covers many lines is marked on its first line only.
        let end = source[span.clone()].find(['\n', '\r']).map_or(span.end, |k| span.start + k);
        let mark = AnnotationKind::Primary.span(span.start..end);
        let snippet = Snippet::source(source).path(path).annotation(mark);
        Renderer::plain().render(&[Level::ERROR.primary_title(self.message()).element(snippet)])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position() {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(self.message())
    }
}

impl core::error::Error for Error {}

impl From<NotPrime> for Error {
    fn from(error: NotPrime) -> Self {
        Self::input(error)
    }
}

impl From<LoadError> for Error {
    fn from(error: LoadError) -> Self {
        Self::input(error)
    }
}

impl From<EvalError> for Error {
    fn from(error: EvalError) -> Self {
        Self::input(error)
    }
}
