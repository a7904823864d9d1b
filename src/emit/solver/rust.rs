//! Solvers as a Rust module.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Lowered, Stage, lower, most_scratch};
use crate::Compiled;
use crate::emit::unit::{Language, Unit};
use crate::emit::{Numbers, names, rust};
use crate::error::Result;
use crate::tape::Tape;

macro_rules! engine {
    ($($file:literal),*) => { &[$(($file, include_str!(concat!("../../roots/engine/", $file, ".rs")))),*] };
}

const COMMON: &[(&str, &str)] =
    engine!["complex", "field", "hessenberg", "quotient", "real", "shape"];
const FLOATS: &[(&str, &str)] = engine!["balance", "floats", "laguerre", "newton", "pool"];
const MODULAR: &[(&str, &str)] = engine!["field_roots", "modular"];

/// The first solver's items are at the top, and every solver's in a module of its name.
pub(in crate::emit) fn module(compiled: &Compiled, numbers: Numbers) -> Result<String> {
    let bytes = compiled.to_tape();
    let mut inner = Unit::new(Language::Rust, numbers, "")?;
    let solvers = lower(&mut inner, &Tape::load(&bytes)?)?;
    let is_modular = numbers.modulus().is_some();
    if is_modular {
        inner.push(include_str!("templates/field.rs.in"));
    }
    let [least, work] = most_scratch(&solvers, inner.work);
    let mut text = ordinary(compiled, numbers, work)?;
    text += &rust::constant(
        "The least scratch for a solver. Some special positions are then degenerate.",
        "LEAST_WORK",
        least,
    );

    let mut body = format!(
        "use super::{{Element, INPUTS, LEAST_WORK}};\n\nconst WORK: usize = {};\n\n",
        inner.work
    );
    body += include_str!("templates/common.rs.in");
    body += &inner.private_items();
    let labels: Vec<&str> = solvers.iter().map(|lowered| lowered.solver.name()).collect();
    let mut exported = String::new();
    for (k, (lowered, name)) in solvers.iter().zip(names::distinct(&labels, "solver")).enumerate() {
        body += &solver(lowered, k, inner.work);
        exported += &format!("solver{k} as {name}, ");
    }
    body += "\nmod engine {\n";
    for (name, source) in COMMON.iter().chain(if is_modular { MODULAR } else { FLOATS }) {
        body += &format!("pub mod {name} {{\n{source}}}\n");
    }
    let first = "solver0::{CAPACITY, UNKNOWNS, UNKNOWN_NAMES, solve}";
    Ok(format!(
        "{text}\n#[allow(unused_imports)]\npub use self::solvers_::{{Solutions, Status, {exported}{first}}};\n\n\
         #[allow(unused, clippy::all, clippy::pedantic, clippy::nursery)]\nmod solvers_ {{\n{body}}}\n}}\n"
    ))
}

/// The inputs' names, and the outputs that are not solvers.
fn ordinary(compiled: &Compiled, numbers: Numbers, work: usize) -> Result<String> {
    let (mut unit, circuit) = (Unit::new(Language::Rust, numbers, "")?, compiled.circuit());
    unit.work = work;
    if circuit.output_names().len() > 0 {
        let entry = unit.guarded_circuit("circuit", circuit, compiled.guarded.as_ref())?;
        return Ok(rust::module(&unit, circuit, &entry));
    }
    let inputs: Vec<&str> = circuit.input_names().collect();
    let record = rust::record("Inputs", "T = Element", &inputs, false).unwrap_or_default();
    Ok(rust::assemble(&unit, &(rust::labels("INPUT", &inputs) + &record)))
}

fn solver(lowered: &Lowered<'_>, number: usize, work: usize) -> String {
    let (solver, shape) = (&lowered.solver, lowered.shape(work));
    // The shape prints as the expression that makes it, but for the slices' borrows.
    let tables = ["lengths", "exponents", "balance", "shifts"];
    let literal = tables.iter().fold(format!("{shape:?}"), |text, field| {
        text.replace(&format!("{field}: ["), &format!("{field}: &["))
    });
    let arm = |(r, stages): (usize, &Vec<Stage>)| {
        format!(
            "            {r} => {{\n{}            }}\n",
            stages.iter().map(stage).collect::<String>()
        )
    };
    let (call, jacobian) = match &lowered.jacobian {
        Some(function) => (
            "floats::solve(",
            include_str!("templates/jacobian.rs.in").replace("@FUNCTION@", function),
        ),
        None => ("modular::solve(&Residues, &SHAPE, ", String::new()),
    };
    let replacements = [
        ("@NUMBER@", format!("{number}")),
        ("@NAME@", names::remark(solver.name())),
        ("@UNKNOWNS@", rust::labels("UNKNOWN", &solver.unknown_names().collect::<Vec<_>>())),
        ("@CAPACITY@", format!("{}", shape.capacity)),
        ("@SHAPE@", literal),
        ("@CALL@", call.into()),
        ("@COEFFICIENTS@", lowered.coefficients.clone()),
        ("@ROUTES@", lowered.routes.iter().enumerate().map(arm).collect()),
        ("@JACOBIAN@", jacobian),
    ];
    let template = String::from(include_str!("templates/solver.rs.in"));
    replacements.iter().fold(template, |text, (name, value)| text.replace(name, value))
}

fn stage(stage: &Stage) -> String {
    let indent = "                ";
    let run = format!("{indent}run({}, &joined(values, &[]), values, slots);\n", stage.function);
    stage
        .groups
        .iter()
        .fold(run, |text, group| format!("{text}{indent}rescale(&mut values[{group:?}]);\n"))
}
