//! The rings that a solver runs on.

use super::engine::complex::Complex;
use super::engine::field::{Field, PrimeField};
use super::engine::real::Real;
use super::engine::shape::Verdict;
use super::engine::{floats, modular};
use super::section::{Body, Programs};
use crate::ring::{ConstFp32, ConstFp64, F32, F64, Fp32, Fp64, Fraction, Ring};

/// A ring that a [`Solver`](super::Solver) runs on: [`F32`], [`F64`] and the four prime fields.
#[expect(private_bounds, reason = "the private supertrait seals the trait")]
pub trait SolverRing: Ring<Elem: Copy> + Sealed {}

pub(crate) trait Sealed: Ring {
    fn solve(
        &self,
        body: &Body<'_>,
        params: &[Self::Elem],
        out: &mut [Self::Elem],
        scratch: &mut [Self::Elem],
    ) -> Verdict;
}

macro_rules! solver_ring {
    ([$($generics:tt)*] $ring:ty, $solve:ident) => {
        impl<$($generics)*> SolverRing for $ring {}

        impl<$($generics)*> Sealed for $ring {
            fn solve(
                &self,
                body: &Body<'_>,
                params: &[Self::Elem],
                out: &mut [Self::Elem],
                scratch: &mut [Self::Elem],
            ) -> Verdict {
                $solve(&Programs { body, ring: self }, params, out, scratch)
            }
        }
    };
}

solver_ring!([] F32, in_floats);
solver_ring!([] F64, in_floats);
solver_ring!([] Fp32, in_residues);
solver_ring!([] Fp64, in_residues);
solver_ring!([const P: u32] ConstFp32<P>, in_residues);
solver_ring!([const P: u64] ConstFp64<P>, in_residues);

fn in_floats<T: Real, R: Ring<Elem = T>>(
    programs: &Programs<'_, R>,
    params: &[T],
    out: &mut [T],
    scratch: &mut [T],
) -> Verdict {
    floats::solve(programs, params, out, scratch)
}

fn in_residues<T: Copy + Ord, R: Ring<Elem = T>>(
    programs: &Programs<'_, R>,
    params: &[T],
    out: &mut [T],
    scratch: &mut [T],
) -> Verdict {
    modular::solve(&Residues(programs.ring), &programs.body.shape, programs, params, out, scratch)
}

/// A prime field, as the engine wants it.
pub(crate) struct Residues<'a, R>(pub &'a R);

impl<T: Copy + Ord, R: Ring<Elem = T>> Field for Residues<'_, R> {
    type Elem = T;

    fn zero(&self) -> T {
        self.0.zero()
    }

    fn one(&self) -> T {
        self.0.one()
    }

    fn sub(&self, a: T, b: T) -> T {
        self.0.sub(&a, &b)
    }

    fn mul(&self, a: T, b: T) -> T {
        self.0.mul(&a, &b)
    }

    fn inverse(&self, a: T) -> T {
        self.0.inverse(&a).unwrap_or(a)
    }

    fn size(&self, a: T) -> f32 {
        f32::from(!self.0.is_zero(&a))
    }

    /// Skips zeros, which most of a Macaulay matrix's entries are.
    fn subtract(&self, target: &mut [T], factor: T, source: &[T]) {
        if !self.0.is_zero(&factor) {
            let pairs = target.iter_mut().zip(source).filter(|(_, other)| !self.0.is_zero(other));
            pairs.for_each(|(entry, &other)| *entry = self.sub(*entry, self.mul(factor, other)));
        }
    }
}

impl<T: Copy + Ord, R: Ring<Elem = T>> PrimeField for Residues<'_, R> {
    fn modulus(&self) -> u64 {
        self.0.characteristic()
    }

    fn residue(&self, n: u32) -> T {
        self.0.integer(n.into())
    }
}

/// The complex numbers over a ring of floats or of wires.
pub(crate) struct Complexes<'a, R>(pub &'a R);

impl<T: Copy, R: Ring<Elem = T>> Ring for Complexes<'_, R> {
    type Elem = Complex<T>;

    fn zero(&self) -> Complex<T> {
        [self.0.zero(); 2]
    }

    fn one(&self) -> Complex<T> {
        [self.0.one(), self.0.zero()]
    }

    fn add(&self, a: &Complex<T>, b: &Complex<T>) -> Complex<T> {
        [self.0.add(&a[0], &b[0]), self.0.add(&a[1], &b[1])]
    }

    fn sub(&self, a: &Complex<T>, b: &Complex<T>) -> Complex<T> {
        [self.0.sub(&a[0], &b[0]), self.0.sub(&a[1], &b[1])]
    }

    fn mul(&self, a: &Complex<T>, b: &Complex<T>) -> Complex<T> {
        let product = |i: usize, j: usize| self.0.mul(&a[i], &b[j]);
        [self.0.sub(&product(0, 0), &product(1, 1)), self.0.add(&product(0, 1), &product(1, 0))]
    }

    fn is_zero(&self, a: &Complex<T>) -> bool {
        a.iter().all(|part| self.0.is_zero(part))
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Complex<T>> {
        Some([self.0.fraction(value)?, self.0.zero()])
    }
}
