//! The language: what it reads, what it refuses, and where it points.

#![cfg(feature = "alloc")]

mod common;

use eliminant::lang::Calculator;
use eliminant::{Error, ErrorKind, Options, compile};

fn calc(modulus: Option<u64>, source: &str) -> Result<String, Error> {
    let mut calculator = Calculator::default();
    calculator.modulus = modulus;
    calculator.eval(source)
}

fn refusal(source: &str) -> Error {
    compile(source, &Options::default()).expect_err(source)
}

#[test]
fn expressions_mean_what_they_do_on_paper() {
    for (source, expected) in [
        ("2*x + 3*y - x", "x + 3*y"),
        ("-a^2", "-a^2"),
        ("2^3^2", "512"),
        ("-2^-2", "-1/4"),
        ("x**2*y**3", "x^2*y^3"),
        ("2x^2 + 3(x+1)", "2*x^2 + 3*x + 3"),
        ("(x+1)(x-1)y", "x^2*y - y"),
        ("x² − 2·y + x¹⁰y", "x^10*y + x^2 - 2*y"),
        ("x/2/3 - y", "1/6*x - y"),
        ("1/2x", "1/2*x"),
        ("2e + 1e-3 + .5 + 2.E+1", "2*e + 20501/1000"),
        ("c[10]*c[2] + _xx[1]", "c[2]*c[10] + _xx[1]"),
        ("α*θ₁ - - -α", "α*θ₁ - α"),
        ("x - x", "0"),
        ("0^0 + (x - x)^0", "2"),
        ("[x^2 = 1, [], [2, 3,]]", "[x^2 - 1, [], [2, 3]]"),
        ("x^(1 + rank([[1, 2], [2, 4]]))", "x^2"),
        ("n = 3 # a comment\r\n\r\nf = x +\n 1\n(f\n)^n", "x^3 + 3*x^2 + 3*x + 1"),
        ("\u{feff}x\u{a0}+\t1", "x + 1"),
        ("123456789012345678901234567890 * 10", "1234567890123456789012345678900"),
    ] {
        assert_eq!(calc(None, source).unwrap(), expected, "{source}");
        assert_eq!(calc(None, expected).unwrap(), expected, "results read back");
    }
}

#[test]
fn modulo_a_prime_exponents_and_ranks_stay_integers() {
    assert_eq!(calc(Some(7), "n = 7\nx^(n + 1) - 1/2 + 7*y").unwrap(), "x^8 + 3");
    assert_eq!(calc(Some(2), "rank([[1, 0], [0, 1]])").unwrap(), "2");
    for source in ["x/7", "7/7", "x/(3 + 4)", "14^-1", "x/det([[7]])", "x^det([[3]])"] {
        assert_eq!(calc(Some(7), source).unwrap_err().kind(), ErrorKind::Input, "{source}");
    }
    assert!(calc(Some(5), "0.1").unwrap_err().message().contains("1/10 has no value modulo 5"));
    assert!(calc(Some(1), "x").unwrap_err().message().contains("not prime"));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (source, position, cause) in [
        ("params alpha\noutput r = alpah", (2, 12), "did you mean `alpha`"),
        ("params a\routput r = (a + 1", (2, 12), "never closed"),
        ("params a\r\noutput r = a $ 1", (2, 14), "unexpected character `$`"),
        ("params é, a\noutput r = é + 1/a", (2, 18), "divisor must be a constant"),
        ("params a\noutput r = a^-1", (2, 14), "negative exponent"),
        ("params a\noutput r = a^a", (2, 14), "whole number"),
        ("params a, b\noutput r = a b", (2, 14), "expected an operator"),
        ("params a b", (1, 10), "`,` between names"),
        ("params a\noutput r = a\n + 1", (3, 2), "not used"),
        ("params a, a\noutput r = a", (1, 11), "already defined"),
        ("params a0..b3", (1, 8), "ends of a range"),
        ("params a\noutput r = determinant([[a]], a)", (2, 12), "no function"),
        ("params a\noutput r = det([[a, 1], [2]])", (2, 16), "row 2 has length 1"),
        ("params a\noutput r = det([[a, 1]])", (2, 16), "square matrix"),
        ("params a\noutput r = charpoly([[1]], a)", (2, 28), "declared with `vars`"),
        ("params a\noutput r = rank([[a]]) + 1", (2, 12), "only be an output"),
        ("params a\nvars x\noutput r = divide(x^2, a*x, x)", (3, 24), "leading coefficient"),
    ] {
        let error = refusal(source);
        assert_eq!(error.position(), Some(position), "{source}: {error}");
        assert!(error.message().contains(cause), "{source}: {error}");
    }
    assert!(refusal("params a").message().contains("nothing to compute"));
}

