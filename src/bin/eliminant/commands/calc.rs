//! `eliminant calc`.

use std::path::PathBuf;

use eliminant::lang::Calculator;

use crate::failure::{Failure, Outcome};
use crate::{files, flags};

/// Evaluate an expression exactly, over the rationals or modulo a prime
#[derive(clap::Args)]
pub struct Args {
    /// The expression; it may begin with `-`
    #[arg(allow_hyphen_values = true, required_unless_present = "file", conflicts_with = "file")]
    expr: Option<String>,
    /// Read the expression from a file; `-` is standard input
    #[arg(long, value_name = "F")]
    file: Option<PathBuf>,
    /// Work modulo this prime, below 2^64
    #[arg(long = "mod", value_name = "P", value_parser = flags::prime)]
    modulus: Option<u64>,
    /// Run the algorithm of this name in place of the fastest one
    #[arg(long, value_name = "M")]
    method: Option<String>,
}

pub fn run(args: &Args) -> Outcome {
    let (path, source) = match &args.file {
        Some(path) => (path.display().to_string(), files::read_text(path)?),
        None => ("expression".into(), args.expr.clone().unwrap_or_default()),
    };
    let mut calculator = Calculator::default();
    calculator.modulus = args.modulus;
    calculator.method = args.method.as_deref();
    files::print(
        calculator.eval(&source).map_err(|error| Failure::in_source(&error, path, &source))?,
    )
}
