//! Prime fields below 2^64.

use core::borrow::Borrow;
use core::hint::select_unpredictable;
use core::mem::take;

use super::accumulator::{self, Accumulator};
use super::prime::{NotPrime, is_prime};
use super::{Fraction, Ring, forward_ring, prime_field_methods};

/// The field of any prime below 2^64 chosen at run time. Elements are plain residues.
///
/// ```
/// use eliminant::ring::{Fp64, Ring};
///
/// let field = Fp64::new((1 << 61) - 1)?;
/// assert_eq!(field.pow(&2, 61), 1);
/// # Ok::<(), eliminant::ring::NotPrime>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fp64 {
    p: u64,
    /// How far `p` moves left until its top bit is set.
    shift: u32,
    /// Möller and Granlund's reciprocal of `p << shift`.
    reciprocal: u64,
}

impl Fp64 {
    /// The field of `p` elements.
    pub const fn new(p: u64) -> Result<Self, NotPrime> {
        let shift = p.leading_zeros();
        match u128::MAX.checked_div((p as u128) << shift) {
            Some(reciprocal) if is_prime(p) => Ok(Self { p, shift, reciprocal: reciprocal as u64 }),
            _ => Err(NotPrime(p)),
        }
    }

    /// The prime.
    #[inline]
    pub const fn modulus(&self) -> u64 {
        self.p
    }

    /// The residue of `n`.
    #[inline]
    pub fn element(&self, n: u64) -> u64 {
        self.reduce(u128::from(n))
    }

    #[inline]
    fn word(&self, n: u64) -> u64 {
        self.element(n)
    }

    /// The residue of `n < p * 2^64`, by Möller and Granlund's two-word division.
    #[inline(always)]
    pub(crate) fn reduce(&self, n: u128) -> u64 {
        let shift = self.shift & 63;
        let (divisor, n) = (self.p << shift, n << shift);
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> shift
    }
}

/// A sum in three words. Fewer than 2^64 products below `p^2` leave the top word below `p`.
struct Sum<'a> {
    field: &'a Fp64,
    top: u64,
    low: u128,
}

impl Accumulator<u64> for Sum<'_> {
    /// On a 32-bit core this is so much code that copies of it would only waste flash.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn add(&mut self, a: &u64, b: &u64) {
        let (low, carry) = self.low.overflowing_add(u128::from(*a) * u128::from(*b));
        (self.top, self.low) = (self.top.wrapping_add(carry.into()), low);
    }

    #[inline(always)]
    fn sub(&mut self, a: &u64, b: &u64) {
        self.add(&self.field.p.wrapping_sub(*a), b);
    }

    /// Where a branch is allowed, most sums are small enough to skip the first reduction.
    #[inline(always)]
    fn take(&mut self) -> u64 {
        let (field, top, low) = (self.field, take(&mut self.top), take(&mut self.low));
        let high = u128::from(top) << 64 | low >> 64;
        let is_small =
            cfg!(target_pointer_width = "64") && field.shift > 2 && high < field.p.into();
        let high = if is_small { high as u64 } else { field.reduce(high) };
        field.reduce(u128::from(high) << 64 | u128::from(low as u64))
    }
}

impl Ring for Fp64 {
    type Elem = u64;
    prime_field_methods!(u64);

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }

    #[inline]
    fn dot<B: Borrow<u64>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> u64 {
        accumulator::dot(Sum { field: self, top: 0, low: 0 }, plus, minus)
    }

    #[inline(always)]
    fn accumulator(&self) -> impl Accumulator<u64> {
        Sum { field: self, top: 0, low: 0 }
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<u64> {
        value.quotient(self, |digits| {
            digits.iter().fold(0, |high, &low| self.reduce(u128::from(high) << 8 | u128::from(low)))
        })
    }

    /// Euclid's algorithm where the processor divides 64-bit words, Fermat's theorem elsewhere.
    fn inverse(&self, a: &u64) -> Option<u64> {
        if cfg!(not(target_pointer_width = "64")) {
            return (*a != 0).then(|| self.pow(a, self.p.wrapping_sub(2)));
        }
        // The cofactors alternate in sign, so only their magnitudes are kept.
        let (mut large, mut small, mut before, mut cofactor) = (self.p, *a, 0u64, 1u64);
        let mut negative = false;
        while small != 1 {
            let quotient = large.checked_div(small)?;
            (large, small) = (small, large - quotient * small);
            (before, cofactor) = (cofactor, before + quotient * cofactor);
            negative = !negative;
        }
        Some(if negative { self.p - cofactor } else { cofactor })
    }
}

/// The field of a prime below 2^64 fixed at compile time. It takes no memory.
///
/// ```
/// use eliminant::ring::{ConstFp64, Ring};
///
/// assert_eq!(ConstFp64::<18446744069414584321>.integer(-1), 18446744069414584320);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConstFp64<const P: u64>;

impl<const P: u64> ConstFp64<P> {
    const FIELD: &'static Fp64 = &match Fp64::new(P) {
        Ok(field) => field,
        Err(_) => panic!("the modulus is not prime"),
    };
}

impl<const P: u64> Ring for ConstFp64<P> {
    type Elem = u64;
    forward_ring!(self => Self::FIELD);
}
