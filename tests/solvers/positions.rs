//! Everyday special positions, in the least scratch and in both precisions.

use eliminant::ring::{F32, F64};
use eliminant::roots::Status;

use crate::planted::{Draw, Runner, distance, dot};
use crate::reference::{differences, exact};
use crate::{problem, tape, zoo};

fn both(tape: &[u8], params: &[f64]) -> [(Status, Vec<Vec<f64>>); 2] {
    [
        Runner::new(tape, F64, |x| x, false).solve(params),
        Runner::new(tape, F32, |x| x as f32, false).solve(params),
    ]
}

#[test]
fn special_positions_give_exactly_the_solutions() {
    let cases: [(&str, &[f64]); 14] = [
        ("arm", &[0.5, 0.7, 1.2, 0.0]),
        ("arm", &[2.0, 3.0, 3.0, 4.0]),
        ("arm", &[300.0, 200.0, 0.0, 500.0]),
        ("arm", &[1.0, 1.0, 0.0, 1.0]),
        ("arm", &[1.0, 1.0, 3.0, 0.0]),
        ("leg", &[0.25, 0.5, 0.75, 0.0, 1.0, 0.0]),
        ("leg", &[30.0, 80.0, 120.0, 230.0, 0.0, 0.0]),
        ("trilateration", &[0.0, 0.0, 0.0, 3.0, 4.0, 0.0, 0.0, 3.0, 0.0, 4.0, 0.0, 3.0]),
        ("trilateration", &[0.0, 0.0, 0.0, 5.0, 6.0, 0.0, 0.0, 5.0, 0.0, 8.0, 0.0, 5.0]),
        ("conics", &[1.0, 0.0, 1.0, 0.0, 0.0, -25.0, 1.0, 0.0, 1.0, -12.0, 0.0, 11.0]),
        ("conics", &[1.0, 0.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 1.0, 0.0, 0.0, -4.0]),
        ("conics", &[1.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, -8.0]),
        ("p3p", &[0.5, 1.0, 0.625, 1.0, 0.625, 1.0]),
        ("p3p", &[0.75, 1.0, 0.75, 1.0, 0.75, 1.0]),
    ];
    for (name, params) in cases {
        let (source, tape) = (problem(name).source, tape(problem(name).source));
        let exact = exact(source, &tape, params, None).unwrap();
        for ((status, found), tolerance) in both(&tape, params).into_iter().zip([1e-12, 1e-4]) {
            assert_eq!(
                (status, differences(&found, &exact, tolerance)),
                (Status::Ok, [0, 0]),
                "{name} {params:?}: {found:?}"
            );
        }
    }
}

#[test]
fn an_arm_stretched_in_any_direction_has_one_solution() {
    let (tape, mut draw) = (tape(problem("arm").source), Draw::new(1));
    for _ in 0..300 {
        let (l, m, (s, c)) =
            (draw.uniform(0.5, 1.0), draw.uniform(0.5, 1.0), draw.uniform(-4.0, 4.0).sin_cos());
        let params = [l, m, (l + m) * c, (l + m) * s];
        for ((_, found), tolerance) in both(&tape, &params).into_iter().zip([1e-6, 3e-3]) {
            let is_near = |point: &Vec<f64>| distance(point, &[c, s, c, s]) < tolerance;
            assert!(!found.is_empty() && found.iter().all(is_near), "{params:?}: {found:?}");
        }
    }
}

#[test]
fn units_do_not_matter() {
    let (problem, mut draw) = (problem("trilateration"), Draw::new(2));
    let tape = tape(problem.source);
    for unit in [1e-9, 1e-3, 1e3, 1e9].repeat(10) {
        let (params, planted) = (problem.instance)(&mut draw);
        let scaled = |values: &[f64]| values.iter().map(|value| value * unit).collect::<Vec<_>>();
        for (_, found) in both(&tape, &scaled(&params)) {
            assert!(
                found.iter().any(|point| distance(point, &scaled(&planted)) < 1e-2 * unit),
                "{params:?} × {unit}"
            );
        }
    }
}

#[test]
fn degenerate_input_is_reported() {
    let tape = tape(problem("trilateration").source);
    let mut collinear = [0.0, 0.0, 0.0, 5.0, 3.0, 0.0, 0.0, 4.0, 6.0, 0.0, 0.0, 5.0];
    for (status, found) in both(&tape, &collinear) {
        assert_eq!(status, Status::Degenerate);
        assert!(
            found.iter().all(|point| distance(&[point[0], dot(point, point)], &[3.0, 25.0]) < 1e-3),
            "{found:?}"
        );
    }
    for value in [f64::NAN, f64::INFINITY, 1e300] {
        collinear[1] = value;
        assert_eq!(both(&tape, &collinear), [(); 2].map(|()| (Status::Degenerate, Vec::new())));
    }
}

#[test]
fn a_spare_equation_selects_among_the_solutions() {
    let tape = tape(&zoo::source(
        "p, q, r",
        "x, y",
        "x^2 + y^2 = p, (x - 4)^2 + y^2 = q, x^2 + (y - 3)^2 = r",
    ));
    for (status, found) in both(&tape, &[5.0, 13.0, 2.0]) {
        assert!(
            status == Status::Ok && found.len() == 1 && distance(&found[0], &[1.0, 2.0]) < 1e-5,
            "{found:?}"
        );
    }
    assert_eq!(both(&tape, &[5.0, 13.0, 3.0]), [(); 2].map(|()| (Status::Ok, Vec::new())));
}
