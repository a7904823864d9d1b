//! Compiles problem files in a build script, into modules with named inputs and outputs.
//!
//! ```no_run
//! use eliminant::{build::Problem, emit::Numbers};
//!
//! Problem::new("src/conics.elim").tape();
//! Problem::new("src/conics.elim").name("fast").code(Numbers::F32);
//! ```
//!
//! The crate then holds `mod conics { include!(concat!(env!("OUT_DIR"), "/conics.rs")); }`.
//! `docs/firmware.md` describes the modules.

mod tape_module;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::string::String;
use std::sync::Mutex;
use std::{env, eprintln, format, fs, println, process};

use crate::circuit::Goal;
use crate::emit::{self, Numbers, names};
use crate::error::{Error, Result};
use crate::lang::decode_text;
use crate::{Compiled, Options};

/// What this build script has written to `OUT_DIR`.
static WRITTEN: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// A problem file and how to compile it.
///
/// [`tape`](Self::tape) and [`code`](Self::code) end a failing build script with a report that shows
/// the line at fault. Their `try_` forms return that report instead.
#[derive(Clone, Debug)]
#[must_use = "nothing is written until `tape` or `code` is called"]
pub struct Problem {
    path: PathBuf,
    name: String,
    options: Options,
    folder: Option<PathBuf>,
    is_small: bool,
}

impl Problem {
    /// The problem in this file. In a build script, a relative path starts at the package's folder.
    pub fn new(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into();
        Self { path: path.into(), name, options: Options::default(), folder: None, is_small: false }
    }

    /// The module is written to `NAME.rs`. By default it is named as the problem file is.
    pub fn name(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// What to minimise; by default, size.
    pub fn goal(mut self, goal: Goal) -> Self {
        self.options.goal = goal;
        self
    }

    /// Makes a tape that runs only modulo this prime, which can make it smaller.
    pub fn modulus(mut self, p: u64) -> Self {
        self.options.modulus = Some(p);
        self
    }

    /// Makes the tape's module use the [small](crate::tape::FixedTape) loader and interpreter.
    /// The build fails if the problem needs the full ones.
    pub fn small(self) -> Self {
        Self { is_small: true, ..self }
    }

    /// For [`Goal::Depth`], the most two-input gates to spend.
    pub fn size_budget(mut self, gates: usize) -> Self {
        self.options.size_budget = Some(gates);
        self
    }

    /// Where to write; by default, Cargo's `OUT_DIR`.
    pub fn out_dir(self, folder: impl AsRef<Path>) -> Self {
        Self { folder: Some(folder.as_ref().into()), ..self }
    }

    /// Writes `NAME.tape`, and a module that holds it and runs it on any ring with this crate.
    pub fn tape(self) {
        or_exit(self.try_tape());
    }

    /// Writes a module of straight-line code for `numbers`, which needs no crate at all.
    pub fn code(self, numbers: Numbers) {
        or_exit(self.try_code(numbers));
    }

    /// As [`tape`](Self::tape). Returns the module's path.
    pub fn try_tape(self) -> Result<PathBuf> {
        let compiled = self.compile()?;
        let bytes = compiled.to_tape();
        let module =
            tape_module::text(&compiled, &bytes, &format!("{}.tape", self.name), self.is_small)
                .map_err(|error| self.report(&error, ""))?;
        self.write("tape", &bytes)?;
        self.write("rs", module.as_bytes())
    }

    /// As [`code`](Self::code). Returns the module's path.
    pub fn try_code(mut self, numbers: Numbers) -> Result<PathBuf> {
        self.options.modulus = self.options.modulus.or(numbers.modulus());
        let module =
            emit::rust(&self.compile()?, numbers).map_err(|error| self.report(&error, ""))?;
        self.write("rs", module.as_bytes())
    }

    fn compile(&self) -> Result<Compiled> {
        let path = self.path.to_string_lossy();
        // Cargo reads one instruction a line, so a line break in the path must not reach it.
        if env::var_os("OUT_DIR").is_some() && !path.contains(['\n', '\r']) {
            println!("cargo::rerun-if-changed={path}");
        }
        let bytes = fs::read(&self.path)
            .map_err(|error| Error::input(format_args!("cannot read {path}: {error}")))?;
        let source = decode_text(&bytes);
        crate::compile(&source, &self.options).map_err(|error| self.report(&error, &source))
    }

    /// The same error with the file's name and its faulty line as part of the message.
    fn report(&self, error: &Error, source: &str) -> Error {
        let report = error.render(&self.path.to_string_lossy(), source);
        let report = report.strip_prefix("error: ").unwrap_or(&report);
        match error.kind() {
            crate::ErrorKind::Input => Error::input(report),
            crate::ErrorKind::Limit => Error::limit(report),
            crate::ErrorKind::Failed => Error::failed(report),
        }
    }

    fn write(&self, extension: &str, bytes: &[u8]) -> Result<PathBuf> {
        if self.name.is_empty() || self.name.contains(std::path::is_separator) {
            let name = names::remark(&self.name);
            return Err(Error::input(format_args!("a module cannot be named {name}")));
        }
        let folder = self.folder.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let folder = folder.ok_or_else(|| {
            Error::input("OUT_DIR is not set: call this from a build script, or give `out_dir`")
        })?;
        let path = folder.join(format!("{}.{extension}", self.name));
        if self.folder.is_none()
            && !WRITTEN.lock().is_ok_and(|mut paths| paths.insert(path.clone()))
        {
            let name = names::remark(&self.name);
            return Err(Error::input(format_args!(
                "two modules are named {name}; give one another `name`"
            )));
        }
        fs::write(&path, bytes).map_err(|error| {
            Error::failed(format_args!("cannot write {}: {error}", path.display()))
        })?;
        Ok(path)
    }
}

/// A panic would bury the report under a message about the panic.
fn or_exit(result: Result<PathBuf>) {
    if let Err(error) = result {
        eprintln!("error: {error}");
        process::exit(1);
    }
}
