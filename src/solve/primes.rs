//! Random primes at which Gaussian integers have residues.

use alloc::vec::Vec;

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::Gaussian;
use crate::algebra::Poly;
use crate::ring::{Fp64, Ring};

/// A prime field, and the square root of -1 in it that stands for `i`.
#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub field: Fp64,
    pub i: u64,
}

impl Prime {
    /// For numbers without an imaginary part.
    pub fn real(field: Fp64) -> Self {
        Self { field, i: 0 }
    }

    pub fn conjugate(self) -> Self {
        Self { i: self.field.neg(&self.i), ..self }
    }

    pub fn residue(self, value: &Gaussian) -> u64 {
        let Self { field, i } = self;
        let re = field.integer_residue(&value.re);
        if value.im.is_zero() {
            return re;
        }
        field.add(&re, &field.mul(&i, &field.integer_residue(&value.im)))
    }

    pub fn coefficients(self, equations: &[Poly<Gaussian>]) -> Vec<Vec<u64>> {
        equations.iter().map(|f| f.iter().map(|(_, c)| self.residue(c)).collect()).collect()
    }
}

/// Distinct primes of 60 bits that are 1 modulo 4, from a random start.
pub(super) struct Primes {
    pub rng: Pcg64Mcg,
    candidate: u64,
}

impl Primes {
    /// The start depends on the equations too, so that no prime is unlucky for every run.
    pub fn new(seed: u64, equations: &[Poly<Gaussian>]) -> Self {
        let parts = equations.iter().flat_map(Poly::iter).flat_map(|(_, c)| [&c.re, &c.im]);
        let words = parts.flat_map(|part| part.as_sign_words().1);
        let mix = |hash: u64, word: u128| {
            (hash.rotate_left(29) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let mut rng = Pcg64Mcg::seed_from_u64(words.map(|&word| word.into()).fold(seed, mix));
        Self { candidate: (rng.next_u64() >> 5 | 1 << 59) & !3 | 1, rng }
    }

    pub fn draw(&mut self) -> Prime {
        loop {
            self.candidate -= 4;
            let Ok(field) = Fp64::new(self.candidate) else { continue };
            let mut roots = (2..).map(|base| field.pow(&base, self.candidate / 4));
            if let Some(i) = roots.find(|root| field.mul(root, root) == self.candidate - 1) {
                return Prime { field, i };
            }
        }
    }
}
