//! What the modular routes need of a finite field, prime or not.

use rand_core::Rng;

use super::rows;
use crate::algebra::sequences::Domain;
use crate::ring::Fp64;

/// A finite field whose elements are words, with 0 for zero.
pub(crate) trait Finite: Domain<Elem = u64> + Sync + Sized {
    /// The prime field inside.
    fn base(&self) -> Fp64;

    /// The number of elements.
    fn order(&self) -> u64;

    /// A different element for each index below the order; zero for index 0.
    fn nth(&self, index: u64) -> u64;

    /// The image of a residue of the prime field.
    fn include(&self, residue: u64) -> u64;

    /// The residue of an element that lies in the prime field.
    fn project(&self, element: u64) -> Option<u64>;

    /// Fills `sums` with a linear combination of rows that are at least as long.
    fn combine(&self, sums: &mut [u64], terms: &[rows::Term<'_>]) {
        rows::combine_by_dots(self, sums, terms);
    }

    /// A uniformly random element.
    fn random(&self, rng: &mut impl Rng) -> u64 {
        let wide = u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64());
        self.nth((wide % u128::from(self.order())) as u64)
    }
}

impl Finite for Fp64 {
    fn base(&self) -> Fp64 {
        *self
    }

    fn order(&self) -> u64 {
        self.modulus()
    }

    fn nth(&self, index: u64) -> u64 {
        index
    }

    fn include(&self, residue: u64) -> u64 {
        residue
    }

    fn project(&self, element: u64) -> Option<u64> {
        Some(element)
    }

    fn combine(&self, sums: &mut [u64], terms: &[rows::Term<'_>]) {
        rows::combine(self, sums, terms);
    }
}
