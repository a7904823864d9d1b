//! How large polynomials are, and how much exact work is allowed.

use dashu_base::{BitTest, UnsignedAbs};

use super::Field;
use crate::algebra::Poly;
use crate::limits::{self, Limit};
use crate::ring::{Integer, big};

/// A few minutes on one core.
pub(crate) const WORK: Limit = Limit::new("word operations", 300_000_000_000);
pub(crate) const POSSIBLE_TERMS: Limit =
    Limit::new("terms, as far as can be told beforehand", limits::TERMS.most);

/// `log2 |n|`, never too low by more than rounding.
pub(crate) fn log2(n: &Integer) -> f64 {
    if let Ok(small) = i64::try_from(n) {
        return libm::log2(small.unsigned_abs() as f64);
    }
    let magnitude = n.unsigned_abs();
    let shift = magnitude.bit_len() - 53;
    libm::log2((magnitude >> shift).to_f64().value() + 1.0) + shift as f64
}

/// `log2` of the sum of the `2^value`; minus infinity for no values.
pub(crate) fn log_sum(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let most = values.clone().fold(f64::NEG_INFINITY, f64::max);
    if !most.is_finite() {
        return most;
    }
    most + libm::log2(values.map(|value| libm::exp2(value - most)).sum())
}

/// `log2` of the Euclidean length of a vector, from that of its entries' magnitudes.
pub(crate) fn log_length(entries: impl Iterator<Item = f64> + Clone) -> f64 {
    log_sum(entries.map(|entry| 2.0 * entry)) / 2.0
}

/// `log2` of the sum of the magnitudes of the numerators.
pub(crate) fn log_norm<F: Field>(f: &Poly<F::Elem>) -> f64 {
    log_sum(f.iter().map(|(_, c)| log2(F::view(c).numerator())))
}

/// The words that the coefficients take.
pub(crate) fn words<F: Field>(f: &Poly<F::Elem>) -> f64 {
    f.iter().map(|(_, c)| big::bits(&F::view(c)).div_ceil(64)).sum::<usize>() as f64
}

/// The word operations in a product of numbers of so many words; long ones take Karatsuba's time.
pub(crate) fn product_cost(a: f64, b: f64) -> f64 {
    let (short, long) = (a.min(b), a.max(b));
    match short {
        _ if long <= 1.0 => 0.0,
        ..32.0 => 40.0 + short * long,
        _ => long * (32.0 * libm::sqrt(short / 32.0)).min(600.0),
    }
}

/// The word operations in bringing a fraction of so many words to lowest terms.
pub(crate) fn gcd_cost(words: f64) -> f64 {
    words * (100.0 + words / 2.0)
}
