//! Prime fields below 2^32.

use core::borrow::Borrow;
use core::hint::{black_box, select_unpredictable};
use core::mem::take;

use super::accumulator::{self, Accumulator};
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
    /// 2^32 modulo `p`.
    r: u32,
    /// 2^64 modulo `p`.
    pub(crate) r_squared: u32,
    /// `2^64 / p`, rounded up.
    reciprocal: u64,
    /// The fractional part of `2^32 / p` in 64 bits, rounded up.
    high_weight: u64,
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
        let high_weight = (1u128 << 96).div_ceil(p as u128) as u64;
        Ok(Self {
            p,
            p_inverse,
            r: ((1 << 32) % p as u64) as u32,
            r_squared,
            reciprocal: u64::MAX / p as u64 + 1,
            high_weight,
        })
    }

    /// The prime.
    #[inline]
    pub const fn modulus(&self) -> u32 {
        self.p
    }

    /// The residue of `n`.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub fn element(&self, n: u64) -> u32 {
        match self.p >> 31 {
            _ if HAS_LONG_WORDS => self.barrett(n),
            0 => self.direct(n),
            _ => self.montgomery_twice(n),
        }
    }

    /// The residue of one word, which takes so few instructions that a call would double them.
    #[inline(always)]
    fn word(&self, n: u32) -> u32 {
        let is_direct = !HAS_LONG_WORDS && self.p >> 31 == 0;
        if is_direct { self.direct(n.into()) } else { self.element(n.into()) }
    }

    #[inline(never)]
    fn digits(&self, digits: &[u8]) -> u32 {
        digits.iter().fold(0, |high, &low| self.element(u64::from(high) << 8 | u64::from(low)))
    }

    /// The estimated quotient is short by at most one, so the rest is below `2p`.
    #[inline(always)]
    fn barrett(&self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal - 1)) >> 64) as u64;
        let rest = n.wrapping_sub(quotient.wrapping_mul(u64::from(self.p)));
        rest.min(rest.wrapping_sub(u64::from(self.p))) as u32
    }

    /// For `p < 2^31`: `p` times the fractional part of `n / p`, with no correction step.
    ///
    /// The two rounded weights make the 64-bit fraction too large by less than 2^33 units, and
    /// multiplying by `p` leaves that error below one.
    #[inline(always)]
    fn direct(&self, n: u64) -> u32 {
        let (high, low) = ((n >> 32) as u32, n as u32);
        let weights = [self.high_weight, self.reciprocal];
        let top = high.wrapping_mul((weights[0] >> 32) as u32);
        let top = top.wrapping_add(low.wrapping_mul((weights[1] >> 32) as u32));
        let fraction = (u64::from(top) << 32)
            .wrapping_add(long_mul(high, weights[0] as u32))
            .wrapping_add(long_mul(low, weights[1] as u32));
        let low = long_mul(fraction as u32, self.p) >> 32;
        (long_mul((fraction >> 32) as u32, self.p).wrapping_add(low) >> 32) as u32
    }

    /// For odd `p`: dividing by 2^32 twice and multiplying by 2^64 in between.
    #[inline]
    fn montgomery_twice(&self, n: u64) -> u32 {
        self.montgomery(long_mul(self.montgomery(n), self.r_squared))
    }

    /// `n / 2^32` modulo an odd `p`; the result is below `p` when `n < p * 2^32`.
    #[inline(always)]
    fn montgomery(&self, n: u64) -> u32 {
        let multiple = long_mul((n as u32).wrapping_mul(self.p_inverse), self.p);
        self.sub(&((n >> 32) as u32), &((multiple >> 32) as u32))
    }
}

const HAS_LONG_WORDS: bool = cfg!(target_pointer_width = "64");
/// The Cortex-M0 keeps only the low word of a product. Stable Rust knows it by its lack of atomics.
const HAS_LONG_MULTIPLY: bool = !cfg!(all(target_arch = "arm", not(target_has_atomic = "32")));

#[inline(always)]
fn long_mul(a: u32, b: u32) -> u64 {
    if HAS_LONG_MULTIPLY { u64::from(a) * u64::from(b) } else { mul_by_halves(a, b) }
}

/// About half the instructions of the compiler's routine, which multiplies two double words.
#[inline(never)]
fn mul_by_halves(a: u32, b: u32) -> u64 {
    let (a0, a1, b0, b1) = (a & 0xffff, a >> 16, b & 0xffff, b >> 16);
    let cross = (a1 * b0).wrapping_add((a0 * b0) >> 16);
    let middle = (a0 * b1).wrapping_add(cross & 0xffff);
    let high = (a1 * b1).wrapping_add(cross >> 16).wrapping_add(middle >> 16);
    u64::from(high) << 32 | u64::from(a.wrapping_mul(b))
}

/// A sum of products in a double word.
struct Sum<'a> {
    field: &'a Fp32,
    /// Whether room is made between products, as `p < 2^31` allows. Otherwise carries are mended.
    is_lazy: bool,
    value: u64,
}

