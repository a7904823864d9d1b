//! The conventions and refusals that users of the calculator see.

use std::sync::Mutex;

use eliminant::ErrorKind;
use eliminant::lang::Calculator;

use crate::common::generic_polynomial;

#[test]
fn degenerate_input_follows_the_manual() {
    for (source, expected) in [
        ("subresultants(x^2 + 2, x^3 + x + 1, x)", "[3, -x + 1]"),
        ("subresultants(3, x, x)", "[]"),
        ("prs(x + 1, x^2 + 1, x)", "[x + 1, x^2 + 1, 2]"),
        ("prs(0, x, x)", "[x]"),
        ("euclid(2, x, x)", "[[2, 1, 0], [x, 0, 1], [2, 1, 0]]"),
        ("euclid(x, 0, x)", "[[x, 1, 0]]"),
        ("euclid(0, x, x)", "[[0, 1, 0], [x, 0, 1]]"),
        ("euclid(x^2 + a, x - b, x)", "[[x^2 + a, 1, 0], [-b + x, 0, 1], [b^2 + a, 1, -b - x]]"),
        ("euclid(x^2, a*x, x)", "[[x^2, 1, 0], [a*x, 0, 1]]"),
        ("gcd([], x)", "0"),
        ("gcd([0, 0], x)", "0"),
        ("gcd([a*x^2 - a^3, a*b*(x - a)], x)", "-a + x"),
        ("gcd([(2a*x + 2)*(x + b), b*(a*x + 1)], x)", "a*x + 1"),
        ("cofactors(x^3, 2, x)", "[0, 4]"),
        ("discriminant(7, x)", "0"),
        ("discriminant(a*x, x)", "1"),
        ("det([])", "1"),
        ("adjugate([[0]])", "[[1]]"),
        ("rank([[], []])", "0"),
        ("resultant(x^10000 - 1, x^9999 - y, x)", "y^10000 - 1"),
        ("gcd([x^1000000 - 1, x^500002 - 1], x)", "x^2 - 1"),
    ] {
        assert_eq!(Calculator::default().eval(source).as_deref(), Ok(expected), "{source}");
    }
}

#[test]
fn undefined_and_oversized_work_are_different_errors() {
    let generic = format!("discriminant({}, x)", generic_polynomial("a", 30));
    for (source, kind) in [
        ("euclid(x^2 + 1, a*x + 1, x)", ErrorKind::Input),
        ("divide(x^2, a*x, x)", ErrorKind::Input),
        ("divide(x^2, 0, x)", ErrorKind::Input),
        ("cofactors(2, 3, x)", ErrorKind::Input),
        ("divide(x^1000000, x - 3, x)", ErrorKind::Limit),
        (&generic, ErrorKind::Limit),
    ] {
        assert_eq!(Calculator::default().eval(source).map_err(|e| e.kind()), Err(kind), "{source}");
    }
    let mut calculator = Calculator::default();
    calculator.settings.max_matrix = 1;
    assert!(calculator.eval("det([[1, 2], [3, 4]])").unwrap_err().message().contains("max-matrix"));
}

#[test]
fn progress_runs_to_the_end_of_each_stage() {
    let heard = Mutex::new(Vec::new());
    let listen =
        |name: &str, done, total| heard.lock().unwrap().push((name.to_owned(), done, total));
    let mut calculator = Calculator::default();
    calculator.method = Some("modular");
    calculator.settings.progress = Some(&listen);
    calculator.eval("resultant((x + y + 1)^9 + x, (x - 2y + 3)^8 + y, x)").unwrap();
    let heard = heard.into_inner().unwrap();
    let ended = heard.iter().filter(|(_, done, total)| done == total).map(|(name, ..)| name);
    assert!(ended.eq(["evaluating", "interpolating", "lifting"]), "{heard:?}");
}
