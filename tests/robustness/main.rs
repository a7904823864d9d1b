//! Quick seeded versions of the fuzz targets in `tests/fuzz`.

#![cfg(feature = "std")]

#[path = "../common/mod.rs"]
mod common;

mod checks;

use common::{Random, compiled, matrix_problem, resultant_problem};
use eliminant::circuit::Goal;
use eliminant::export::{Format, display};
use eliminant::tape::Tape;

const PROBLEM: &str = "params a0..a2, b\nvars x, y\nf = a0*x² + a1*x*y − 1.5e-1\n\
                       output r = [resultant(f, b*x + y, x), det([[a2, 1], [y, b]])/3]\n";

/// Between them, every section and instruction.
fn tapes() -> [Vec<u8>; 5] {
    [
        compiled(PROBLEM, Goal::Size, None),
        compiled(&resultant_problem(6, 6), Goal::Speed, Some(65537)),
        compiled(&matrix_problem(2, 3, "rank(M)"), Goal::Size, None),
        compiled(&matrix_problem(17, 17, "m0*det([[m1, m2], [m280, m288]])"), Goal::Size, None),
        compiled(
            "params a, b\nvars x, y\noutput s = solve([x^2 + y^2 = a, x*y + x = b], [x, y])",
            Goal::Size,
            None,
        ),
    ]
    .map(|compiled| compiled.to_tape())
}

#[test]
fn every_flipped_bit_and_every_truncation_is_refused() {
    for mut bytes in tapes() {
        assert!(checks::tape(&bytes));
        for k in 0..bytes.len() {
            assert!(Tape::load(&bytes[..k]).is_err(), "cut at {k}");
            for bit in 0..8 {
                bytes[k] ^= 1 << bit;
                assert!(Tape::load(&bytes).is_err(), "bit {bit} of byte {k}");
                bytes[k] ^= 1 << bit;
            }
        }
        bytes.push(0);
        assert!(Tape::load(&bytes).is_err());
    }
}

#[test]
fn damage_under_a_true_checksum_is_refused_or_harmless() {
    let strided = compiled(&matrix_problem(11, 11, "charpoly(M, t)"), Goal::Size, None).to_tape();
    let mut random = Random::new(1);
    for bytes in tapes().into_iter().chain([strided]) {
        let mut attempt = || {
            let mut damaged = bytes.clone();
            for _ in 0..random.between(1, 3) {
                let k = random.between(10, bytes.len() as i64 - 5) as usize;
                damaged[k] = [random.below(256) as u8, damaged[k].wrapping_add(1), 0]
                    [random.below(3) as usize];
            }
            checks::tape(&checks::repaired(&damaged))
        };
        let accepted = (0..400).filter(|_| attempt()).count();
        assert!((1..400).contains(&accepted), "{accepted}");
    }
}

#[test]
fn mutated_text_is_read_or_refused() {
    let json = display(compiled(PROBLEM, Goal::Size, None).circuit(), Format::Json).to_string();
    let msolve = "x, _y[1]\r\n257\r\nx^2 + 3*_y[1] - 1/2,\r\nx*_y[1] - 4";
    let phcpack = "2\n x**2 + (1.5E-01 + 2*i)*y\n - 4;\n 2*y**2 - x;\n\nTITLE : notes";
    let calculation = "f = x^3 - a*x + 1\n[gcd([x^2 - 1, x + 1], x), subresultants(f, 3x^2 - a, x), rank([[a, 1], [2, 0.5]])]";
    let mut random = Random::new(2);
    for source in [PROBLEM, &json, msolve, phcpack, calculation] {
        assert!(checks::text(source.as_bytes()) > 0, "{source}");
        let pieces: Vec<&str> = source.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for _ in 0..600 {
            let mut mutated = pieces.clone();
            for _ in 0..random.between(1, 3) {
                let [to, from] = [(); 2].map(|()| random.below(pieces.len() as u64) as usize);
                mutated[to] = if random.below(3) == 0 { "" } else { pieces[from] };
            }
            checks::text(mutated.concat().as_bytes());
        }
    }
}

#[test]
fn compiled_formulas_equal_direct_evaluation() {
    let mut random = Random::new(3);
    for length in 1..300 {
        checks::compiled_against_direct(
            &(0..4 * length).map(|_| random.below(256) as u8).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn a_fraction_that_is_not_in_lowest_terms_means_the_same_to_every_evaluator() {
    let mut bytes = compiled("params a, b\noutput r = a/3", Goal::Size, None).to_tape();
    let numerator = bytes.windows(3).position(|digits| digits == [1, 1, 3]).unwrap();
    let prime = 10;
    (bytes[prime], bytes[numerator]) = (3, 3);
    assert!(checks::tape(&checks::repaired(&bytes)));
}
