//! `eliminant solve` beside msolve, each as a whole process on one thread.
//!
//! Over the rationals msolve isolates only the real solutions, and modulo a prime it stops at a
//! parametrization, while eliminant lists every solution. The case files are read from the folder
//! in `ELIMINANT_CASES`, or else from `../shared/cases`, if they are there.

mod families;
mod msolve;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::report;
use families::Family;
use msolve::Msolve;

const PRIME: u64 = 1_073_741_827;

const FAMILIES: [(&str, Family, &[usize], &[usize]); 4] = [
    ("katsura", families::katsura, &[5, 6, 7, 8], &[8, 9, 10]),
    ("cyclic", families::cyclic, &[5, 6], &[6, 7]),
    ("eco", families::eco, &[7, 8, 9, 10], &[10, 11]),
    ("noon", families::noon, &[4, 5], &[5, 6]),
];

struct Problem {
    name: String,
    /// What eliminant reads.
    file: PathBuf,
    modulus: u64,
    polynomials: Vec<String>,
}

pub fn run() {
    let (scratch, peer) = (tempfile::tempdir().unwrap(), Msolve::find());
    let folder =
        std::env::var_os("ELIMINANT_CASES").map_or("../shared/cases".into(), PathBuf::from);
    for name in ["solve.jsonl", "solve-large.jsonl"] {
        let Ok(lines) = fs::read_to_string(folder.join(name)) else {
            println!("\n{name} is missing; set ELIMINANT_CASES to its folder.");
            continue;
        };
        let cases = lines.lines().map(|line| case(line, &folder, scratch.path()));
        compare(&format!("Solving the systems of {name}"), cases, peer.as_ref(), scratch.path());
    }
    for (modulus, field) in [(0, "over the rationals"), (PRIME, "modulo 1073741827")] {
        let problems = FAMILIES.iter().flat_map(|&(name, family, rational, modular)| {
            let sizes = if modulus == 0 { rational } else { modular };
            sizes.iter().map(move |&n| (format!("{name} {n}"), family(n)))
        });
        let problems = problems.map(|(name, (unknowns, polynomials))| {
            let file = scratch.path().join("family.ms");
            fs::write(&file, msolve::input(&unknowns, modulus, &polynomials)).unwrap();
            Problem { name, file, modulus, polynomials }
        });
        compare(
            &format!("Solving standard families {field}"),
            problems,
            peer.as_ref(),
            scratch.path(),
        );
    }
}

fn case(line: &str, folder: &Path, scratch: &Path) -> Problem {
    let case: Value = serde_json::from_str(line).unwrap();
    let file = case["file"].as_str().map_or(scratch.join("case.ms"), |file| folder.join(file));
    if let Some(text) = case["text"].as_str() {
        fs::write(&file, text).unwrap();
    }
    let (name, modulus) =
        (case["name"].as_str().unwrap().into(), case["mod"].as_u64().unwrap_or(0));
    Problem { name, file, modulus, polynomials: strings(&case["polys"]) }
}

fn strings(list: &Value) -> Vec<String> {
    serde_json::from_value(list.clone()).unwrap()
}

fn compare(
    title: &str,
    problems: impl Iterator<Item = Problem>,
    peer: Option<&Msolve>,
    scratch: &Path,
) {
    report::comparison(title);
    let mut logarithms = Vec::new();
    for problem in problems {
        let mut command = Command::new(env!("CARGO_BIN_EXE_eliminant"));
        command.arg("solve").arg(&problem.file).args([
            "--json",
            "--threads=1",
            "--max-matrix=500000",
        ]);
        let mut printed = String::new();
        let ours = report::seconds(|| printed = report::output(&mut command).expect(&problem.name));
        let answer: Value = serde_json::from_str(&printed).unwrap();
        let (theirs, remark) = peer.map(|peer| peer.time(&problem, &answer, scratch)).unzip();
        let degree = answer["degree"].as_u64().map_or("infinite".into(), |d| format!("degree {d}"));
        report::versus(
            &format!("{}, {degree}", problem.name),
            ours,
            remark.unwrap_or("msolve"),
            theirs,
        );
        logarithms.extend(theirs.map(|theirs| (theirs / ours).ln()));
    }
    if !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        let cells = ["geometric mean", "", "msolve", "", &report::three_digits(mean)];
        report::cells(&cells.map(String::from));
    }
}
