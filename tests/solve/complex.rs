//! Solutions over the rationals and Q(i), against what is known of them.

use eliminant::ErrorKind;
use eliminant::exact::Settings;
use eliminant::ring::Rational;
use eliminant::solve::{Number, Outcome};

use crate::common::Random;
use crate::{listed, solutions, system};

#[test]
fn planted_grids_keep_their_multiplicities() {
    let mut random = Random::new(1);
    for _ in 0..30 {
        let shear = random.between(-2, 2);
        let mut axis = || -> Vec<(i64, i64)> {
            (0..random.between(1, 3))
                .map(|k| (3 * k - random.between(0, 2), random.between(1, 3)))
                .collect()
        };
        let (us, vs) = (axis(), axis());
        let product = |form: &str, roots: &[(i64, i64)]| {
            roots.iter().map(|(r, m)| format!("({form} - ({r}))^{m}")).collect::<Vec<_>>().join("*")
        };
        let (f, g) = (product(&format!("x + ({shear})*y"), &us), product("y", &vs));
        let mut wanted: Vec<_> = us
            .iter()
            .flat_map(|(u, m)| vs.iter().map(move |(v, n)| (u - shear * v, *v, m * n)))
            .collect();
        wanted.sort_unstable();
        let wanted: Vec<String> =
            wanted.iter().map(|(x, y, m)| format!("{x}, {y} * {m}")).collect();
        let equations = [format!("{f} + x*{g}"), g];
        assert_eq!(listed(&system(&equations, &["x", "y"], None)), wanted, "{equations:?}");
    }
}

#[test]
fn cyclic_five_has_seventy_solutions_and_ten_real() {
    let x = ["a", "b", "c", "d", "e", "a", "b", "c", "d"];
    let sum =
        |length| x.windows(length).take(5).map(|run| run.join("*")).collect::<Vec<_>>().join("+");
    let equations = [sum(1), sum(2), sum(3), sum(4), "a*b*c*d*e = 1".into()];
    let all = solutions(&system(&equations, &[], None));
    assert_eq!((all.degree, all.points.len()), (70, 70));
    assert_eq!(all.points.iter().filter(|point| point.is_real).count(), 10);
}

#[test]
fn degenerate_systems_get_their_status() {
    let status =
        |equations: &[&str]| system(equations, &["x", "y"], None).solve(&Settings::default());
    assert_eq!(status(&["x*y = 1", "x"]), Ok(Outcome::None));
    assert_eq!(status(&["3"]), Ok(Outcome::None));
    assert_eq!(status(&["0"]), Ok(Outcome::Infinite));
    assert_eq!(status(&["x^2 = 1"]), Ok(Outcome::Infinite));
    assert_eq!(status(&["x*(y - 1)", "x*(x - 2)"]), Ok(Outcome::Infinite));
    assert_eq!(listed(&system(&["0", "x^2", "x*y", "y^2"], &[], None)), ["0, 0 * 3"]);
}

#[test]
fn realness_needs_no_tolerance() {
    let reals = |equations: &[&str]| -> Vec<bool> {
        solutions(&system(equations, &[], None)).points.iter().map(|point| point.is_real).collect()
    };
    assert_eq!(reals(&["(x - 1)^2 = 2e-401"]), [true, true]);
    assert_eq!(reals(&["(x - 1)^2 = -2e-401"]), [false, false]);
    assert_eq!(reals(&["(x^2 - 2)*(x - 1 - 1e-90*i)"]), [true, true, false]);
    assert_eq!(reals(&["x = i*y", "y^2 = 2"]), [false, false]);
    // Mignotte's polynomial has two real roots 1e-63 apart.
    assert_eq!(reals(&["x^40 = 2*(1000*x - 1)^2"]).iter().filter(|&&real| real).count(), 4);
}

#[test]
fn values_keep_their_digits_at_any_scale() {
    let pair = listed(&system(&["(x - 1)^2 = -4e-400"], &[], None));
    assert_eq!(pair, ["1 - 2e-200*i * 1", "1 + 2e-200*i * 1"]);
    let scaled = listed(&system(&["x^2 = 2e1000", "x*y = 1", "z*x = 0"], &[], None));
    assert_eq!(scaled[1], "1.414213562373095e500, 7.071067811865475e-501, 0 * 1");
}

#[test]
fn wilkinsons_roots_are_found() {
    let product: Vec<String> = (1..=40).map(|k| format!("(x - {k})")).collect();
    let all = solutions(&system(&[product.join("*")], &[], None));
    let values: Vec<Number> = all.points.into_iter().flat_map(|point| point.values).collect();
    assert_eq!(values, (1..=40).map(|k| Number::Rational(k.into())).collect::<Vec<_>>());
}

#[test]
fn more_digits_are_right() {
    let system = system(&["x^3 = 2", "y = x^2"], &[], None);
    let all = system.solve_to_digits(500, &Settings::default()).unwrap().finite().unwrap();
    let Number::Approximate { re, .. } = &all.points[0].values[1] else { panic!() };
    let error = (re * re * re - Rational::from(4)) * Rational::from(10).pow(500);
    assert!(error.to_f64().value().abs() < 1.0);
}

#[test]
fn seeds_and_threads_change_nothing() {
    let system = system(&["x^5 + y^5 = 1", "3*x^3*y + 5*x*y^4 + 2"], &[], None);
    let mut settings = Settings::default();
    let exact = system.coordinate_polynomials(&settings).unwrap();
    (settings.seed, settings.threads) = (77, 1);
    assert_eq!(system.coordinate_polynomials(&settings).unwrap(), exact);
}

#[test]
fn the_limit_names_the_matrix_and_can_be_raised() {
    let system = system(&["x^4 + y*z^3 = 1", "y^4 + x^2*z^2 = 2", "z^4 + x^3*y = 3"], &[], None);
    let mut settings = Settings::default();
    settings.max_matrix = 100;
    let error = system.solve(&settings).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.message().contains("286 rows; the limit is 100"), "{error}");
    settings.max_matrix = 1000;
    assert!(system.solve(&settings).unwrap().finite().is_some());
}
