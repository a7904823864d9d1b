//! Many kinds of system, at generic and at special parameters.

use eliminant::ring::{ConstFp32, F32, F64, Fp64};
use eliminant::roots::{Solver, Status, field_roots, real_roots};

use crate::common::{PRIMES, Random};
use crate::planted::{PROBLEMS, Runner};
use crate::reference::{differences, exact};
use crate::{problem, tape, zoo};

#[test]
fn planted_solutions_are_found() {
    for problem in &PROBLEMS {
        let tape = tape(problem.source);
        let double = Runner::new(&tape, F64, |x| x, false).rates(problem, 1000, 1e-6);
        let single = Runner::new(&tape, F32, |x| x as f32, false).rates(problem, 1000, 1e-3);
        assert!(
            double[0] >= 0.999 && double[1] >= 0.998 && single[0] >= 0.99,
            "{}: {double:?} {single:?}",
            problem.name
        );
        assert!(Solver::load(&tape).unwrap().least_scratch_len() <= 512, "{}", problem.name);
    }
}

#[test]
fn real_solutions_are_those_of_the_exact_solver() {
    let mut random = Random::new(1);
    for source in zoo::sources() {
        let tape = tape(&source);
        let mut runner = Runner::new(&tape, F64, |x| x, true);
        for is_generic in [true, true, false, false, false, false] {
            let mut draw = || {
                random.between(-2, 2) as f64
                    + if is_generic { random.between(1, 999) as f64 / 1000.0 } else { 0.0 }
            };
            let params: Vec<f64> =
                (0..Solver::load(&tape).unwrap().inputs()).map(|_| draw()).collect();
            let (status, found) = runner.solve(&params);
            let context = format!("{source}{params:?}: {status} {found:?}");
            match exact(&source, &tape, &params, None) {
                Some(exact) => {
                    assert_eq!(differences(&found, &exact, 1e-9), [0, 0], "{context}");
                    assert!(
                        status == Status::Ok || exact.iter().any(|point| point.multiplicity > 2),
                        "{context}"
                    );
                }
                None => assert_eq!(status, Status::Degenerate, "{context}"),
            }
        }
    }
}

#[test]
fn solutions_modulo_a_prime_are_those_of_the_exact_solver() {
    let mut random = Random::new(2);
    // The constant 1/2 has no value modulo 2.
    for (k, source) in zoo::sources().filter(|source| !source.contains("0.5")).enumerate() {
        let tape = tape(&source);
        let solver = Solver::load(&tape).unwrap();
        let (mut out, mut scratch) =
            (vec![0; solver.capacity() * solver.unknowns()], vec![9; solver.scratch_len()]);
        for p in [PRIMES[k % 3], PRIMES[3 + k % 12]] {
            let params: Vec<u64> = (0..solver.inputs()).map(|_| random.residue(p)).collect();
            let (status, count) =
                solver.solve_into(&Fp64::new(p).unwrap(), &params, &mut out, &mut scratch).unwrap();
            let found: Vec<String> =
                out[..count * solver.unknowns()].iter().map(u64::to_string).collect();
            let expected = exact(&source, &tape, &params, Some(p)).map(|points| {
                points.iter().flat_map(|point| &point.values).map(|x| x.to_string()).collect()
            });
            assert_eq!(
                (status == Status::Ok).then_some(found),
                expected,
                "{source}{params:?} modulo {p}"
            );
        }
    }
}

#[test]
fn structure_is_learnt() {
    let method =
        |name: &str| Solver::load(&tape(problem(name).source)).unwrap().method().to_owned();
    assert!(method("trilateration").starts_with("2 of 3 unknowns from linear equations"));
    assert!(method("conics").starts_with("a Bézout matrix of order 2"));
    assert!(method("p3p").contains("halved by symmetry"));
    assert!(method("quadrics").starts_with("a Dixon matrix of order 5"));
}

#[test]
fn unsolvable_problems_are_refused_with_the_reason() {
    for (call, reason) in [
        ("solve([x + y = a], [x, y])", "fewer equations"),
        ("solve([x = a, x^2 = a^2], [x, y])", "no equation holds `y`"),
        ("solve([(x - y)*(x - a), (x - y)*(y - b)], [x, y])", "not independent"),
        ("solve([x + y = a, x + y = b], [x, y])", "contradict"),
        ("solve([x*y = a], [x])", "hold `y`"),
        ("solve([x^12 = a*y, y^12 = b + x], [x, y])", "the limit is 128"),
        ("solve([x = a], [x]) + 1", "can only be an output"),
        ("solvable([x = a], [x])", "cannot be compiled"),
    ] {
        let source = format!("params a, b\nvars x, y\noutput s = {call}");
        let error = eliminant::compile(&source, &Default::default()).unwrap_err();
        assert!(error.message().contains(reason) && error.position().is_some(), "{call}: {error}");
    }
}

