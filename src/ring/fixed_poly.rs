//! Polynomials in one variable with a fixed capacity.

use heapless::{CapacityError, Vec};

use super::{Fraction, Ring};

/// A polynomial of at most `N` coefficients, an element of [`FixedPolys`].
///
/// A result that does not fit is marked as overflowed, and so is all that is computed from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FixedPoly<T, const N: usize> {
    coefficients: Vec<T, N>,
    overflowed: bool,
}

impl<T, const N: usize> FixedPoly<T, N> {
    const OVERFLOWED: Self = Self { coefficients: Vec::new(), overflowed: true };

    /// The coefficients from the constant term to the last non-zero one, unless they overflowed.
    pub fn coefficients(&self) -> Result<&[T], CapacityError> {
        if self.overflowed { Err(CapacityError::default()) } else { Ok(&self.coefficients) }
    }
}

/// The zero polynomial.
impl<T, const N: usize> Default for FixedPoly<T, N> {
    fn default() -> Self {
        Self { coefficients: Vec::new(), overflowed: false }
    }
}

/// The ring of polynomials over `R` with at most `N` coefficients. Overflow is an error.
///
/// ```
/// use eliminant::ring::{ConstFp32, FixedPolys, Ring};
///
/// let ring = FixedPolys::<_, 3>::new(ConstFp32::<7>);
/// let f = ring.polynomial(&[1, 1])?;
/// assert_eq!(ring.pow(&f, 2).coefficients()?, [1, 2, 1]);
/// assert!(ring.pow(&f, 3).coefficients().is_err());
/// # Ok::<(), heapless::CapacityError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct FixedPolys<R, const N: usize> {
    base: R,
}

impl<R: Ring, const N: usize> FixedPolys<R, N> {
    /// Polynomials with coefficients in `base`.
    pub const fn new(base: R) -> Self {
        Self { base }
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn polynomial(
        &self,
        coefficients: &[R::Elem],
    ) -> Result<FixedPoly<R::Elem, N>, CapacityError> {
        let polynomial = self.collect(coefficients.iter().map(|c| self.base.canonical(c)));
        if polynomial.overflowed { Err(CapacityError::default()) } else { Ok(polynomial) }
    }

    fn collect(&self, coefficients: impl Iterator<Item = R::Elem>) -> FixedPoly<R::Elem, N> {
        let mut result = FixedPoly::default();
        for coefficient in coefficients {
            let overflowed = self.base.overflowed(&coefficient);
            let lost = result.coefficients.push(coefficient).is_err_and(|c| !self.base.is_zero(&c));
            if overflowed || lost {
                return FixedPoly::OVERFLOWED;
            }
        }
        while result.coefficients.last().is_some_and(|c| self.base.is_zero(c)) {
            result.coefficients.pop();
        }
        result
    }

    fn termwise(
        &self,
        a: &FixedPoly<R::Elem, N>,
        b: &FixedPoly<R::Elem, N>,
        combine: impl Fn(&R::Elem, &R::Elem) -> R::Elem,
    ) -> FixedPoly<R::Elem, N> {
        let (Ok(a), Ok(b)) = (a.coefficients(), b.coefficients()) else {
            return FixedPoly::OVERFLOWED;
        };
        let zero = self.base.zero();
        let powers = 0..a.len().max(b.len());
        self.collect(powers.map(|k| combine(a.get(k).unwrap_or(&zero), b.get(k).unwrap_or(&zero))))
    }

    fn constant(&self, value: R::Elem) -> FixedPoly<R::Elem, N> {
        self.collect(core::iter::once(value))
    }
}

impl<R: Ring, const N: usize> Ring for FixedPolys<R, N> {
    type Elem = FixedPoly<R::Elem, N>;

    fn zero(&self) -> Self::Elem {
        FixedPoly::default()
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.base.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.termwise(a, b, |a, b| self.base.add(a, b))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.termwise(a, b, |a, b| self.base.sub(a, b))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (Ok(a), Ok(b)) = (a.coefficients(), b.coefficients()) else {
            return FixedPoly::OVERFLOWED;
        };
        self.collect((0..(a.len() + b.len()).saturating_sub(1)).map(|k| {
            let pairs =
                a.iter().enumerate().filter_map(|(i, a)| Some((a, b.get(k.checked_sub(i)?)?)));
            self.base.dot(pairs, core::iter::empty())
        }))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.coefficients().is_ok_and(<[_]>::is_empty)
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Self::Elem> {
        Some(self.constant(self.base.fraction(value)?))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        match a.coefficients() {
            Ok([constant]) => Some(self.constant(self.base.inverse(constant)?)),
            _ => None,
        }
    }

    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }

    fn is_domain(&self) -> bool {
        self.base.is_domain()
    }

    fn overflowed(&self, a: &Self::Elem) -> bool {
        a.overflowed
    }

    fn count(&self, n: u32) -> Self::Elem {
        self.constant(self.base.count(n))
    }
}
