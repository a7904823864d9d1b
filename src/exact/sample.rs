//! Random images of polynomials in large finite fields.

use alloc::vec::Vec;

use rand_core::Rng;

use super::extension::Extension;
use super::finite::Finite;
use super::{Field, sizes};
use crate::algebra::{Poly, dot};
use crate::error::{Error, Result};
use crate::ring::Fp64;

/// `log2` of the chance of a wrong answer that is accepted.
pub(super) const ERROR_BITS: f64 = -128.0;
/// There are more than 2^55 primes of this many bits.
const PRIME_BITS: u32 = 62;

/// A random prime of 62 bits, or for a prime field an extension with over 2^32 elements.
pub(super) fn large_field<F: Field>(field: F, rng: &mut impl Rng) -> Extension {
    let mut random_prime = || loop {
        let odd = rng.next_u64() >> (64 - PRIME_BITS) | 1 << (PRIME_BITS - 1) | 1;
        if let Ok(field) = Fp64::new(odd) {
            break field;
        }
    };
    Extension::with_order(field.prime_field().unwrap_or_else(&mut random_prime), 1 << 32)
}

/// `log2` of a bound on the chance that a polynomial that is not zero has a zero image, given its
/// total degree and the bits of its coefficients.
///
/// It fails if enough trials, of so many `products` each, would take too long.
pub(super) fn gain(image: &Extension, degree: f64, bits: f64, products: f64) -> Result<f64> {
    let unlucky_primes = bits / f64::from(PRIME_BITS - 1);
    let gain = libm::log2(degree / image.order() as f64 + unlucky_primes / libm::exp2(55.0));
    if gain > -1.0 {
        return Err(Error::limit("the degrees are too high to decide this at random points"));
    }
    sizes::WORK.check(products * image.product_cost() * libm::ceil(ERROR_BITS / gain))?;
    Ok(gain)
}

/// The values at one random point of polynomials with whole coefficients.
pub(super) fn values<'p, F: Field>(
    image: &impl Finite,
    polys: impl Iterator<Item = &'p Poly<F::Elem>> + Clone,
    rng: &mut impl Rng,
) -> Vec<u64>
where
    F::Elem: 'p,
{
    let unknowns = polys.clone().map(Poly::unknowns).max().unwrap_or(0);
    let point: Vec<u64> = (0..unknowns).map(|_| image.random(rng)).collect();
    let term = |(exponents, c): (&[u32], &F::Elem)| {
        let powers = exponents.iter().zip(&point).filter(|power| *power.0 > 0);
        let monomial = powers.fold(1, |value, (&e, x)| image.mul(&value, &image.pow(x, e.into())));
        (image.include(image.base().integer_residue(F::view(c).numerator())), monomial)
    };
    polys.map(|f| dot(image, f.terms().map(term))).collect()
}
