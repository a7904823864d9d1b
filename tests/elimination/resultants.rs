//! The typed functions against the division-free algorithms, and against identities.

use eliminant::algebra::{self, Poly, Polynomials};
use eliminant::exact::{Algebra, Field, Method, Settings};
use eliminant::ring::{Fp64, Rationals, Ring};

use crate::common::Random;
use crate::{form, square_system};

const METHODS: [Option<Method>; 4] =
    [None, Some(Method::Macaulay), Some(Method::Wiedemann), Some(Method::Minimair)];
const SHAPES: [&[u32]; 12] = [
    &[3],
    &[1, 1],
    &[3, 5],
    &[2, 3],
    &[1, 1, 1],
    &[3, 1, 1],
    &[2, 2, 2],
    &[3, 1, 3],
    &[2, 3, 2],
    &[3, 3, 3],
    &[2, 1, 2, 2],
    &[1, 3, 1, 1],
];

fn fields() -> impl Iterator<Item = Fp64> {
    [2, 3, 17, 2013265921, u64::MAX - 58].into_iter().map(|p| Fp64::new(p).unwrap())
}

fn value<F: Field>(field: F, forms: &[Poly<F::Elem>], method: Option<Method>) -> Poly<F::Elem> {
    let unknowns: Vec<usize> = (0..forms.len()).collect();
    Algebra::new(field, Settings::default())
        .using(method)
        .forms_resultant(forms, &unknowns)
        .unwrap()
}

fn methods_agree<F: Field>(field: F, rounds: usize) {
    let (ring, mut random) = (Polynomials::new(field), Random::new(1));
    for degrees in SHAPES.iter().cycle().take(rounds * SHAPES.len()) {
        let forms = square_system(&field, degrees, &mut random);
        let expected = algebra::macaulay_resultant(&field, &forms).unwrap();
        if let Ok(hybrid) = algebra::hybrid_resultant(&field, &forms) {
            assert_eq!(hybrid, expected, "{forms:?}");
        }
        for method in METHODS {
            assert_eq!(
                value(field, &forms, method),
                ring.constant(expected.clone()),
                "{method:?} {forms:?}"
            );
        }
    }
}

#[test]
fn every_method_agrees_with_the_quotient_of_characteristic_polynomials() {
    fields().for_each(|field| methods_agree(field, 12));
    methods_agree(Rationals, 2);
}

#[test]
fn larger_systems_agree_between_methods() {
    let mut random = Random::new(2);
    for field in fields() {
        for degrees in [&[5, 4, 6][..], &[2, 2, 2, 2], &[3, 2, 3, 2], &[2, 2, 9], &[2, 2, 2, 2, 2]]
        {
            let forms = square_system(&field, degrees, &mut random);
            assert_eq!(
                value(field, &forms, None),
                value(field, &forms, Some(Method::Macaulay)),
                "{forms:?}"
            );
        }
    }
}

#[test]
fn the_resultant_is_multiplicative() {
    let (ring, mut random) = (Polynomials::new(Rationals), Random::new(3));
    for _ in 0..10 {
        let [f, g, h, k] = [2, 3, 3, 4].map(|degree| form(&Rationals, 3, degree, &mut random));
        let with = |first: &Poly<_>| value(Rationals, &[h.clone(), first.clone(), k.clone()], None);
        assert_eq!(with(&ring.mul(&f, &g)), ring.mul(&with(&f), &with(&g)));
    }
}

/// Every hyperplane over the prime field meets the zeros of two of these forms.
#[test]
fn zeros_that_fill_a_small_plane_need_an_extension() {
    for p in [2, 3, 17] {
        let field = Fp64::new(p).unwrap();
        let ring = Polynomials::new(field);
        let [x, y, z] = [0, 1, 2].map(|k| ring.unknown(k));
        let lines = |v: &Poly<u64>| ring.sub(&ring.pow(v, p), &ring.mul(v, &ring.pow(&x, p - 1)));
        let power = ring.pow(&x, p + 1);
        assert_eq!(value(field, &[power, lines(&y), lines(&z)], None), ring.one());
    }
}

fn parameters_agree<F: Field>(field: F, seed: u64) {
    let (ring, mut random, exact) =
        (Polynomials::new(field), Random::new(seed), Algebra::new(field, Settings::default()));
    for degrees in [&[3][..], &[1, 2], &[2, 2], &[3, 1], &[2, 1, 1]] {
        let n = degrees.len() + 1;
        let unknowns: Vec<usize> = (0..n).collect();
        let forms: Vec<_> = degrees.iter().map(|&d| form(&field, n, d, &mut random)).collect();
        let lift = |f: &Poly<F::Elem>| {
            Polynomials::new(ring).polynomial(f.terms().map(|(m, c)| (m, ring.constant(c.clone()))))
        };
        let lifted: Vec<_> = forms.iter().map(lift).collect();
        let names: Vec<_> = (n..2 * n).map(|k| ring.unknown(k)).collect();
        let mut mixed = names.clone();
        (mixed[0], mixed[1]) = (ring.zero(), ring.add(&names[n - 1], &ring.one()));
        for u in [names, mixed] {
            let expected = algebra::macaulay_u_resultant(&ring, &lifted, &u).unwrap();
            assert_eq!(algebra::minimair_u_resultant(&ring, &lifted, &u).unwrap(), expected);
            for method in METHODS {
                let found = exact.using(method).u_resultant(&forms, &unknowns, &u).unwrap();
                assert_eq!(found, expected, "{method:?} {forms:?}");
            }
        }
        let square = [forms, vec![form(&field, n, 1, &mut random)]].concat();
        let horner = |value, c| ring.add(&ring.mul(&value, &ring.unknown(n)), &ring.constant(c));
        let expected =
            algebra::gcp(&field, &square).unwrap().into_iter().rfold(ring.zero(), horner);
        assert_eq!(exact.gcp(&square, &unknowns, n).unwrap(), expected, "{square:?}");
    }
}

#[test]
fn u_resultants_and_characteristic_polynomials_agree_with_the_division_free_ones() {
    fields().zip(0..).for_each(|(field, seed)| parameters_agree(field, seed));
    parameters_agree(Rationals, 9);
}
