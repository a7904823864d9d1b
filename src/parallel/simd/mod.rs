//! The instruction sets, and the few vector operations that the kernels are written in.

#[cfg(target_arch = "aarch64")]
pub(super) mod neon;
pub(super) mod portable;
#[cfg(target_arch = "x86_64")]
pub(super) mod x86;

/// An instruction set that a [`Batch`](super::Batch) can run on. All give the same values.
///
/// ```
/// use eliminant::parallel::Simd;
///
/// assert_eq!(Simd::available().next(), Some(Simd::best()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Simd {
    /// 512-bit vectors on x86-64.
    Avx512,
    /// 256-bit vectors on x86-64.
    Avx2,
    /// 128-bit vectors on AArch64.
    Neon,
    /// Plain Rust, for any processor.
    Portable,
}

/// Runs `$body` with `$isa` bound to the token of `$simd`; `None` if this processor lacks it.
macro_rules! with_isa {
    ($simd:expr, $isa:ident => $body:expr) => {{
        use $crate::parallel::simd::{self as isas, Simd};
        match $simd {
            #[cfg(target_arch = "x86_64")]
            Simd::Avx512 => isas::x86::Avx512::detect().map(|$isa| $body),
            #[cfg(target_arch = "x86_64")]
            Simd::Avx2 => isas::x86::Avx2::detect().map(|$isa| $body),
            #[cfg(target_arch = "aarch64")]
            Simd::Neon => isas::neon::Neon::detect().map(|$isa| $body),
            Simd::Portable => Some(isas::portable::Portable).map(|$isa| $body),
            _ => None,
        }
    }};
}
pub(super) use with_isa;

impl Simd {
    /// The sets that this processor has, fastest first. Without `std`, those enabled at compile time.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [Self::Avx512, Self::Avx2, Self::Neon, Self::Portable];
        all.into_iter().filter(|&simd| with_isa!(simd, _isa => ()).is_some())
    }

    /// The fastest set that this processor has.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }
}

/// Proof that an instruction set is present. A vector is seen as 32-bit words or as 64-bit pairs.
pub(super) trait Isa: Copy + Send + Sync + 'static {
    type Vector: Copy;
    /// The 32-bit words in a vector.
    const WORDS: usize;

    /// Runs `work` compiled for this set. All that it calls must be inlined to benefit.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    fn load32(self, words: &[u32]) -> Self::Vector;
    fn load64(self, pairs: &[u64]) -> Self::Vector;
    fn store32(self, words: &mut [u32], value: Self::Vector);
    fn store64(self, pairs: &mut [u64], value: Self::Vector);
    fn splat(self, pair: u64) -> Self::Vector;
    /// Four adjacent columns of [`WORDS`](Self::WORDS) rows that lie `stride` words apart.
    fn load_columns(self, rows: &[u32], stride: usize) -> [Self::Vector; 4];

    fn add32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Unsigned.
    fn min32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the pairs' low words.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The high word of each pair of `even`, then of `odd`, alternating.
    fn pack_high(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
    /// Each pair's high word in both of its words.
    fn dup_high(self, a: Self::Vector) -> Self::Vector;
    fn shr32(self, a: Self::Vector) -> Self::Vector;
    fn shl32(self, a: Self::Vector) -> Self::Vector;
}

/// Implements [`Isa`] methods whose bodies are intrinsics that touch no memory.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! register_methods {
    ($($name:ident($($operand:ident),*) => $body:expr;)*) => {
        $(
            #[inline(always)]
            fn $name(self, $($operand: Self::Vector),*) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { $body }
            }
        )*
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use register_methods;

/// Implements the [`Isa`] methods that move whole vectors, given the vector's words and pairs.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! memory_methods {
    ($words:literal) => {
        const WORDS: usize = $words;
        super::memory_methods!(load32, store32, u32, $words);
        super::memory_methods!(load64, store64, u64, $words / 2);

        #[inline(always)]
        fn splat(self, pair: u64) -> Self::Vector {
            self.load64(&[pair; $words / 2])
        }
    };
    ($load:ident, $store:ident, $word:ty, $count:expr) => {
        #[inline(always)]
        fn $load(self, words: &[$word]) -> Self::Vector {
            // SAFETY: the checked slice is as long as a vector, and any bits are a vector.
            unsafe { words[..$count].as_ptr().cast::<Self::Vector>().read_unaligned() }
        }

        #[inline(always)]
        fn $store(self, words: &mut [$word], value: Self::Vector) {
            // SAFETY: the checked slice is as long as a vector, and any bits are words.
            unsafe { words[..$count].as_mut_ptr().cast::<Self::Vector>().write_unaligned(value) }
        }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use memory_methods;

/// Runs `work` compiled for the fastest instruction set, so that its inlined loops are vectorised.
#[inline(always)]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(isa) = x86::Avx512::detect() {
        return isa.enter(work);
    } else if let Some(isa) = x86::Avx2::detect() {
        return isa.enter(work);
    }
    work()
}
