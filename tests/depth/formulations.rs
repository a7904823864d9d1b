//! Every goal gives the values of the plain algorithms, and the formulations count well.

use eliminant::algebra::{self, Matrix};
use eliminant::circuit::{Circuit, Gate, Goal};
use eliminant::ring::Fp64;
use eliminant::{ErrorKind, Options, compile};

use crate::common::{Random, compiled, generic_polynomial, matrix_problem, resultant_problem};
use crate::{assert_same_values, random_row};

const LARGE: u64 = 2013265921;

/// As [`matrix_problem`], with `entry(i, j, name)` in place of each parameter.
fn shaped(n: usize, call: &str, mut entry: impl FnMut(usize, usize, String) -> String) -> String {
    let mut row = |i: usize| {
        (0..n).map(|j| entry(i, j, format!("m{}", i * n + j))).collect::<Vec<_>>().join(", ")
    };
    let rows = (0..n).map(|i| format!("[{}]", row(i))).collect::<Vec<_>>().join(", ");
    format!("params m0..m{}\nvars t, x, y\nM = [{rows}]\noutput r = {call}\n", n * n - 1)
}

fn sparse(n: usize, call: &str, is_filled: impl Fn(usize, usize) -> bool) -> String {
    shaped(n, call, |i, j, name| if is_filled(i, j) { name } else { "0".into() })
}

fn circuit(source: &str, goal: Goal, modulus: Option<u64>) -> Circuit {
    compiled(source, goal, modulus).circuit().clone()
}

/// Compares all goals, with and without a prime, with the size circuit that has none.
fn assert_goals_agree(source: &str, random: &mut Random) {
    let (plain, shallow) = (circuit(source, Goal::Size, None), circuit(source, Goal::Depth, None));
    let is_fraction = |gate: &Gate| matches!(gate, Gate::Constant(value) if !value.is_int());
    assert!(
        ![&plain, &shallow].iter().any(|c| c.graph().node_weights().any(is_fraction)),
        "{source}"
    );
    assert!(shallow.depth() <= plain.depth(), "{source}");
    for p in [2, 5, LARGE] {
        assert_same_values(&plain, &shallow, p, random, source);
        for goal in [Goal::Size, Goal::Depth] {
            assert_same_values(&plain, &circuit(source, goal, Some(p)), p, random, source);
        }
    }
}

#[test]
fn goals_agree_on_matrices_of_every_pattern() {
    let mut random = Random::new(8);
    for case in 0..80 {
        let call = ["det(M)", "charpoly(M, t)", "adjugate(M)", "rank(M)"][case % 4];
        let (n, zeros, kinds) =
            (1 + random.below(5) as usize, random.below(4), 1 + random.below(5));
        let source =
            shaped(n, call, |_, _, name| match (random.below(5) < zeros, random.below(kinds)) {
                (true, _) => "0".into(),
                (_, 2) => random.between(-2, 2).to_string(),
                (_, 3) => format!("{name}*x^2 + m0*x - 1"),
                (_, 4) => format!("{name} + y"),
                _ => name,
            });
        assert_goals_agree(&source, &mut random);
    }
}

#[test]
fn goals_agree_on_polynomials() {
    let mut random = Random::new(9);
    for (m, n) in [(1, 1), (5, 1), (2, 7), (5, 4), (7, 3)] {
        let (f, g) = (generic_polynomial("a", m + 1), generic_polynomial("b", n - 1));
        let calls = format!(
            "[discriminant({f}, x), divide({f}, {g} - x^{n}, x), resultant({f}, {g} + x^{n}*y, x)]"
        );
        let source = format!("params a0..a{}, b0..b{n}\nvars x, y\noutput r = {calls}", m + 1);
        assert_goals_agree(&source, &mut random);
        assert_goals_agree(&resultant_problem(m, n), &mut random);
    }
    let forms = "[a0*x^3 + a1*x*y^2 + a2*z^3, a3*y^2 + a4*x*z + a5*x^2, a6*z^2 + a7*y*x + a8*y*z]";
    assert_goals_agree(
        &format!("params a0..a8\nvars x, y, z\noutput r = resultant({forms}, [x, y, z])"),
        &mut random,
    );
}

