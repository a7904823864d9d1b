//! How a command fails: a message and an exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use eliminant::{Error, ErrorKind};

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    status: u8,
    report: String,
}

impl Failure {
    /// Bad input, or a limit passed.
    pub fn input(message: impl Display) -> Self {
        Self { status: 2, report: format!("error: {message}") }
    }

    pub fn other(message: impl Display) -> Self {
        Self { status: 1, report: format!("error: {message}") }
    }

    /// An error in `source`, shown with the offending line.
    pub fn in_source(error: &Error, path: impl Display, source: &str) -> Self {
        Self { report: error.render(&path.to_string(), source), ..error.clone().into() }
    }

    pub fn is_bad_input(&self) -> bool {
        self.status == 2
    }

    pub fn report(self) -> ExitCode {
        if self.status != 0 {
            // With standard error closed too, the status is all that is left to tell.
            let _ = writeln!(io::stderr(), "{}", self.report);
        }
        self.status.into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::Failed { Self::other(error) } else { Self::input(error) }
    }
}

impl From<eliminant::tape::EvalError> for Failure {
    fn from(error: eliminant::tape::EvalError) -> Self {
        Self::input(error)
    }
}

impl From<eliminant::ring::NotPrime> for Failure {
    fn from(error: eliminant::ring::NotPrime) -> Self {
        Self::input(error)
    }
}

/// For errors while writing. A reader that has closed its pipe has all it wanted.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self { status: 0, report: String::new() },
            _ => Self::other(format_args!("cannot write the output: {error}")),
        }
    }
}