#[test]
fn ranges_and_outputs_are_named_in_order() {
    let source =
        "params a08..a10, c[2]..c[1]\nvars x, y\noutput r = [a08*x^2 + 1, [c[1]], x*y + a09]";
    let compiled = compile(source, &Options::default()).unwrap();
    assert!(compiled.circuit().input_names().eq(["a08", "a09", "a10", "c[2]", "c[1]"]));
    assert!(compiled.circuit().output_names().eq([
        "r[0][1]",
        "r[0][x]",
        "r[0][x^2]",
        "r[1][0]",
        "r[2][1]",
        "r[2][x*y]"
    ]));
}

#[test]
fn what_is_too_large_is_refused() {
    let doubling: String = (0..40).map(|k| format!("a{} = [a{k}, a{k}]\n", k + 1)).collect();
    let squaring: String = (0..40).map(|k| format!("a{} = a{k}*a{k}\n", k + 1)).collect();
    for source in [
        "(x + y + z + 1)^99999999999".into(),
        "(x + y + z + 1)^9999".into(),
        "(x + 1)^500000".into(),
        "(x^1000)^1001".into(),
        "9^9^9".into(),
        "1e99999999".into(),
        format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000)),
        format!("{}x", "-".repeat(50_000)),
        format!("x{}", "^1".repeat(50_000)),
        format!("a0 = x\n{doubling}a40"),
        format!("a0 = 3\n{squaring}a40"),
        format!("a0 = x\n{squaring}a40"),
    ] {
        assert_eq!(calc(None, &source).unwrap_err().kind(), ErrorKind::Limit, "{source:.40}");
    }
    for source in [
        "params a0..a999999999".into(),
        common::matrix_problem(150, 150, "det(M)"),
        common::resultant_problem(400, 400),
    ] {
        assert_eq!(refusal(&source).kind(), ErrorKind::Limit, "{source:.40}");
    }
}

#[test]
fn the_deepest_nesting_allowed_fits_a_small_stack() {
    let horner = format!("{}1{}", "1 + x*(".repeat(199), ")".repeat(199));
    assert!(calc(None, &horner).unwrap().starts_with("x^199 + x^198"));
    assert_eq!(calc(None, &format!("{}5{}", "det([[".repeat(66), "]])".repeat(66))).unwrap(), "5");
}

#[test]
fn what_would_be_misread_as_a_product_is_refused() {
    for (source, cause) in [
        ("[x^2 - 4\n y - 1]", "between this line and the one before"),
        ("[(x - 1) # first\r(y - 2)]", "between this line and the one before"),
        ("0xff", "decimal only"),
        ("1 + 0b101", "decimal only"),
    ] {
        let error = calc(None, source).unwrap_err();
        assert!(error.message().contains(cause) && error.position().is_some(), "{source}: {error}");
    }
    assert_eq!(calc(None, "[0x^2 + 10xa + 0b, 2*\n y]").unwrap(), "[10*xa, 2*y]");
}

#[test]
fn the_binomial_theorem_agrees_with_products() {
    for modulus in [None, Some(2), Some(7), Some(101)] {
        for base in ["(x + 1)", "(3*x*y - z^2/5)"] {
            let difference = format!("{base}^28 - {base}^13*{base}^15");
            assert_eq!(calc(modulus, &difference).unwrap(), "0", "{base} modulo {modulus:?}");
        }
    }
    assert_eq!(calc(Some(7), "(x + 1)^49").unwrap(), "x^49 + 1");
}

#[test]
fn a_degree_past_the_limit_is_refused_wherever_it_arises() {
    for value in [
        "resultant(y^1000000, x^5000 + a, x)",
        "resultant(a*y^4000, x^1000000 + a, x)",
        "divide(x^5000, x + y^1000000, x)",
        "det([[y^1000000, a], [a, y^1000000]])",
    ] {
        let error = refusal(&format!("params a\nvars x, y\noutput r = {value}"));
        assert!(error.kind() == ErrorKind::Limit && error.message().contains("degree"), "{error}");
    }
}

#[test]
fn a_prime_does_not_change_the_outputs_of_a_resultant_system() {
    let source =
        "params a, b, c\nvars x\noutput r = resultant_system([2x + a, b*x + 1, c*x + 1], [x])";
    let count = |modulus| {
        common::compiled(source, Default::default(), modulus).circuit().output_names().len()
    };
    assert_eq!([2, 101].map(|p| count(Some(p))), [count(None); 2]);
}

#[test]
fn items_of_a_named_list_count_from_zero() {
    let division = "r = divide(x^3, x - 1, x)\nM = [[1, 2], [a, 4]]\n";
    assert_eq!(
        calc(None, &format!("{division}[r[0], r[1] + M[1][0], s[1]]")).unwrap(),
        "[x^2 + x + 1, a + 1, s[1]]"
    );
    for name in ["r[2]", "r[0][0]"] {
        assert!(
            calc(None, &format!("{division}{name}")).unwrap_err().message().contains("no item")
        );
    }
}
