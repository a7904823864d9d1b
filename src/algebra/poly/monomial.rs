//! Products of powers of numbered unknowns.

use smallvec::SmallVec;

/// Exponents by unknown, without trailing zeros. The derived order is lexicographic.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Monomial(SmallVec<[u32; 6]>);

impl Monomial {
    pub fn new(exponents: &[u32]) -> Self {
        let length = exponents.iter().rposition(|&e| e > 0).map_or(0, |last| last + 1);
        Self(SmallVec::from_slice(&exponents[..length]))
    }

    pub fn power(unknown: usize, exponent: u32) -> Self {
        Self::default().with_exponent(unknown, exponent)
    }

    #[inline]
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    #[inline]
    pub fn exponent(&self, unknown: usize) -> u32 {
        self.0.get(unknown).copied().unwrap_or(0)
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().map(|&e| u64::from(e)).sum()
    }

    pub fn with_exponent(&self, unknown: usize, exponent: u32) -> Self {
        let length = self.0.len().max(unknown + 1);
        (0..length).map(|k| if k == unknown { exponent } else { self.exponent(k) }).collect()
    }

    /// # Panics
    /// If an exponent reaches 2^32.
    pub fn times(&self, other: &Self) -> Self {
        let (long, short) =
            if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut product = SmallVec::from_slice(&long.0);
        for (sum, &exponent) in product.iter_mut().zip(&short.0) {
            *sum = exponent.checked_add(*sum).expect("exponents stay below 2^32");
        }
        Self(product)
    }

    /// The quotient, if `divisor` divides this.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let length = self.0.len().max(divisor.0.len());
        (0..length).map(|k| self.exponent(k).checked_sub(divisor.exponent(k))).collect()
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        let mut exponents: SmallVec<[u32; 6]> = exponents.into_iter().collect();
        exponents.truncate(exponents.iter().rposition(|&e| e > 0).map_or(0, |last| last + 1));
        Self(exponents)
    }
}
