//! Resultants, discriminants, subresultants and cofactors.

use eliminant::algebra;
use eliminant::exact::Method::*;
use eliminant::exact::{Algebra, Field, Method, Settings};
use eliminant::ring::{Fp64, Rationals, Ring};

use crate::samples::{Samples, X, over_all_fields};

const ROUTES: [Option<Method>; 6] =
    [None, Some(Modular), Some(Subresultant), Some(Bezout), Some(Bareiss), Some(Winkler)];

#[test]
fn every_route_gives_the_sylvester_determinant() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let [f, g] = s.pair();
        let resultant = algebra::sylvester_resultant(&s.ring, &s.split(&f), &s.split(&g));
        let discriminant = algebra::discriminant(&s.ring, &s.split(&f));
        for method in ROUTES {
            let algebra = s.algebra.using(method);
            assert_eq!(algebra.resultant(&f, &g, X).unwrap(), resultant, "{method:?} {f:?} {g:?}");
            assert_eq!(algebra.discriminant(&f, X).unwrap(), discriminant, "{method:?} {f:?}");
        }
    }
    over_all_fields!(30, check);
}

#[test]
fn resultants_swap_multiply_and_specialise() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let ([f, g], h, ring) = (s.pair(), s.polynomial(2), s.ring);
        let value = ring.constant(s.number());
        let res = |f: &_, g: &_| s.algebra.resultant(f, g, X).unwrap();
        let degree = |f: &_| s.split(f).len().saturating_sub(1);
        let sign = ring.integer(if degree(&f) * degree(&g) % 2 == 1 { -1 } else { 1 });
        assert_eq!(res(&g, &f), ring.mul(&sign, &res(&f, &g)), "{f:?} {g:?}");
        assert_eq!(res(&ring.mul(&f, &h), &g), ring.mul(&res(&f, &g), &res(&h, &g)), "{f:?} {g:?}");
        let at = |f: &_| s.substitute(f, 0, &value);
        if [&f, &g].iter().all(|h| s.split(&at(h)).len() == s.split(h).len()) {
            assert_eq!(res(&at(&f), &at(&g)), at(&res(&f, &g)), "{f:?} {g:?}");
        }
    }
    over_all_fields!(30, check);
}

#[test]
fn every_route_gives_the_subresultants_of_the_definition() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let [f, g] = s.pair();
        let expected = s.algebra.using(Sylvester).subresultants(&f, &g, X).unwrap();
        for method in [None, Some(Modular), Some(Subresultant), Some(Bezout)] {
            let found = s.algebra.using(method).subresultants(&f, &g, X).unwrap();
            assert_eq!(found, expected, "{method:?} {f:?} {g:?}");
        }
        let division_free = algebra::subresultants(&s.ring, &s.split(&f), &s.split(&g));
        assert!(division_free.iter().map(|member| s.join(member)).eq(expected), "{f:?} {g:?}");
    }
    over_all_fields!(30, check);
}

#[test]
fn cofactors_combine_to_the_resultant() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let [f, g] = s.pair();
        let lengths = [&f, &g].map(|h| s.split(h).len());
        let Ok([a, b]) = s.algebra.using(Sylvester).cofactors(&f, &g, X) else {
            return assert_eq!(lengths, [1, 1]);
        };
        assert_eq!(s.combine([&a, &b], [&f, &g]), s.algebra.resultant(&f, &g, X).unwrap());
        assert!(s.split(&a).len() < lengths[1].max(1) && s.split(&b).len() < lengths[0].max(1));
        for method in [None, Some(Modular), Some(Subresultant)] {
            let found = s.algebra.using(method).cofactors(&f, &g, X).unwrap();
            assert_eq!(found, [a.clone(), b.clone()], "{method:?} {f:?} {g:?}");
        }
    }
    over_all_fields!(30, check);
}

/// Large enough for the batch evaluator, the vectorised rows and several threads.
#[test]
fn long_interpolations_agree_with_the_subresultant_algorithm() {
    fn check<F: Field>(field: F, degrees: [u64; 2], spread: u64) {
        let mut s = Samples::new(field, degrees[0], false);
        s.others = usize::from(spread > 0);
        let far = s.ring.add(&s.ring.pow(&s.ring.unknown(0), spread), &s.ring.unknown(0));
        let [f, g] = degrees.map(|n| s.polynomial(n)).map(|h| s.substitute(&h, 0, &far));
        let [modular, direct] =
            [Modular, Subresultant].map(|m| Algebra::new(field, Settings::default()).using(m));
        assert_eq!(modular.resultant(&f, &g, X), direct.resultant(&f, &g, X));
        assert_eq!(modular.discriminant(&f, X), direct.discriminant(&f, X));
    }
    check(Rationals, [6, 7], 6);
    check(Rationals, [90, 83], 0);
    for p in [2, 3, 521, 2013265921, (1 << 61) - 1] {
        check(Fp64::new(p).unwrap(), [8, 6], 35);
    }
}

#[test]
fn generic_discriminants_have_the_known_numbers_of_terms() {
    let algebra = Algebra::new(Rationals, Settings::default());
    let ring = algebra.ring();
    for (degree, terms) in [(7usize, 1103), (8, 5247), (9, 26059)] {
        let horner =
            |sum, k: usize| ring.add(&ring.mul(&sum, &ring.unknown(0)), &ring.unknown(k + 1));
        let f = (0..=degree).fold(ring.zero(), horner);
        assert_eq!(algebra.discriminant(&f, 0).unwrap().terms().len(), terms);
    }
}
