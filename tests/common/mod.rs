//! What the test files share: seeded randomness, problem texts, and running the command.

#![allow(dead_code, reason = "each test file uses a part")]

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// The smallest primes, and the primes on each side of every word-size boundary in a kernel.
pub const PRIMES: [u64; 15] = [
    2,
    3,
    7,
    65537,
    1073741789,
    2013265921,
    2147483647,
    2147483659,
    4294967291,
    4294967311,
    2305843009213693951,
    9223372036854775783,
    9223372036854775837,
    18446744069414584321,
    18446744073709551557,
];

pub struct Random(Pcg64Mcg);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.next_u64() % bound
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.below((high - low + 1) as u64) as i64
    }

    /// Uniform in `-1..1`.
    pub fn float(&mut self) -> f64 {
        self.below(1 << 53) as f64 / (1u64 << 52) as f64 - 1.0
    }

    /// A residue that is often 0, 1 or -1.
    pub fn residue(&mut self, p: u64) -> u64 {
        match self.below(8) {
            0 => 0,
            1 => 1,
            2 => p - 1,
            _ => self.below(p),
        }
    }
}

/// `a0*x^0 + a1*x^1 + ...`.
pub fn generic_polynomial(stem: &str, degree: usize) -> String {
    (0..=degree).map(|k| format!("{stem}{k}*x^{k}")).collect::<Vec<_>>().join(" + ")
}

pub fn resultant_problem(m: usize, n: usize) -> String {
    let (f, g) = (generic_polynomial("a", m), generic_polynomial("b", n));
    format!("params a0..a{m}, b0..b{n}\nvars x\noutput r = resultant({f}, {g}, x)\n")
}

/// A problem whose output is `call`, in which `M` is a generic matrix and `t` an unknown.
pub fn matrix_problem(rows: usize, columns: usize, call: &str) -> String {
    let row = |i: usize| {
        (0..columns).map(|j| format!("m{}", i * columns + j)).collect::<Vec<_>>().join(", ")
    };
    let matrix = (0..rows).map(|i| format!("[{}]", row(i))).collect::<Vec<_>>().join(", ");
    format!("params m0..m{}\nvars t\nM = [{matrix}]\noutput r = {call}\n", rows * columns - 1)
}

#[cfg(feature = "alloc")]
pub fn compiled(
    source: &str,
    goal: eliminant::circuit::Goal,
    modulus: Option<u64>,
) -> eliminant::Compiled {
    let mut options = eliminant::Options::default();
    (options.goal, options.modulus) = (goal, modulus);
    eliminant::compile(source, &options)
        .unwrap_or_else(|error| panic!("{}", error.render("problem", source)))
}

/// A scratch folder in which the command runs.
#[cfg(feature = "cli")]
pub struct Folder(tempfile::TempDir);

#[cfg(feature = "cli")]
impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn command(&self, args: &[&str]) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_eliminant"));
        command.args(args).current_dir(self.0.path());
        command
    }

    /// The standard output of a run that must succeed.
    pub fn run(&self, args: &[&str]) -> String {
        let done = self.command(args).output().unwrap();
        assert!(done.status.success(), "{args:?}: {}", String::from_utf8_lossy(&done.stderr));
        String::from_utf8(done.stdout).unwrap()
    }

    /// The message of a run that must exit with status 2 and print nothing else.
    pub fn refused(&self, args: &[&str]) -> String {
        let done = self.command(args).output().unwrap();
        let message = String::from_utf8(done.stderr).unwrap();
        assert_eq!(
            (done.status.code(), &done.stdout[..]),
            (Some(2), &[][..]),
            "{args:?}: {message}"
        );
        message
    }
}
