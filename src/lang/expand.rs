//! Products and powers of polynomials, refused beforehand if they would be too large.

use alloc::vec::Vec;

use super::evaluate::{Backend, Elem};
use crate::algebra::Poly;
use crate::error::Result;
use crate::limits::{self, binomial};
use crate::ring::{Ring, big};

/// Upper bounds on the size of a polynomial that is not zero.
struct Shape {
    terms: f64,
    degrees: Vec<f64>,
    total_degree: f64,
    /// The logarithm of the sum of the coefficients' sizes; 0 where they do not grow.
    bits: f64,
    /// Whether some coefficient is a wire, so that each product of terms is a gate.
    is_recorded: bool,
}

impl Shape {
    fn of<B: Backend>(backend: &B, f: &Poly<Elem<B>>) -> Self {
        let sizes =
            || f.iter().map(|(_, c)| backend.number(c).map(|number| big::bits(&number) - 1));
        Self {
            terms: f.len() as f64,
            degrees: (0..f.unknowns()).map(|unknown| f.degree(unknown).into()).collect(),
            total_degree: f.total_degree() as f64,
            bits: sizes()
                .flatten()
                .max()
                .map_or(0.0, |bits| bits as f64 + libm::log2(f.len() as f64)),
            is_recorded: backend.number(&backend.ring().base().one()).is_some()
                && sizes().any(|s| s.is_none()),
        }
    }

    /// Lowers the bound on terms to the number of monomials that the degrees allow.
    fn tightened(mut self) -> Self {
        let unknowns = self.degrees.iter().filter(|&&degree| degree > 0.0).count() as f64;
        let in_box: f64 = self.degrees.iter().map(|degree| degree + 1.0).product();
        self.terms = self.terms.min(in_box).min(binomial(self.total_degree + unknowns, unknowns));
        self
    }

    fn times(&self, other: &Self) -> Self {
        let degree =
            |k: usize| self.degrees.get(k).unwrap_or(&0.0) + other.degrees.get(k).unwrap_or(&0.0);
        Self {
            terms: self.terms * other.terms,
            degrees: (0..self.degrees.len().max(other.degrees.len())).map(degree).collect(),
            total_degree: self.total_degree + other.total_degree,
            bits: self.bits + other.bits,
            is_recorded: self.is_recorded || other.is_recorded,
        }
        .tightened()
    }

    fn power(&self, exponent: f64) -> Self {
        Self {
            terms: binomial(self.terms + exponent - 1.0, exponent),
            degrees: self.degrees.iter().map(|degree| degree * exponent).collect(),
            total_degree: self.total_degree * exponent,
            bits: self.bits * exponent,
            is_recorded: self.is_recorded,
        }
        .tightened()
    }

    fn check(&self, term_products: f64) -> Result<()> {
        limits::DEGREE.check(self.degrees.iter().copied().fold(0.0, f64::max))?;
        limits::TERMS.check(self.terms)?;
        limits::NUMBER_BITS.check(self.bits)?;
        limits::POLYNOMIAL_BITS
            .check(self.terms * (self.bits + 32.0 * self.degrees.len() as f64))?;
        if self.is_recorded { limits::PRODUCTS } else { limits::EXPANSION }.check(term_products)
    }
}

pub(super) fn product<B: Backend>(
    backend: &B,
    f: &Poly<Elem<B>>,
    g: &Poly<Elem<B>>,
) -> Result<Poly<Elem<B>>> {
    if !f.is_empty() && !g.is_empty() {
        Shape::of(backend, f)
            .times(&Shape::of(backend, g))
            .check(f.len() as f64 * g.len() as f64)?;
    }
    Ok(backend.product(f, g))
}

pub(super) fn power<B: Backend>(
    backend: &B,
    base: &Poly<Elem<B>>,
    exponent: u32,
) -> Result<Poly<Elem<B>>> {
    let ring = backend.ring();
    if base.is_empty() || exponent < 2 {
        return Ok(ring.pow(base, exponent.into()));
    }
    let (shape, steps) = (Shape::of(backend, base), f64::from(exponent));
    let (result, half) = (shape.power(steps), shape.power((exponent / 2).into()));
    // Squaring multiplies few terms, but both are long; stepping multiplies many by short ones.
    let by_squaring = half.terms * half.terms;
    let by_stepping = steps * half.terms * shape.terms;
    if base.len() == 1 || by_squaring * (1.0 + half.bits / 256.0) <= by_stepping {
        result.check(by_squaring)?;
        return Ok(ring.pow(base, exponent.into()));
    }
    result.check(by_stepping)?;
    Ok((1..exponent).fold(base.clone(), |power, _| ring.mul(&power, base)))
}