#[test]
fn circuits_have_the_values_of_the_plain_algorithms() {
    let (field, mut random) = (Fp64::new(LARGE).unwrap(), Random::new(10));
    for goal in [Goal::Size, Goal::Depth] {
        for (m, n) in [(7, 1), (12, 2), (129, 2), (9, 4), (8, 8)] {
            let circuit = circuit(&resultant_problem(m, n), goal, None);
            let row = random_row(&circuit, LARGE, &mut random);
            let expected = algebra::sylvester_resultant(&field, &row[..=m], &row[m + 1..]);
            assert_eq!(circuit.eval(&field, &row).unwrap(), [expected], "degrees {m} and {n}");
        }
        for n in 2..7 {
            let f = generic_polynomial("a", n);
            let source = format!("params a0..a{n}\nvars x\noutput r = discriminant({f}, x)");
            for modulus in [None, Some(LARGE)] {
                let circuit = circuit(&source, goal, modulus);
                let row = random_row(&circuit, LARGE, &mut random);
                assert_eq!(
                    circuit.eval(&field, &row).unwrap(),
                    [algebra::discriminant(&field, &row)]
                );
            }
        }
        for n in [6, 13] {
            let circuit =
                circuit(&matrix_problem(n, n, "[charpoly(M, t), adjugate(M)]"), goal, Some(LARGE));
            let row = random_row(&circuit, LARGE, &mut random);
            let matrix = Matrix::from_fn(n, n, |i, j| row[i * n + j]);
            let (mut expected, adjugate) =
                (algebra::charpoly(&field, &matrix), algebra::adjugate(&field, &matrix));
            (0..n).for_each(|i| expected.extend(adjugate.row(i)));
            assert_eq!(circuit.eval(&field, &row).unwrap(), expected, "order {n}");
        }
    }
}

#[test]
fn the_characteristic_polynomial_is_shallow() {
    for (n, modulus, most) in [(8, None, 15), (16, None, 28), (32, None, 43), (32, Some(LARGE), 42)]
    {
        let depth = circuit(&matrix_problem(n, n, "charpoly(M, t)"), Goal::Depth, modulus).depth();
        assert!(depth <= most, "depth {depth} at order {n}");
    }
}

#[test]
fn structure_saves_products() {
    let cases = [
        (resultant_problem(8, 8), 625),
        (resultant_problem(200, 1), 600),
        (resultant_problem(200, 2), 4000),
        (sparse(140, "det(M)", |i, j| i <= j), 139),
        (sparse(140, "det(M)", |i, j| i.abs_diff(j) <= 1), 420),
        (sparse(40, "charpoly(M, t)", |i, j| i >= j), 780),
        (sparse(40, "charpoly(M, t)", |i, j| i.abs_diff(j) <= 1), 2500),
    ];
    for (k, (source, most)) in cases.into_iter().enumerate() {
        let products = circuit(&source, Goal::Size, None).products();
        assert!(products <= most, "case {k} has {products} products");
    }
}

#[test]
fn a_size_budget_binds_the_whole_file() {
    let source = matrix_problem(9, 9, "[charpoly(M, t), adjugate(M)]");
    let (smallest, shallowest) =
        (circuit(&source, Goal::Size, None), circuit(&source, Goal::Depth, None));
    let mut options = Options::default();
    options.goal = Goal::Depth;
    for budget in [smallest.gates(), 3 * smallest.gates() / 2, shallowest.gates() - 1] {
        options.size_budget = Some(budget);
        let compiled = compile(&source, &options).unwrap();
        assert!(
            compiled.circuit().gates() <= budget && compiled.circuit().depth() <= smallest.depth()
        );
        assert_same_values(&smallest, compiled.circuit(), LARGE, &mut Random::new(11), &source);
    }
}

#[test]
fn refusals_name_their_cause() {
    let cases = [
        (matrix_problem(120, 120, "det(M)"), "this needs 52"),
        (resultant_problem(200, 200), "products"),
        (resultant_problem(1500, 8), "products"),
        (matrix_problem(30, 30, "rank(M)"), "products"),
        (shaped(20, "det(M)", |i, j, m| format!("{m}*(x^{i} + y^{j} + t + 1)")), "products"),
    ];
    for (source, cause) in cases {
        for goal in [Goal::Size, Goal::Depth] {
            let mut options = Options::default();
            options.goal = goal;
            let error = compile(&source, &options).unwrap_err();
            assert!(error.kind() == ErrorKind::Limit && error.message().contains(cause), "{error}");
        }
    }
}
