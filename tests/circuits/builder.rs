//! The builder and its passes, on formulas recorded from Rust.

use eliminant::circuit::{Builder, Circuit, Wire};
use eliminant::ring::{Fp64, Ring};
use eliminant::tape::Tape;

use crate::common::{PRIMES, Random};
use crate::evaluators::{evaluate, rows};

/// A seeded formula over any ring, with repeats, constants and cancellation.
fn formula<R: Ring>(ring: &R, inputs: &[R::Elem], seed: u64) -> Vec<R::Elem> {
    let (mut random, mut values) = (Random::new(seed), inputs.to_vec());
    for _ in 0..random.between(1, 400) {
        let reach = [3, 10, 1000][random.below(3) as usize].min(values.len());
        let [a, b, c, d] = [(); 4]
            .map(|()| values[values.len() - 1 - random.below(reach as u64) as usize].clone());
        values.push(match random.below(8) {
            0 => ring.integer(random.between(-3, 3)),
            1 => ring.neg(&a),
            2 | 3 => ring.add(&a, &b),
            4 => ring.sub(&a, &b),
            5 => ring.mul(&a, &inputs[random.below(4) as usize]),
            6 => ring.dot([(&a, &b), (&c, &inputs[0])].into_iter(), [(&d, &b)].into_iter()),
            _ => ring.dot([(&a, &b)].into_iter(), [(&b, &a), (&c, &d)].into_iter()),
        });
    }
    (0..12).map(|_| values[random.below(values.len() as u64) as usize].clone()).collect()
}

fn record(builder: Builder, outputs: impl FnOnce(&Builder, [Wire; 4]) -> Vec<Wire>) -> Circuit {
    let inputs = ["a", "b", "c", "d"].map(|name| builder.input(name));
    outputs(&builder, inputs).into_iter().for_each(|wire| builder.output("r", wire));
    builder.finish().unwrap()
}

#[test]
fn compiled_formulas_equal_direct_evaluation() {
    for seed in 0..120 {
        let p = PRIMES[seed as usize % PRIMES.len()];
        let field = Fp64::new(p).unwrap();
        let builder = if seed % 2 == 0 { Builder::new() } else { Builder::modulo(field) };
        let circuit = record(builder, |builder, inputs| formula(builder, &inputs, seed));
        let rows = rows(4, p, 10);
        let expected: Vec<_> = rows.iter().map(|row| formula(&field, row, seed)).collect();
        assert_eq!(evaluate(&circuit.into(), p, &rows), expected, "seed {seed}");
    }
}

#[test]
fn constants_fold_and_equal_sums_are_shared() {
    let circuit = record(Builder::new(), |r, [a, b, c, d]| {
        let dead = r.mul(&c, &d);
        let zero = r.sub(&r.mul(&r.integer(2), &r.integer(3)), &r.integer(6));
        vec![r.mul(&a, &b), r.add(&r.mul(&b, &r.mul(&a, &r.one())), &r.mul(&dead, &zero))]
    });
    assert_eq!((circuit.products(), circuit.graph().node_count()), (1, 5));
}

#[test]
fn a_long_chain_of_additions_becomes_one_sum() {
    let circuit = record(Builder::new(), |r, [a, ..]| {
        let terms =
            (0..100_000).scan(a, |power, _| Some(*power).inspect(|_| *power = r.mul(power, &a)));
        vec![terms.fold(r.zero(), |sum, term| r.add(&sum, &term))]
    });
    assert_eq!(circuit.graph().node_count(), 4 + 99_999);
}

#[test]
fn scratch_follows_the_live_values_and_not_the_gates() {
    let circuit = record(Builder::new(), |r, [a, b, ..]| {
        vec![(0..5000).fold(a, |x, _| r.add(&r.mul(&x, &x), &b))]
    });
    assert_eq!(Tape::load(&circuit.to_tape()).unwrap().scratch_len(), 5);
}

#[test]
fn a_wire_of_another_builder_is_an_error() {
    let (builder, other) = (Builder::new(), Builder::new());
    builder.output("r", builder.mul(&builder.input("a"), &other.input("b")));
    assert!(builder.finish().unwrap_err().message().contains("did not make it"));
}
