//! Resultant systems against the rank of the multiples, at every value of the parameters.

use eliminant::algebra::{self, Poly, Polynomials};
use eliminant::exact::{Algebra, Method, Settings};
use eliminant::ring::{Fp64, Ring};

use crate::common::Random;
use crate::form;

/// `f` with the unknowns from `first` on replaced by `values`.
fn specialized(field: Fp64, f: &Poly<u64>, first: usize, values: &[u64]) -> Poly<u64> {
    Polynomials::new(field).polynomial(f.terms().map(|(m, c)| {
        let (kept, rest) = m.split_at(first.min(m.len()));
        let powers = values.iter().zip(rest).map(|(value, &e)| field.pow(value, e.into()));
        (kept, powers.fold(*c, |c, power| field.mul(&c, &power)))
    }))
}

#[test]
fn the_conditions_vanish_exactly_where_there_is_a_common_zero() {
    let (mut random, settings, mut seen) = (Random::new(1), Settings::default(), [0, 0]);
    let shapes: [(usize, &[u32]); 7] = [
        (2, &[2]),
        (2, &[2, 2, 2]),
        (2, &[1, 3, 2, 1]),
        (2, &[0, 2, 2]),
        (3, &[1, 1, 1, 1, 1]),
        (3, &[1, 1, 1, 2]),
        (3, &[1, 2, 1]),
    ];
    for (p, (n, degrees)) in [2, 3, 5].into_iter().flat_map(|p| shapes.map(|shape| (p, shape))) {
        let field = Fp64::new(p).unwrap();
        let (ring, unknowns) = (Polynomials::new(field), (0..n).collect::<Vec<_>>());
        let mut family = |(k, &degree): (usize, &u32)| {
            let [f, g] = [(); 2].map(|()| form(&field, n, degree, &mut random));
            ring.add(&f, &ring.mul(&g, &ring.unknown(n + k % 2)))
        };
        let forms: Vec<_> = degrees.iter().enumerate().map(&mut family).collect();
        let exact = Algebra::new(field, settings);
        let systems = [exact, exact.using(Method::Mulmuley)]
            .map(|algebra| algebra.forms_resultant_system(&forms, &unknowns).unwrap());
        for point in (0..p * p).map(|k| [k % p, k / p]) {
            let at = |f: &Poly<u64>| specialized(field, f, n, &point);
            let numeric: Vec<_> = forms.iter().map(at).collect();
            let has_zero = exact.forms_resultant_system(&numeric, &unknowns).unwrap().is_empty();
            seen[usize::from(has_zero)] += 1;
            for system in &systems {
                assert_eq!(
                    system.iter().all(|g| at(g) == ring.zero()),
                    has_zero,
                    "{point:?} {forms:?}"
                );
            }
            if n == 2 {
                let values = algebra::mulmuley_resultant_system(&field, &numeric, n).unwrap();
                assert_eq!(values.is_empty(), has_zero, "{numeric:?}");
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}
