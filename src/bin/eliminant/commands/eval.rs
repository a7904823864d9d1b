//! `eliminant eval`.

use std::path::PathBuf;

use eliminant::circuit::Circuit;
use eliminant::emit::Numbers;
use eliminant::ring::{F32, F64, Fp64};
use eliminant::tape::Tape;

use super::{eval_circuit, eval_solver};
use crate::failure::{Failure, Outcome};
use crate::files::Pending;
use crate::flags::{CompileFlags, FloatFlag};
use crate::problem;
use crate::table::Rows;

const EXAMPLES: &str = "\
Examples:
  eliminant eval circuits/cubic.elim a=1 b=0 c=-1 d=1/2
  eliminant eval circuits/cubic.elim a=1 b=0 c=p d=q
  eliminant eval circuits/resultant4.elim --mod 2013265921 --inputs circuits/resultant4.csv";

/// Evaluate a tape or a problem file on one row or on a CSV file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A tape, a problem file or an exported JSON circuit
    file: PathBuf,
    /// One row; a value may be a polynomial
    #[arg(value_name = "NAME=VALUE", conflicts_with = "inputs")]
    values: Vec<String>,
    /// A CSV file whose header names the parameters; `-` is standard input
    #[arg(long, value_name = "ROWS.csv")]
    inputs: Option<PathBuf>,
    /// Work in floating point [default: exact rationals, or the tape's prime]
    #[arg(long, value_name = "R", conflicts_with = "modulus")]
    ring: Option<FloatFlag>,
    #[command(flatten)]
    flags: CompileFlags,
    /// Print one JSON object per row
    #[arg(long)]
    json: bool,
    /// The most threads to use; 0 is one per core
    #[arg(long, value_name = "N", default_value_t = 0)]
    threads: usize,
    /// Read `1,234` as a decimal fraction
    #[arg(long, requires = "inputs")]
    decimal_comma: bool,
    /// Where to write; `-` is standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
}

#[derive(Clone, Copy)]
pub enum Arithmetic {
    Rationals,
    Modulo(Fp64),
    Float(FloatFlag),
}

/// Everything that an evaluation needs.
pub struct Job<'a> {
    pub tape: Tape<'a>,
    pub arithmetic: Arithmetic,
    pub rows: Rows,
    pub output: Pending,
    pub json: bool,
    pub threads: usize,
}

pub fn run(args: &Args) -> Outcome {
    let bytes = problem::load(&args.file, &args.flags)?.into_tape();
    let tape = Tape::load(&bytes).map_err(Failure::input)?;
    let arithmetic = match (args.ring, args.flags.modulus.or(tape.modulus())) {
        (Some(float), _) => Arithmetic::Float(float),
        (None, Some(p)) => Arithmetic::Modulo(Fp64::new(p)?),
        (None, None) => Arithmetic::Rationals,
    };
    let params: Vec<&str> = tape.input_names().collect();
    let rows = match &args.inputs {
        Some(path) => Rows::from_csv(path, &params, args.decimal_comma)?,
        None => Rows::from_arguments(&args.values, &params)?,
    };
    let output = Pending::create(&args.output)?;
    let job = Job { tape, arithmetic, rows, output, json: args.json, threads: args.threads };
    let outcome = match arithmetic {
        _ if eval_solver::holds_solver(&tape) => eval_solver::run(job),
        Arithmetic::Rationals => eval_circuit::rationals(job),
        Arithmetic::Modulo(field) => eval_circuit::residues(field, job),
        Arithmetic::Float(FloatFlag::F32) => eval_circuit::floats(F32, job),
        Arithmetic::Float(FloatFlag::F64) => eval_circuit::floats(F64, job),
    };
    if outcome.as_ref().is_err_and(Failure::is_bad_input) {
        name_lost_constant(&tape, arithmetic)?;
    }
    outcome
}

/// The interpreter tells only that some constant has no value, so the circuit is asked which.
fn name_lost_constant(tape: &Tape<'_>, arithmetic: Arithmetic) -> Outcome {
    let numbers = match arithmetic {
        Arithmetic::Rationals => return Ok(()),
        Arithmetic::Modulo(field) => Numbers::Modulo(field.modulus()),
        Arithmetic::Float(float) => float.into(),
    };
    Ok(Circuit::from_tape(tape).map_or(Ok(()), |circuit| numbers.check(&circuit))?)
}
