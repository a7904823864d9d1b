//! `eliminant export`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use eliminant::circuit::{Circuit, Goal};
use eliminant::export::{self, Format};
use eliminant::tape::Tape;
use eliminant::{Compiled, Error, Options};

use crate::failure::{Failure, Outcome};
use crate::files::{self, Loaded, Pending};
use crate::flags::CompileFlags;

const EXAMPLES: &str = "\
Examples:
  eliminant export circuits/resultant4.elim -o resultant4.graphml --format graphml
  eliminant export circuits/resultant4.elim -o resultant4.svg --optimize depth
  eliminant export circuits/resultant4.elim -o - --format dot | dot -Tpdf -o resultant4.pdf";

/// Write a circuit as a graph of two-input gates, for analysis
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A problem file, a tape or a JSON circuit
    file: PathBuf,
    /// Where to write; `-` is standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// What to write [default: by the extension of OUT]
    #[arg(long)]
    format: Option<FormatFlag>,
    #[command(flatten)]
    flags: CompileFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatFlag {
    /// For networkx and other graph tools
    Graphml,
    /// For Graphviz
    #[value(alias = "gv")]
    Dot,
    /// For scripts; eliminant reads it back
    Json,
    /// The width profile and, if it is small, the graph
    Svg,
}

pub fn run(args: &Args) -> Outcome {
    let by_extension = || FormatFlag::from_str(args.output.extension()?.to_str()?, true).ok();
    let format = match args.format.or_else(by_extension) {
        Some(FormatFlag::Graphml) => Format::GraphMl,
        Some(FormatFlag::Dot) => Format::Dot,
        Some(FormatFlag::Json) => Format::Json,
        Some(FormatFlag::Svg) => Format::Svg,
        None => return Err(Failure::input("give --format graphml, dot, json or svg")),
    };
    let (compiled, _) = load(&args.file, &args.flags.options())?;
    if compiled.circuit().output_names().len() == 0 {
        return Err(Failure::input(format_args!(
            "{}: every output is a solver, which iterates and is no circuit; `stats` describes it",
            args.file.display()
        )));
    }
    let mut output = Pending::create(&args.output)?;
    write!(output, "{}", export::display(compiled.circuit(), format))?;
    output.commit()
}

/// The circuit in any kind of file, and the file's bytes if they are the tape of that circuit.
pub fn load(path: &Path, options: &Options) -> Outcome<(Compiled, Option<Vec<u8>>)> {
    let bytes = match files::load(path, options)? {
        Loaded::Compiled(compiled) => return Ok((*compiled, None)),
        Loaded::Tape(bytes) => bytes,
    };
    let tape = Tape::load(&bytes).map_err(Failure::input)?;
    if let Some((own, asked)) =
        tape.modulus().zip(options.modulus).filter(|(own, asked)| own != asked)
    {
        let path = path.display();
        return Err(Failure::input(format_args!(
            "{path}: this tape is for the prime {own}, not {asked}"
        )));
    }
    let circuit = Circuit::from_tape(&tape)?.optimized(options.goal, options.size_budget)?;
    let is_unchanged = options.goal != Goal::Depth || tape.outputs() == 0;
    Ok((circuit.into(), is_unchanged.then_some(bytes)))
}

/// The circuit in `source`, or `None` if that is not JSON. No problem file begins with a brace.
pub fn import(source: &str, options: &Options) -> Option<Result<Compiled, Error>> {
    source.trim_start().starts_with('{').then(|| export::from_json(source, options))
}
