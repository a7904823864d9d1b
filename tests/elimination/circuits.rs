//! Circuits against `calc`, on rows that are often degenerate.

use eliminant::circuit::Goal;
use eliminant::ring::Fp64;
use eliminant::tape::Tape;

use crate::common::{Random, compiled};
use crate::{calc, generic_forms, names};

/// A call on generic forms. `extra` follows the unknowns, and may use `t` and `u0, u1, ...`.
struct Problem {
    call: String,
    source: String,
    inputs: usize,
}

impl Problem {
    fn new(function: &str, unknowns: usize, degrees: &[u32], extra: &str) -> Self {
        let ((forms, inputs), x) = (generic_forms(unknowns, degrees), names("x", unknowns));
        let call = format!("{function}({forms}, [{x}]{extra})");
        let source = format!("params {}\nvars {x}, t\noutput r = {call}", names("c", inputs));
        Self { call, source, inputs }
    }

    /// Shows `check` the outputs on some rows, and the call with that row's values.
    fn for_each_row(&self, check: impl Fn(u64, &[u64], &str)) {
        let mut random = Random::new(self.inputs as u64);
        for goal in [Goal::Size, Goal::Depth, Goal::Speed] {
            let bytes = compiled(&self.source, goal, None).to_tape();
            let tape = Tape::load(&bytes).unwrap();
            for p in [2, 3, 2013265921].into_iter().cycle().take(18) {
                let row: Vec<u64> = (0..self.inputs).map(|_| random.residue(p)).collect();
                let (mut outputs, mut scratch) =
                    (vec![0; tape.outputs()], vec![0; tape.scratch_len()]);
                tape.eval(&Fp64::new(p).unwrap(), &row, &mut outputs, &mut scratch).unwrap();
                let values = row.iter().enumerate().map(|(k, value)| format!("c{k} = {value}\n"));
                check(p, &outputs, &values.collect::<String>());
            }
        }
    }

    /// The outputs are the coefficients in `t` of what `oracle` gives.
    fn agrees_with(&self, oracle: &str) {
        self.for_each_row(|p, outputs, values| {
            let terms: String =
                outputs.iter().enumerate().map(|(k, c)| format!(" - {c}*t^{k}")).collect();
            let difference = calc(Some(p), None, &format!("{values}{oracle}{terms}"));
            assert_eq!(difference.unwrap(), "0", "{values}{}", self.call);
        });
    }
}

#[test]
fn resultants_agree_with_calc() {
    let shapes: [&[u32]; 8] = [
        &[2, 2, 2],
        &[3, 2, 3],
        &[3, 1, 3],
        &[1, 3, 1],
        &[2, 1, 4],
        &[2, 2, 2, 2],
        &[1, 2, 1, 2],
        &[3, 1, 1, 2],
    ];
    for degrees in shapes {
        let problem = Problem::new("resultant", degrees.len(), degrees, "");
        problem.agrees_with(&problem.call);
    }
}

#[test]
fn u_resultants_agree_with_calc() {
    for (degrees, u) in
        [([2, 2], "t, 1, c0"), ([3, 2], "c1, t, c0"), ([1, 3], "0, 2, t"), ([3, 3], "c0, c1, -1")]
    {
        let problem = Problem::new("u_resultant", 3, &degrees, &format!(", [{u}]"));
        problem.agrees_with(&problem.call);
    }
}

/// `calc` would give a form that vanishes degree 0, so the oracle spells the definition out.
#[test]
fn generalized_characteristic_polynomials_agree_with_their_definition() {
    for degrees in [&[3, 2][..], &[1, 1, 1], &[2, 2, 2], &[1, 2, 3]] {
        let (n, (forms, _)) = (degrees.len(), generic_forms(degrees.len(), degrees));
        let moved = forms.trim_matches(['[', ']']).split(", ").zip(degrees).enumerate();
        let moved: Vec<_> = moved.map(|(i, (f, d))| format!("t*x{i}^{d} - ({f})")).collect();
        let oracle = format!("resultant([{}], [{}])", moved.join(", "), names("x", n));
        Problem::new("gcp", n, degrees, ", t").agrees_with(&oracle);
    }
}

#[test]
fn resultant_systems_vanish_where_calc_finds_a_zero() {
    for (n, degrees) in [(2, &[2, 2, 2][..]), (2, &[1, 2, 3]), (3, &[1, 1, 1, 1]), (3, &[2, 2, 2])]
    {
        let problem = Problem::new("resultant_system", n, degrees, "");
        problem.for_each_row(|p, outputs, values| {
            let exact = calc(Some(p), None, &format!("{values}{}", problem.call)).unwrap();
            assert_eq!(outputs.iter().all(|&value| value == 0), exact == "[]", "{values}");
        });
    }
}

#[test]
fn three_conics_take_few_products() {
    let source = Problem::new("resultant", 3, &[2, 2, 2], "").source;
    let products = compiled(&source, Goal::Size, None).circuit().products();
    assert!(products <= 173, "{products}");
}
