//! Runs compilers on generated source, with every warning an error.

use std::path::Path;
use std::process::Command;

pub const STRICT_C: [&str; 8] = [
    "-std=c99",
    "-Wall",
    "-Wextra",
    "-pedantic",
    "-Wshadow",
    "-Wconversion",
    "-Wdouble-promotion",
    "-Werror",
];

/// Whether `tool` is installed. Says so if it is not.
pub fn has(tool: &str) -> bool {
    let found =
        Command::new(tool).arg("--version").output().is_ok_and(|done| done.status.success());
    if !found {
        eprintln!("skipped: {tool} is not installed");
    }
    found
}

/// The standard output of a command that must succeed.
pub fn run(folder: &Path, program: impl AsRef<Path>, args: &[&str]) -> String {
    let program = program.as_ref();
    let done = Command::new(program).args(args).current_dir(folder).output().unwrap();
    let report: String = String::from_utf8_lossy(&done.stderr).chars().take(4000).collect();
    assert!(done.status.success(), "{} {args:?}: {report}", program.display());
    String::from_utf8(done.stdout).unwrap()
}

/// Builds and runs `main.rs`, through Clippy where it is installed.
pub fn run_rust(folder: &Path, extra: &[&str]) -> String {
    let compiler = if has("clippy-driver") { "clippy-driver" } else { "rustc" };
    run(
        folder,
        compiler,
        &[&["--edition=2024", "-Dwarnings", "main.rs", "-omain"], extra].concat(),
    );
    run(folder, folder.join("main"), &[])
}

/// Builds and runs `main.c`.
pub fn run_c(folder: &Path, extra: &[&str]) -> String {
    run(folder, "gcc", &[&STRICT_C[..], &["main.c", "-omain"], extra].concat());
    run(folder, folder.join("main"), &[])
}
