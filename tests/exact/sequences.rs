//! Division, remainder sequences and the Euclidean scheme.

use eliminant::exact::Field;
use eliminant::exact::Method::*;
use eliminant::ring::Ring;

use crate::samples::{Samples, X, over_all_fields};

#[test]
fn divisions_agree_and_multiply_back() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let ([f, g], ring) = (s.pair(), s.ring);
        let top = ring.pow(&ring.unknown(X), s.split(&g).len() as u64);
        let g = ring.add(&g, &ring.mul(&ring.integer(-5), &top));
        let [q, r] = s.algebra.divide(&f, &g, X).unwrap();
        assert_eq!(ring.add(&ring.mul(&q, &g), &r), f);
        assert!(s.split(&r).len() < s.split(&g).len());
        for method in [Minors, Graeffe] {
            let found = s.algebra.using(method).divide(&f, &g, X).unwrap();
            assert_eq!(found, [q.clone(), r.clone()], "{method} {f:?} {g:?}");
        }
    }
    over_all_fields!(20, check);
}

#[test]
fn remainder_sequences_differ_only_by_factors() {
    fn check<F: Field>(s: &mut Samples<F>) {
        s.others = s.others.min(1);
        let [f, g] = s.pair();
        let prs = |method| s.algebra.using(method).prs(&f, &g, X).unwrap();
        let expected = prs(Subresultant);
        assert_eq!(prs(Modular), expected, "{f:?} {g:?}");
        for method in [Akritas, Euclidean, Primitive, Reduced] {
            let found = prs(method);
            assert_eq!(found.len(), expected.len(), "{method} {f:?} {g:?}");
            for (a, b) in found.iter().zip(&expected) {
                assert!(s.are_similar(a, b), "{method} {f:?} {g:?}");
                assert!(method != Akritas || a == b || *a == s.ring.neg(b), "{f:?} {g:?}");
            }
        }
    }
    over_all_fields!(40, check);
}

#[test]
fn the_euclidean_scheme_is_the_same_from_subresultant_matrices() {
    fn check<F: Field>(s: &mut Samples<F>) {
        s.others = 0;
        let [f, g] = s.pair();
        let rows = s.algebra.euclid(&f, &g, X).unwrap();
        assert_eq!(s.algebra.using(Subresultant).euclid(&f, &g, X).unwrap(), rows, "{f:?} {g:?}");
        for [remainder, a, b] in &rows {
            assert_eq!(s.combine([a, b], [&f, &g]), *remainder, "{f:?} {g:?}");
        }
        let gcd = s.algebra.gcd(&[f.clone(), g.clone()], X).unwrap();
        assert!(s.are_similar(&rows.last().unwrap()[0], &gcd), "{f:?} {g:?}");
    }
    over_all_fields!(40, check);
}
