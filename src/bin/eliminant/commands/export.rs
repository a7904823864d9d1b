//! `eliminant export`.

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;
use eliminant::export::{self, Format};

use crate::failure::{Failure, Outcome};
use crate::files::Pending;
use crate::flags::CompileFlags;
use crate::problem;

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
    let loaded = problem::load(&args.file, &args.flags)?;
    let compiled = loaded.compiled()?;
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
