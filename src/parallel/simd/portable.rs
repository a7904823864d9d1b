//! The vector operations in plain Rust, on one pair of words.

use super::Isa;

#[derive(Clone, Copy)]
pub struct Portable;

#[inline(always)]
fn pair(low: u32, high: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

#[inline(always)]
fn high(a: u64) -> u32 {
    (a >> 32) as u32
}

#[inline(always)]
fn wordwise(a: u64, b: u64, operation: impl Fn(u32, u32) -> u32) -> u64 {
    pair(operation(a as u32, b as u32), operation(high(a), high(b)))
}

macro_rules! methods {
    ($($name:ident($($operand:ident),*) => $body:expr;)*) => {
        $(
            #[inline(always)]
            fn $name(self, $($operand: u64),*) -> u64 {
                $body
            }
        )*
    };
}

impl Isa for Portable {
    type Vector = u64;
    const WORDS: usize = 2;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn load32(self, words: &[u32]) -> u64 {
        pair(words[0], words[1])
    }

    #[inline(always)]
    fn load64(self, pairs: &[u64]) -> u64 {
        pairs[0]
    }

    #[inline(always)]
    fn store32(self, words: &mut [u32], value: u64) {
        (words[0], words[1]) = (value as u32, high(value));
    }

    #[inline(always)]
    fn store64(self, pairs: &mut [u64], value: u64) {
        pairs[0] = value;
    }

    #[inline(always)]
    fn load_columns(self, rows: &[u32], stride: usize) -> [u64; 4] {
        core::array::from_fn(|column| pair(rows[column], rows[stride + column]))
    }

    methods! {
        splat(a) => a;
        add32(a, b) => wordwise(a, b, u32::wrapping_add);
        sub32(a, b) => wordwise(a, b, u32::wrapping_sub);
        min32(a, b) => wordwise(a, b, u32::min);
        add64(a, b) => a.wrapping_add(b);
        sub64(a, b) => a.wrapping_sub(b);
        and(a, b) => a & b;
        mul_low(a, b) => u64::from(a as u32) * u64::from(b as u32);
        pack_high(even, odd) => pair(high(even), high(odd));
        dup_high(a) => pair(high(a), high(a));
        shr32(a) => a >> 32;
        shl32(a) => a << 32;
    }
}
