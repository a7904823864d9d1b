//! Independent routes to the same answer.

use eliminant::exact::Settings;
use eliminant::lang::Calculator;
use eliminant::solve::{Number, Outcome, System};

use crate::common::{PRIMES, Random};
use crate::{listed, solutions, sparse, system};

const XY: [&str; 2] = ["x", "y"];

fn calc(text: &str, modulus: Option<u64>, method: Option<&str>) -> String {
    let mut calculator = Calculator::default();
    (calculator.modulus, calculator.method) = (modulus, method);
    calculator.eval(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn values(system: &System) -> Option<Vec<Vec<Number>>> {
    match system.solve(&Settings::default()).unwrap() {
        Outcome::None => Some(Vec::new()),
        Outcome::Finite(all) => Some(all.points.into_iter().map(|point| point.values).collect()),
        Outcome::Infinite => None,
    }
}

#[test]
fn tiny_fields_agree_with_trying_every_point() {
    let (mut random, names) = (Random::new(2), ["x", "y", "z"]);
    for p in [2, 3, 5].repeat(25) {
        let equations = names.map(|x| format!("{x}^3 + {}", sparse(&mut random, &names, 2)));
        let solves = |point: &[u64; 3]| {
            let [x, y, z] = point;
            calc(&format!("x = {x}\ny = {y}\nz = {z}\n[{}]", equations.join(", ")), Some(p), None)
                == "[0, 0, 0]"
        };
        let points = (0..p * p * p).map(|k| [k / p / p, k / p % p, k % p]).filter(solves);
        let wanted = points.map(|point| point.map(Number::Residue).to_vec()).collect();
        let system = system(&equations, &names, Some(p));
        assert_eq!(
            (solutions(&system).degree, values(&system)),
            (27, Some(wanted)),
            "{equations:?} mod {p}"
        );
    }
}

#[test]
fn multiplicities_survive_any_prime() {
    for p in PRIMES {
        let found = listed(&system(&["x^2*(x - 1)^3", "y^2*(y - 1)"], &[], Some(p)));
        assert_eq!(found, ["0, 0 * 4", "0, 1 * 2", "1, 0 * 6", "1, 1 * 3"], "{p}");
    }
}

#[test]
fn rank_and_resultants_agree_with_elimination() {
    let (mut random, settings) = (Random::new(3), Settings::default());
    for modulus in [None, None, Some(2), Some(7), Some(65537)].repeat(30) {
        let mut equations: Vec<String> = (0..2).map(|_| sparse(&mut random, &XY, 3)).collect();
        match random.below(6) {
            0 => equations.push(sparse(&mut random, &XY, 2)),
            1 if modulus.is_none() => equations[0] += " + i*x",
            _ => (),
        }
        let (system, context) =
            (system(&equations, &XY, modulus), format!("{equations:?} mod {modulus:?}"));
        let is_solvable = system.solve(&settings).unwrap() != Outcome::None;
        assert_eq!(system.is_solvable(&settings), Ok(is_solvable), "{context}");
        assert_eq!(system.is_solvable_by_rank(&settings), Ok(is_solvable), "{context}");
        let texts = |points: Vec<Vec<Number>>| -> Vec<String> {
            points.iter().flatten().map(|x| x.to_decimals(12).join(" ")).collect()
        };
        let by_resultants = system.solve_by_resultants(&settings).ok().map(|result| result.points);
        assert_eq!(by_resultants.map(texts), values(&system).map(texts), "{context}");
    }
}

#[test]
fn winklers_extraneous_roots_are_removed() {
    let equations = ["2*x*y + y*z - 3*z^2", "x^2 - x*y + y^2 - 1", "y*z + x^2 - 2*z^2"];
    let result = system(&equations, &[], None).solve_by_resultants(&Settings::default()).unwrap();
    assert!(result.polynomials.iter().any(|f| f.degree() > 6));
    assert_eq!(result.points.len(), 8);
    let call = format!("solve([{}], [x, y, z])", equations.join(", "));
    assert_eq!(calc(&call, None, Some("resultants")), calc(&call, None, None));
}

#[test]
fn coordinate_polynomials_are_resultants_where_nothing_is_at_infinity() {
    let mut random = Random::new(4);
    for modulus in [None, Some(2), Some(101)].repeat(8) {
        let [f, g] = XY.map(|x| format!("{x}^3 + {}", sparse(&mut random, &XY, 2)));
        let found = system(&[&f, &g], &XY, modulus).coordinate_polynomials(&Settings::default());
        let found = found.unwrap().finite().unwrap()[0].format("x");
        assert_eq!(calc(&format!("({found})^2 - resultant({f}, {g}, y)^2"), modulus, None), "0");
    }
}

#[test]
fn representations_satisfy_the_equations_exactly() {
    let mut random = Random::new(5);
    for modulus in [None, None, Some(65537)].repeat(8) {
        let equations = XY
            .map(|x| format!("({x}^2 + {})^{}", sparse(&mut random, &XY, 1), 1 + random.below(2)));
        let system = system(&equations, &XY, modulus);
        let exact = system.representation(&Settings::default()).unwrap().finite().unwrap();
        let [q, d, x, y] =
            [&exact.polynomial, &exact.denominator, &exact.numerators[0], &exact.numerators[1]]
                .map(|f| f.format("t"));
        for f in
            equations.iter().chain([&format!("({})*x + ({})*y - t", exact.form[0], exact.form[1])])
        {
            let substituted =
                format!("resultant(resultant({f}, ({d})*x - ({x}), x), ({d})*y - ({y}), y)");
            assert!(
                calc(&format!("divide({substituted}, {q}, t)"), modulus, None).ends_with(", 0]"),
                "{f}"
            );
        }
        assert_eq!(exact.degree(), solutions(&system).degree);
    }
}

#[test]
fn every_method_decides_one_unknown() {
    for method in [None, Some("kollar"), Some("deterministic"), Some("random")] {
        assert_eq!(calc("solvable([x^3, (x - 1)^3], [x])", None, method), "false");
        assert_eq!(calc("solvable([x^2 + x + 1, x^3 + 1, 0], [x])", Some(2), method), "true");
    }
}

#[test]
fn calc_lists_solutions() {
    assert_eq!(calc("solve([x^2 = 1/4, y = 2x], [y, x])", None, None), "[[-1, -1/2], [1, 1/2]]");
    assert_eq!(calc("solve([x^2 = 2*i], [x])", None, None), "[[-1 - i], [1 + i]]");
    assert_eq!(calc("solve([x^3 - 1], [x])", Some(7), None), "[[1], [2], [4]]");
    assert_eq!(calc("solve([x, x - 1], [x])", None, None), "[]");
    for (text, cause) in
        [("solve([x*y], [x, y])", "infinitely"), ("solvable([a*x - 1], [x, y])", "`a`")]
    {
        assert!(Calculator::default().eval(text).unwrap_err().message().contains(cause));
    }
}
