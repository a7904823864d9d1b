//! Greatest common divisors and common roots of several polynomials.

use eliminant::exact::Method::*;
use eliminant::exact::{Algebra, Field, Settings};
use eliminant::ring::{Fp64, Ring};

use crate::samples::{Samples, X, over_all_fields};

#[test]
fn every_method_finds_the_last_member_of_the_remainder_sequences() {
    fn check<F: Field>(s: &mut Samples<F>) {
        let degree = s.random.below(3);
        let (ring, common) = (s.ring, s.polynomial(degree));
        let polys: Vec<_> =
            (0..s.random.below(5)).map(|k| ring.mul(&common, &s.polynomial(k % 3 + 1))).collect();
        let last = |a, b: &_| {
            s.algebra.prs(&a, b, X).unwrap().into_iter().min_by_key(|h| s.split(h).len())
        };
        let expected = polys.iter().fold(ring.zero(), |a, b| last(a, b).unwrap_or_default());
        let gcd = s.algebra.gcd(&polys, X).unwrap();
        assert!(s.are_similar(&gcd, &expected), "{polys:?}");
        let have_root = s.split(&gcd).len() != 1;
        for method in [Deterministic, Random] {
            let algebra = s.algebra.using(method);
            assert_eq!(algebra.gcd(&polys, X).unwrap(), gcd, "{method} {polys:?}");
            assert_eq!(algebra.have_common_root(&polys, X), Ok(have_root), "{method} {polys:?}");
        }
        assert_eq!(
            s.algebra.resultant_system(&polys, X).unwrap().is_empty(),
            have_root,
            "{polys:?}"
        );
    }
    over_all_fields!(40, check);
}

/// Each element of the field makes the combination share a root with the first polynomial.
#[test]
fn a_random_gcd_leaves_a_field_that_has_no_good_choice() {
    let algebra = Algebra::new(Fp64::new(2).unwrap(), Settings::default()).using(Random);
    let (ring, x) = (algebra.ring(), algebra.ring().unknown(0));
    let square = ring.mul(&x, &x);
    let polys = [ring.add(&square, &x), square, ring.pow(&ring.add(&x, &ring.one()), 3)];
    let polys = [&polys[..], &[ring.pow(&x, 4), ring.add(&ring.pow(&x, 5), &x)]].concat();
    assert_eq!(algebra.gcd(&polys, 0), Ok(ring.one()));
}

#[test]
fn a_resultant_system_vanishes_exactly_at_common_roots() {
    let field = Fp64::new(5).unwrap();
    for seed in 0..60 {
        let mut s = Samples::new(field, seed, false);
        s.others = 1;
        let polys: Vec<_> = (0..seed % 4 + 1).map(|k| s.polynomial((k + seed) % 3)).collect();
        let system = s.algebra.resultant_system(&polys, X).unwrap();
        for value in (0..5).map(|value| s.ring.integer(value)) {
            let at = |f: &_| s.substitute(f, 0, &value);
            let special: Vec<_> = polys.iter().map(at).collect();
            let at_infinity =
                polys.iter().all(|f| s.split(f).last().is_none_or(|c| at(c) == s.ring.zero()));
            let expected = at_infinity || s.algebra.have_common_root(&special, X).unwrap();
            assert_eq!(
                system.iter().all(|f| at(f) == s.ring.zero()),
                expected,
                "{polys:?} {value:?}"
            );
        }
    }
}
