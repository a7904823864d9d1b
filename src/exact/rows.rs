//! Linear combinations of rows of residues, written so that the compiler vectorises them.
//!
//! Range argument, for an odd `p < 2^31` and `P = p * 2^32`. A sum stays in `0..P`: a product is
//! below `P`, so one conditional subtraction restores that. The weights carry a factor 2^32, which
//! Montgomery's step takes out: `high(sum) - high(m * p)` lies in `-p..p`.

use smallvec::SmallVec;

use crate::algebra::dot;
use crate::parallel::{vectorized, word_inverse};
use crate::ring::{Fp64, Ring};

/// A weight and the row that it multiplies.
pub(crate) type Term<'a> = (u64, &'a [u64]);

/// Primes of at most this many bits take the vectorised path.
pub(crate) const NARROW: u32 = 31;
const VECTOR: usize = 8;

pub(super) fn combine_by_dots<R: Ring<Elem = u64>>(ring: &R, sums: &mut [u64], terms: &[Term<'_>]) {
    for (i, sum) in sums.iter_mut().enumerate() {
        *sum = dot(ring, terms.iter().map(|&(weight, row)| (weight, row[i])));
    }
}

pub(super) fn combine(field: &Fp64, sums: &mut [u64], terms: &[Term<'_>]) {
    let p = field.modulus();
    if p == 2 || p >> NARROW != 0 || sums.len() < VECTOR {
        return combine_by_dots(field, sums, terms);
    }
    let scaled: SmallVec<[Term<'_>; 32]> =
        terms.iter().map(|&(weight, row)| (field.element(weight << 32), row)).collect();
    let modulus = [p, word_inverse(p as u32).into()];
    vectorized(
        #[inline(always)]
        || {
            let (length, mut start) = (sums.len(), 0);
            while start + 4 * VECTOR <= length {
                block::<{ 4 * VECTOR }>(modulus, sums, &scaled, start);
                start += 4 * VECTOR;
            }
            // The last vector may overlap the one before.
            while start < length {
                block::<VECTOR>(modulus, sums, &scaled, start.min(length - VECTOR));
                start += VECTOR;
            }
        },
    );
}

#[inline(always)]
fn times_low(a: u64, b: u64) -> u64 {
    (a & 0xffff_ffff) * (b & 0xffff_ffff)
}

/// Plain indices, because an iterator adapter that is not inlined keeps the sums out of registers.
#[inline(always)]
fn block<const N: usize>([p, inverse]: [u64; 2], out: &mut [u64], terms: &[Term<'_>], at: usize) {
    let mut sums = [0; N];
    for &(weight, row) in terms {
        let row = &row[at..][..N];
        for k in 0..N {
            let grown = times_low(weight, row[k]).wrapping_add(sums[k]);
            sums[k] = grown.min(grown.wrapping_sub(p << 32));
        }
    }
    let out = &mut out[at..][..N];
    for k in 0..N {
        let rest = (sums[k] >> 32).wrapping_sub(times_low(times_low(sums[k], inverse), p) >> 32);
        out[k] = rest.min(rest.wrapping_add(p));
    }
}
