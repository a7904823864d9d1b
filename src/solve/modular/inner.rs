//! The inner product of residues, in a form that compilers turn into vector instructions.

use crate::algebra::dot;
use crate::parallel::{Simd, vectorized};
use crate::ring::Fp64;

/// Below this length the final reductions cost more than vectors save.
const SHORT: usize = 32;

/// A part's product is below 2^54, so this many fit a word.
const BLOCK: usize = 1 << 10;

/// The sum of `a[k] * b[k]` over the shorter slice.
pub(in crate::solve) fn inner_product(field: &Fp64, a: &[u64], b: &[u64]) -> u64 {
    if a.len() < SHORT || !matches!(Simd::best(), Simd::Avx512 | Simd::Avx2) {
        return dot(field, a.iter().zip(b));
    }
    let is_narrow = field.modulus() >> 32 == 0;
    a.chunks(BLOCK).zip(b.chunks(BLOCK)).fold(0, |sum, (a, b)| {
        let [low, high] = vectorized(
            #[inline(always)]
            || if is_narrow { narrow(a, b) } else { wide(a, b) },
        );
        residue(field, (u128::from(residue(field, high)) << 32) + low + u128::from(sum))
    })
}

#[inline(always)]
pub(super) fn residue(field: &Fp64, value: u128) -> u64 {
    let mut high = (value >> 64) as u64;
    if high >= field.modulus() {
        high = field.element(high);
    }
    field.reduce(u128::from(high) << 64 | u128::from(value as u64))
}

/// The sum as `low + 2^32 high`, for factors below 2^32.
#[inline(always)]
fn narrow(a: &[u64], b: &[u64]) -> [u128; 2] {
    let (mut low, mut high) = (0, 0);
    for k in 0..a.len().min(b.len()) {
        let product = (a[k] & 0xffff_ffff) * (b[k] & 0xffff_ffff);
        low += product & 0xffff_ffff;
        high += product >> 32;
    }
    [u128::from(low), u128::from(high)]
}

/// The same for any factors, from the 32-bit parts of `a` and the 22-bit parts of `b`.
#[inline(always)]
fn wide(a: &[u64], b: &[u64]) -> [u128; 2] {
    let (mut low, mut high) = ([0; 3], [0; 3]);
    for k in 0..a.len().min(b.len()) {
        for part in 0..3 {
            let factor = b[k] >> (22 * part) & 0x3f_ffff;
            low[part] += (a[k] & 0xffff_ffff) * factor;
            high[part] += (a[k] >> 32) * factor;
        }
    }
    let join = |[x, y, z]: [u64; 3]| u128::from(x) + (u128::from(y) << 22) + (u128::from(z) << 44);
    [join(low), join(high)]
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::ring::Ring;

    #[test]
    fn agrees_with_the_fields_own_sum_at_the_extremes() {
        for p in [2, 65537, 4294967291, 4294967311, u64::MAX - 58] {
            let field = Fp64::new(p).unwrap();
            let mixed: Vec<u64> = (0..2500).map(|k| field.pow(&field.element(k), 77)).collect();
            let largest = alloc::vec![p - 1; 3000];
            for (a, b) in [(&mixed, &largest), (&largest, &mixed), (&largest, &largest)] {
                assert_eq!(inner_product(&field, a, b), dot(&field, a.iter().zip(b)));
            }
        }
    }
}
