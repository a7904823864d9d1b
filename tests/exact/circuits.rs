//! Circuits of subresultants and cofactors, polynomial-valued inputs, and derivatives.

use eliminant::algebra;
use eliminant::circuit::{Circuit, Goal};
use eliminant::exact::{Field, Method};
use eliminant::ring::{Duals, Fp64, Rationals, Ring};
use eliminant::tape::Tape;
use eliminant::{ErrorKind, compile};

use crate::common::{Random, compiled, generic_polynomial, matrix_problem, resultant_problem};
use crate::samples::{Samples, X, over_all_fields};

fn problem(function: &str, m: usize, n: usize) -> String {
    resultant_problem(m, n).replace("resultant", function)
}

fn circuit(source: &str, goal: Goal) -> Circuit {
    Circuit::from_tape(&Tape::load(&compiled(source, goal, None).to_tape()).unwrap()).unwrap()
}

#[test]
fn subresultants_and_cofactors_compile() {
    let field = Fp64::new(1_000_003).unwrap();
    let mut s = Samples::new(field, 0, false);
    for (m, n) in [(1, 1), (2, 5), (4, 4), (5, 3), (3, 4), (9, 8)] {
        for goal in [Goal::Size, Goal::Depth] {
            let inputs: Vec<u64> = (0..m + n + 2).map(|_| 1 + s.random.below(1_000_002)).collect();
            let constants: Vec<_> = inputs.iter().map(|&c| s.ring.constant(c)).collect();
            let (f, g) = (s.join(&constants[..=m]), s.join(&constants[m + 1..]));
            let exact = [
                ("subresultants", s.algebra.subresultants(&f, &g, X).unwrap()),
                ("cofactors", s.algebra.cofactors(&f, &g, X).unwrap().into()),
            ];
            for (function, members) in exact {
                let found = circuit(&problem(function, m, n), goal).eval(&field, &inputs).unwrap();
                let found = found.into_iter().map(|c| s.ring.constant(c));
                assert!(found.eq(members.iter().flat_map(|h| s.split(h))), "{function} {m} {n}");
            }
        }
    }
}

#[test]
fn functions_that_branch_say_why_they_are_no_circuits() {
    let f = generic_polynomial("a", 2);
    for call in [format!("prs({f}, x, x)"), format!("euclid({f}, x, x)"), format!("gcd([{f}], x)")]
    {
        let source = format!("params a0..a2\nvars x\noutput r = {call}");
        let error = compile(&source, &Default::default()).unwrap_err();
        assert!(
            error.message().contains("cannot be a circuit") && error.message().contains("depend")
        );
    }
}

#[test]
fn tapes_take_polynomials_by_either_route() {
    let bytes = compiled(&resultant_problem(3, 2), Goal::Size, None).to_tape();
    let tape = Tape::load(&bytes).unwrap();
    fn check<F: Field>(s: &mut Samples<F>, tape: &Tape<'_>) {
        let inputs: Vec<_> = (0..7).map(|_| s.polynomial(3)).collect();
        let expected = [algebra::sylvester_resultant(&s.ring, &inputs[..4], &inputs[4..])];
        assert_eq!(s.algebra.eval(tape, &inputs).unwrap(), expected);
        match s.algebra.using(Method::Modular).eval(tape, &inputs) {
            Ok(found) => assert_eq!(found, expected),
            Err(error) => assert!(error.message().contains("whole coefficients")),
        }
    }
    over_all_fields!(4, check, &tape);
}

#[test]
fn a_tape_that_would_explode_is_refused() {
    let source = "params a\nb = a^1000000\noutput r = b^1000000";
    let bytes = compiled(source, Goal::Size, None).to_tape();
    let s = Samples::new(Rationals, 0, false);
    for input in [s.ring.unknown(0), s.ring.add(&s.ring.unknown(0), &s.ring.one())] {
        let error = s.algebra.eval(&Tape::load(&bytes).unwrap(), &[input]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn reverse_mode_agrees_with_dual_numbers() {
    let (field, mut random) = (Fp64::new(65537).unwrap(), Random::new(3));
    let duals = Duals::new(field);
    for source in [resultant_problem(4, 3), matrix_problem(4, 4, "charpoly(M, t)")] {
        let circuit = circuit(&source, Goal::Size);
        let inputs: Vec<u64> = circuit.input_names().map(|_| random.residue(65537)).collect();
        let jacobian = circuit.jacobian().unwrap().eval(&field, &inputs).unwrap();
        let (values, slopes) = jacobian.split_at(circuit.output_names().len());
        for k in 0..inputs.len() {
            let lift = |(i, &c)| if i == k { duals.variable(c) } else { duals.constant(c) };
            let lifted: Vec<_> = inputs.iter().enumerate().map(lift).collect();
            for (j, dual) in circuit.eval(&duals, &lifted).unwrap().into_iter().enumerate() {
                assert_eq!((dual.value, dual.slope), (values[j], slopes[j * inputs.len() + k]));
            }
        }
        assert!(circuit.gradient(0).unwrap().products() <= 3 * circuit.products());
    }
    assert!(circuit(&matrix_problem(2, 2, "rank(M)"), Goal::Size).jacobian().is_err());
}
