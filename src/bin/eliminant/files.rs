//! Reading inputs, and writing outputs whole or not at all.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use eliminant::lang::decode_text;
use tempfile::{NamedTempFile, SpooledTempFile};

use crate::failure::{Failure, Outcome};

const LARGEST_FILE: u64 = 256 << 20;

/// The files read so far, which no output may replace.
static INPUTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Outcome<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner).extend(fs::canonicalize(path));
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

pub fn unreadable(path: &Path, cause: &dyn Display) -> Failure {
    Failure::input(format_args!("cannot read {}: {cause}", path.display()))
}

pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    let too_large = || unreadable(path, &"it is larger than the limit of 256 MiB");
    if fs::metadata(path).is_ok_and(|metadata| metadata.len() > LARGEST_FILE) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    open(path)?
        .take(LARGEST_FILE + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(path, &error))?;
    if bytes.len() as u64 > LARGEST_FILE { Err(too_large()) } else { Ok(bytes) }
}

pub fn read_text(path: &Path) -> Outcome<String> {
    Ok(decode_text(&read(path)?))
}

pub fn print(text: impl Display) -> Outcome {
    Ok(writeln!(io::stdout().lock(), "{text}")?)
}

/// Output that reaches its destination only at [`commit`](Self::commit).
pub struct Pending {
    path: PathBuf,
    buffer: BufWriter<Staging>,
}

enum Staging {
    /// Beside the destination, so that renaming replaces it in one step.
    Beside(NamedTempFile),
    /// For standard output, pipes and devices, which cannot be replaced.
    Spooled(SpooledTempFile),
}

impl Pending {
    /// For a file, or standard output for `-`.
    pub fn create(path: &Path) -> Outcome<Self> {
        let existing = fs::metadata(path).ok();
        if path == Path::new("-") || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self::spooled(path));
        }
        // Following a link keeps the link.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        if INPUTS.lock().unwrap_or_else(PoisonError::into_inner).contains(&path) {
            return Err(Failure::input(format_args!(
                "the output {} is also an input",
                path.display()
            )));
        }
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let staged = || {
            if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            let file = tempfile::Builder::new()
                .prefix(".eliminant")
                .make_in(folder, |name| File::create_new(name))?;
            existing.map_or(Ok(()), |metadata| {
                file.as_file().set_permissions(metadata.permissions())
            })?;
            Ok(file)
        };
        let file = staged().map_err(|error: io::Error| unwritable(&path, &error.kind()))?;
        Ok(Self { path, buffer: BufWriter::new(Staging::Beside(file)) })
    }

    fn spooled(path: &Path) -> Self {
        Self {
            path: path.into(),
            buffer: BufWriter::with_capacity(
                1 << 16,
                Staging::Spooled(SpooledTempFile::new(4 << 20)),
            ),
        }
    }

    pub fn commit(self) -> Outcome {
        let failed = |error: io::Error| unwritable(&self.path, &error);
        match self.buffer.into_inner().map_err(|error| failed(error.into_error()))? {
            Staging::Beside(file) => {
                file.persist(&self.path).map(drop).map_err(|error| failed(error.error))
            }
            Staging::Spooled(mut file) => {
                let mut destination: Box<dyn Write> = match self.path == Path::new("-") {
                    true => Box::new(io::stdout().lock()),
                    false => Box::new(File::create(&self.path).map_err(failed)?),
                };
                file.rewind()?;
                io::copy(&mut io::BufReader::with_capacity(1 << 16, file), &mut destination)?;
                Ok(destination.flush()?)
            }
        }
    }
}

fn unwritable(path: &Path, cause: &dyn Display) -> Failure {
    Failure::other(format_args!("cannot write {}: {cause}", path.display()))
}

impl Write for Pending {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.buffer.flush()
    }
}

impl Write for Staging {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Beside(file) => file.write(bytes),
            Self::Spooled(file) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
