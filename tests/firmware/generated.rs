//! Generated Rust and C are compiled, run, and compared with the circuit's own evaluation.

use std::fmt::Write;

use eliminant::Compiled;
use eliminant::circuit::{Builder, Goal};
use eliminant::emit::{self, Numbers};
use eliminant::ring::{F32, F64, Fp64, Ring};

use crate::common::{Folder, PRIMES, Random, compiled, matrix_problem, resultant_problem};
use crate::toolchain::{self, has};

const MIXED: &str = "params a, unused, b, c\n\
    output r = [a, -b, 0, -1, a + b - c, 3*a*b - c/11 + 1, -a*b - b*c - 5]\n\
    output s = 123456789012345678901*a^3 - 355*b/113";

struct Case {
    compiled: Compiled,
    numbers: Numbers,
    /// Each element as its bits.
    rows: Vec<Vec<u64>>,
}

impl Case {
    fn new(compiled: Compiled, numbers: Numbers) -> Self {
        let (mut random, inputs) = (Random::new(3), compiled.circuit().input_names().len());
        let mut element = |row: u64| match (numbers, row) {
            (_, 0) => 0,
            (Numbers::Modulo(p), 1) => p - 1,
            (Numbers::Modulo(p), 2) if p >> 32 == 0 => u32::MAX.into(),
            (Numbers::Modulo(_), 2) => u64::MAX,
            (Numbers::Modulo(p), 3) => random.below(if p >> 32 == 0 { 1 << 32 } else { u64::MAX }),
            (Numbers::Modulo(p), 4..8) => random.residue(p),
            (Numbers::Modulo(p), _) => random.below(p),
            (Numbers::F32, _) => (random.float() as f32).to_bits().into(),
            _ => random.float().to_bits(),
        };
        let rows = (0..12).map(|row| (0..inputs).map(|_| element(row)).collect()).collect();
        Self { compiled, numbers, rows }
    }

    /// A line for each output of each row. Adding zero hides the sign of a zero.
    fn expected(&self) -> Vec<u64> {
        let circuit = self.compiled.circuit();
        let outputs = |row: &Vec<u64>| match self.numbers {
            Numbers::Modulo(p) => circuit.eval(&Fp64::new(p).unwrap(), row).unwrap(),
            Numbers::F32 => {
                let row: Vec<_> = row.iter().map(|&x| f32::from_bits(x as u32)).collect();
                let values = circuit.eval(&F32, &row).unwrap();
                values.iter().map(|x| (x + 0.0).to_bits().into()).collect()
            }
            _ => {
                let row: Vec<_> = row.iter().map(|&x| f64::from_bits(x)).collect();
                circuit.eval(&F64, &row).unwrap().iter().map(|x| (x + 0.0).to_bits()).collect()
            }
        };
        self.rows.iter().flat_map(outputs).collect()
    }
}

/// One sum of `length` products that are all as large as they can be on some row.
fn long_sum(length: usize) -> Compiled {
    let builder = Builder::new();
    let inputs: Vec<_> = (0..48).map(|k| builder.input(&format!("x{k}"))).collect();
    let pairs = (0..48).flat_map(|i| (0..=i).map(move |j| (i, j))).take(length);
    let pairs = pairs.map(|(i, j)| (&inputs[i], &inputs[j]));
    builder.output("r", builder.dot(pairs.clone().step_by(2), pairs.skip(1).step_by(2)));
    builder.finish().unwrap().into()
}

fn hostile_names() -> Compiled {
    let names =
        ["fn", "self", "_", "", "a[1]", "a_1", "a_1", "θ", "T", "*/ ??/", "\"\n}\u{202e}", "9"];
    let builder = Builder::new();
    for name in names {
        let wire = builder.input(name);
        builder.output(name, builder.mul(&wire, &wire));
    }
    builder.finish().unwrap().into()
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let guarded = resultant_problem(6, 6);
    for p in PRIMES {
        let source = format!(
            "{}\n{}",
            MIXED,
            matrix_problem(2, 3, "rank(M)").replace("output r", "output k")
        );
        cases.push(Case::new(compiled(&source, Goal::Size, Some(p)), Numbers::Modulo(p)));
        cases.push(Case::new(long_sum(30), Numbers::Modulo(p)));
    }
    for p in [2, 3, 2013265921, 4294967291, 18446744073709551557] {
        cases.push(Case::new(compiled(&guarded, Goal::Speed, None), Numbers::Modulo(p)));
    }
    let large = compiled(&matrix_problem(9, 9, "charpoly(M, t)"), Goal::Size, None);
    for numbers in [Numbers::F32, Numbers::F64, Numbers::Modulo(2147483659)] {
        cases.push(Case::new(compiled(MIXED, Goal::Size, None), numbers));
        cases.push(Case::new(compiled("output r = 5", Goal::Size, None), numbers));
        cases.push(Case::new(Builder::new().finish().unwrap().into(), numbers));
        cases.push(Case::new(hostile_names(), numbers));
        cases.push(Case::new(large.clone(), numbers));
    }
    let huge = matrix_problem(14, 14, "charpoly(M, t) * 2/3");
    let ranked =
        compiled(&format!("{huge}output k = rank([[m0, m1], [m2, m3]])"), Goal::Size, None);
    cases.push(Case::new(compiled(&huge, Goal::Size, None), Numbers::F32));
    for p in [2, 4294967291, 18446744073709551557] {
        cases.push(Case::new(ranked.clone(), Numbers::Modulo(p)));
    }
    cases.push(Case::new(long_sum(1100), Numbers::F64));
    cases
}