#[test]
fn a_changed_tape_is_refused_or_runs_without_panic() {
    let original = tape(problem("conics").source);
    let (end, mut loaded) = (original.len() - 4, 0);
    for (place, change) in (0..end).flat_map(|place| [1, 2, 0x80].map(|change| (place, change))) {
        let mut bytes = original.clone();
        bytes[place] ^= change;
        let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes[..end]);
        bytes[end..].copy_from_slice(&checksum.to_le_bytes());
        let Ok(solver) = Solver::load(&bytes) else { continue };
        let (room, length) = (solver.capacity() * solver.unknowns(), solver.scratch_len());
        let params = [1, 0, 1, 0, 0, 5, 1, 0, 1, 3, 0, 2];
        let _ = solver.solve_into(
            &F32,
            &params.map(|n| n as f32),
            &mut vec![0.0; room],
            &mut vec![0.0; length],
        );
        let _ =
            solver.solve_into(&ConstFp32::<7>, &params, &mut vec![0; room], &mut vec![0; length]);
        loaded += 1;
    }
    assert!(loaded > 100 && loaded < 3 * end, "{loaded}");
}

#[test]
fn roots_of_products_of_known_factors() {
    let mut random = Random::new(3);
    for _ in 0..200 {
        let roots = [0, 1, 2].map(|k| 3 * k - 4 + random.between(0, 2));
        let f = roots.iter().fold([2i64, 0, 1, 0, 0, 0], |f, root| {
            std::array::from_fn(|k| if k > 0 { f[k - 1] } else { 0 } - root * f[k])
        });
        let found = real_roots(f.map(|c| c as f64)).unwrap();
        assert!(
            found.len() == 3
                && found.iter().zip(roots).all(|(x, root)| (x - root as f64).abs() < 1e-12),
            "{f:?}"
        );
        // −2 is no square modulo this prime.
        let residue = |n: i64| n.rem_euclid(2147483647) as u32;
        let mut expected = roots.map(residue);
        expected.sort_unstable();
        assert_eq!(field_roots(&ConstFp32::<2147483647>, f.map(residue)).unwrap(), expected);
    }
    assert_eq!(real_roots([0.0, 0.0]), None);
    assert_eq!(real_roots([1.0, f64::NAN, 1.0, 1.0]), None);
}

#[test]
fn roots_of_any_size_are_found() {
    fn check<const N: usize>(radius: f64) {
        let mut f = [0.0; N];
        (f[0], f[N - 1]) = (-radius.powi(N as i32 - 1), 1.0);
        let expected = &[-radius, radius][1 - N % 2..];
        let is_right = |found: &[f64], tolerance: f64| {
            found.len() == expected.len()
                && found.iter().zip(expected).all(|(x, root)| (x / root - 1.0).abs() < tolerance)
        };
        assert!(is_right(&real_roots(f).unwrap(), 1e-13), "{f:?}");
        if (f[0] as f32).is_normal() {
            let found = real_roots(f.map(|c| c as f32)).unwrap();
            assert!(is_right(&Vec::from_iter(found.into_iter().map(f64::from)), 1e-5), "{f:?}");
        }
    }
    for radius in (-30..=30).map(|power| 10f64.powi(power)) {
        for check in [check::<3>, check::<4>, check::<6>, check::<7>, check::<11>] {
            check(radius);
        }
    }
    let mut random = Random::new(5);
    for _ in 0..2000 {
        let mut size = 1e-12;
        let roots = [(); 6].map(|()| {
            size *= 2.0 + 10f64.powi(random.between(0, 6) as i32);
            size * [-1.0, 1.0][random.below(2) as usize]
        });
        let f = roots.iter().fold([1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], |f, root| {
            std::array::from_fn(|k| if k > 0 { f[k - 1] } else { 0.0 } - root * f[k])
        });
        let found = real_roots(f).unwrap();
        let is_found = |root: &f64| found.iter().any(|x| (x / root - 1.0).abs() < 1e-10);
        assert!(found.len() == 6 && roots.iter().all(is_found), "{roots:?}: {found:?}");
    }
    assert_eq!(real_roots([0.0, 0.0, -2.0, 1.0, 0.0]).unwrap(), [0.0, 0.0, 2.0]);
}

#[test]
fn a_given_prime_keeps_the_relations_between_spare_equations() {
    let equations = "x^2 - 1/3, b*x*y/7 + a*x*y^2 + a*y, 3*x*y^2 + 3*y^3 + a*x*y";
    let source = zoo::source("a, b", "x, y", equations);
    for p in [13, 65537, 2147483629] {
        let tape = crate::common::compiled(&source, Default::default(), Some(p)).to_tape();
        let solver = Solver::load(&tape).unwrap();
        let (mut out, mut scratch) = (vec![0; 99], vec![0; solver.scratch_len()]);
        let found = solver.solve_into(&Fp64::new(p).unwrap(), &[1, 2], &mut out, &mut scratch);
        let expected = exact(&source, &tape, &[1, 2], Some(p)).unwrap();
        assert_eq!(found, Ok((Status::Ok, expected.len())), "{p}");
    }
}
