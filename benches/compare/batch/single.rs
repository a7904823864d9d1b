//! One row at a time, and the time to compile.

#![allow(unsafe_code, reason = "calls generated code; none of this is in the product")]

use std::hint::black_box;

use eliminant::Compiled;
use eliminant::circuit::Goal;
use eliminant::emit::{self, Numbers};
use eliminant::ring::Fp32;
use eliminant::tape::Tape;

use super::native::Native;
use super::problems::{self, PRIME};
use super::{ROWS, matrices, nmod};
use crate::{flint, report};

const DEGREE: usize = 8;
const WIDTH: usize = 2 * DEGREE + 2;

/// Each row is a call through an opaque pointer, so that rows are not vectorised together.
const LOOP: &str = r#"
#[no_mangle]
pub unsafe extern "C" fn run(rows: usize, inputs: *const [u32; INPUTS], outputs: *mut [u32; OUTPUTS]) {
    let (eval, mut work) = (std::hint::black_box(eval as fn(&[u32; INPUTS], &mut [u32; OUTPUTS], &mut [u32; WORK])), [0; WORK]);
    for row in 0..rows {
        eval(&*inputs.add(row), &mut *outputs.add(row), &mut work);
    }
}
"#;

pub fn run() {
    report::comparison("One row at a time: the degree-8 resultant, 31-bit prime");
    let (rows, mut expected) = (problems::residues(ROWS * WIDTH, PRIME.into()), vec![0; ROWS]);
    let peer = nmod::resultants(DEGREE, PRIME.into())
        .map(|f| report::seconds(|| f(&rows, &mut expected)) / ROWS as f64);
    let (rows, expected) = (problems::narrowed(&rows), problems::narrowed(&expected));
    for goal in [Goal::Speed, Goal::Size] {
        let compiled = problems::compile(&problems::resultant(DEGREE), goal, Some(PRIME.into()));
        for (name, time) in [
            ("interpreter", interpreted as fn(_, _, &mut [u32]) -> _),
            ("generated Rust", generated),
        ] {
            let mut results = vec![0; ROWS];
            let seconds = time(&compiled, &rows[..], &mut results) / ROWS as f64;
            assert!(peer.is_none() || results == expected, "the {name} differs");
            report::versus(
                &format!("{name}, {}", format!("{goal:?}").to_lowercase()),
                seconds,
                &flint::name(),
                peer,
            );
        }
    }
    compile_times();
}

fn interpreted(compiled: &Compiled, rows: &[u32], results: &mut [u32]) -> f64 {
    let bytes = compiled.to_tape();
    // The prime is a run-time value, as it is for FLINT.
    let (tape, field) = (Tape::load(&bytes).unwrap(), Fp32::new(black_box(PRIME)).unwrap());
    let mut scratch = vec![0; tape.scratch_len()];
    report::seconds(|| {
        for (row, result) in rows.chunks_exact(WIDTH).zip(results.chunks_exact_mut(1)) {
            tape.eval(&field, row, result, &mut scratch).unwrap();
        }
    })
}

fn generated(compiled: &Compiled, rows: &[u32], results: &mut [u32]) -> f64 {
    let source = emit::rust(compiled, Numbers::Modulo(PRIME.into())).unwrap() + LOOP;
    let flags = ["--edition=2021", "--crate-type=cdylib", "-Copt-level=3"];
    let built =
        Native::build("rustc", "generated.rs", &source, &flags).expect("generated Rust builds");
    // SAFETY: the rows are those of the problem that it was generated from.
    report::seconds(|| unsafe { built.run(ROWS, rows, results) })
}

fn compile_times() {
    report::table(
        "Compiling, from text to tape",
        &["problem", "products", "time", "time per product"],
    );
    for order in [25, 45, 80] {
        let (source, mut products) = (matrices::problem(order, "charpoly(M, t)"), 0);
        let seconds = report::seconds(|| {
            let compiled = problems::compile(&source, Goal::Size, None);
            black_box(compiled.to_tape());
            products = compiled.circuit().products();
        });
        let [time, each] = [seconds, seconds / products as f64].map(report::duration);
        report::cells(&[
            format!("{order} × {order} characteristic polynomial"),
            products.to_string(),
            time,
            each,
        ]);
    }
}
