//! Dual numbers, which carry a derivative through any computation.

use super::{Fraction, Ring};

/// `value + slope * ε` with `ε² = 0`, an element of [`Duals`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dual<T> {
    /// The value of a function.
    pub value: T,
    /// Its derivative in the direction that the inputs' slopes give.
    pub slope: T,
}

/// The dual numbers over `R`. A tape that runs on them yields a directional derivative, with no
/// allocation. For all the derivatives of one output at once, see `Circuit::gradient`.
///
/// ```
/// use eliminant::ring::{Dual, Duals, F64, Ring};
///
/// let ring = Duals::new(F64);
/// assert_eq!(ring.pow(&ring.variable(2.0), 3), Dual { value: 8.0, slope: 12.0 });
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Duals<R> {
    base: R,
}

impl<R: Ring> Duals<R> {
    /// Dual numbers with both parts in `base`.
    pub const fn new(base: R) -> Self {
        Self { base }
    }

    /// A value with slope 0.
    pub fn constant(&self, value: R::Elem) -> Dual<R::Elem> {
        Dual { value, slope: self.base.zero() }
    }

    /// A value with slope 1: the input by which to differentiate.
    pub fn variable(&self, value: R::Elem) -> Dual<R::Elem> {
        Dual { value, slope: self.base.one() }
    }
}

impl<R: Ring> Ring for Duals<R> {
    type Elem = Dual<R::Elem>;

    fn zero(&self) -> Self::Elem {
        self.constant(self.base.zero())
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.base.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Dual { value: self.base.add(&a.value, &b.value), slope: self.base.add(&a.slope, &b.slope) }
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Dual { value: self.base.sub(&a.value, &b.value), slope: self.base.sub(&a.slope, &b.slope) }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let crossed = [(&a.value, &b.slope), (&a.slope, &b.value)];
        Dual {
            value: self.base.mul(&a.value, &b.value),
            slope: self.base.dot(crossed.into_iter(), core::iter::empty()),
        }
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.base.is_zero(&a.value) && self.base.is_zero(&a.slope)
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.constant(self.base.integer(n))
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Self::Elem> {
        Some(self.constant(self.base.fraction(value)?))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let (base, value) = (&self.base, self.base.inverse(&a.value)?);
        Some(Dual { slope: base.neg(&base.mul(&base.mul(&a.slope, &value), &value)), value })
    }

    fn characteristic(&self) -> u64 {
        self.base.characteristic()
    }

    fn canonical(&self, a: &Self::Elem) -> Self::Elem {
        Dual { value: self.base.canonical(&a.value), slope: self.base.canonical(&a.slope) }
    }

    fn overflowed(&self, a: &Self::Elem) -> bool {
        self.base.overflowed(&a.value) || self.base.overflowed(&a.slope)
    }
}
