//! `eliminant compile --emit`.

use crate::common::{Folder, matrix_problem};
use crate::toolchain::{self, STRICT_C, has};

const DIVISION: &str =
    "params a, b, type\nvars x\noutput d = divide(a*x^2 + b*x + type, x - 2, x)\n";

#[test]
fn c_comes_with_its_header() {
    let folder = Folder::new();
    folder.write("long-division.elim", DIVISION);
    folder.run(&["compile", "long-division.elim", "-o", "out.c", "--emit", "c", "--mod", "101"]);
    folder.write(
        "main.c",
        "#include <stdio.h>\n#include \"out.h\"\nint main(void) {
            uint32_t in[LONG_DIVISION_INPUTS] = {1, 2, 3}, out[LONG_DIVISION_OUTPUTS];
            uint32_t work[LONG_DIVISION_WORK];
            in[LONG_DIVISION_IN_b] = 5;
            int status = long_division(in, out, work);
            printf(\"%u %u %u\", out[0], out[1], out[LONG_DIVISION_OUT_d_1]);
            return status;
        }\n",
    );
    if has("gcc") {
        assert_eq!(toolchain::run_c(&folder.path(""), &["-O2", "out.c"]), "7 1 17");
    }
}

#[test]
fn rust_has_named_fields_and_needs_no_std() {
    let folder = Folder::new();
    folder.write("d.elim", DIVISION);
    folder.run(&["compile", "d.elim", "-o", "d.rs", "--emit", "rust", "--ring", "f64"]);
    folder.write(
        "main.rs",
        "mod d;\nfn main() {
            let out = d::Inputs { a: 1.0, b: 5.0, type_: 3.0 }.eval(&mut [0.0; d::WORK]);
            print!(\"{:?} {}\", out.d_0, out.d_1);
        }",
    );
    assert_eq!(toolchain::run_rust(&folder.path(""), &[]), "[7.0, 1.0] 17");
    folder
        .write("lib.rs", "//! A library.\n#![no_std]\n#![deny(missing_docs)]\ninclude!(\"d.rs\");");
    toolchain::run(&folder.path(""), "rustc", &["--crate-type=lib", "-Dwarnings", "lib.rs"]);
}

#[test]
fn any_file_name_gives_valid_c() {
    if !has("gcc") {
        return;
    }
    let folder = Folder::new();
    for stem in
        ["int", "main", "sinf", "remainder", "uint32_t", "3x3", "_", "a b;c", "mul", "in", "é"]
    {
        let (problem, source) = (format!("{stem}.elim"), format!("{stem}.c"));
        folder.write(&problem, DIVISION);
        folder.run(&["compile", &problem, "-o", &source, "--emit", "c", "--mod", "7"]);
        let header = format!("{stem}.h");
        let files = ["-fsyntax-only", "-include", "math.h", "-include", &header, &source];
        toolchain::run(&folder.path(""), "gcc", &[&STRICT_C[..], &files].concat());
    }
}

#[test]
fn what_cannot_be_generated_is_refused() {
    let folder = Folder::new();
    folder.write("d.elim", DIVISION);
    folder.write("rank.elim", matrix_problem(2, 2, "rank(M)"));
    folder.write("huge.elim", "params a\noutput r = 1e60*a");
    folder.run(&["compile", "d.elim", "-o", "d.tape", "--mod", "7"]);
    for (args, cause) in [
        ("d.elim -o x.c --emit c", "--mod P"),
        ("d.elim -o x.h --emit c --mod 7", "header"),
        ("d.elim -o d.elim", "also an input"),
        ("d.elim -o x.rs --emit rust --ring f32 --mod 7", "cannot be used with"),
        ("d.tape -o x.c --emit c --ring f32", "modulo 7"),
        ("d.tape -o x.c --emit c --mod 11", "modulo 7"),
        ("rank.elim -o x.c --emit c --ring f64", "exact arithmetic"),
        ("rank.elim -o x.c --ring f64", "exact arithmetic"),
        ("huge.elim -o x.c --emit c --ring f32", "out of range"),
    ] {
        let message =
            folder.refused(&["compile"].into_iter().chain(args.split(' ')).collect::<Vec<_>>());
        assert!(message.contains(cause), "{args}: {message}");
    }
    assert!(!folder.path("x.c").exists() && !folder.path("x.h").exists());
}
