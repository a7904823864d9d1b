//! Streams of word-size primes.

use crate::ring::Fp64;

/// The odd primes below `2^bits`, largest first, for `bits` from 2 to 64.
pub(crate) fn below(bits: u32) -> impl Iterator<Item = Fp64> + Clone {
    let largest = u64::MAX >> (64 - bits);
    (1..=largest / 2).rev().filter_map(|half| Fp64::new(2 * half + 1).ok())
}

/// The first of `primes` whose product passes `2^bits`.
pub(crate) fn covering(
    primes: impl Iterator<Item = Fp64>,
    bits: f64,
) -> impl Iterator<Item = Fp64> {
    // The margin is far above the rounding error of the sum of logarithms.
    let mut missing = bits * (1.0 + 1e-9) + 1e-3;
    let mut primes = primes.fuse();
    core::iter::from_fn(move || {
        let field = (missing > 0.0).then(|| primes.next())??;
        missing -= libm::log2(field.modulus() as f64);
        Some(field)
    })
}
