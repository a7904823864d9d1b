//! The product by evaluation against the product term by term.

use eliminant::algebra::Polynomials;
use eliminant::elimination::product_by_evaluation;
use eliminant::ring::{Fp64, Ring};

use crate::common::{PRIMES, Random};
use crate::monomials;

#[test]
fn evaluation_gives_the_plain_product() {
    let mut random = Random::new(1);
    for p in PRIMES {
        let field = Fp64::new(p).unwrap();
        let ring = Polynomials::new(field);
        for (unknowns, degrees) in [(1, [0, 0]), (1, [700, 650]), (2, [9, 14]), (4, [3, 2])] {
            let [f, g] = degrees.map(|degree| {
                let all = monomials(unknowns + 1, degree);
                ring.polynomial(all.iter().map(|m| (&m[1..], random.residue(p))))
            });
            let found = product_by_evaluation(field, &f, &g, &Default::default()).unwrap();
            assert!(found == ring.mul(&f, &g), "{p} {unknowns} {degrees:?}");
        }
    }
}
