//! The ring of sparse polynomials.

use alloc::vec::Vec;
use core::borrow::Borrow;

use smallvec::SmallVec;

use super::{Monomial, Poly, product};
use crate::ring::{Fraction, Ring};

/// The ring of sparse polynomials over `R`, in any number of unknowns.
///
/// Any tape runs on it, which gives results for polynomial-valued inputs. Exponents must stay
/// below 2^32; a product beyond that panics.
///
/// ```
/// use eliminant::{algebra::Polynomials, ring::{ConstFp32, Ring}};
///
/// let ring = Polynomials::new(ConstFp32::<2>);
/// let square = ring.pow(&ring.add(&ring.unknown(0), &ring.unknown(1)), 2);
/// assert_eq!(square, ring.polynomial([(&[2][..], 1), (&[0, 2], 1)]));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Polynomials<R> {
    base: R,
}

impl<R: Ring> Polynomials<R> {
    /// Polynomials with coefficients in `base`.
    pub const fn new(base: R) -> Self {
        Self { base }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The unknown with this number.
    pub fn unknown(&self, number: usize) -> Poly<R::Elem> {
        self.collect([(Monomial::power(number, 1), self.base.one())])
    }

    /// The polynomial of degree 0 with this value.
    pub fn constant(&self, value: R::Elem) -> Poly<R::Elem> {
        let term = (!self.base.is_zero(&value)).then(|| (Monomial::default(), value));
        Poly { terms: term.into_iter().collect() }
    }

    /// The sum of terms, each given as its exponents and its coefficient.
    pub fn polynomial<'a>(
        &self,
        terms: impl IntoIterator<Item = (&'a [u32], R::Elem)>,
    ) -> Poly<R::Elem> {
        self.collect(
            terms
                .into_iter()
                .map(|(exponents, c)| (Monomial::new(exponents), self.base.canonical(&c))),
        )
    }

    /// The sum of terms in any order.
    pub(crate) fn collect(
        &self,
        terms: impl IntoIterator<Item = (Monomial, R::Elem)>,
    ) -> Poly<R::Elem> {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, first| {
            let is_like = later.0 == first.0;
            if is_like {
                first.1 = self.base.add(&first.1, &later.1);
            }
            is_like
        });
        terms.retain(|(_, coefficient)| !self.base.is_zero(coefficient));
        Poly { terms }
    }

    /// The inverse of [`Poly::coefficients`]. The coefficients may themselves hold `unknown`.
    pub(crate) fn join(&self, coefficients: &[Poly<R::Elem>], unknown: usize) -> Poly<R::Elem> {
        let powers = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_empty());
        self.collect(powers.flat_map(|(k, coefficient)| {
            let power = Monomial::power(unknown, k as u32);
            coefficient.iter().map(move |(m, c)| (m.times(&power), c.clone()))
        }))
    }

    /// The value of `f` as a coefficient, if no unknown occurs in it.
    pub(crate) fn scalar(&self, f: &Poly<R::Elem>) -> Option<R::Elem> {
        if f.is_empty() { Some(self.base.zero()) } else { f.as_constant().cloned() }
    }

    pub(crate) fn scale(&self, f: &Poly<R::Elem>, factor: &R::Elem) -> Poly<R::Elem> {
        f.filter_map(|c| Some(self.base.mul(c, factor)).filter(|c| !self.base.is_zero(c)))
    }
}

impl<R: Ring> Ring for Polynomials<R> {
    type Elem = Poly<R::Elem>;

    fn zero(&self) -> Self::Elem {
        Poly::default()
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.base.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.collect(a.terms.iter().chain(&b.terms).cloned())
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.collect(a.terms.iter().cloned().chain(self.neg(b).terms))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.filter_map(|c| Some(self.base.neg(c)))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.dot([(a, b)].into_iter(), core::iter::empty())
    }

    fn dot<B: Borrow<Self::Elem>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Self::Elem {
        let signed = plus.map(|(a, b)| (false, a, b)).chain(minus.map(|(a, b)| (true, a, b)));
        let held: SmallVec<[_; 4]> =
            signed.filter(|(_, a, b)| !a.borrow().is_empty() && !b.borrow().is_empty()).collect();
        let products: SmallVec<[_; 4]> =
            held.iter().map(|(negated, a, b)| (*negated, a.borrow(), b.borrow())).collect();
        product::sum_of_products(&self.base, &products)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.constant(self.base.integer(n))
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Self::Elem> {
        Some(self.constant(self.base.fraction(value)?))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        Some(self.constant(self.base.inverse(a.as_constant()?)?))
    }

    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }

    fn is_domain(&self) -> bool {
        self.base.is_domain()
    }

    fn overflowed(&self, a: &Self::Elem) -> bool {
        a.iter().any(|(_, c)| self.base.overflowed(c))
    }

    fn count(&self, n: u32) -> Self::Elem {
        self.constant(self.base.count(n))
    }
}
