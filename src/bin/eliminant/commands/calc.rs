//! `eliminant calc`.

use std::path::PathBuf;

use eliminant::lang::Calculator;

use crate::failure::{Failure, Outcome};
use crate::progress::ExactFlags;
use crate::{files, flags};

const EXAMPLES: &str = "\
Examples:
  eliminant calc 'resultant(x^2 + y^2 - 4, x*y - 1, y)'
  eliminant calc --mod 7 'gcd([x^3 - 1, x^2 - 4], x)'
  eliminant calc --method bareiss 'det([[a, b], [c, d]])'
  eliminant calc --file problem.txt --threads 4

Functions:
  det(M)  charpoly(M, t)  adjugate(M)  rank(M)
  resultant(f, g, x)  discriminant(f, x)  divide(f, g, x)  cofactors(f, g, x)
  subresultants(f, g, x)  prs(f, g, x)  euclid(f, g, x)  gcd([f, ...], x)
  resultant([f, ...], [x, ...])  resultant_system([f, ...], [x, ...])
  u_resultant([f, ...], [x, ...], [u, ...])  gcp([f, ...], [x, ...], t)
  solvable([f, ...], [x, ...])  solve([f, ...], [x, ...])";

/// Evaluate an expression exactly, over the rationals or modulo a prime
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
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
    #[command(flatten)]
    exact: ExactFlags,
}

pub fn run(args: &Args) -> Outcome {
    let (path, source) = match &args.file {
        Some(path) => (path.display().to_string(), files::read_text(path)?),
        None => ("expression".into(), args.expr.clone().unwrap_or_default()),
    };
    let value = args.exact.run(|settings| {
        let mut calculator = Calculator::default();
        calculator.modulus = args.modulus;
        calculator.method = args.method.as_deref();
        calculator.settings = settings;
        calculator.eval(&source)
    });
    files::print(value.map_err(|error| Failure::in_source(&error, path, &source))?)
}