fn compare(cases: &[Case], printed: &str) {
    let mut lines = printed.lines().map(|line| line.parse::<u64>().unwrap());
    for (k, case) in cases.iter().enumerate() {
        let expected = case.expected();
        let found: Vec<u64> = lines.by_ref().take(expected.len()).collect();
        assert_eq!(found, expected, "case {k}, on {}", case.numbers);
    }
    assert_eq!(lines.next(), None);
}

#[test]
fn rust_matches_the_circuit() {
    let (folder, cases) = (Folder::new(), cases());
    let (mut modules, mut main) = (String::new(), String::new());
    for (k, case) in cases.iter().enumerate() {
        folder.write(&format!("m{k}.rs"), emit::rust(&case.compiled, case.numbers).unwrap());
        let (read, print) = match case.numbers {
            Numbers::Modulo(_) => ("x as _", "x"),
            Numbers::F32 => ("f32::from_bits(x as u32)", "(x + 0.0).to_bits()"),
            _ => ("f64::from_bits(x)", "(x + 0.0).to_bits()"),
        };
        writeln!(modules, "mod m{k};").unwrap();
        writeln!(
            main,
            "for row in {:?} as [[u64; m{k}::INPUTS]; 12] {{
                let mut out = [7 as m{k}::Element; m{k}::OUTPUTS];
                m{k}::eval(&row.map(|x| {read}), &mut out, &mut [9 as _; m{k}::WORK]);
                for x in out {{ println!(\"{{}}\", {print}); }}
            }}",
            case.rows
        )
        .unwrap();
    }
    folder.write("main.rs", format!("{modules}#[allow(clippy::all)]\nfn main() {{\n{main}}}"));
    compare(&cases, &toolchain::run_rust(&folder.path(""), &[]));
}

#[test]
fn c_matches_the_circuit_with_and_without_128_bit_integers() {
    if !has("gcc") {
        return;
    }
    let (folder, cases) = (Folder::new(), cases());
    let (mut text, mut main) = (String::from("#include <stdio.h>\n"), String::new());
    for (k, case) in cases.iter().enumerate() {
        let code = emit::c(&case.compiled, case.numbers, &format!("m{k}")).unwrap();
        text += &(code.header + &code.source);
        let (element, word) = match case.numbers {
            Numbers::F32 => ("float", "uint32_t"),
            Numbers::Modulo(p) if p >> 32 == 0 => ("uint32_t", "uint32_t"),
            Numbers::Modulo(_) => ("uint64_t", "uint64_t"),
            _ => ("double", "uint64_t"),
        };
        let rows: String = case.rows.iter().flatten().map(|x| format!("{x}u,")).collect();
        writeln!(
            main,
            "for (int row = 0; row < 12; row++) {{
                static const union {{ {word} bits[12 * M{k}_INPUTS + 1]; {element} x[12 * M{k}_INPUTS + 1]; }} in = {{{{{rows}0}}}};
                {element} out[M{k}_OUTPUTS + 1], work[M{k}_WORK];
                if (m{k}(in.x + row * M{k}_INPUTS, out, work)) return 1;
                for (int k = 0; k < M{k}_OUTPUTS; k++) {{
                    union {{ {element} x; {word} bits; }} y = {{out[k] + 0}};
                    printf(\"%llu\\n\", (unsigned long long)y.bits);
                }}
            }}"
        )
        .unwrap();
    }
    folder.write("main.c", format!("{text}int main(void) {{\n{main}return 0;\n}}\n"));
    for flags in [&[][..], &["-U__SIZEOF_INT128__"]] {
        compare(&cases, &toolchain::run_c(&folder.path(""), flags));
    }
}

#[test]
fn a_large_circuit_is_cut_into_short_functions() {
    let large = compiled(&matrix_problem(12, 12, "charpoly(M, t)"), Goal::Size, None);
    let source = emit::rust(&large, Numbers::Modulo(65537)).unwrap();
    let longest = source.split("\nfn ").map(|body| body.matches("mac(").count()).max().unwrap();
    assert!(large.circuit().products() > 2000 && longest <= 128, "{longest}");

    let huge = compiled(&matrix_problem(14, 14, "charpoly(M, t)"), Goal::Size, None);
    let source = emit::rust(&huge, Numbers::Modulo(65537)).unwrap();
    assert!(source.matches("mac(").count() < 10);
}
