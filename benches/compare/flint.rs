//! Finds FLINT's shared library and calls it natively.

#![allow(unsafe_code, reason = "a foreign library is the peer; none of this is in the product")]

use std::ffi::{CStr, c_char};
use std::process::Command;
use std::sync::LazyLock;

use libloading::Library;

const LOCATE: &str = "import flint, glob, os
print(glob.glob(os.path.join(os.path.dirname(flint.__file__), '..', 'python_flint.libs', 'libflint*'))[0])";

/// The library that `FLINT_LIBRARY` names, or else the one inside the `python-flint` package.
static LIBRARY: LazyLock<Option<Library>> = LazyLock::new(|| {
    let located = || {
        String::from_utf8(Command::new("python3").args(["-c", LOCATE]).output().ok()?.stdout).ok()
    };
    let path = std::env::var("FLINT_LIBRARY")
        .ok()
        .or_else(located)
        .filter(|path| !path.trim().is_empty())?;
    // SAFETY: loading FLINT runs only its own initialisers.
    unsafe { Library::new(path.trim()) }.ok()
});

/// The function called `name`, or `None` if FLINT is not installed.
///
/// # Safety
/// `T` must be the `extern "C"` pointer type that FLINT's headers give that function.
pub unsafe fn function<T: Copy>(name: &str) -> Option<T> {
    // SAFETY: the caller vouches for the type, and the library is never unloaded.
    unsafe { LIBRARY.as_ref()?.get::<T>(name.as_bytes()).ok().map(|symbol| *symbol) }
}

/// "FLINT" and the version found.
pub fn name() -> String {
    // SAFETY: `flint_version` is a static C string.
    let version =
        unsafe { function::<*const c_char>("flint_version").map(|text| CStr::from_ptr(text)) };
    version.map_or("FLINT".into(), |version| format!("FLINT {}", version.to_string_lossy()))
}
