//! Evaluation across SIMD lanes and threads.

#[cfg(feature = "std")]
mod threads;

#[cfg(feature = "std")]
pub use threads::*;
