//! Sparse polynomials in numbered unknowns, over any ring.

mod like_terms;
mod monomial;
mod product;
mod ring;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

pub(crate) use monomial::Monomial;
pub use ring::Polynomials;

/// A polynomial in the unknowns `0, 1, 2, ...`, an element of [`Polynomials`].
///
/// ```
/// use eliminant::{algebra::Polynomials, ring::{F64, Ring}};
///
/// let ring = Polynomials::new(F64);
/// let f = ring.pow(&ring.add(&ring.unknown(1), &ring.one()), 2);
/// assert_eq!(f.terms().collect::<Vec<_>>(), [(&[0, 2][..], &1.0), (&[0, 1], &2.0), (&[], &1.0)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<T> {
    /// In descending order of monomials, with no coefficient known to be zero.
    terms: Vec<(Monomial, T)>,
}

/// The zero polynomial.
impl<T> Default for Poly<T> {
    fn default() -> Self {
        Self { terms: Vec::new() }
    }
}

impl<T> Poly<T> {
    /// Each term's exponents, without trailing zeros, and its coefficient, in descending
    /// lexicographic order.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &T)> {
        self.iter().map(|(monomial, coefficient)| (monomial.exponents(), coefficient))
    }

    /// The terms must be in descending order, and none may be zero.
    pub(crate) fn from_sorted(terms: Vec<(Monomial, T)>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.0 > b.0));
        Self { terms }
    }

    pub(crate) fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = (&Monomial, &T)> + DoubleEndedIterator + Clone {
        self.terms.iter().map(|(monomial, coefficient)| (monomial, coefficient))
    }

    pub(crate) fn into_terms(self) -> impl Iterator<Item = (Monomial, T)> {
        self.terms.into_iter()
    }

    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    /// Whether this is the zero polynomial.
    pub(crate) fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value of a constant that is not zero.
    pub(crate) fn as_constant(&self) -> Option<&T> {
        match &self.terms[..] {
            [(monomial, coefficient)] if monomial.is_one() => Some(coefficient),
            _ => None,
        }
    }

    /// Whether no unknown occurs. True of zero.
    pub(crate) fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|(monomial, _)| monomial.is_one())
    }

    /// One more than the number of the last unknown that occurs.
    pub(crate) fn unknowns(&self) -> usize {
        self.iter().map(|(monomial, _)| monomial.exponents().len()).max().unwrap_or(0)
    }

    /// The degree in one unknown; 0 for the zero polynomial.
    pub(crate) fn degree(&self, unknown: usize) -> u32 {
        self.iter().map(|(monomial, _)| monomial.exponent(unknown)).max().unwrap_or(0)
    }

    /// 0 for the zero polynomial.
    pub(crate) fn total_degree(&self) -> u64 {
        self.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        let degree = self.total_degree();
        self.iter().all(|(monomial, _)| monomial.degree() == degree)
    }

    /// Maps the coefficients, dropping the terms for which `f` gives `None`. It must drop zeros.
    pub(crate) fn filter_map<U>(&self, mut f: impl FnMut(&T) -> Option<U>) -> Poly<U> {
        Poly { terms: self.iter().filter_map(|(m, c)| Some((m.clone(), f(c)?))).collect() }
    }
}

impl<T: Clone> Poly<T> {
    /// The coefficients of the powers of one unknown, constant term first; none for zero.
    pub(crate) fn coefficients(&self, unknown: usize) -> Vec<Self> {
        let length = if self.is_empty() { 0 } else { self.degree(unknown) as usize + 1 };
        let mut coefficients = alloc::vec![Self::default(); length];
        for (monomial, coefficient) in self.iter() {
            let terms = &mut coefficients[monomial.exponent(unknown) as usize].terms;
            terms.push((monomial.with_exponent(unknown, 0), coefficient.clone()));
        }
        coefficients
    }

    /// The polynomial in `unknowns`, renumbered from 0, with coefficients in the other unknowns.
    pub(crate) fn split(&self, unknowns: &[usize]) -> Poly<Self> {
        let mut groups: BTreeMap<Monomial, Self> = BTreeMap::new();
        for (monomial, coefficient) in self.iter() {
            let outer = unknowns.iter().map(|&k| monomial.exponent(k)).collect();
            let others = monomial.exponents().iter().enumerate();
            let inner = others.map(|(k, &e)| if unknowns.contains(&k) { 0 } else { e }).collect();
            groups.entry(outer).or_default().terms.push((inner, coefficient.clone()));
        }
        Poly { terms: groups.into_iter().rev().collect() }
    }

    /// Pads each term to the total degree with powers of `unknown`, which is above all that occur.
    pub(crate) fn homogenize(&self, unknown: usize) -> Self {
        let degree = self.total_degree();
        let pad = |m: &Monomial| m.with_exponent(unknown, (degree - m.degree()) as u32);
        Self { terms: self.iter().map(|(m, c)| (pad(m), c.clone())).collect() }
    }
}
