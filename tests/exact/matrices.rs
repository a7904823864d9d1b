//! Determinants, characteristic polynomials, adjugates and ranks.

use eliminant::algebra::{self, Matrix};
use eliminant::exact::Field;
use eliminant::exact::Method::*;
use eliminant::ring::{Fp64, Rationals, Ring};

use crate::samples::{Samples, over_all_fields};

#[test]
fn every_method_agrees_with_berkowitz() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let n = s.random.below(6) as usize;
        let m = s.matrix(n, n);
        let expected = (
            algebra::det(&s.ring, &m),
            algebra::charpoly(&s.ring, &m),
            algebra::adjugate(&s.ring, &m),
        );
        let named = [Modular, Bareiss, Minors, Berkowitz, ParallelBerkowitz, Chistov, Csanky];
        for method in named.map(Some).into_iter().chain([None]) {
            let algebra = s.algebra.using(method);
            if method == Some(Csanky) && (1..=n as u64).contains(&s.field.characteristic()) {
                assert!(algebra.det(&m).is_err());
                continue;
            }
            let found = (
                algebra.det(&m).unwrap(),
                algebra.charpoly(&m).unwrap(),
                algebra.adjugate(&m).unwrap(),
            );
            assert_eq!(found, expected, "{method:?} {m:?}");
        }
    }
    over_all_fields!(20, check);
}

#[test]
fn ranks_agree() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let [rows, columns] = [(); 2].map(|()| s.random.below(6 - s.others as u64) as usize);
        let m = s.matrix(rows, columns);
        let expected = s.algebra.using(Bareiss).rank(&m).unwrap();
        assert_eq!(s.algebra.rank(&m), Ok(expected), "{m:?}");
        assert_eq!(s.algebra.using(Mulmuley).rank(&m), Ok(expected), "{m:?}");
    }
    over_all_fields!(30, check);
}

/// Homogeneous, in powers of one unknown's square, and long enough for the batch evaluator.
#[test]
fn a_vandermonde_determinant_is_interpolated() {
    fn check<F: Field>(field: F) {
        let s = Samples::new(field, 0, false);
        let (ring, node) = (s.ring, |i: usize| s.ring.pow(&s.ring.unknown(i), 2));
        let m = Matrix::from_fn(6, 6, |i, j| ring.pow(&node(i), j as u64));
        let pairs = (0..6).flat_map(|j| (0..j).map(move |i| (i, j)));
        let product =
            pairs.fold(ring.one(), |p, (i, j)| ring.mul(&p, &ring.sub(&node(j), &node(i))));
        assert_eq!(s.algebra.using(Modular).det(&m), Ok(product));
    }
    check(Rationals);
    check(Fp64::new(2).unwrap());
    check(Fp64::new(7).unwrap());
}

/// Products of wide monomials take the unpacked path, and long ones take several windows.
#[test]
fn products_of_polynomials_commute_with_evaluation() {
    let field = Fp64::new((1 << 61) - 1).unwrap();
    let mut s = Samples::new(field, 1, false);
    for (unknowns, degree, terms) in [(1, 5000, 700), (3, 9, 500), (20, 9, 60), (70, 3, 30)] {
        let point: Vec<u64> = (0..unknowns).map(|_| s.random.below(1 << 60)).collect();
        let [f, g, h] = [(); 3].map(|()| {
            let mut exponents = || (0..unknowns).map(|_| s.random.below(degree) as u32).collect();
            let monomials: Vec<Vec<u32>> = (0..terms).map(|_| exponents()).collect();
            s.ring.polynomial(monomials.iter().map(|m| (&m[..], s.random.below(1 << 60))))
        });
        let value = |f: &algebra::Poly<u64>| {
            assert!(f.terms().is_sorted_by(|a, b| a.0 > b.0));
            let power = |c, (&e, x): (&u32, _)| field.mul(&c, &field.pow(x, e.into()));
            f.terms().fold(0, |sum, (e, &c)| field.add(&sum, &e.iter().zip(&point).fold(c, power)))
        };
        let sum = s.ring.dot([(&f, &g)].into_iter(), [(&h, &f)].into_iter());
        assert_eq!(value(&sum), field.mul(&value(&f), &field.sub(&value(&g), &value(&h))));
    }
}
