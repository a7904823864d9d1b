//! `eliminant solve`.

mod json;
mod text;

use std::path::Path;

use clap::{Args as _, Command, FromArgMatches};
use eliminant::exact::Settings;
use eliminant::solve::System;

use crate::failure::{Failure, Outcome};
use crate::progress::ExactFlags;
use crate::{files, flags};

const EXAMPLES: &str = "\
Examples:
  eliminant solve 'x^2 + y^2 = 4' 'x*y = 1'
  eliminant solve 'z^3 = 2 + i' --digits 40
  eliminant solve 'x^3 = 1' --mod 7
  eliminant solve 'x^2 + y^2 = 4' 'x*y = 1' --rur
  eliminant solve system.ms --json";

/// Solve a polynomial system over the rationals, Q(i) or a prime field
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A problem, msolve or PHCpack file (`-` is standard input), or the equations themselves
    #[arg(value_name = "FILE|EQUATION", required = true, allow_hyphen_values = true)]
    input: Vec<String>,
    /// Work modulo this prime, below 2^64
    #[arg(long = "mod", value_name = "P", value_parser = flags::prime)]
    modulus: Option<u64>,
    /// The unknowns of the equations, in order [default: every name but `i`]
    #[arg(long, value_name = "X,Y", value_delimiter = ',')]
    vars: Vec<String>,
    /// Print JSON in place of a table
    #[arg(long)]
    json: bool,
    /// Give each value this many significant digits
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), group = "answer")]
    digits: Option<u32>,
    /// Print the exact rational univariate representation in place of the solutions
    #[arg(long, group = "answer")]
    rur: bool,
    /// Print each unknown's exact coordinate polynomial in place of the solutions
    #[arg(long, group = "answer")]
    coordinates: bool,
    #[command(flatten)]
    exact: ExactFlags,
}

pub fn run(args: &Args) -> Outcome {
    let reparsed = args.input.iter().any(|word| is_flag(word)).then(reparse);
    let args = reparsed.as_ref().unwrap_or(args);
    let system = read(args)?;
    files::print(args.exact.run(|settings| answer(args, &system, &settings))?)
}

fn is_flag(word: &str) -> bool {
    word.starts_with("--") || word == "-h"
}

/// A list whose items may begin with `-` swallows the flags after it. So those items get a leading
/// space, and the line is parsed again by the ordinary rules.
fn reparse() -> Args {
    let words = std::env::args().skip(1).map(|word| match word.strip_prefix('-') {
        Some(rest) if !rest.is_empty() && !is_flag(&word) => format!(" {word}"),
        _ => word,
    });
    let mut command = Args::augment_args(Command::new("solve").bin_name("eliminant solve"))
        .mut_arg("input", |input| input.allow_hyphen_values(false));
    let matches = command.try_get_matches_from_mut(words);
    matches
        .and_then(|matches| Args::from_arg_matches(&matches))
        .unwrap_or_else(|error| error.exit())
}

fn answer(args: &Args, system: &System, settings: &Settings<'_>) -> Outcome<String> {
    if args.rur {
        let print = if args.json { json::representation } else { text::representation };
        return Ok(print(system, system.representation(settings)?));
    }
    if args.coordinates {
        let print = if args.json { json::coordinates } else { text::coordinates };
        return Ok(print(system, system.coordinate_polynomials(settings)?));
    }
    let digits = args.digits.map(|digits| digits as usize);
    let print = if args.json { json::solutions } else { text::solutions };
    Ok(print(system, system.solve_to_digits(digits.unwrap_or(0), settings)?, digits))
}

fn read(args: &Args) -> Outcome<System> {
    let input: Vec<&str> = args.input.iter().map(String::as_str).collect();
    match input[..] {
        [word] if Path::new(word).is_file() || is_path(word) => {
            if !args.vars.is_empty() {
                return Err(Failure::input(
                    "--vars is for equations; a file names its own unknowns",
                ));
            }
            let source = files::read_text(Path::new(word))?;
            if source.contains('\0') {
                return Err(files::unreadable(Path::new(word), &"it is not a text file"));
            }
            System::parse(&source, args.modulus).map_err(|e| Failure::in_source(&e, word, &source))
        }
        _ if input.iter().any(|word| is_path(word) && Path::new(word).is_file()) => {
            Err(Failure::input("give one file, or equations only"))
        }
        _ => {
            let unknowns: Vec<&str> = args.vars.iter().map(String::as_str).collect();
            System::from_equations(&input, &unknowns, args.modulus)
                .map_err(|error| Failure::in_source(&error, "equations", &input.join("\n")))
        }
    }
}

/// Whether a word is more likely a file's name than an equation, so that a missing file is
/// reported and not solved for.
fn is_path(word: &str) -> bool {
    let mut pairs = word.chars().zip(word.chars().skip(1));
    let has_folder_or_suffix =
        pairs.any(|(a, b)| matches!(a, '.' | '/' | '\\') && b.is_alphabetic());
    let is_plain = word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    word == "-"
        || !word.contains(['=', '^', '*', '+'])
            && (has_folder_or_suffix || is_plain && word.len() > 1)
}
