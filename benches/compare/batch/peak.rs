//! The batch kernel's rate beside the most that this processor can do from registers.

#![allow(unsafe_code, reason = "a register-only SIMD loop; none of this is in the product")]

use eliminant::circuit::Goal;
use eliminant::parallel::Simd;

use super::problems::{self, PRIME};
use super::{matrices, time_batch};
use crate::report::{self, three_digits};

const STEPS: usize = 1 << 16;

/// Defines a loop of the kernel's own step: two multiply-adds, then one fold below `p * 2^32`.
#[cfg(target_arch = "x86_64")]
macro_rules! register_loop {
    ($name:ident, $feature:literal, $class:ident, $splat:ident, $mul:ident, $add:ident, $sub:ident, $min:ident) => {
        /// Returns how many modular multiply-adds it made.
        #[target_feature(enable = $feature)]
        fn $name() -> usize {
            use std::arch::x86_64::*;
            let (bound, mut a, mut b) = ($splat(i64::from(PRIME) << 32), $splat(123_456_789), $splat(987_654_321));
            let mut sums = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map(|k| $splat(k));
            for _ in 0..STEPS {
                for sum in &mut sums {
                    // SAFETY: the block is empty. It only hides the values, so that no product is hoisted.
                    unsafe { std::arch::asm!("/* {} {} */", inout($class) a, inout($class) b, options(nomem, nostack)) };
                    let grown = $add(*sum, $add($mul(a, b), $mul(b, b)));
                    *sum = $min(grown, $sub(grown, bound));
                }
            }
            STEPS * 2 * size_of_val(std::hint::black_box(&sums)) / 8
        }
    };
}

#[cfg(target_arch = "x86_64")]
register_loop!(
    avx512,
    "avx512f",
    zmm_reg,
    _mm512_set1_epi64,
    _mm512_mul_epu32,
    _mm512_add_epi64,
    _mm512_sub_epi32,
    _mm512_min_epu32
);
#[cfg(target_arch = "x86_64")]
register_loop!(
    avx2,
    "avx2",
    ymm_reg,
    _mm256_set1_epi64x,
    _mm256_mul_epu32,
    _mm256_add_epi64,
    _mm256_sub_epi32,
    _mm256_min_epu32
);

/// Multiply-adds per second, for an instruction set that this processor has.
fn peak(simd: Simd) -> Option<f64> {
    let register_loop: unsafe fn() -> usize = match simd {
        #[cfg(target_arch = "x86_64")]
        Simd::Avx512 => avx512,
        #[cfg(target_arch = "x86_64")]
        Simd::Avx2 => avx2,
        _ => None?,
    };
    let mut count = 0;
    // SAFETY: the caller takes `simd` from `Simd::available`.
    let seconds = report::seconds(|| count = unsafe { register_loop() });
    Some(count as f64 / seconds)
}

pub fn run() {
    let columns = ["work", "instructions", "batch kernel", "register-only loop", "share"];
    report::table("Modular multiply-adds, billions a second", &columns);
    for order in [8, 12] {
        let compiled = problems::compile(
            &matrices::problem(order, "charpoly(M, t)"),
            Goal::Size,
            Some(PRIME.into()),
        );
        let (count, products) = (1024, compiled.circuit().products());
        let rows = problems::residues(count * order * order, PRIME.into());
        for (simd, peak) in Simd::available().filter_map(|simd| Some((simd, peak(simd)?))) {
            let rate = (count * products) as f64 / time_batch(&compiled, simd, &rows).0;
            let (work, share) = (
                format!("{order} × {order} characteristic polynomial"),
                format!("{:.0}%", 100.0 * rate / peak),
            );
            report::cells(&[
                work,
                format!("{simd:?}"),
                three_digits(rate / 1e9),
                three_digits(peak / 1e9),
                share,
            ]);
        }
    }
}
