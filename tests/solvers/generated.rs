//! Generated Rust and C, compiled and compared with the tape.

use std::fmt::Write;

use eliminant::emit::{self, Numbers};
use eliminant::ring::{F32, F64, Fp64};
use eliminant::roots::{Solver, Status};
use eliminant::{Compiled, compile};

use crate::common::{Folder, Random};
use crate::planted::{Draw, Runner};
use crate::toolchain::{has, run_c, run_rust};
use crate::{problem, zoo};

struct Case {
    compiled: Compiled,
    numbers: Numbers,
    rows: Vec<Vec<f64>>,
}

/// Between them these reach every part of the run time. Half the rows are special positions.
fn cases() -> Vec<Case> {
    let spare = zoo::source("a, b, c", "x", "(x - a)*(x - b), (x - a)*(x - c)")
        + "output sum = a + b\noutput other = solve([x^3 = a], [x])";
    let kinds = [
        (problem("arm").source, Numbers::F32),
        (problem("p3p").source, Numbers::F64),
        (problem("conics").source, Numbers::F64),
        (&spare, Numbers::F64),
        (problem("p3p").source, Numbers::Modulo(65537)),
        (problem("conics").source, Numbers::Modulo((1 << 61) - 1)),
        (problem("conics").source, Numbers::Modulo(2)),
    ];
    let (mut random, mut draw) = (Random::new(4), Draw::new(4));
    let case = |(source, numbers): (&str, Numbers)| {
        let compiled = compile(source, &Default::default()).unwrap();
        let mut value = |row: usize| match numbers {
            _ if row.is_multiple_of(2) => random.between(0, 3) as f64,
            Numbers::Modulo(_) => random.between(0, 60000) as f64,
            _ => (draw.uniform(0.2, 1.0) * 1024.0).round() / 1024.0,
        };
        let rows = (0..40)
            .map(|row| compiled.circuit().input_names().map(|_| value(row)).collect())
            .collect();
        Case { compiled, numbers, rows }
    };
    kinds.into_iter().map(case).collect()
}

impl Case {
    fn literal(&self, row: &[f64]) -> String {
        let number = |x: &f64| {
            if matches!(self.numbers, Numbers::Modulo(_)) {
                format!("{x}")
            } else {
                format!("{x:?}")
            }
        };
        row.iter().map(number).collect::<Vec<_>>().join(", ")
    }

    /// For each row the tape's status, then its solutions' values.
    fn expected(&self) -> Vec<(Status, Vec<f64>)> {
        let tape = self.compiled.to_tape();
        let solver = Solver::load(&tape).unwrap();
        let flat = |(status, points): (Status, Vec<Vec<f64>>)| (status, points.concat());
        let solve = |row: &Vec<f64>| match self.numbers {
            Numbers::Modulo(p) => {
                let params: Vec<u64> = row.iter().map(|&x| x as u64).collect();
                let (mut out, mut scratch) = (vec![0; 99], vec![0; solver.scratch_len()]);
                let (status, count) = solver
                    .solve_into(&Fp64::new(p).unwrap(), &params, &mut out, &mut scratch)
                    .unwrap();
                (status, out[..count * solver.unknowns()].iter().map(|&x| x as f64).collect())
            }
            Numbers::F32 => flat(Runner::new(&tape, F32, |x| x as f32, true).solve(row)),
            _ => flat(Runner::new(&tape, F64, |x| x, true).solve(row)),
        };
        self.rows.iter().map(solve).collect()
    }
}

/// Each line is 1 for `ok`, or 0, and then the values.
fn compare(cases: &[Case], printed: &str) {
    let mut lines = printed.lines();
    for case in cases {
        for ((status, mut expected), row) in case.expected().into_iter().zip(&case.rows) {
            let mut found: Vec<f64> = lines
                .next()
                .unwrap()
                .split_whitespace()
                .map(|word| word.parse().unwrap())
                .collect();
            let context =
                format!("{} {row:?}: {found:?}, expected {status} {expected:?}", case.numbers);
            assert_eq!(found.remove(0) == 1.0, status == Status::Ok, "{context}");
            // Rounding decides the order of solutions that share a coordinate.
            [&mut found, &mut expected]
                .into_iter()
                .for_each(|values| values.sort_by(f64::total_cmp));
            let tolerance = if case.numbers == Numbers::F32 { 3e-3 } else { 1e-6 };
            let agree = found.len() == expected.len()
                && found.iter().zip(&expected).all(|(a, b)| (a - b).abs() <= tolerance);
            assert!(agree || status != Status::Ok, "{context}");
        }
    }
}

#[test]
fn generated_rust_agrees_with_the_tape() {
    let (folder, cases) = (Folder::new(), cases());
    let (mut modules, mut calls) = (String::new(), String::new());
    for (k, case) in cases.iter().enumerate() {
        folder.write(&format!("case{k}.rs"), emit::rust(&case.compiled, case.numbers).unwrap());
        writeln!(modules, "mod case{k};").unwrap();
        let rows: String =
            case.rows.iter().map(|row| format!("[{}],", case.literal(row))).collect();
        writeln!(
            calls,
            "for row in [{rows}] {{
                let found = case{k}::solve(&row, &mut [Default::default(); case{k}::WORK]);
                print!(\"{{}}\", u8::from(found.status() == case{k}::Status::Ok));
                found.iter().flatten().for_each(|value| print!(\" {{value}}\"));
                println!();
            }}"
        )
        .unwrap();
    }
    folder.write(
        "main.rs",
        format!("#![allow(clippy::excessive_precision)]\n{modules}fn main() {{\n{calls}}}\n"),
    );
    compare(&cases, &run_rust(&folder.path(""), &[]));
}

#[test]
fn generated_c_agrees_with_the_tape() {
    if !has("gcc") {
        return;
    }
    let (folder, cases) = (Folder::new(), cases());
    let (mut includes, mut calls) = (String::new(), String::new());
    for (k, case) in cases.iter().enumerate() {
        let code = emit::c(&case.compiled, case.numbers, &format!("case{k}")).unwrap();
        folder.write(&format!("case{k}.c"), &code.source);
        writeln!(includes, "#include \"case{k}.c\"").unwrap();
        let rows: String =
            case.rows.iter().map(|row| format!("{{{}}},", case.literal(row))).collect();
        writeln!(
            calls,
            "for (int row = 0; row < {}; row++) {{
                static case{k}_elem in[][CASE{k}_INPUTS] = {{{rows}}}, out[CASE{k}_OUTPUTS], work[CASE{k}_WORK];
                printf(\"%d\", ~case{k}(in[row], out, work) & 1);
                for (int j = 0; j < (int)out[0] * CASE{k}_UNKNOWNS; j++) {{ printf(\" %.17g\", (double)out[1 + j]); }}
                printf(\"\\n\");
            }}",
            case.rows.len()
        )
        .unwrap();
    }
    folder.write(
        "main.c",
        format!("#include <stdio.h>\n{includes}int main(void) {{\n{calls}return 0;\n}}\n"),
    );
    compare(&cases, &run_c(&folder.path(""), &[]));
}
