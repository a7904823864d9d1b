//! The byte format, its validation, and the interpreter.

use eliminant::circuit::{Builder, Circuit, Goal};
use eliminant::ring::{ConstFp32, F32, FixedPolys, Fp32, Fp64, Rationals, Ring};
use eliminant::tape::{EvalError, FitError, FixedTape, LoadError, Tape};

use crate::common::{PRIMES, Random, compiled, matrix_problem, resultant_problem};

fn tape_of(source: &str) -> Vec<u8> {
    compiled(source, Goal::Size, None).to_tape()
}

fn crc32(bytes: &[u8]) -> u32 {
    let bit = |crc: u32, _| if crc & 1 == 1 { crc >> 1 ^ 0xedb8_8320 } else { crc >> 1 };
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), bit))
}

/// A tape with two inputs and this code, put together from `docs/tape-format.md` alone.
fn assembled(code: &[u8]) -> Vec<u8> {
    let body = [&[2, 0], code, &[0; 30]].concat();
    let length = (24 + body.len() as u32).to_le_bytes();
    let bytes = [&b"\x89ELM\x01\0"[..], &length, &[0; 8], &[2, body.len() as u8], &body].concat();
    [&bytes[..], &crc32(&bytes).to_le_bytes()].concat()
}

fn run<R: Ring>(tape: &Tape<'_>, ring: &R, inputs: &[R::Elem]) -> Vec<R::Elem> {
    let (mut outputs, mut scratch) =
        (vec![ring.one(); tape.outputs()], vec![ring.one(); tape.scratch_len()]);
    tape.eval(ring, inputs, &mut outputs, &mut scratch).unwrap();
    outputs
}

#[test]
fn the_documented_bytes_are_the_real_ones() {
    let page = include_str!("../../docs/tape-format.md");
    let listing = page.split("```text\n").last().unwrap().split("```").next().unwrap();
    let words = listing.lines().flat_map(|line| line.split('|').next().unwrap().split_whitespace());
    let documented: Vec<u8> = words.map(|word| u8::from_str_radix(word, 16).unwrap()).collect();
    assert_eq!(tape_of("params a, b\noutput r = a*b - a/3"), documented);
}

#[test]
fn a_loop_of_runs_means_what_the_format_says() {
    // Slots 2, 3 and 4 each get the products of the two slots before them with slot 0.
    let bytes = assembled(&[7, 2, 2, 0, 0, 1, 2, 0, 2, 0, 6, 2, 8, 4, 9, 3, 5, 10]);
    let tape = Tape::load(&bytes).unwrap();
    assert_eq!((tape.products(), tape.scratch_len()), (6, 8));
    assert_eq!(run(&tape, &ConstFp32::<1009>, &[2, 3]), [72, 5]);
}

#[test]
fn code_that_breaks_a_rule_is_refused() {
    for (fault, code) in [
        ("reads an empty slot", &[0x22, 2, 0, 2][..]),
        ("skips a slot", &[0x22, 3, 0, 1]),
        ("adds more products than it has", &[0x32, 2, 0, 1]),
        ("runs into the padding", &[0x22, 2, 0]),
        ("strides below zero", &[1, 0, 0, 1, 1, 0, 6, 2]),
        ("adds after subtracting", &[3, 0, 1, 0, 0, 1, 6, 2]),
        ("leaves a sum open", &[0, 0, 1]),
        ("writes within a sum", &[0, 0, 1, 0x22, 0, 1, 1, 6, 2]),
        ("repeats nothing", &[7, 100, 6, 2]),
        ("leaves a rank open", &[9, 0, 1]),
        ("outputs an empty slot", &[8, 2]),
        ("has an unknown opcode", &[11]),
        ("has an overlong number", &[8, 0x80, 0x80, 0x80, 0x80, 0]),
        ("has too many products", &[1, 0, 0, 0x80, 0x80, 0x80, 0x20, 0, 0, 6, 2]),
    ] {
        assert_eq!(Tape::load(&assembled(code)).err(), Some(LoadError::Malformed), "{fault}");
    }
}

