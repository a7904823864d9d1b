//! Level-parallel evaluation gives the bits of serial evaluation.

use eliminant::circuit::Goal;
use eliminant::parallel::Levels;
use eliminant::ring::{F64, Fp64};
use eliminant::tape::EvalError;
use rayon::ThreadPoolBuilder;

use crate::common::{Random, compiled, matrix_problem};
use crate::{random_circuit, random_row};

#[test]
fn any_number_of_threads_gives_the_same_bits() {
    let compiled = compiled(&matrix_problem(22, 22, "charpoly(M, t)"), Goal::Depth, None);
    let (circuit, mut random) = (compiled.circuit(), Random::new(6));
    let mut levels = Levels::new(circuit, F64).unwrap();
    assert!(levels.is_parallel());
    for threads in [1, 2, 3, 7] {
        let row: Vec<f64> = circuit.input_names().map(|_| random.float()).collect();
        let (pool, mut found) =
            (ThreadPoolBuilder::new().num_threads(threads).build().unwrap(), [0.0; 23]);
        pool.install(|| levels.eval(&row, &mut found)).unwrap();
        let expected = circuit.eval(&F64, &row).unwrap();
        assert!(
            expected.iter().map(|v| v.to_bits()).eq(found.map(f64::to_bits)),
            "{threads} threads"
        );
    }
}

#[test]
fn small_circuits_stay_serial() {
    let (field, mut random) = (Fp64::new(3).unwrap(), Random::new(7));
    let rank = compiled(&matrix_problem(3, 4, "[rank(M), 5]"), Goal::Depth, None).circuit().clone();
    for case in 0..100 {
        let circuit = if case % 2 == 0 { rank.clone() } else { random_circuit(&mut random) };
        let (mut levels, row) =
            (Levels::new(&circuit, field).unwrap(), random_row(&circuit, 3, &mut random));
        let mut found = vec![0; circuit.output_names().len()];
        levels.eval(&row, &mut found).unwrap();
        assert_eq!((Ok(found), levels.is_parallel()), (circuit.eval(&field, &row), false));
    }
    assert_eq!(Levels::new(&rank, F64).unwrap_err(), EvalError::InexactRank);
}

#[test]
fn misuse_is_an_error() {
    let compiled = compiled("params a\noutput r = a^2", Goal::Size, Some(7));
    assert_eq!(
        Levels::new(compiled.circuit(), F64).unwrap_err(),
        EvalError::Modulus { expected: 7 }
    );
    let mut levels = Levels::new(compiled.circuit(), Fp64::new(7).unwrap()).unwrap();
    assert_eq!(levels.eval(&[], &mut [0]), Err(EvalError::Inputs { expected: 1, found: 0 }));
    assert_eq!(levels.eval(&[1], &mut []), Err(EvalError::Outputs { expected: 1, found: 0 }));
}
