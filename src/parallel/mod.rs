//! Evaluation across SIMD lanes and threads.
//!
//! A [`Batch`] runs one tape on many rows. It transposes rows into blocks of 256 bytes, one block
//! a slot, so that each instruction is dispatched once for several vectors.

mod batch;
mod code;
mod driver;
mod guarded;
mod kernel;
pub(crate) mod multi_prime;
mod simd;
#[cfg(feature = "std")]
mod threads;

pub use batch::{Batch, BatchRing};
pub(crate) use kernel::word_inverse;
pub use simd::Simd;
pub(crate) use simd::vectorized;
#[cfg(feature = "std")]
pub use threads::Levels;
