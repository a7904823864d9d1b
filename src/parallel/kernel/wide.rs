//! Odd primes below 2^64, from 32-bit multiplies: radix 2^96, one reduction per sum.
//!
//! Range argument. Each partial product is split at 32 bits, so a column of `k < 2^24` products
//! stays below 2^58. Three Montgomery steps of one word each leave
//! `(k p^2 + m p) / 2^96 < p / 2^8 + p`, and one conditional subtraction finishes.

use super::{Block, Isa, Kernel, Montgomery, Terms, word_inverse};
use crate::ring::{Fp64, Ring};

pub const ROWS: usize = 32;
/// Vectors per pass. Each has six running sums.
const GROUP: usize = 2;
const LOW_WORD: u64 = u32::MAX as u64;

type Words = Block<u64, ROWS>;
/// For the weights 1, 2^32 and 2^64: the partial products' wrapped sum, and their high words' sum.
type Sum<I> = [[<I as Isa>::Vector; 2]; 3];

#[derive(Clone, Copy)]
pub struct Wide<I> {
    isa: I,
    p: u64,
    /// `-1 / p` modulo 2^32.
    inverse: u64,
}

impl<I: Isa> Wide<I> {
    pub fn new(isa: I, p: u64) -> Self {
        Self { isa, p, inverse: word_inverse(p as u32).wrapping_neg().into() }
    }

    #[inline(always)]
    fn accumulate(self, sum: &mut Sum<I>, a: I::Vector, b: I::Vector) {
        let isa = self.isa;
        let (a_high, b_high) = (isa.dup_high(a), isa.dup_high(b));
        self.add_partial(&mut sum[0], isa.mul_low(a, b));
        self.add_partial(&mut sum[1], isa.mul_low(a, b_high));
        self.add_partial(&mut sum[1], isa.mul_low(a_high, b));
        self.add_partial(&mut sum[2], isa.mul_low(a_high, b_high));
    }

    #[inline(always)]
    fn add_partial(self, [wrapped, high]: &mut [I::Vector; 2], product: I::Vector) {
        *wrapped = self.isa.add64(*wrapped, product);
        *high = self.isa.add64(*high, self.isa.shr32(product));
    }

    #[inline(always)]
    fn reduce(self, sum: Sum<I>) -> I::Vector {
        let isa = self.isa;
        let (p, p_high, mask) = (isa.splat(self.p), isa.splat(self.p >> 32), isa.splat(LOW_WORD));
        let mut columns = [isa.splat(0); 5];
        for k in 0..3 {
            let [wrapped, high] = sum[k];
            columns[k] = isa.add64(columns[k], isa.sub64(wrapped, isa.shl32(high)));
            columns[k + 1] = high;
        }
        for k in 0..3 {
            // Each sum below is a product of two words plus at most two words, so it fits.
            let multiple = isa.mul_low(columns[k], isa.splat(self.inverse));
            let cleared = isa.add64(isa.mul_low(multiple, p), isa.and(columns[k], mask));
            let upper = isa.add64(
                isa.add64(isa.mul_low(multiple, p_high), isa.shr32(cleared)),
                isa.shr32(columns[k]),
            );
            columns[k + 1] = isa.add64(columns[k + 1], isa.and(upper, mask));
            columns[k + 2] = isa.add64(columns[k + 2], isa.shr32(upper));
        }
        // `excess` is (value - p) / 2^32, rounded down: its high word is all ones if value < p.
        let low = isa.add64(columns[3], isa.splat((1 << 32) - (self.p & LOW_WORD)));
        let excess =
            isa.sub64(isa.add64(columns[4], isa.shr32(low)), isa.splat((self.p >> 32) + 1));
        let less_p = isa.sub64(isa.add64(columns[3], isa.shl32(columns[4])), p);
        isa.add64(less_p, isa.and(p, isa.dup_high(excess)))
    }
}

impl<I: Isa> Kernel<ROWS> for Wide<I> {
    type Word = u64;
    type Isa = I;

    fn isa(self) -> I {
        self.isa
    }

    #[inline(always)]
    fn sum(self, slots: &mut [Words], target: usize, terms: Terms<'_>) {
        let (isa, lanes) = (self.isa, I::WORDS / 2);
        for pass in 0..ROWS / (GROUP * lanes) {
            let first = pass * GROUP * lanes;
            let mut sums = [[[isa.splat(0); 2]; 3]; GROUP];
            for (pairs, negated) in [(terms.plus, false), (terms.minus, true)] {
                for &[a, b] in pairs {
                    let (a, b) = (&slots[a as usize].0, &slots[b as usize].0);
                    for (k, sum) in sums.iter_mut().enumerate() {
                        let (a, b) = (
                            isa.load64(&a[first + k * lanes..]),
                            isa.load64(&b[first + k * lanes..]),
                        );
                        self.accumulate(
                            sum,
                            if negated { isa.sub64(isa.splat(self.p), a) } else { a },
                            b,
                        );
                    }
                }
            }
            for (k, &sum) in sums.iter().enumerate() {
                isa.store64(&mut slots[target].0[first + k * lanes..], self.reduce(sum));
            }
        }
    }
}

impl<I: Isa> Montgomery<ROWS> for Wide<I> {
    fn radix(field: Fp64) -> u64 {
        field.pow(&2, 96)
    }

    #[inline(always)]
    fn multiply_inline(self, a: &mut Words, b: &Words) {
        let isa = self.isa;
        for row in (0..ROWS).step_by(I::WORDS / 2) {
            let mut sum = [[isa.splat(0); 2]; 3];
            self.accumulate(&mut sum, isa.load64(&a.0[row..]), isa.load64(&b.0[row..]));
            isa.store64(&mut a.0[row..], self.reduce(sum));
        }
    }
}