impl<'a> Sum<'a> {
    #[inline(always)]
    fn new(field: &'a Fp32) -> Self {
        Self { field, is_lazy: !HAS_LONG_WORDS && field.p >> 31 == 0, value: 0 }
    }
}

impl Accumulator<u32> for Sum<'_> {
    /// After a carry the sum is less than the product, so 2^64 modulo `p` fits on top of it.
    #[inline(always)]
    fn add(&mut self, a: &u32, b: &u32) {
        let (value, carry) = self.value.overflowing_add(long_mul(*a, *b));
        let mended = value.wrapping_add(self.field.r_squared.into());
        self.value = if self.is_lazy { value } else { select_unpredictable(carry, mended, value) };
    }

    #[inline(always)]
    fn sub(&mut self, a: &u32, b: &u32) {
        self.add(&self.field.p.wrapping_sub(*a), b);
    }

    /// Leaves less than `(r + 1) * 2^32`. Since `r + 2p <= 2^32`, four more products fit.
    #[inline(always)]
    fn make_room(&mut self) {
        if self.is_lazy {
            let (high, low) = ((self.value >> 32) as u32, self.value as u32);
            self.value = long_mul(high, self.field.r).wrapping_add(low.into());
        }
    }

    #[inline(always)]
    fn take(&mut self) -> u32 {
        let value = take(&mut self.value);
        if self.is_lazy { self.field.direct(value) } else { self.field.element(value) }
    }

    #[inline(always)]
    fn take_compactly(&mut self) -> u32 {
        self.field.element(take(&mut self.value))
    }
}

impl Ring for Fp32 {
    type Elem = u32;
    prime_field_methods!(u32);

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.element(long_mul(*a, *b))
    }

    #[inline(always)]
    fn dot<B: Borrow<u32>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> u32 {
        accumulator::dot(Sum::new(self), plus, minus)
    }

    /// A 32-bit core loads a constant faster than it builds one, so the optimiser must not see them.
    #[inline(always)]
    fn accumulator(&self) -> impl Accumulator<u32> {
        let sum = Sum::new(self);
        if HAS_LONG_WORDS {
            sum
        } else {
            Sum { field: black_box(self), value: black_box(0), ..sum }
        }
    }

    #[inline]
    fn fraction(&self, value: Fraction<'_>) -> Option<u32> {
        value.quotient(self, |digits| self.digits(digits))
    }

    /// Euclid's algorithm. The cofactors alternate in sign, so only their magnitudes are kept.
    #[inline(never)]
    fn inverse(&self, a: &u32) -> Option<u32> {
        let (mut large, mut small, mut before, mut cofactor) = (self.p, *a, 0u32, 1u32);
        let mut negative = false;
        while small != 1 {
            let quotient = large.checked_div(small)?;
            (large, small) = (small, large % small);
            (before, cofactor) = (cofactor, before.wrapping_add(quotient.wrapping_mul(cofactor)));
            negative = !negative;
        }
        Some(if negative { self.p.wrapping_sub(cofactor) } else { cofactor })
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
    const FIELD: &'static Fp32 = &match Fp32::new(P) {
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
    use super::{Fp32, Sum, accumulator, mul_by_halves};

    const PRIMES: [u32; 8] =
        [2, 3, 65537, 1073741827, 2013265921, 2147483647, 2147483659, 4294967291];

    fn spread() -> impl Iterator<Item = u64> {
        (0..2000u64).map(|k| k.wrapping_mul(0x9e37_79b9_7f4a_7c15)).chain([u64::MAX])
    }

    #[test]
    fn every_reduction_agrees_with_division() {
        for field in PRIMES.map(|p| Fp32::new(p).unwrap()) {
            let p = u64::from(field.p);
            let near_multiples = spread().flat_map(|n| [n - n % p, (n - n % p).wrapping_sub(1)]);
            for n in spread().chain(near_multiples) {
                assert_eq!(u64::from(field.barrett(n)), n % p);
                let short = if p >> 31 == 0 { field.direct(n) } else { field.montgomery_twice(n) };
                assert_eq!(u64::from(short), n % p);
            }
        }
    }

    #[test]
    fn the_largest_sums_do_not_overflow() {
        for field in PRIMES.map(|p| Fp32::new(p).unwrap()) {
            for is_lazy in [false, field.p >> 31 == 0] {
                let (top, sum) = (field.p - 1, Sum { field: &field, is_lazy, value: 0 });
                let [plus, minus] = [[(top, top); 50], [(0, top); 50]].map(IntoIterator::into_iter);
                assert_eq!(accumulator::dot(sum, plus, minus), 50 % field.p);
            }
        }
    }

    #[test]
    fn halves_give_the_long_product() {
        for (a, b) in spread().map(|n| (n as u32, (n >> 32) as u32)) {
            assert_eq!(mul_by_halves(a, b), u64::from(a) * u64::from(b));
        }
    }
}
