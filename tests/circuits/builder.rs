//! The builder and its passes, on formulas recorded from Rust.

use eliminant::circuit::{Builder, Circuit, Wire};
use eliminant::ring::Ring;
use eliminant::tape::Tape;

fn record(outputs: impl FnOnce(&Builder, [Wire; 4]) -> Vec<Wire>) -> Circuit {
    let builder = Builder::new();
    let inputs = ["a", "b", "c", "d"].map(|name| builder.input(name));
    outputs(&builder, inputs).into_iter().for_each(|wire| builder.output("r", wire));
    builder.finish().unwrap()
}

#[test]
fn constants_fold_and_equal_sums_are_shared() {
    let circuit = record(|r, [a, b, c, d]| {
        let dead = r.mul(&c, &d);
        let zero = r.sub(&r.mul(&r.integer(2), &r.integer(3)), &r.integer(6));
        vec![r.mul(&a, &b), r.add(&r.mul(&b, &r.mul(&a, &r.one())), &r.mul(&dead, &zero))]
    });
    assert_eq!((circuit.products(), circuit.graph().node_count()), (1, 5));
}

#[test]
fn a_long_chain_of_additions_becomes_one_sum() {
    let circuit = record(|r, [a, ..]| {
        let terms =
            (0..100_000).scan(a, |power, _| Some(*power).inspect(|_| *power = r.mul(power, &a)));
        vec![terms.fold(r.zero(), |sum, term| r.add(&sum, &term))]
    });
    assert_eq!(circuit.graph().node_count(), 4 + 99_999);
}

#[test]
fn scratch_follows_the_live_values_and_not_the_gates() {
    let circuit = record(|r, [a, b, ..]| vec![(0..5000).fold(a, |x, _| r.add(&r.mul(&x, &x), &b))]);
    assert_eq!(Tape::load(&circuit.to_tape()).unwrap().scratch_len(), 8, "five slots, rounded up");
}

#[test]
fn a_wire_of_another_builder_is_an_error() {
    let (builder, other) = (Builder::new(), Builder::new());
    builder.output("r", builder.mul(&builder.input("a"), &other.input("b")));
    assert!(builder.finish().unwrap_err().message().contains("did not make it"));
}
