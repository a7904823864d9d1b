//! Compiles the problems, and computes on the host the values that each image must reproduce.

mod rows;
mod solvers;

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use eliminant::build::Problem;
use eliminant::circuit::Goal;
use eliminant::emit::{self, Numbers};
use eliminant::{Compiled, Options};

const PRIME: u64 = 2013265921;
const FIELD: Numbers = Numbers::Modulo(PRIME);

/// The image, its problem, the goal, and the numbers that it runs on.
type Image = (&'static str, &'static str, Goal, Numbers);

const TAPES: [Image; 13] = [
    ("resultant_tape", "resultant", Goal::Size, FIELD),
    ("resultant_tape_built_in", "resultant", Goal::Size, FIELD),
    ("resultant_tape_built_in_f32", "resultant", Goal::Size, Numbers::F32),
    ("resultant_tape_small", "resultant", Goal::Size, FIELD),
    ("resultant_tape_small_f32", "resultant", Goal::Size, Numbers::F32),
    ("resultant_tape_depth", "resultant", Goal::Depth, FIELD),
    ("resultant_tape_speed", "resultant", Goal::Speed, FIELD),
    ("resultant_tape_f32", "resultant", Goal::Size, Numbers::F32),
    ("resultant_tape_p32", "resultant", Goal::Size, Numbers::Modulo(4294967291)),
    ("resultant_tape_p61", "resultant", Goal::Size, Numbers::Modulo((1 << 61) - 1)),
    ("division_tape", "division", Goal::Size, FIELD),
    ("charpoly_tape", "charpoly", Goal::Size, FIELD),
    ("rank_tape", "rank", Goal::Size, FIELD),
];

const GENERATED: [Image; 3] = [
    ("resultant_rust", "resultant", Goal::Size, FIELD),
    ("resultant_rust_speed", "resultant", Goal::Speed, FIELD),
    ("resultant_rust_f32", "resultant", Goal::Size, Numbers::F32),
];

fn main() {
    link();
    for (image, problem, goal, numbers) in TAPES {
        let module = Problem::new(path(problem)).name(image).goal(goal);
        if image.contains("small") { module.small() } else { module }.tape();
        write_rows(image, rows::table(compiled(problem, Goal::Size).circuit(), numbers));
    }
    for (image, problem, goal, numbers) in GENERATED {
        Problem::new(path(problem)).name(image).goal(goal).code(numbers);
        write_rows(image, rows::table(compiled(problem, Goal::Size).circuit(), numbers));
    }
    let resultant = compiled("resultant", Goal::Speed);
    let table = rows::table(resultant.circuit(), FIELD);
    write_rows("euclid", table.clone());
    write_rows("euclid_one_inverse", table.clone());
    write_rows("resultant_c_speed", table + &compile_c(&resultant).unwrap_or_default());

    Problem::new(path("quadratics")).tape();
    Problem::new(path("quadratics_scaled")).tape();
    let [old, new] = ["quadratics", "quadratics_scaled"].map(|name| compiled(name, Goal::Size));
    write_rows("polynomial_inputs", rows::polynomial_table(old.circuit(), PRIME));
    write_rows("field_update", rows::table(new.circuit(), FIELD));

    for (problem, typical) in solvers::PROBLEMS {
        let image = format!("solver_{problem}");
        Problem::new(format!("../../circuits/{problem}.elim")).name(&image).tape();
        write_rows(
            &image,
            solvers::table(&fs::read(out(&format!("{image}.tape"))).unwrap(), typical),
        );
    }
}

fn path(problem: &str) -> String {
    format!("problems/{problem}.elim")
}

fn out(file: &str) -> PathBuf {
    PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(file)
}

fn compiled(problem: &str, goal: Goal) -> Compiled {
    let mut options = Options::default();
    options.goal = goal;
    eliminant::compile(&fs::read_to_string(path(problem)).unwrap(), &options).unwrap()
}

fn write_rows(image: &str, text: String) {
    fs::write(out(&format!("{image}_rows.rs")), text).unwrap();
}

fn link() {
    let memory = format!("memory/{}.x", env::var("TARGET").unwrap());
    fs::copy(&memory, out("memory.x")).expect("build for one of the targets in memory/");
    println!("cargo::rerun-if-changed={memory}");
    println!("cargo::rustc-link-search={}", out("").display());
    if memory.contains("riscv") {
        println!("cargo::rustc-link-arg-bins=-Tmemory.x");
    }
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}

/// Builds the generated C where there is a compiler for the core, and declares its `WORK`.
fn compile_c(resultant: &Compiled) -> Option<String> {
    println!("cargo::rustc-check-cfg=cfg(has_c)");
    let core = match env::var("TARGET").unwrap().as_str() {
        "thumbv6m-none-eabi" => "-mcpu=cortex-m0",
        "thumbv7em-none-eabihf" => "-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16",
        _ => return None,
    };
    let code = emit::c(resultant, FIELD, "resultant").unwrap();
    fs::write(out("resultant.c"), &code.source).unwrap();
    let flags =
        "-std=c99 -Os -mthumb -ffreestanding -Wall -Wextra -pedantic -Werror -c resultant.c";
    let mut compiler = Command::new("arm-none-eabi-gcc");
    compiler.args(core.split(' ').chain(flags.split(' '))).current_dir(out(""));
    assert!(compiler.status().ok()?.success(), "the generated C does not compile");
    println!("cargo::rustc-cfg=has_c");
    println!("cargo::rustc-link-arg-bin=resultant_c_speed={}", out("resultant.o").display());
    let work = code.header.lines().find_map(|line| line.strip_prefix("#define RESULTANT_WORK "));
    Some(format!("const WORK: usize = {};\n", work.unwrap()))
}
