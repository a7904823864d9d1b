//! Writes a solver's section of the tape.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::routes::Candidate;
use super::system::System;
use super::tables::{Tables, pair};
use super::traced::Stage;
use crate::algebra::poly::Monomial;
use crate::algebra::{Poly, dot};
use crate::circuit::encode::{Writer, program};
use crate::circuit::{Builder, Circuit, Wire};
use crate::error::{Error, Result};
use crate::ring::Ring;
use crate::roots::section::Body;

pub(super) fn encode(
    name: &str,
    unknowns: &[String],
    system: &System,
    tables: &Tables<'_>,
    routes: &[Candidate],
) -> Result<Vec<u8>> {
    let (mut out, mut names, shape) = (Writer::default(), Writer::default(), tables.shape());
    unknowns.iter().for_each(|unknown| names.block(unknown.as_bytes()));
    for block in [name.as_bytes(), method(tables, routes).as_bytes(), &names.0] {
        out.block(block);
    }
    for number in [shape.unknowns, shape.counted, shape.count, shape.capacity] {
        out.number(number);
    }
    out.0.push(shape.matrix_degree as u8);
    out.block(shape.lengths.as_flattened());
    out.block(shape.exponents);
    out.block(shape.balance.as_flattened());
    out.block(shape.shifts.as_flattened());
    out.block(&program(&system.coefficients));
    out.block(&program(&jacobian(system)?));
    for (number, route) in routes.iter().enumerate() {
        out.number(route.layout.degree);
        out.number(route.layout.length);
        out.0.extend(route.layout.mirror.to_le_bytes());
        let mut stages = Writer::default();
        for (k, stage) in route.stages.iter().map(encode_stage).enumerate() {
            // Both routes usually begin with the same linear equations.
            let is_shared = number > 0
                && routes[0].stages.get(k).is_some_and(|first| encode_stage(first) == stage);
            stages.0.extend(if is_shared { &[0][..] } else { &stage });
        }
        out.block(&stages.0);
    }
    match Body::load(&out.0) {
        Some(_) => Ok(out.0),
        None => Err(Error::limit("this solver is too large for the tape format")),
    }
}

fn encode_stage(stage: &Stage) -> Vec<u8> {
    let mut out = Writer::default();
    out.block(&stage.groups.iter().flat_map(|&length| pair(length)).collect::<Vec<_>>());
    out.block(&program(&stage.circuit));
    out.0
}

fn method(tables: &Tables<'_>, routes: &[Candidate]) -> String {
    let circuits =
        routes.iter().map(|route| format!("{} ({} products)", route.method, route.products()));
    let matrix = tables.columns().map(|columns| format!("a Macaulay matrix of {columns} columns"));
    circuits.chain(matrix).collect::<Vec<_>>().join("; else ")
}

/// From the coefficients and a point to the equations, then the first ones' derivatives.
fn jacobian(system: &System) -> Result<Circuit> {
    let (builder, n) = (Builder::new(), system.unknowns);
    let equations: Vec<Poly<Wire>> =
        system.equations.iter().map(|f| f.filter_map(|_| Some(builder.input("")))).collect();
    let point: Vec<Wire> = (0..n).map(|_| builder.input("")).collect();
    let value = |monomial: &Monomial| {
        let powers =
            monomial.exponents().iter().zip(&point).map(|(&e, x)| builder.pow(x, e.into()));
        powers.fold(builder.one(), |product, power| builder.mul(&product, &power))
    };
    for f in &equations {
        builder.output("", dot(&builder, f.iter().map(|(monomial, &c)| (c, value(monomial)))));
    }
    for (f, j) in equations[..n].iter().flat_map(|f| (0..n).map(move |j| (f, j))) {
        let terms = f.iter().filter_map(|(monomial, &c)| {
            let power = monomial.exponent(j);
            let lowered = value(&monomial.with_exponent(j, power.checked_sub(1)?));
            Some((c, builder.mul(&builder.integer(power.into()), &lowered)))
        });
        builder.output("", dot(&builder, terms));
    }
    builder.finish()
}
