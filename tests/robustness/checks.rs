//! What must hold for any bytes at all. The seeded tests and the fuzz targets both run these.

#![allow(dead_code, reason = "each fuzz target uses one check")]

use std::num::Wrapping;

use eliminant::circuit::{Builder, Circuit, Goal};
use eliminant::lang::{Calculator, decode_text};
use eliminant::parallel::Batch;
use eliminant::ring::{F32, Fp64, Native, Ring};
use eliminant::roots::{Solver, SolverRing};
use eliminant::solve::System;
use eliminant::tape::Tape;
use eliminant::{Compiled, Error, Options};

/// Larger tapes are only loaded, to keep each run short.
const MOST_WORK: usize = 20_000;
const PRIMES: [u64; 5] = [2, 3, 2013265921, 4294967291, 18446744073709551557];

/// The bytes with a true length and checksum, so that validation is what meets the damage.
pub fn repaired(bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    if bytes.len() >= 22 {
        let length = bytes.len();
        bytes[6..10].copy_from_slice(&(length as u32).to_le_bytes());
        let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes[..length - 4]);
        bytes[length - 4..].copy_from_slice(&checksum.to_le_bytes());
    }
    bytes
}

fn interpret<R: Ring>(
    tape: &Tape<'_>,
    ring: &R,
    inputs: &[R::Elem],
    junk: R::Elem,
) -> Option<Vec<R::Elem>> {
    let mut outputs = vec![junk.clone(); tape.outputs()];
    tape.eval(ring, inputs, &mut outputs, &mut vec![junk; tape.scratch_len()])
        .ok()
        .map(|()| outputs)
}

/// A tape that loads runs, ignores what its scratch held, and means the same to every evaluator.
pub fn tape(bytes: &[u8]) -> bool {
    let Ok(tape) = Tape::load(bytes) else { return false };
    if tape.products().max(tape.scratch_len()).max(tape.inputs()) > MOST_WORK {
        return true;
    }
    assert_eq!(
        tape.input_names().count() + tape.output_names().count(),
        tape.inputs() + tape.outputs()
    );
    let row: Vec<u64> =
        (1..).map(|k: u64| k.wrapping_mul(0x9e37_79b9_7f4a_7c15)).take(tape.inputs()).collect();
    let floats: Vec<f32> = row.iter().map(|&x| (x >> 60) as f32 - 7.5).collect();
    interpret(&tape, &F32, &floats, 0.0);
    solvers(&tape, &F32, &floats);

    let Ok(field) = Fp64::new(tape.modulus().unwrap_or(PRIMES[2])) else { return true };
    solvers(&tape, &field, &row);
    let values = interpret(&tape, &field, &row, 0);
    assert_eq!(interpret(&tape, &field, &row, 1), values);
    match Batch::new(&tape, &field) {
        Ok(batch) => {
            let mut outputs = vec![0; tape.outputs()];
            batch.eval(&row, &mut outputs).unwrap();
            assert_eq!(Some(outputs), values);
        }
        // Only a guarded program can give values where the main one has none.
        Err(error) => assert!(
            values.is_none() || Compiled::from_tape(&tape).map_or(true, |c| c.guarded().is_some()),
            "{error}"
        ),
    }
    // Outside a prime field the guarded program, which may be damaged on its own, is not run.
    let (ring, row) = (Native::new(), row.into_iter().map(Wrapping).collect::<Vec<_>>());
    if let (Some(values), Ok(circuit)) =
        (interpret(&tape, &ring, &row, Wrapping(7)), Circuit::from_tape(&tape))
    {
        assert_eq!(circuit.eval(&ring, &row), Ok(values));
    }
    true
}

fn solvers<R: SolverRing>(tape: &Tape<'_>, ring: &R, row: &[R::Elem]) {
    for solver in Solver::all(tape).flatten().filter(|solver| solver.scratch_len() <= MOST_WORK) {
        let mut out = vec![ring.zero(); solver.capacity() * solver.unknowns()];
        let found =
            solver.solve_into(ring, row, &mut out, &mut vec![ring.one(); solver.scratch_len()]);
        assert!(found.map_or(0, |(_, count)| count) <= solver.capacity());
    }
}

/// Every reader of text accepts it or gives an error that can be shown. Returns how many accept.
pub fn text(bytes: &[u8]) -> usize {
    let source = decode_text(bytes);
    let runs = |compiled: Compiled| assert!(tape(&compiled.to_tape()), "a compiled tape loads");
    let results: [Result<(), Error>; 4] = [
        eliminant::compile(&source, &Options::default()).map(runs),
        eliminant::export::from_json(&source, &Options::default()).map(runs),
        System::parse(&source, None).map(drop),
        Calculator::default().eval(&source).map(drop),
    ];
    let refusals = results.iter().filter_map(|result| result.as_ref().err());
    results.len()
        - refusals
            .inspect(|error| assert!(error.render("file", &source).starts_with("error")))
            .count()
}

/// The formula that `steps` spell, over any ring. It has repeats, constants and cancellation.
fn formula<R: Ring>(ring: &R, inputs: &[R::Elem], steps: &[[u8; 4]]) -> Vec<R::Elem> {
    let (mut values, mut outputs) = (inputs.to_vec(), Vec::new());
    for &[kind, operands @ ..] in steps {
        let reach = [3, 10, 256][usize::from(kind >> 3) % 3].min(values.len());
        let [a, b, c] = operands.map(|back| &values[values.len() - 1 - usize::from(back) % reach]);
        let input = &inputs[usize::from(operands[2]) % inputs.len()];
        let value = match kind & 7 {
            0 => ring.integer(i64::from(operands[0] % 7) - 3),
            1 => ring.neg(a),
            2 | 3 => ring.add(a, b),
            4 => ring.sub(a, b),
            5 => ring.mul(a, input),
            6 => ring.dot([(a, b), (c, input)].into_iter(), [(c, b)].into_iter()),
            _ => ring.dot([(a, b)].into_iter(), [(b, a), (c, input)].into_iter()),
        };
        outputs.extend((kind >= 240).then(|| value.clone()));
        values.push(value);
    }
    outputs.extend(values.pop());
    outputs
}

/// A formula has the same value evaluated directly and compiled, under every goal.
pub fn compiled_against_direct(bytes: &[u8]) {
    let ([choice, steps @ ..], _) = bytes[..bytes.len().min(1600)].as_chunks::<4>() else { return };
    let field = Fp64::new(PRIMES[usize::from(choice[0]) % PRIMES.len()]).unwrap();
    let row = [u64::from(choice[2]), field.modulus() - 1, u64::from(choice[3]) << 56, 12345]
        .map(|x| field.element(x));
    let builder = if choice[1] & 1 == 0 { Builder::new() } else { Builder::modulo(field) };
    let inputs = ["a", "b", "c", "d"].map(|name| builder.input(name));
    formula(&builder, &inputs, steps).into_iter().for_each(|wire| builder.output("r", wire));
    // Squaring a constant again and again passes the limit on numbers.
    let Ok(circuit) = builder.finish() else { return };
    for goal in [Goal::Size, Goal::Depth] {
        let bytes = circuit.clone().optimized(goal, None).unwrap().to_tape();
        assert!(tape(&bytes));
        assert_eq!(
            interpret(&Tape::load(&bytes).unwrap(), &field, &row, 0),
            Some(formula(&field, &row, steps))
        );
    }
}
