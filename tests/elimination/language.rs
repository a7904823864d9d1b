//! Known values, conventions and refusals, through the calculator.

use eliminant::ErrorKind;
use eliminant::lang::Calculator;

use crate::{calc, generic_forms};

fn assert_value(methods: &[&str], source: &str, expected: &str) {
    for method in methods.iter().copied().map(Some).chain([None]) {
        let difference = calc(None, method, &format!("{source} - ({expected})"));
        assert_eq!(difference.unwrap(), "0", "{method:?} {source}");
    }
}

#[test]
fn resultants_have_known_values() {
    let singular = "[x^2+x*y-x*z-y^2-z^2, -x*y-x*z+y*z+z^2, -x*y-y*z+z^2], [x, y, z]";
    for (arguments, expected) in [
        (singular, "18"),
        ("[x^2, y^3, z], [x, y, z]", "1"),
        ("[y^3, z^3, x^3], [x, y, z]", "1"),
        ("[y^3, x^3, z^3], [x, y, z]", "-1"),
        ("[x - 1, y - 2, x + y - a], [x, y]", "3 - a"),
        ("[x^2/2, y/3 + a*x, z^3], [x, y, z]", "1/5832"),
        ("[x*y, x*z, x^2], [x, y, z]", "0"),
        ("[x^2, 0, z], [x, y, z]", "0"),
        ("[x^2, a + 1, z^3], [x, y, z]", "(a + 1)^6"),
        ("[2, 3, z], [x, y, z]", "1"),
        ("[a*x^5], [x]", "a"),
        ("[], []", "1"),
    ] {
        assert_value(&["macaulay", "wiedemann"], &format!("resultant({arguments})"), expected);
    }
}

#[test]
fn u_resultants_have_known_values() {
    let lazard = "[x^2 + x*y + 2*x + y - 1, x^2 + 3*x - y^2 + 2*y - 1], [x, y]";
    for (arguments, expected) in [
        (format!("{lazard}, [u, v, w]"), "(u-v)*(v+w)*(u-v+w)*(3*u-v-w)"),
        (format!("{lazard}, [0, v, w/2]"), "v*(v+w/2)^2*(w/2-v)"),
        (format!("{lazard}, [0, 0, 0]"), "0"),
        ("[x*y, x*z], [x, y, z], [u, v, w]".into(), "0"),
        ("[], [x], [u]".into(), "u"),
    ] {
        let methods = ["macaulay", "minimair", "wiedemann"];
        assert_value(&methods, &format!("u_resultant({arguments})"), expected);
    }
}

#[test]
fn a_constant_or_zero_has_degree_zero_in_the_characteristic_polynomial() {
    assert_value(&[], "gcp([x^2, 3], [x, y], t)", "(t - 3)^2");
    assert_value(&[], "gcp([0, y^3], [x, y], t)", "t^3");
}

#[test]
fn three_generic_conics_have_21894_terms() {
    let source = format!("resultant({}, [x0, x1, x2])", generic_forms(3, &[2, 2, 2]).0);
    assert_eq!(calc(None, None, &source).unwrap().matches(' ').count() / 2 + 1, 21894);
}

#[test]
fn methods_agree_on_many_parameters() {
    let (forms, _) = generic_forms(3, &[2, 2]);
    let source = format!("u_resultant({forms}, [x0, x1, x2], [u, v, w])");
    for method in ["macaulay", "minimair"] {
        assert!(calc(None, Some(method), &source).unwrap() == calc(None, None, &source).unwrap());
    }
}

#[test]
fn bad_arguments_are_named() {
    for (source, cause) in [
        ("resultant([x + 1, y], [x, y])", "polynomial 1 is not homogeneous"),
        ("resultant([x], [x, y])", "2 unknowns need 2 forms or 3 polynomials, not 1"),
        ("u_resultant([x, y + 1], [x, y, z], [u, v, w])", "polynomial 2 is not homogeneous"),
        ("u_resultant([x, y], [x, y], [u, v])", "needs 3 coefficients, not 2"),
        ("u_resultant([x], [x, y], [u, x])", "coefficient 2 of the linear form"),
        ("gcp([x, y], [x, y], x)", "eliminated"),
        ("resultant_system([x, y + 1], [x, y])", "polynomial 2 is not homogeneous"),
        ("resultant_system([1], [])", "at least one unknown"),
    ] {
        let error = calc(None, None, source).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().contains(cause), "{error}");
    }
}

#[test]
fn large_systems_are_refused_with_their_size() {
    for (method, source, size) in [
        (None, "resultant([x^500 + y^500, y^500, z^500], [x, y, z])", "250000 matrix rows"),
        (Some("macaulay"), "resultant([x^50, y^50, z^50], [x, y, z])", "11175 rows"),
        (Some("wiedemann"), "resultant([x^200, y^200, z^200], [x, y, z])", "179700 matrix rows"),
        (None, "resultant([a + b, x^100000, y^100000], [x, y, z])", "degree"),
        (None, "resultant_system([x^200, y^200, z^200, x*y], [x, y, z])", "matrix rows"),
    ] {
        let error = calc(None, method, source).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(size), "{error}");
    }
    let mut calculator = Calculator::default();
    calculator.method = Some("macaulay");
    for (most, fits) in [(14, false), (15, true)] {
        calculator.settings.max_matrix = most;
        assert_eq!(calculator.eval("resultant([x^2, y^2, z^2], [x, y, z])").is_ok(), fits);
    }
}
