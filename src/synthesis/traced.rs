//! A ring that records a circuit while it computes at the random point.
//!
//! A stage's inputs are independent wires, but their values are not: they come from fewer
//! parameters. Whatever is zero at the point is zero for all parameters, and is never recorded.

use alloc::vec::Vec;
use core::borrow::Borrow;

use crate::algebra::poly::Monomial;
use crate::algebra::{Poly, Polynomials};
use crate::circuit::{Builder, Circuit, Wire};
use crate::ring::{Fp64, Rational, Ring};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Trace {
    wire: Wire,
    pub value: u64,
}

pub(super) type Traced = Poly<Trace>;

pub(super) struct Tracer {
    builder: Builder,
    pub field: Fp64,
}

/// One circuit of a route. Between stages, each group of outputs is scaled to size 1.
#[derive(Clone)]
pub(super) struct Stage {
    pub circuit: Circuit,
    pub groups: Vec<usize>,
}

impl Tracer {
    pub fn new(field: Fp64) -> Self {
        Self { builder: Builder::new(), field }
    }

    /// Adds an input for each term.
    pub fn inputs(&self, polynomials: &[Poly<u64>]) -> Vec<Traced> {
        let input = |&value: &u64| {
            Some(Trace { wire: self.builder.input(""), value }).filter(|_| value != 0)
        };
        polynomials.iter().map(|f| f.filter_map(input)).collect()
    }

    /// The constant `n / 16`.
    pub fn sixteenths(&self, n: i64) -> Trace {
        let exact = Rational::from(n) / Rational::from(16);
        let value = self.field.residue(&exact).unwrap_or_default();
        Trace { wire: self.builder.constant(exact), value }
    }

    /// The stage that yields these groups, or `None` if it grew too large.
    pub fn stage(&self, groups: &[Vec<Trace>]) -> Option<Stage> {
        groups.iter().flatten().for_each(|trace| self.builder.output("", trace.wire));
        Some(Stage {
            circuit: self.builder.finish().ok()?,
            groups: groups.iter().map(Vec::len).collect(),
        })
    }

    fn trace(&self, value: u64, wire: impl FnOnce() -> Wire) -> Trace {
        Trace { wire: if value == 0 { self.builder.zero() } else { wire() }, value }
    }
}

impl Ring for Tracer {
    type Elem = Trace;

    fn zero(&self) -> Trace {
        Trace { wire: self.builder.zero(), value: 0 }
    }

    fn one(&self) -> Trace {
        Trace { wire: self.builder.one(), value: 1 }
    }

    fn add(&self, a: &Trace, b: &Trace) -> Trace {
        self.trace(self.field.add(&a.value, &b.value), || self.builder.add(&a.wire, &b.wire))
    }

    fn sub(&self, a: &Trace, b: &Trace) -> Trace {
        self.trace(self.field.sub(&a.value, &b.value), || self.builder.sub(&a.wire, &b.wire))
    }

    fn mul(&self, a: &Trace, b: &Trace) -> Trace {
        self.trace(self.field.mul(&a.value, &b.value), || self.builder.mul(&a.wire, &b.wire))
    }

    fn dot<B: Borrow<Trace>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Trace {
        let own = |(a, b): (B, B)| (*a.borrow(), *b.borrow());
        let sides: [Vec<_>; 2] = [plus.map(own).collect(), minus.map(own).collect()];
        let values = |side: usize| sides[side].iter().map(|(a, b)| (a.value, b.value));
        let wires = |side: usize| sides[side].iter().map(|(a, b)| (a.wire, b.wire));
        self.trace(self.field.dot(values(0), values(1)), || self.builder.dot(wires(0), wires(1)))
    }

    fn is_zero(&self, a: &Trace) -> bool {
        a.value == 0
    }
}

pub(super) type TracedRing<'t> = Polynomials<&'t Tracer>;

pub(super) fn values(f: &Traced) -> Poly<u64> {
    f.filter_map(|trace| Some(trace.value))
}

/// The coefficient of a monomial.
pub(super) fn coefficient(tracer: &Tracer, f: &Traced, monomial: &Monomial) -> Trace {
    f.iter().find(|(other, _)| *other == monomial).map_or(tracer.zero(), |(_, &c)| c)
}

pub(super) fn times(f: &Traced, monomial: &Monomial) -> Traced {
    Poly::from_sorted(f.iter().map(|(other, &c)| (other.times(monomial), c)).collect())
}

/// `f(images / denominator)`, times the power of the denominator that is `degree`.
pub(super) fn substitute(
    ring: &TracedRing<'_>,
    f: &Traced,
    degree: u64,
    images: &[Traced],
    denominator: &Traced,
) -> Traced {
    let terms = f.iter().map(|(monomial, &c)| {
        let powers =
            monomial.exponents().iter().zip(images).map(|(&e, image)| ring.pow(image, e.into()));
        let padding = ring.pow(denominator, degree - monomial.degree());
        (ring.constant(c), powers.fold(padding, |product, power| ring.mul(&product, &power)))
    });
    crate::algebra::dot(ring, terms)
}

/// Nearly orthogonal combinations of `parts`, as many as there are: a cosine transform.
pub(super) fn mixed(ring: &TracedRing<'_>, parts: &[Traced]) -> Vec<Traced> {
    let n = parts.len();
    let weight = |i: usize, j: usize| {
        let angle = core::f64::consts::PI * (i as f64 + 0.5) * (j as f64 + 0.5) / n as f64;
        ring.constant(ring.base().sixteenths(libm::round(16.0 * libm::cos(angle)) as i64))
    };
    match parts {
        [_] => parts.to_vec(),
        [a, b] => alloc::vec![ring.add(a, b), ring.sub(a, b)],
        _ => (0..n)
            .map(|i| crate::algebra::dot(ring, (0..n).map(|j| (weight(i, j), parts[j].clone()))))
            .collect(),
    }
}

/// The monomials in `unknowns` unknowns up to `degree`, by ascending degree.
pub(super) fn monomials(unknowns: usize, degree: u64) -> Vec<Monomial> {
    let (mut all, mut start) = (alloc::vec![Monomial::default()], 0);
    for _ in 0..degree {
        let end = all.len();
        for k in start..end {
            // Only from its last unknown on, so that each product is made once.
            for j in all[k].exponents().len().saturating_sub(1)..unknowns {
                all.push(all[k].times(&Monomial::power(j, 1)));
            }
        }
        start = end;
    }
    all
}
