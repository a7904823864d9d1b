//! Builds source text into a shared library and calls it in this process.

#![allow(
    unsafe_code,
    reason = "calls compiled peers and generated code; none of this is in the product"
)]

use std::process::Command;

use libloading::Library;

use crate::report;

/// A library with one function, `run(rows, inputs, outputs)`.
pub struct Native(Library);

impl Native {
    /// `None` if the compiler or a library is missing. `flags` follow the source file's name.
    pub fn build(compiler: &str, file: &str, source: &str, flags: &[&str]) -> Option<Self> {
        let folder = tempfile::tempdir().ok()?;
        std::fs::write(folder.path().join(file), source).ok()?;
        report::output(
            Command::new(compiler)
                .current_dir(&folder)
                .arg(file)
                .args(flags)
                .args(["-o", "built.so"]),
        )?;
        // SAFETY: the library was built just now from this benchmark's own source.
        unsafe { Library::new(folder.path().join("built.so")) }.ok().map(Self)
    }

    /// # Safety
    /// The slices must hold `rows` rows of the type and widths that the source was written for.
    pub unsafe fn run<T>(&self, rows: usize, inputs: &[T], outputs: &mut [T]) {
        // SAFETY: every source here defines `run` with this type; the caller vouches for the sizes.
        unsafe {
            let run = self
                .0
                .get::<unsafe extern "C" fn(usize, *const T, *mut T)>(b"run")
                .expect("it defines `run`");
            run(rows, inputs.as_ptr(), outputs.as_mut_ptr());
        }
    }
}
