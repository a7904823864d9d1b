//! Prime fields below 2^32.

use core::borrow::Borrow;
use core::hint::select_unpredictable;

use super::prime::{NotPrime, is_prime};
use super::{Fraction, Ring, forward_ring, prime_field_methods};

/// The field of a prime below 2^32 chosen at run time. Elements are plain residues.
///
/// ```
/// use eliminant::ring::{Fp32, Ring};
///
/// let field = Fp32::new(65537)?;
/// assert_eq!(field.mul(&65536, &65536), 1);
/// # Ok::<(), eliminant::ring::NotPrime>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fp32 {
    p: u32,
    /// `1 / p` modulo 2^32.
    pub(crate) p_inverse: u32,
    /// 2^64 modulo `p`.
    pub(crate) r_squared: u32,
    /// `(2^64 - 1) / p`, rounded down.
    reciprocal: u64,
}

impl Fp32 {
    /// The field of `p` elements.
    pub const fn new(p: u32) -> Result<Self, NotPrime> {
        if p < 2 || !is_prime(p as u64) {
            return Err(NotPrime(p as u64));
        }
        // An odd p is its own inverse to three bits, and each Newton step doubles the bits.
        let mut p_inverse = p;
        let mut step = 0;
        while step < 4 {
            p_inverse = p_inverse.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(p_inverse)));
            step += 1;
        }
        let r_squared = ((u64::MAX % p as u64 + 1) % p as u64) as u32;
        Ok(Self { p, p_inverse, r_squared, reciprocal: u64::MAX / p as u64 })
    }

    /// The prime.
    #[inline]
    pub const fn modulus(&self) -> u32 {
        self.p
    }

    /// The residue of `n`.
    #[inline]
    pub fn element(&self, n: u64) -> u32 {
        if cfg!(target_pointer_width = "64") { self.barrett(n) } else { self.montgomery_twice(n) }
    }

    /// The estimated quotient is short by at most one, so the rest is below `2p`.
    #[inline(always)]
    fn barrett(&self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n.wrapping_sub(quotient.wrapping_mul(u64::from(self.p)));
        rest.min(rest.wrapping_sub(u64::from(self.p))) as u32
    }

    /// Dividing by 2^32 twice and multiplying by 2^64 in between needs only 32-bit multiplies.
    #[inline(always)]
    fn montgomery_twice(&self, n: u64) -> u32 {
        if self.p == 2 {
            return n as u32 & 1;
        }
        self.montgomery(u64::from(self.montgomery(n)) * u64::from(self.r_squared))
    }

    /// `n / 2^32` modulo an odd `p`; the result is below `p` when `n < p * 2^32`.
    #[inline(always)]
    fn montgomery(&self, n: u64) -> u32 {
        let multiple = u64::from((n as u32).wrapping_mul(self.p_inverse)) * u64::from(self.p);
        self.sub(&((n >> 32) as u32), &((multiple >> 32) as u32))
    }

    /// Keeps `sum <= p * 2^32`: a product is below that bound, so one subtraction restores it.
    #[inline(always)]
    fn accumulate(&self, sum: u64, a: u32, b: u32) -> u64 {
        let bound = u64::from(self.p) << 32;
        let (sum, carry) = sum.overflowing_add(u64::from(a) * u64::from(b));
        let too_large = (self.p >> 31 == 1 && carry) | ((sum >> 32) as u32 >= self.p);
        select_unpredictable(too_large, sum.wrapping_sub(bound), sum)
    }
}

impl Ring for Fp32 {
    type Elem = u32;
    prime_field_methods!(u32);

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.element(u64::from(*a) * u64::from(*b))
    }

    #[inline(always)]
    fn dot<B: Borrow<u32>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> u32 {
        let subtracted =
            minus.fold(0, |sum, (a, b)| self.accumulate(sum, *a.borrow(), *b.borrow()));
        let negated = (u64::from(self.p) << 32).wrapping_sub(subtracted);
        self.element(
            plus.fold(negated, |sum, (a, b)| self.accumulate(sum, *a.borrow(), *b.borrow())),
        )
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<u32> {
        value.quotient(self, |digits| {
            digits.iter().fold(0, |high, &low| self.element(u64::from(high) << 8 | u64::from(low)))
        })
    }

    fn inverse(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.pow(a, u64::from(self.p.wrapping_sub(2))))
    }
}

/// The field of a prime below 2^32 fixed at compile time. It takes no memory.
///
/// ```
/// use eliminant::ring::{ConstFp32, Ring};
///
/// assert_eq!(ConstFp32::<7>.inverse(&3), Some(5));
/// ```
///
/// A modulus that is not prime does not compile:
///
/// ```compile_fail
/// use eliminant::ring::{ConstFp32, Ring};
///
/// ConstFp32::<9>.inverse(&2);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConstFp32<const P: u32>;

impl<const P: u32> ConstFp32<P> {
    const FIELD: Fp32 = match Fp32::new(P) {
        Ok(field) => field,
        Err(_) => panic!("the modulus is not prime"),
    };
}

impl<const P: u32> Ring for ConstFp32<P> {
    type Elem = u32;
    forward_ring!(self => Self::FIELD);
}

#[cfg(test)]
mod tests {
    use super::Fp32;

    #[test]
    fn both_reductions_agree_with_division() {
        for p in [2, 3, 65537, 2013265921, 2147483647, 2147483659, 4294967291] {
            let field = Fp32::new(p).unwrap();
            let p = u64::from(p);
            let spread = (0..2000u64).map(|k| k.wrapping_mul(0x9e37_79b9_7f4a_7c15));
            for n in spread.chain([p - 1, p, p * p, p << 32, (p << 32) - 1, u64::MAX]) {
                assert_eq!(u64::from(field.barrett(n)), n % p);
                assert_eq!(u64::from(field.montgomery_twice(n)), n % p);
            }
        }
    }
}
