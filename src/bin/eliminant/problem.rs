//! A problem file, a tape or an exported JSON circuit, told apart by content.

use std::borrow::Cow;
use std::path::Path;

use eliminant::circuit::Goal;
use eliminant::lang::decode_text;
use eliminant::tape::{LoadError, Tape};
use eliminant::{Compiled, Options, export};

use crate::failure::{Failure, Outcome};
use crate::files;
use crate::flags::CompileFlags;

pub enum Loaded {
    /// Bytes that [`Tape::load`] accepts.
    Tape(Vec<u8>),
    Compiled(Box<Compiled>),
}

pub fn load(path: &Path, flags: &CompileFlags) -> Outcome<Loaded> {
    let (options, bytes) = (flags.options()?, files::read(path)?);
    let refusal =
        |cause: &dyn std::fmt::Display| Failure::input(format_args!("{}: {cause}", path.display()));
    let tape = match Tape::load(&bytes) {
        Ok(tape) => tape,
        Err(LoadError::NotATape) => {
            let source = decode_text(&bytes);
            if source.contains('\0') {
                return Err(refusal(&"this is neither text nor an intact tape"));
            }
            return compile(path, &source, &options);
        }
        Err(error) => return Err(refusal(&error)),
    };
    if let Some((own, asked)) = tape.modulus().zip(options.modulus).filter(|(a, b)| a != b) {
        return Err(refusal(&format_args!("this tape runs only modulo {own}, not {asked}")));
    }
    if options.goal == Goal::Depth {
        let compiled = Compiled::from_tape(&tape)?.optimized(options.goal, options.size_budget)?;
        return Ok(Loaded::Compiled(compiled.into()));
    }
    if flags.optimize.is_some() {
        eprintln!(
            "note: a tape keeps its formulation; to change it, compile the problem file again"
        );
    }
    Ok(Loaded::Tape(bytes))
}

fn compile(path: &Path, source: &str, options: &Options) -> Outcome<Loaded> {
    // No problem file begins with a brace.
    let compiled = match source.trim_start().starts_with('{') {
        true => export::from_json(source, options),
        false => eliminant::compile(source, options),
    };
    let compiled = compiled.map_err(|error| Failure::in_source(&error, path.display(), source))?;
    Ok(Loaded::Compiled(compiled.into()))
}

impl Loaded {
    pub fn into_tape(self) -> Vec<u8> {
        match self {
            Self::Tape(bytes) => bytes,
            Self::Compiled(compiled) => compiled.to_tape(),
        }
    }

    pub fn compiled(&self) -> Outcome<Cow<'_, Compiled>> {
        Ok(match self {
            Self::Compiled(compiled) => Cow::Borrowed(compiled),
            Self::Tape(bytes) => {
                Cow::Owned(Compiled::from_tape(&Tape::load(bytes).map_err(Failure::input)?)?)
            }
        })
    }
}
