//! Products and powers of polynomials, refused beforehand if they would be too large.

use alloc::vec::Vec;
use core::iter::successors;

use dashu_int::UBig;

use super::evaluate::{Backend, Elem};
use crate::algebra::Poly;
use crate::algebra::poly::Monomial;
use crate::error::Result;
use crate::exact::sizes;
use crate::limits::{self, binomial};
use crate::ring::{Ring, big};

/// From this exponent on, the binomial theorem is worth its set-up.
const SHORT_POWER: u32 = 16;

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

    /// Refuses a product whose terms are few enough, but too long.
    fn check_work(&self, other: &Self) -> Result<()> {
        let each = sizes::product_cost(self.bits / 64.0, other.bits / 64.0);
        sizes::WORK.check(self.terms * other.terms * each)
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
        let (left, right) = (Shape::of(backend, f), Shape::of(backend, g));
        left.times(&right).check(left.terms * right.terms)?;
        left.check_work(&right)?;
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
    if base.len() == 2 && exponent >= SHORT_POWER && !shape.is_recorded {
        result.check(by_squaring)?;
        return Ok(binomial_power(backend, base, exponent));
    }
    if base.len() == 1 || by_squaring * (1.0 + half.bits / 256.0) <= by_stepping {
        result.check(by_squaring)?;
        half.check_work(&half)?;
        return Ok(ring.pow(base, exponent.into()));
    }
    result.check(by_stepping)?;
    Ok((1..exponent).fold(base.clone(), |power, _| ring.mul(&power, base)))
}

/// The power of two terms by the binomial theorem.
fn binomial_power<B: Backend>(backend: &B, base: &Poly<Elem<B>>, exponent: u32) -> Poly<Elem<B>> {
    let ring = backend.ring();
    let powers = |(monomial, c): (&Monomial, &Elem<B>)| -> Vec<_> {
        let term = ring.collect([(monomial.clone(), c.clone())]);
        successors(Some(ring.one()), |power| Some(ring.mul(power, &term)))
            .take(exponent as usize + 1)
            .collect()
    };
    let sides: Vec<_> = base.iter().map(powers).collect();
    let (mut choices, mut terms) = (UBig::ONE, Vec::new());
    for (k, (high, low)) in (0..).zip(sides[0].iter().rev().zip(&sides[1])) {
        let weight = backend.embed(&choices.clone().into()).unwrap_or_else(|| ring.base().zero());
        terms.extend(ring.scale(&ring.mul(high, low), &weight).into_terms());
        choices = choices * (exponent - k) / (k + 1);
    }
    Poly::from_sorted(terms)
}
