//! Solvers as source: their circuits as straight-line code, around a copy of the run time.
//!
//! Rust gets the very files of `roots::engine`. C gets the translation in `templates/`.

mod c;
mod rust;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) use c::files;
pub(super) use rust::module;

use super::Numbers;
use super::unit::Unit;
use crate::circuit::{Builder, Circuit};
use crate::error::Result;
use crate::ring::Ring;
use crate::roots::Solver;
use crate::roots::engine::shape::{Shape, index};
use crate::roots::engine::{floats, modular};
use crate::roots::rings::Complexes;
use crate::tape::Tape;

/// A solver whose circuits have become functions of a unit.
struct Lowered<'a> {
    solver: Solver<'a>,
    coefficients: String,
    /// For floats only. It takes and gives each complex number as two real ones.
    jacobian: Option<String>,
    routes: Vec<Vec<Stage>>,
}

struct Stage {
    function: String,
    inputs: usize,
    /// The outputs that are scaled together.
    groups: Vec<Range<usize>>,
}

/// Adds the circuits of each of the tape's solvers to `unit`.
fn lower<'a>(unit: &mut Unit, tape: &Tape<'a>) -> Result<Vec<Lowered<'a>>> {
    let each =
        Solver::all(tape).enumerate().map(|(k, solver)| Lowered::new(unit, tape, solver?, k));
    each.collect()
}

impl<'a> Lowered<'a> {
    fn new(unit: &mut Unit, tape: &Tape<'a>, solver: Solver<'a>, number: usize) -> Result<Self> {
        let (body, numbers) = (&solver.body, unit.numbers);
        let mut add = |name: &str, circuit: &Circuit| {
            unit.circuit(&format!("solver{number}_{name}"), circuit)
        };
        let coefficients = add("coefficients", &Circuit::from_program(tape, &body.coefficients)?)?;
        let mut jacobian = None;
        if numbers.modulus().is_none() {
            let complex = Circuit::from_program(tape, &body.jacobian)?;
            jacobian = Some(add("jacobian", &split(&complex, body.shape.terms())?)?);
        }
        // A route's constants have powers of two below the line.
        let usable = body
            .routes
            .iter()
            .zip(body.shape.routes)
            .filter(|(_, route)| route.is_some() && numbers != Numbers::Modulo(2));
        let mut routes = Vec::new();
        for (r, (stages, _)) in usable.enumerate() {
            let stages = stages.iter().flatten().enumerate().map(|(s, (lengths, program))| {
                let function =
                    add(&format!("route{r}_stage{s}"), &Circuit::from_program(tape, program)?)?;
                let groups = lengths.iter().scan(0, |end, &length| {
                    *end += index(length);
                    Some(*end - index(length)..*end)
                });
                Ok(Stage { function, inputs: program.inputs, groups: groups.collect() })
            });
            routes.push(stages.collect::<Result<_>>()?);
        }
        Ok(Self { solver, coefficients, jacobian, routes })
    }

    /// The shape, for functions that need `work` elements of scratch.
    fn shape(&self, work: usize) -> Shape<'a> {
        let shape = self.solver.body.shape;
        let routes = [0, 1].map(|r| shape.routes[r].filter(|_| r < self.routes.len()));
        Shape { slots: work, routes, ..shape }
    }

    /// The least scratch, and the scratch with room for the matrix.
    fn scratch(&self, work: usize) -> [usize; 2] {
        let length =
            if self.jacobian.is_some() { floats::scratch_len } else { modular::scratch_len };
        [self.routes.is_empty(), true].map(|matrix| length(&self.shape(work), matrix))
    }
}

/// The most that any of the solvers needs of each kind of scratch.
fn most_scratch(solvers: &[Lowered<'_>], work: usize) -> [usize; 2] {
    [0, 1].map(|kind| solvers.iter().map(|solver| solver.scratch(work)[kind]).max().unwrap_or(0))
}

/// The circuit on real and imaginary parts, where the first `real` inputs have no imaginary part.
fn split(circuit: &Circuit, real: usize) -> Result<Circuit> {
    let builder = Builder::new();
    let input =
        |k: usize| [builder.input(""), if k < real { builder.zero() } else { builder.input("") }];
    let inputs: Vec<_> = (0..circuit.input_names().len()).map(input).collect();
    let outputs = circuit.eval(&Complexes(&builder), &inputs)?;
    outputs.into_iter().flatten().for_each(|wire| builder.output("", wire));
    builder.finish()
}
