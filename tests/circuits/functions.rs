//! Each function of the language, under every goal, against Gaussian elimination or an identity.

use eliminant::circuit::Goal;

use crate::common::{Random, compiled, generic_polynomial, matrix_problem, resultant_problem};
use crate::evaluators::{evaluate, rows};
use crate::oracle::{add, eliminate, horner, matrix, mul, pow, sub, sylvester};

const SOME_PRIMES: [u64; 5] = [2, 3, 2013265921, 4294967291, 18446744073709551557];

/// Shows `check` each row and its outputs, which all goals must agree on, with and without `--mod`.
fn on_rows(
    source: &str,
    make_rows: impl Fn(usize, u64) -> Vec<Vec<u64>>,
    check: impl Fn(&[u64], &[u64], u64),
) {
    let any_ring =
        [Goal::Size, Goal::Depth, Goal::Speed].map(|goal| (goal, compiled(source, goal, None)));
    for p in SOME_PRIMES {
        let rows = make_rows(any_ring[0].1.circuit().input_names().len(), p);
        let values = evaluate(&any_ring[0].1, p, &rows);
        rows.iter().zip(&values).for_each(|(row, outputs)| check(row, outputs, p));
        for (goal, general) in &any_ring {
            assert_eq!(
                evaluate(general, p, &rows),
                values,
                "{goal:?} on any ring, mod {p}: {source}"
            );
            assert_eq!(
                evaluate(&compiled(source, *goal, Some(p)), p, &rows),
                values,
                "{goal:?} mod {p}: {source}"
            );
        }
    }
}

fn on_random_rows(source: &str, check: impl Fn(&[u64], &[u64], u64)) {
    on_rows(source, |width, p| rows(width, p, 24), check);
}

#[test]
fn resultants_of_any_two_degrees() {
    for (m, n) in
        [(0, 0), (0, 3), (2, 0), (1, 1), (1, 4), (3, 3), (3, 5), (5, 4), (8, 8), (7, 9), (11, 2)]
    {
        on_random_rows(&resultant_problem(m, n), |row, outputs, p| {
            assert_eq!(
                outputs,
                [eliminate(sylvester(&row[..=m], &row[m + 1..]), p).1],
                "{row:?} mod {p}"
            );
        });
    }
}

#[test]
fn resultants_with_constant_and_missing_coefficients() {
    let source =
        "params a, b, c\nvars x\noutput r = resultant(x^9 + a*x^3 + b, 6*x^6 + c*x^3 + 1, x)";
    on_random_rows(source, |row, outputs, p| {
        let (f, g) = ([row[1], 0, 0, row[0], 0, 0, 0, 0, 0, 1], [1, 0, 0, row[2], 0, 0, 6 % p]);
        assert_eq!(outputs, [eliminate(sylvester(&f, &g), p).1], "{row:?} mod {p}");
    });
}

#[test]
fn guarded_values_can_be_used_in_further_arithmetic() {
    let source = resultant_problem(6, 6)
        + &format!("output s = [r^2 - a0*r + discriminant({}, x), a1]", generic_polynomial("a", 6));
    on_random_rows(&source, |row, outputs, p| {
        assert_eq!(
            (outputs[0], outputs[2]),
            (eliminate(sylvester(&row[..7], &row[7..]), p).1, row[1])
        );
    });
}

#[test]
fn discriminants_in_every_characteristic() {
    for n in 1..=7 {
        let source = format!(
            "params a0..a{n}\nvars x\noutput d = discriminant({}, x)",
            generic_polynomial("a", n)
        );
        on_random_rows(&source, |f, outputs, p| {
            let slope: Vec<u64> = (1..=n).map(|k| mul(k as u64, f[k], p)).collect();
            // The first column is the leading coefficient times (1, 0, ..., n, 0, ...).
            let mut rows = sylvester(f, &slope);
            rows[0][0] = 1;
            rows[n - 1][0] = n as u64 % p;
            let det = eliminate(rows, p).1;
            assert_eq!(
                outputs,
                [if n * (n - 1) / 2 % 2 == 1 { sub(0, det, p) } else { det }],
                "{f:?} mod {p}"
            );
        });
    }
}

