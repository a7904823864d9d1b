//! Runs rows through every evaluator and insists on one answer.

use eliminant::Compiled;
use eliminant::circuit::{Circuit, Goal};
use eliminant::parallel::{Batch, BatchRing, Simd};
use eliminant::ring::{ConstFp32, F32, F64, Fp32, Fp64};
use eliminant::tape::{EvalError, Tape};

use crate::common::{PRIMES, Random, compiled, matrix_problem, resultant_problem};
use crate::oracle;

/// The outputs of each row, after checking that all evaluators of `bytes` agree.
fn on_tape<T, R: BatchRing<Elem = T>>(bytes: &[u8], ring: &R, rows: &[Vec<T>]) -> Vec<Vec<T>>
where
    T: Copy + Default + PartialEq + Send + Sync + std::fmt::Debug,
{
    let tape = Tape::load(bytes).unwrap();
    let mut scratch = vec![T::default(); tape.scratch_len()];
    let mut expected = vec![vec![T::default(); tape.outputs()]; rows.len()];
    for (row, outputs) in rows.iter().zip(&mut expected) {
        tape.eval(ring, row, outputs, &mut scratch).unwrap();
    }
    let (inputs, flat) = (rows.concat(), expected.concat());
    for simd in Simd::available() {
        let batch = Batch::with_simd(&tape, ring, simd).unwrap();
        for eval in [Batch::eval, Batch::eval_parallel] {
            let mut outputs = vec![T::default(); flat.len()];
            eval(&batch, &inputs, &mut outputs).unwrap();
            let wrong = outputs.iter().zip(&flat).position(|(a, b)| a != b);
            assert_eq!(
                wrong.map(|k| &rows[k / tape.outputs()]),
                None,
                "{simd:?} mod {}",
                ring.characteristic()
            );
        }
    }
    expected
}

pub fn evaluate(compiled: &Compiled, p: u64, rows: &[Vec<u64>]) -> Vec<Vec<u64>> {
    let (bytes, field) = (compiled.to_tape(), Fp64::new(p).unwrap());
    let values = on_tape(&bytes, &field, rows);
    let decoded = Circuit::from_tape(&Tape::load(&bytes).unwrap()).unwrap();
    for (row, expected) in rows.iter().zip(&values).take(8) {
        assert_eq!(&compiled.circuit().eval(&field, row).unwrap(), expected, "{row:?} mod {p}");
        assert_eq!(&decoded.eval(&field, row).unwrap(), expected, "{row:?} mod {p}");
    }
    let narrow = |rows: &[Vec<u64>]| -> Option<Vec<Vec<u32>>> {
        rows.iter().map(|row| row.iter().map(|&value| value.try_into().ok()).collect()).collect()
    };
    if let (Ok(p), Some(rows)) = (p.try_into(), narrow(rows)) {
        assert_eq!(Some(on_tape(&bytes, &Fp32::new(p).unwrap(), &rows)), narrow(&values));
    }
    values
}

/// Constant rows of boundary values, then rows that mix those with random ones.
pub fn rows(width: usize, p: u64, count: usize) -> Vec<Vec<u64>> {
    let mut random = Random::new(p ^ width as u64);
    let mixed = (0..).map(|k| {
        (0..width).map(|_| if k % 2 == 0 { random.residue(p) } else { random.below(p) }).collect()
    });
    [0, 1, p - 1, p / 2]
        .into_iter()
        .map(|value| vec![value; width])
        .chain(mixed)
        .take(count)
        .collect()
}

#[test]
fn sums_of_every_shape_survive_the_largest_values() {
    let shapes: Vec<(usize, usize)> =
        (0..8).chain([41]).flat_map(|i| (0..8).chain([40]).map(move |j| (i, j))).collect();
    let mut source = "params a0..a81, b0..b81\n".to_owned();
    for (plus, minus) in &shapes {
        let terms: String = (0..plus + minus)
            .map(|k| format!("{} a{k}*b{k}", if k < *plus { '+' } else { '-' }))
            .collect();
        source += &format!("output r{plus}_{minus} = 0 {terms}\n");
    }
    let compiled = compiled(&source, Goal::Size, None);
    for p in PRIMES {
        let mut rows = rows(164, p, 12);
        for cut in 1..8 {
            rows.push((0..164).map(|k| if k % 82 < cut { p - 1 } else { 0 }).collect());
            rows.push((0..164).map(|k| if k % 82 < cut { 0 } else { p - 1 }).collect());
        }
        for (row, values) in rows.iter().zip(evaluate(&compiled, p, &rows)) {
            let sum = |range: std::ops::Range<usize>| {
                range.fold(0, |s, k| oracle::add(s, oracle::mul(row[k], row[82 + k], p), p))
            };
            let expected: Vec<u64> =
                shapes.iter().map(|&(i, j)| oracle::sub(sum(0..i), sum(i..i + j), p)).collect();
            assert_eq!(values, expected, "{row:?} mod {p}");
        }
    }
}

