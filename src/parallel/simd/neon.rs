//! NEON on little-endian AArch64.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::{Isa, memory_methods, register_methods};

#[derive(Clone, Copy)]
pub struct Neon(());

impl Neon {
    pub fn detect() -> Option<Self> {
        cfg!(all(target_feature = "neon", target_endian = "little")).then_some(Self(()))
    }
}

/// Applies an intrinsic for 32-bit words to vectors of pairs.
macro_rules! wordwise {
    ($intrinsic:ident, $a:expr, $b:expr) => {
        vreinterpretq_u64_u32($intrinsic(vreinterpretq_u32_u64($a), vreinterpretq_u32_u64($b)))
    };
}

impl Isa for Neon {
    type Vector = uint64x2_t;
    memory_methods!(4);

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn load_columns(self, rows: &[u32], stride: usize) -> [uint64x2_t; 4] {
        let [a, b, c, d] = [0, 1, 2, 3].map(|k| self.load32(&rows[k * stride..]));
        // SAFETY: `self` exists only where NEON does, and these touch no memory.
        unsafe {
            let (ab_even, ab_odd) = (wordwise!(vtrn1q_u32, a, b), wordwise!(vtrn2q_u32, a, b));
            let (cd_even, cd_odd) = (wordwise!(vtrn1q_u32, c, d), wordwise!(vtrn2q_u32, c, d));
            [
                vtrn1q_u64(ab_even, cd_even),
                vtrn1q_u64(ab_odd, cd_odd),
                vtrn2q_u64(ab_even, cd_even),
                vtrn2q_u64(ab_odd, cd_odd),
            ]
        }
    }

    register_methods! {
        add32(a, b) => wordwise!(vaddq_u32, a, b);
        sub32(a, b) => wordwise!(vsubq_u32, a, b);
        min32(a, b) => wordwise!(vminq_u32, a, b);
        add64(a, b) => vaddq_u64(a, b);
        sub64(a, b) => vsubq_u64(a, b);
        and(a, b) => vandq_u64(a, b);
        mul_low(a, b) => vmull_u32(vmovn_u64(a), vmovn_u64(b));
        pack_high(even, odd) => wordwise!(vtrn2q_u32, even, odd);
        dup_high(a) => wordwise!(vtrn2q_u32, a, a);
        shr32(a) => vshrq_n_u64::<32>(a);
        shl32(a) => vshlq_n_u64::<32>(a);
    }
}