#[test]
fn division_rebuilds_the_dividend() {
    for (m, n) in [(4, 4), (9, 6), (12, 3), (5, 1)] {
        let (f, g) = (generic_polynomial("a", m), generic_polynomial("b", n - 1));
        let source = format!(
            "params a0..a{m}, b0..b{}\nvars x\noutput r = divide({f}, x^{n} + {g}, x)",
            n - 1
        );
        on_random_rows(&source, |row, outputs, p| {
            let (quotient, remainder) = outputs.split_at(m - n + 1);
            let mut rebuilt = [remainder, &vec![0; m - n + 1]].concat();
            for (i, &q) in quotient.iter().enumerate() {
                for (j, &c) in row[m + 1..].iter().chain(&[1]).enumerate() {
                    rebuilt[i + j] = add(rebuilt[i + j], mul(q, c, p), p);
                }
            }
            assert_eq!(rebuilt, row[..=m]);
        });
    }
}

#[test]
fn determinants_characteristic_polynomials_and_adjugates() {
    for n in [1, 2, 3, 5, 9] {
        on_random_rows(
            &matrix_problem(n, n, "[det(M), charpoly(M, t), adjugate(M)]"),
            |row, outputs, p| {
                let (det, charpoly, adjugate) = (outputs[0], &outputs[1..n + 2], &outputs[n + 2..]);
                assert_eq!(det, eliminate(matrix(row, n), p).1);
                for t in [0, 1, 12345 % p] {
                    let shifted: Vec<u64> = (0..n * n)
                        .map(|k| sub(if k % (n + 1) == 0 { t } else { 0 }, row[k], p))
                        .collect();
                    assert_eq!(horner(charpoly, t, p), eliminate(matrix(&shifted, n), p).1);
                }
                for k in 0..n * n {
                    let entry = (0..n).fold(0, |sum, l| {
                        add(sum, mul(row[k / n * n + l], adjugate[l * n + k % n], p), p)
                    });
                    assert_eq!(entry, if k % (n + 1) == 0 { det } else { 0 });
                }
            },
        );
    }
}

#[test]
fn ranks_are_true_ranks_even_in_tiny_fields() {
    for (m, n) in [(1, 1), (3, 3), (2, 5), (5, 4), (3, 17)] {
        let low_rank = |_: usize, p: u64| -> Vec<Vec<u64>> {
            let mut random = Random::new(p);
            let mut product = |inner: usize| {
                let factors: Vec<u64> = (0..(m + n) * inner).map(|_| random.residue(p)).collect();
                let entry = |k: usize| {
                    (0..inner).fold(0, |s, l| {
                        add(
                            s,
                            mul(factors[k / n * inner + l], factors[(m + k % n) * inner + l], p),
                            p,
                        )
                    })
                };
                (0..m * n).map(entry).collect()
            };
            (0..30).map(|k| product(k % 6)).collect()
        };
        on_rows(&matrix_problem(m, n, "rank(M)"), low_rank, |row, outputs, p| {
            assert_eq!(outputs, [eliminate(matrix(row, n), p).0], "{row:?} mod {p}");
        });
    }
}

#[test]
fn macaulay_resultants_are_multiplicative() {
    let linear = |k: usize| format!("(m{}*x + m{}*y + m{}*z)", 3 * k, 3 * k + 1, 3 * k + 2);
    let forms: Vec<String> =
        (0..3).map(|k| format!("{}*{}", linear(2 * k), linear(2 * k + 1))).collect();
    let source = format!(
        "params m0..m17\nvars x, y, z\noutput r = resultant([{}], [x, y, z])",
        forms.join(", ")
    );
    on_random_rows(&source, |row, outputs, p| {
        let lines = matrix(row, 3);
        let det = |choice: usize| {
            eliminate((0..3).map(|k| lines[2 * k + (choice >> k & 1)].clone()).collect(), p).1
        };
        assert_eq!(
            outputs,
            [(0..8).fold(1, |product, choice| mul(product, det(choice), p))],
            "{row:?} mod {p}"
        );
    });
}

#[test]
fn a_polynomial_output_has_its_generic_degree() {
    let source =
        "params a, b\nvars x\noutput f = ((a + b)^2 - a^2 - 2*a*b - b^2)*x^5 + 6*x^3 + a^3";
    on_random_rows(source, |row, outputs, p| assert_eq!(outputs, [pow(row[0], 3, p), 0, 0, 6 % p]));
}

#[test]
fn the_degree_8_resultant_is_small_and_compiles_to_the_same_bytes() {
    let [first, second] = [0, 1].map(|_| compiled(&resultant_problem(8, 8), Goal::Size, None));
    assert!(first.circuit().products() <= 625, "{}", first.circuit().products());
    assert_eq!(first.to_tape(), second.to_tape());
}