#[test]
fn any_row_count_and_any_width() {
    for width in [1, 2, 3, 4, 5, 7, 8, 17] {
        let terms: String = (0..width).map(|k| format!(" - {}*a{k}^2 + a{k}", k + 2)).collect();
        let compiled = compiled(
            &format!("params a0..a{}\noutput r = [3{terms}, a0]", width - 1),
            Goal::Size,
            None,
        );
        for (count, p) in [0, 1, 31, 32, 33, 63, 64, 65, 200]
            .into_iter()
            .flat_map(|n| [(n, PRIMES[5]), (n, PRIMES[14])])
        {
            let rows = rows(width, p, count);
            for (row, values) in rows.iter().zip(evaluate(&compiled, p, &rows)) {
                let term = |k: usize| oracle::horner(&[0, 1, p - k as u64 - 2], row[k], p);
                assert_eq!(
                    values,
                    [(0..width).fold(3, |sum, k| oracle::add(sum, term(k), p)), row[0]]
                );
            }
        }
    }
}

#[test]
fn inputs_need_not_be_reduced() {
    for source in [
        "params a, b\noutput r = [a*b, a - b]",
        "params a, b\noutput r = [a*b + 0, a - b, a*b + 1]",
    ] {
        for p in PRIMES {
            for top in [u32::MAX.into(), u64::MAX] {
                let rows = [vec![top, top - 1], vec![p.min(top), 1], vec![1, p.min(top)]];
                for (row, values) in
                    rows.iter().zip(evaluate(&compiled(source, Goal::Size, None), p, &rows))
                {
                    assert_eq!(
                        values[..2],
                        [oracle::mul(row[0], row[1], p), oracle::sub(row[0], row[1], p)]
                    );
                }
            }
        }
    }
}

#[test]
fn guards_hold_over_many_blocks_and_any_share_of_degenerate_rows() {
    let (fast, plain) = (resultant_problem(7, 7), resultant_problem(7, 7));
    let (fast, plain) = (compiled(&fast, Goal::Speed, None), compiled(&plain, Goal::Size, None));
    assert!(fast.to_tape().len() > plain.to_tape().len(), "the speed tape holds a guarded program");
    for p in [2, 2013265921, PRIMES[10]] {
        let mut rows = rows(16, p, 9001);
        rows[4000..6000].iter_mut().for_each(|row| row[15] = 0);
        let field = Fp64::new(p).unwrap();
        let mut expected = vec![0; rows.len()];
        Batch::new(&Tape::load(&plain.to_tape()).unwrap(), &field)
            .unwrap()
            .eval(&rows.concat(), &mut expected)
            .unwrap();
        assert_eq!(on_tape(&fast.to_tape(), &field, &rows).concat(), expected);
    }
}

#[test]
fn floats_are_bit_identical_on_every_evaluator() {
    let mut random = Random::new(1);
    let sources = [resultant_problem(6, 5), matrix_problem(14, 14, "charpoly(M, t)/3 + 0.1")];
    for (source, goal) in sources.iter().zip([Goal::Speed, Goal::Size]) {
        let compiled = compiled(source, goal, None);
        let width = compiled.circuit().input_names().len();
        let rows: Vec<Vec<f64>> =
            (0..70).map(|_| (0..width).map(|_| random.float()).collect()).collect();
        let doubles = on_tape(&compiled.to_tape(), &F64, &rows);
        let rows: Vec<Vec<f32>> =
            rows.iter().map(|row| row.iter().map(|&x| x as f32).collect()).collect();
        for (single, double) in
            on_tape(&compiled.to_tape(), &F32, &rows).concat().into_iter().zip(doubles.concat())
        {
            assert!(
                (f64::from(single) - double).abs() < 1e-2 * (1.0 + double.abs()),
                "{single} against {double}"
            );
        }
    }
}

#[test]
fn a_tape_without_inputs_fills_every_row() {
    let bytes = compiled("output r = [1/2, -3]", Goal::Size, None).to_tape();
    assert_eq!(on_tape(&bytes, &ConstFp32::<7>, &[vec![], vec![]]), [[4, 4], [4, 4]]);
}

#[test]
fn batches_refuse_what_they_cannot_run() {
    let bytes = compiled("params a, b\noutput r = a*b/3", Goal::Size, None).to_tape();
    let tape = Tape::load(&bytes).unwrap();
    assert_eq!(Batch::new(&tape, &ConstFp32::<3>).err(), Some(EvalError::Constant.into()));
    let batch = Batch::new(&tape, &ConstFp32::<5>).unwrap();
    assert_eq!(batch.eval(&[1, 2, 3], &mut [0]), Err(EvalError::Inputs { expected: 4, found: 3 }));
    assert_eq!(batch.eval(&[1, 2], &mut [0, 0]), Err(EvalError::Outputs { expected: 1, found: 2 }));

    let bytes = compiled("params a\noutput r = a", Goal::Size, Some(7)).to_tape();
    assert_eq!(
        Batch::new(&Tape::load(&bytes).unwrap(), &F64).err(),
        Some(EvalError::Modulus { expected: 7 }.into())
    );
    let bytes = compiled("params a\noutput r = rank([[a]])", Goal::Size, None).to_tape();
    assert_eq!(
        Batch::new(&Tape::load(&bytes).unwrap(), &F64).err(),
        Some(EvalError::InexactRank.into())
    );
}

#[test]
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
fn neon_is_among_the_evaluators() {
    assert_eq!(Simd::best(), Simd::Neon);
}
