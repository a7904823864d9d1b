//! The product by evaluation against the product term by term.

use eliminant::algebra::Polynomials;
use eliminant::elimination::{product, product_by_evaluation};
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

#[test]
fn a_product_beyond_the_crossover_counts_its_pairs_of_terms() {
    let (field, n) = (Fp64::new(1_000_003).unwrap(), 6100);
    let ring = Polynomials::new(field);
    let powers: Vec<[u32; 1]> = (0..2 * n - 1).map(|e| [e]).collect();
    let ones = ring.polynomial(powers[..n as usize].iter().map(|m| (&m[..], 1)));
    let counts = powers.iter().map(|m| (&m[..], u64::from(n - m[0].abs_diff(n - 1))));
    assert!(product(field, &ones, &ones, &Default::default()) == ring.polynomial(counts));
}
