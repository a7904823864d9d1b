//! The log²-depth algorithms, called by name.

use eliminant::algebra::{self, Matrix};
use eliminant::circuit::{Builder, Circuit, Wire};
use eliminant::ring::Fp64;

use crate::common::{PRIMES, Random};

#[test]
fn every_algorithm_gives_the_characteristic_polynomial() {
    let mut random = Random::new(1);
    for p in PRIMES {
        let field = Fp64::new(p).unwrap();
        for n in (0..12).chain([17]) {
            let m = Matrix::from_fn(n, n, |_, _| random.residue(p));
            let expected = algebra::charpoly(&field, &m);
            assert_eq!(algebra::parallel_berkowitz_charpoly(&field, &m), expected, "{m:?} mod {p}");
            assert_eq!(algebra::graded_berkowitz_charpoly(&field, &m), expected, "{m:?} mod {p}");
            assert_eq!(algebra::chistov_charpoly(&field, &m), expected, "{m:?} mod {p}");
            let expected = (p > n as u64).then_some(expected);
            assert_eq!(algebra::csanky_charpoly(&field, &m), expected, "{m:?} mod {p}");
        }
    }
}

#[test]
fn graeffe_division_is_long_division() {
    let mut random = Random::new(2);
    for p in PRIMES {
        let field = Fp64::new(p).unwrap();
        for _ in 0..60 {
            let [f, g] = [40, 12]
                .map(|most| (0..random.below(most)).map(|_| random.residue(p)).collect::<Vec<_>>());
            let expected = algebra::divide(&field, &f, &g);
            assert_eq!(algebra::graeffe_divide(&field, &f, &g), expected, "{f:?} / {g:?} mod {p}");
        }
    }
}

fn recorded(n: usize, charpoly: fn(&Builder, &Matrix<Wire>) -> Vec<Wire>) -> Circuit {
    let builder = Builder::modulo(Fp64::new(2013265921).unwrap());
    let matrix = Matrix::from_fn(n, n, |i, j| builder.input(&format!("m{i}_{j}")));
    charpoly(&builder, &matrix).into_iter().for_each(|c| builder.output("c", c));
    builder.finish().unwrap()
}

#[test]
fn depth_grows_as_the_square_of_the_logarithm() {
    type Algorithm = fn(&Builder, &Matrix<Wire>) -> Vec<Wire>;
    let algorithms: [(Algorithm, [usize; 2]); 4] = [
        (algebra::parallel_berkowitz_charpoly, [21, 35]),
        (algebra::graded_berkowitz_charpoly, [17, 29]),
        (algebra::chistov_charpoly, [28, 45]),
        (|builder, matrix| algebra::csanky_charpoly(builder, matrix).unwrap(), [19, 30]),
    ];
    for (algorithm, most) in algorithms {
        let depths = [8, 16].map(|n| recorded(n, algorithm).depth());
        assert!(depths[0] <= most[0] && depths[1] <= most[1], "{depths:?} above {most:?}");
    }
}
