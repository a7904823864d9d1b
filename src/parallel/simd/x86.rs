//! AVX-512 and AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::{Isa, memory_methods, register_methods};

/// Defines a token that can be made only where `$feature` is present.
macro_rules! token {
    ($name:ident, $feature:tt) => {
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                #[cfg(feature = "std")]
                let is_present = std::is_x86_feature_detected!($feature);
                #[cfg(not(feature = "std"))]
                let is_present = cfg!(target_feature = $feature);
                is_present.then_some(Self(()))
            }

            #[target_feature(enable = $feature)]
            fn compiled_for_it<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
        }
    };
}

token!(Avx512, "avx512f");
token!(Avx2, "avx2");

/// Transposes the 4 × 4 words in each 128-bit part of four vectors.
macro_rules! transpose {
    ($rows:expr, $low32:ident, $high32:ident, $low64:ident, $high64:ident) => {{
        let [a, b, c, d] = $rows;
        let (ab_low, ab_high, cd_low, cd_high) =
            ($low32(a, b), $high32(a, b), $low32(c, d), $high32(c, d));
        [
            $low64(ab_low, cd_low),
            $high64(ab_low, cd_low),
            $low64(ab_high, cd_high),
            $high64(ab_high, cd_high),
        ]
    }};
}

/// The first four words of `row` and of the row four below it.
///
/// # Safety
/// AVX2 must be present, and both rows must have four readable words.
#[inline(always)]
unsafe fn two_rows(row: *const u32, stride: usize) -> __m256i {
    // SAFETY: the caller's promise.
    unsafe { _mm256_loadu2_m128i(row.add(4 * stride).cast(), row.cast()) }
}

/// The start of `count` rows of four words each, after checking that all lie inside `rows`.
#[inline(always)]
fn checked_rows(rows: &[u32], stride: usize, count: usize) -> *const u32 {
    rows[..stride.saturating_mul(count - 1).saturating_add(4)].as_ptr()
}

impl Isa for Avx512 {
    type Vector = __m512i;
    memory_methods!(16);

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` exists only where the instruction set does.
        unsafe { Self::compiled_for_it(work) }
    }

    #[inline(always)]
    fn load_columns(self, rows: &[u32], stride: usize) -> [__m512i; 4] {
        let first = checked_rows(rows, stride, 16);
        // SAFETY: AVX-512 implies AVX2, and only the 16 checked rows are read.
        unsafe {
            let mut parts = [_mm512_setzero_si512(); 4];
            for (k, part) in parts.iter_mut().enumerate() {
                let [low, high] = [first.add(k * stride), first.add((k + 8) * stride)];
                *part = _mm512_inserti64x4::<1>(
                    _mm512_castsi256_si512(two_rows(low, stride)),
                    two_rows(high, stride),
                );
            }
            transpose!(
                parts,
                _mm512_unpacklo_epi32,
                _mm512_unpackhi_epi32,
                _mm512_unpacklo_epi64,
                _mm512_unpackhi_epi64
            )
        }
    }

    register_methods! {
        add32(a, b) => _mm512_add_epi32(a, b);
        sub32(a, b) => _mm512_sub_epi32(a, b);
        min32(a, b) => _mm512_min_epu32(a, b);
        add64(a, b) => _mm512_add_epi64(a, b);
        sub64(a, b) => _mm512_sub_epi64(a, b);
        and(a, b) => _mm512_and_si512(a, b);
        mul_low(a, b) => _mm512_mul_epu32(a, b);
        pack_high(even, odd) => _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even);
        dup_high(a) => _mm512_castps_si512(_mm512_movehdup_ps(_mm512_castsi512_ps(a)));
        shr32(a) => _mm512_srli_epi64::<32>(a);
        shl32(a) => _mm512_slli_epi64::<32>(a);
    }
}

impl Isa for Avx2 {
    type Vector = __m256i;
    memory_methods!(8);

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` exists only where the instruction set does.
        unsafe { Self::compiled_for_it(work) }
    }

    #[inline(always)]
    fn load_columns(self, rows: &[u32], stride: usize) -> [__m256i; 4] {
        let first = checked_rows(rows, stride, 8);
        // SAFETY: AVX2 is present, and only the 8 checked rows are read.
        unsafe {
            let mut parts = [_mm256_setzero_si256(); 4];
            for (k, part) in parts.iter_mut().enumerate() {
                *part = two_rows(first.add(k * stride), stride);
            }
            transpose!(
                parts,
                _mm256_unpacklo_epi32,
                _mm256_unpackhi_epi32,
                _mm256_unpacklo_epi64,
                _mm256_unpackhi_epi64
            )
        }
    }

    register_methods! {
        add32(a, b) => _mm256_add_epi32(a, b);
        sub32(a, b) => _mm256_sub_epi32(a, b);
        min32(a, b) => _mm256_min_epu32(a, b);
        add64(a, b) => _mm256_add_epi64(a, b);
        sub64(a, b) => _mm256_sub_epi64(a, b);
        and(a, b) => _mm256_and_si256(a, b);
        mul_low(a, b) => _mm256_mul_epu32(a, b);
        pack_high(even, odd) => _mm256_blend_epi32::<0xaa>(_mm256_srli_epi64::<32>(even), odd);
        dup_high(a) => _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(a)));
        shr32(a) => _mm256_srli_epi64::<32>(a);
        shl32(a) => _mm256_slli_epi64::<32>(a);
    }
}
