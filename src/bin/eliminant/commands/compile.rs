//! `eliminant compile`.

use std::io::Write;
use std::path::PathBuf;

use crate::failure::Outcome;
use crate::files::{self, Pending};
use crate::flags::CompileFlags;

/// Compile a problem file to a tape
#[derive(clap::Args)]
pub struct Args {
    /// The problem file
    file: PathBuf,
    /// Where to write; `-` is standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    flags: CompileFlags,
}

pub fn run(args: &Args) -> Outcome {
    let bytes = files::load(&args.file, &args.flags.options())?.into_tape();
    let mut output = Pending::create(&args.output)?;
    output.write_all(&bytes)?;
    output.commit()
}