#[test]
fn random_code_is_refused_or_runs_as_it_decompiles() {
    let (mut random, mut accepted) = (Random::new(1), 0);
    for _ in 0..40_000 {
        let mut code = Vec::new();
        for _ in 0..=random.below(4) {
            let (opcode, operands) = match random.below(14) as usize {
                long @ 0..11 => (long as u8, [2, 5, 7, 2, 5, 7, 1, 1, 1, 2, 0][long]),
                short => [(0x11, 1), (0x12, 3), (0x34, 7)][short - 11],
            };
            code.push(opcode);
            code.extend((0..operands).map(|_| random.below(5) as u8 / 2));
        }
        let bytes = assembled(&[&code[..], &[8, 0, 8, 1]].concat());
        let Ok(tape) = Tape::load(&bytes) else { continue };
        let (field, row) = (ConstFp32::<1009>, [5, 7]);
        let expected = Circuit::from_tape(&tape).unwrap().eval(&field, &row).unwrap();
        assert_eq!(run(&tape, &field, &row), expected, "{code:?}");
        accepted += 1;
    }
    assert!(accepted > 1000, "{accepted}");
}

/// A sum of every short shape, and some that are too long to be short.
fn every_shape() -> Circuit {
    let builder = Builder::new();
    let inputs: Vec<_> = (0..34).map(|k| builder.input(&format!("x{k}"))).collect();
    let pairs = |start: usize, count| inputs[start..].iter().zip(&inputs[start + 1..]).take(count);
    for (plus, minus) in (0..17).flat_map(|plus| (0..17).map(move |minus| (plus, minus))) {
        builder.output("r", builder.dot(pairs(0, plus), pairs(17, minus)));
    }
    builder.finish().unwrap()
}

#[test]
fn the_interpreter_agrees_with_the_graph() {
    let mut random = Random::new(2);
    let problems = [matrix_problem(16, 16, "charpoly(M, t)"), resultant_problem(8, 8)];
    let circuits = problems.map(|source| compiled(&source, Goal::Size, None).circuit().clone());
    for circuit in circuits.into_iter().chain([every_shape()]) {
        let bytes = circuit.to_tape();
        let tape = Tape::load(&bytes).unwrap();
        for p in PRIMES {
            let field = Fp64::new(p).unwrap();
            let varied: Vec<u64> = (0..tape.inputs()).map(|_| random.residue(p)).collect();
            for row in [varied, vec![p - 1; tape.inputs()]] {
                let expected = circuit.eval(&field, &row).unwrap();
                assert_eq!(run(&tape, &field, &row), expected, "modulo {p}");
                if let Ok(small) = u32::try_from(p) {
                    let row: Vec<u32> = row.iter().map(|&x| x as u32).collect();
                    let found = run(&tape, &Fp32::new(small).unwrap(), &row);
                    assert!(found.into_iter().map(u64::from).eq(expected), "modulo {p}");
                }
            }
        }
        let row: Vec<f32> = (0..tape.inputs()).map(|_| random.float() as f32).collect();
        assert_eq!(run(&tape, &F32, &row), circuit.eval(&F32, &row).unwrap());
        let row: Vec<_> = (0..tape.inputs()).map(|_| random.between(-9, 9).into()).collect();
        assert_eq!(run(&tape, &Rationals, &row), circuit.eval(&Rationals, &row).unwrap());
    }
}

#[test]
fn tapes_stay_small() {
    assert!(tape_of(&matrix_problem(16, 16, "charpoly(M, t)")).len() < 11_000);
    let resultant = tape_of(&resultant_problem(8, 8));
    assert!(resultant.len() < 1800 && Tape::load(&resultant).unwrap().scratch_len() <= 128);
}

