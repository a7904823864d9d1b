//! The Rust module that wraps a tape.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::Compiled;
use crate::emit::names;
use crate::emit::rust::{self, BANNER, UNLINTED, constant, item};
use crate::error::{Error, Result};
use crate::roots::Solver;
use crate::tape::Tape;

/// Names that a solver's module must leave alone.
const TAKEN: [&str; 4] = ["Inputs", "Outputs", "Loaded", "core"];

/// `file` holds `bytes`, and lies beside the module.
pub(super) fn text(
    compiled: &Compiled,
    bytes: &[u8],
    file: &str,
    is_small: bool,
) -> Result<String> {
    let circuit = compiled.circuit();
    let advised = |error| Error::input(format_args!("{error}; leave out `small()`"));
    let tape =
        if is_small { Tape::load_small(bytes).map_err(advised)? } else { Tape::load(bytes)? };
    let (length, file) = (bytes.len(), file.escape_default());
    let embedded = format!("pub static TAPE: [u8; {length}] = *include_bytes!(\"{file}\");");
    let mut text = String::from(BANNER) + &item("The compiled problem.", &embedded);
    text += &rust::counts(circuit);
    text +=
        &constant("How many elements of scratch the tape needs.", "SCRATCH", tape.scratch_len());
    let outline = format!("::eliminant::tape::{:?}", tape.outline(bytes));
    text += &template(include_str!("templates/load.rs.in"))
        .replace("@OUTLINE@", &outline)
        .replace("@SMALL@", &format!("{is_small}"));

    if let Some(inputs) = rust::record("Inputs", "T", &Vec::from_iter(circuit.input_names()), false)
    {
        text += &inputs;
        if let Some(outputs) =
            rust::record("Outputs", "T", &Vec::from_iter(circuit.output_names()), true)
        {
            text += &(outputs + &template(include_str!("templates/named.rs.in")));
        }
    }

    let solvers: Vec<Solver<'_>> = Solver::all(&tape).collect::<Result<_, _>>()?;
    let wanted: Vec<&str> = TAKEN.into_iter().chain(solvers.iter().map(Solver::name)).collect();
    let modules = names::distinct(&wanted, "solver");
    for (index, (solver, name)) in solvers.iter().zip(&modules[TAKEN.len()..]).enumerate() {
        let body = solver_items(solver, index).replace('\n', "\n    ").replace("\n    \n", "\n\n");
        let module = format!("#[allow(non_snake_case)]\npub mod {name} {{{}\n}}", body.trim_end());
        text += &item(&format!("The solver {}.", names::remark(solver.name())), &module);
    }
    Ok(text)
}

fn template(text: &str) -> String {
    text.replace("@UNLINTED@", UNLINTED)
}

fn solver_items(solver: &Solver<'_>, index: usize) -> String {
    let unknowns: Vec<&str> = solver.unknown_names().collect();
    let least = "The least scratch that it runs in. Some special positions then give `Degenerate`.";
    rust::labels("UNKNOWN", &unknowns)
        + &constant("The most solutions that it lists.", "CAPACITY", solver.capacity())
        + &constant("The scratch that lets it use every method.", "SCRATCH", solver.scratch_len())
        + &constant(least, "LEAST_SCRATCH", solver.least_scratch_len())
        + &rust::record("Unknowns", "T", &unknowns, false).unwrap_or_default()
        + &include_str!("templates/solver.rs.in").replace("@INDEX@", &format!("{index}"))
}
