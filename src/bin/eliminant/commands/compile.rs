//! `eliminant compile`.

use std::io::Write;
use std::path::{Path, PathBuf};

use eliminant::emit::{self, Numbers};

use crate::failure::{Failure, Outcome};
use crate::files::Pending;
use crate::flags::{CompileFlags, FloatFlag};
use crate::problem;

const EXAMPLES: &str = "Examples:
  eliminant compile conics.elim -o conics.tape
  eliminant compile conics.elim -o conics.rs --emit rust --ring f32
  eliminant compile conics.elim -o conics.c --emit c --mod 2013265921 --optimize speed";

/// Compile a problem file to a tape, or to Rust or C source
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The problem file; `-` is standard input
    file: PathBuf,
    /// Where to write; `-` is standard output. C also gets a header, with the extension .h
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    flags: CompileFlags,
    /// What to write. Source needs --mod or --ring
    #[arg(long, value_name = "KIND", default_value = "tape")]
    emit: Kind,
    /// Work in floating point
    #[arg(long, value_name = "R", conflicts_with = "modulus")]
    ring: Option<FloatFlag>,
    /// The name of the C function [default: the problem file's name]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Kind {
    /// Bytes for the interpreter
    Tape,
    /// A no_std module with no dependencies
    Rust,
    /// Freestanding C99
    C,
}

pub fn run(args: &Args) -> Outcome {
    if args.name.is_some() && args.emit != Kind::C {
        return Err(Failure::input("--name names a C function, so it needs --emit c"));
    }
    let loaded = problem::load(&args.file, &args.flags)?;
    if args.emit == Kind::Tape {
        if let Some(numbers) = args.numbers() {
            numbers.check(loaded.compiled()?.circuit())?;
        }
        return write(&[(&args.output, &loaded.into_tape())]);
    }
    let compiled = loaded.compiled()?;
    let numbers = args.numbers().or(compiled.circuit().modulus().map(Numbers::Modulo));
    let numbers = numbers.ok_or_else(|| {
        Failure::input(
            "source code is for one kind of number: add --mod P, --ring f32 or --ring f64",
        )
    })?;
    if args.emit == Kind::Rust {
        return write(&[(&args.output, emit::rust(&compiled, numbers)?.as_bytes())]);
    }
    write_c(args, &emit::c(&compiled, numbers, &args.function_name())?)
}

/// The source repeats the header, so a pipe or a device gets the source alone.
fn write_c(args: &Args, code: &emit::CSource) -> Outcome {
    let (source, header) = (&*args.output, args.output.with_extension("h"));
    if source == Path::new("-") || source.metadata().is_ok_and(|target| !target.is_file()) {
        return write(&[(source, code.source.as_bytes())]);
    }
    if header == source {
        return Err(Failure::input("-o names the .c file; the header is written beside it"));
    }
    write(&[(source, code.source.as_bytes()), (&header, code.header.as_bytes())])
}

impl Args {
    fn numbers(&self) -> Option<Numbers> {
        self.ring.map(Numbers::from).or(self.flags.modulus.map(Numbers::Modulo))
    }

    fn function_name(&self) -> String {
        let path = if self.file == Path::new("-") { &self.output } else { &self.file };
        let stem = || path.file_stem().unwrap_or_default().to_string_lossy().into();
        self.name.clone().unwrap_or_else(stem)
    }
}

/// No file is replaced until all are ready.
fn write(outputs: &[(&Path, &[u8])]) -> Outcome {
    let mut ready = Vec::new();
    for (path, bytes) in outputs {
        let mut pending = Pending::create(path)?;
        pending.write_all(bytes)?;
        ready.push(pending);
    }
    ready.into_iter().try_for_each(Pending::commit)
}