#[test]
fn an_update_must_fit() {
    fn refusal<R: Ring>(bytes: &[u8], ring: R) -> Option<FitError> {
        let tape = FixedTape::<_, 2, 1, 4>::load(bytes, ring);
        tape.and_then(|tape| tape.with_names(&["a", "b"], &["r"])).err()
    }
    let unfit = |error| Some(FitError::Eval(error));
    let good = tape_of("params a, b\noutput r = a*b/3");
    assert_eq!(refusal(&good, F32), None);
    assert_eq!(refusal(&good[..30], F32), Some(FitError::Load(LoadError::Length)));
    assert_eq!(refusal(&good, ConstFp32::<3>), unfit(EvalError::Constant));
    let modular = compiled("params a, b\noutput r = a*b", Goal::Size, Some(7)).to_tape();
    assert_eq!(refusal(&modular, ConstFp32::<5>), unfit(EvalError::Modulus { expected: 7 }));
    for (source, expected) in [
        ("params b, a\noutput r = a", Some(FitError::Names)),
        ("params a\noutput r = a", unfit(EvalError::Inputs { expected: 1, found: 2 })),
        ("params a, b\noutput r = [a, b]", unfit(EvalError::Outputs { expected: 2, found: 1 })),
        ("params a, b\noutput r = 2a + 3b + 5", unfit(EvalError::Scratch { needed: 8, found: 4 })),
        ("params a, b\noutput r = rank([[a, b]])", unfit(EvalError::InexactRank)),
    ] {
        assert_eq!(refusal(&tape_of(source), F32), expected, "{source}");
    }
}

#[test]
fn polynomials_that_outgrow_their_capacity_are_an_error() {
    let ring = FixedPolys::<_, 3>::new(ConstFp32::<7>);
    let t = [ring.polynomial(&[0, 1]).unwrap()];
    let square = tape_of("params a\noutput r = a^2 + 1");
    assert_eq!(run(&Tape::load(&square).unwrap(), &ring, &t)[0].coefficients().unwrap(), [1, 0, 1]);
    let cube = tape_of("params a\noutput r = a^3");
    let found =
        Tape::load(&cube).unwrap().eval(&ring, &t, &mut [ring.zero()], &mut vec![ring.zero(); 4]);
    assert_eq!(found, Err(EvalError::Overflow));
}

#[test]
fn the_small_loader_takes_small_tapes_and_gives_the_same_values() {
    type Small<'a, const INPUTS: usize> = FixedTape<'a, ConstFp32<65537>, INPUTS, 1, 256, true>;
    let mut random = Random::new(9);
    for goal in [Goal::Size, Goal::Speed] {
        let bytes = compiled(&resultant_problem(8, 8), goal, None).to_tape();
        let small = Small::<18>::load(&bytes, ConstFp32).unwrap();
        for _ in 0..20 {
            let (row, mut out) = ([(); 18].map(|()| random.residue(65537) as u32), [0]);
            small.eval(&row, &mut out, &mut [7; 256]).unwrap();
            assert_eq!(out[..], run(&Tape::load(&bytes).unwrap(), &ConstFp32::<65537>, &row));
        }
    }
    let long_sum = (0..15).map(|k| format!("a^{k}*b^{}", 15 - k)).collect::<Vec<_>>().join(" + ");
    for value in ["rank([[a, b]])", &long_sum] {
        let bytes = tape_of(&format!("params a, b\noutput r = {value}"));
        assert_eq!(
            Small::<2>::load(&bytes, ConstFp32).err(),
            Some(FitError::Load(LoadError::NotSmall))
        );
    }
    // Whatever the small loader accepts, the full one accepts too.
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut byte =
            || [0, 1, 2, 3, 6, 8, 0x11, 0x12, 0x22, 0x23, 0x21][random.below(11) as usize];
        let bytes = assembled(&[byte(), byte(), byte(), byte(), 8, byte()]);
        let is_small = Small::<2>::load(&bytes, ConstFp32).is_ok();
        assert!(!is_small || Tape::load(&bytes).is_ok(), "{bytes:x?}");
        accepted += u32::from(is_small);
    }
    assert!(accepted > 0);
}

#[test]
fn an_empty_sum_is_zero_in_a_batch_too() {
    let bytes = assembled(&[0x11, 2, 0x33, 0, 0, 1, 2, 0, 8, 0]);
    let (tape, field, mut out) = (Tape::load(&bytes).unwrap(), ConstFp32::<101>, [0]);
    eliminant::parallel::Batch::new(&tape, &field).unwrap().eval(&[3, 5], &mut out).unwrap();
    assert_eq!((out, run(&tape, &field, &[3, 5])), ([15], vec![15]));
}
