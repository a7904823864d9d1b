//! The depth pass keeps values and budgets, and makes chains logarithmic.

use eliminant::ErrorKind;
use eliminant::circuit::{Builder, Circuit, Goal, Wire};
use eliminant::ring::Ring;

use crate::common::{PRIMES, Random};
use crate::{assert_same_values, random_circuit};

#[test]
fn values_and_budgets_are_kept() {
    let (mut random, mut improved) = (Random::new(3), 0);
    for case in 0..600 {
        let circuit = random_circuit(&mut random);
        let budget =
            (case % 3 > 0).then(|| circuit.gates() + random.below(30) as usize * (case % 3 - 1));
        let shallow = circuit.clone().optimized(Goal::Depth, budget).unwrap();
        assert!(shallow.depth() <= circuit.depth(), "case {case}");
        assert!(budget.is_none_or(|budget| shallow.gates() <= budget), "case {case}");
        for p in [2, PRIMES[14]] {
            assert_same_values(&circuit, &shallow, p, &mut random, &format!("case {case}"));
        }
        improved += usize::from(shallow.depth() < circuit.depth());
    }
    assert!(improved > 300, "only {improved} circuits became shallower");
}

/// 256 steps, each of which may read all earlier values and three new inputs.
fn chain(every_output: bool, step: fn(&Builder, &[Wire], [Wire; 3]) -> Wire) -> Circuit {
    let builder = Builder::new();
    let mut values = vec![builder.input("x"), builder.input("y")];
    for k in 0..256 {
        let next =
            step(&builder, &values, ["a", "b", "c"].map(|s| builder.input(&format!("{s}{k}"))));
        values.push(next);
        if every_output || k == 255 {
            builder.output(&format!("r{k}"), next);
        }
    }
    builder.finish().unwrap()
}

#[test]
fn chains_become_logarithmic() {
    type Step = fn(&Builder, &[Wire], [Wire; 3]) -> Wire;
    let steps: [(&str, Step, usize); 6] = [
        ("sums", |r, v, [a, ..]| r.add(&v[v.len() - 1], &a), 9),
        ("products", |r, v, [a, ..]| r.mul(&v[v.len() - 1], &a), 9),
        ("powers", |r, v, _| r.mul(&v[v.len() - 1], &v[1]), 9),
        ("Horner", |r, v, [a, ..]| r.add(&r.mul(&v[v.len() - 1], &v[0]), &a), 13),
        ("one term", |r, v, [a, b, _]| r.sub(&b, &r.mul(&v[v.len() - 1], &a)), 13),
        (
            "two terms",
            |r, v, [a, b, c]| {
                r.add(&r.sub(&r.mul(&v[v.len() - 1], &a), &r.mul(&v[v.len() - 2], &b)), &c)
            },
            21,
        ),
    ];
    for (name, step, most) in steps {
        for every_output in [false, true] {
            let circuit = chain(every_output, step);
            let shallow = circuit.clone().optimized(Goal::Depth, None).unwrap();
            assert!(shallow.depth() <= most, "{name}: depth {}", shallow.depth());
            assert_same_values(&circuit, &shallow, PRIMES[5], &mut Random::new(4), name);
        }
    }
}

#[test]
fn a_larger_budget_buys_less_depth() {
    let circuit = chain(true, |r, v, [a, ..]| r.add(&v[v.len() - 1], &a));
    let depth = |budget| circuit.clone().optimized(Goal::Depth, Some(budget)).map(|c| c.depth());
    let depths = [256, 300, 500, 2000].map(|budget| depth(budget).unwrap());
    assert!(depths[0] == 256 && depths.is_sorted_by(|a, b| a > b), "{depths:?}");
    assert_eq!(depth(255).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_larger_budget_does_not_deepen_a_recurrence() {
    let steps = (2..12).map(|k| format!("p{k} = a{k}*p{} + p{}\n", k - 1, k - 2));
    let source = format!(
        "params a0..a11\np0 = a0\np1 = a1*a0 + 1\n{}output p = p11",
        String::from_iter(steps)
    );
    let circuit = eliminant::compile(&source, &Default::default()).unwrap().circuit().clone();
    let depth = |budget| circuit.clone().optimized(Goal::Depth, Some(budget)).unwrap().depth();
    let depths: Vec<usize> = (22..40).map(depth).collect();
    assert!(depths.is_sorted_by(|a, b| a >= b) && depths[17] <= 8, "{depths:?}");
}
