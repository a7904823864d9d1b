//! `eliminant eval` on a tape that holds solvers.

use eliminant::ring::{F32, F64, Rationals};
use eliminant::roots::{Solver, SolverRing};
use eliminant::tape::Tape;

use super::eval::{Arithmetic, Job};
use super::eval_circuit::exact_row;
use crate::failure::{Failure, Outcome};
use crate::flags::FloatFlag;
use crate::table::{TableWriter, cells};

pub fn holds_solver(tape: &Tape<'_>) -> bool {
    Solver::all(tape).next().is_some()
}

pub fn run(job: Job<'_>) -> Outcome {
    match job.arithmetic {
        Arithmetic::Float(FloatFlag::F32) => rows(&F32, job, cells::float, TableWriter::float),
        // Solutions are rarely rational, so the default is the most accurate float.
        Arithmetic::Float(FloatFlag::F64) | Arithmetic::Rationals => {
            rows(&F64, job, cells::float, TableWriter::float)
        }
        Arithmetic::Modulo(field) => {
            let parse = |cell: &str| {
                cells::residue(field, cell)?
                    .ok_or_else(|| "a solver takes numbers, not polynomials".into())
            };
            rows(&field, job, parse, TableWriter::number)
        }
    }
}

fn rows<R: SolverRing<Elem: std::fmt::Debug>>(
    ring: &R,
    mut job: Job<'_>,
    parse: impl Fn(&str) -> Result<R::Elem, String>,
    write: fn(&mut TableWriter, R::Elem),
) -> Outcome {
    let tape = job.tape;
    let solvers: Vec<Solver<'_>> =
        Solver::all(&tape).collect::<Result<_, _>>().map_err(Failure::input)?;
    let names = columns(&tape, &solvers, job.json);
    let mut table = TableWriter::new(job.output, names.iter().map(String::as_str), job.json)?;
    let buffer = |length: fn(&Solver<'_>) -> usize, least: usize| {
        vec![ring.zero(); solvers.iter().map(length).fold(least, usize::max)]
    };
    let mut scratch = buffer(|solver| solver.scratch_len(), tape.scratch_len());
    let mut out = buffer(|solver| solver.capacity() * solver.unknowns(), tape.outputs());
    let is_exact = matches!(job.arithmetic, Arithmetic::Rationals) && tape.outputs() > 0;
    let mut row = Vec::new();
    while job.rows.read(&mut row, &parse)? {
        for solver in &solvers {
            let (status, count) = solver.solve_into(ring, &row, &mut out, &mut scratch)?;
            let (n, values) = (solver.unknowns(), &out[..count * solver.unknowns()]);
            table.text(status);
            if job.json {
                table.number(format_args!("{:?}", values.chunks(n).collect::<Vec<_>>()));
            } else {
                table.number(count);
                values.iter().for_each(|&value| write(&mut table, value));
                (values.len()..solver.capacity() * n).for_each(|_| table.text(""));
            }
        }
        // A row with NaN or infinity has no exact value.
        let is_finite = |value| ring.is_zero(&ring.sub(value, value));
        if is_exact && row.iter().all(is_finite) {
            let outputs = exact_row(Rationals, job.threads, &tape, &job.rows)?;
            outputs.iter().for_each(|value| table.text(value));
        } else {
            tape.eval(ring, &row, &mut out[..tape.outputs()], &mut scratch)?;
            out[..tape.outputs()].iter().for_each(|&value| write(&mut table, value));
        }
        table.end_row()?;
        row.clear();
    }
    table.commit()
}

/// Each solver's status and solutions, then the other outputs. Later solvers' carry their name.
fn columns(tape: &Tape<'_>, solvers: &[Solver<'_>], json: bool) -> Vec<String> {
    let mut names = Vec::new();
    for (number, solver) in solvers.iter().enumerate() {
        let prefix = if number == 0 { String::new() } else { format!("{}.", solver.name()) };
        names.extend(["status", "solutions"].map(|name| format!("{prefix}{name}")));
        for k in (0..solver.capacity()).filter(|_| !json) {
            names.extend(
                solver.unknown_names().map(|name| format!("{}[{k}].{name}", solver.name())),
            );
        }
    }
    let distinct = |name: &str| match name {
        "status" | "solutions" => format!("output.{name}"),
        _ => name.into(),
    };
    names.into_iter().chain(tape.output_names().map(distinct)).collect()
}
