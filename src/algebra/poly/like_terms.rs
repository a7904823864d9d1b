//! Groups the products of terms by their monomial, without looking at a coefficient.
//!
//! Monomials are packed into one or two words where they fit, so that a product is an addition.
//! The range of the result is cut into windows that fit the cache, and each is grouped by hashing.

use alloc::vec::Vec;
use core::hash::Hash;
use core::ops::Range;

use hashbrown::HashMap;

use super::Monomial;

/// About how many products of terms a window holds.
const WINDOW: usize = 1 << 15;
/// Sampled products per window, from which the windows' borders are chosen.
const SAMPLES: usize = 8;

/// The monomials of the factors of several products, numbered in the order given.
#[derive(Default)]
pub(super) struct Factors<'a> {
    monomials: Vec<&'a Monomial>,
    /// The two factors of each product.
    products: Vec<[Range<usize>; 2]>,
}

/// Hears of a monomial and of the pairs of terms, in ascending order, whose product it is.
pub(super) type Visit<'v> = &'v mut dyn FnMut(Monomial, &[[u32; 2]]);

impl<'a> Factors<'a> {
    /// Adds a product. Each factor is in descending order.
    pub fn push(
        &mut self,
        short: impl Iterator<Item = &'a Monomial>,
        long: impl Iterator<Item = &'a Monomial>,
    ) {
        let start = self.monomials.len();
        self.monomials.extend(short);
        let middle = self.monomials.len();
        self.monomials.extend(long);
        self.products.push([start..middle, middle..self.monomials.len()]);
    }

    /// For each unknown, the bits that its exponent in any product takes.
    fn widths(&self) -> Vec<u32> {
        let mut highest = [Vec::new(), Vec::new()];
        for product in &self.products {
            for (highest, factor) in highest.iter_mut().zip(product) {
                for monomial in &self.monomials[factor.clone()] {
                    let exponents = monomial.exponents();
                    if highest.len() < exponents.len() {
                        highest.resize(exponents.len(), 0);
                    }
                    highest.iter_mut().zip(exponents).for_each(|(most, &e)| *most = e.max(*most));
                }
            }
        }
        let sum = |k| highest.iter().map(|side| u64::from(*side.get(k).unwrap_or(&0))).sum::<u64>();
        (0..highest[0].len().max(highest[1].len())).map(|k| 64 - sum(k).leading_zeros()).collect()
    }
}

/// Visits the monomials of all the products in descending order.
pub(super) fn for_each_group(factors: &Factors<'_>, visit: Visit<'_>) {
    let widths = factors.widths();
    let total: u32 = widths.iter().sum();
    let pack = |monomial: &&Monomial| pack(monomial.exponents(), &widths);
    let mut exponents = alloc::vec![0; widths.len()];
    let mut unpack = |mut key: u128| {
        for k in (0..widths.len()).rev() {
            exponents[k] = (key as u64 & ((1 << widths[k]) - 1)) as u32;
            key >>= widths[k];
        }
        Monomial::new(&exponents)
    };
    let (monomials, products) = (factors.monomials.iter(), &factors.products[..]);
    if total > u128::BITS || widths.iter().any(|&width| width > u32::BITS) {
        let keys: Vec<Monomial> = monomials.map(|&monomial| monomial.clone()).collect();
        group(&keys, products, Monomial::times, visit);
    } else if total > u64::BITS {
        let keys: Vec<u128> = monomials.map(pack).collect();
        group(&keys, products, |a, b| a + b, |key, pairs| visit(unpack(key), pairs));
    } else {
        let keys: Vec<u64> = monomials.map(|monomial| pack(monomial) as u64).collect();
        group(&keys, products, |a, b| a + b, |key, pairs| visit(unpack(key.into()), pairs));
    }
}

/// The exponents in bit fields of these widths, the first highest.
fn pack(exponents: &[u32], widths: &[u32]) -> u128 {
    let (mut key, mut rest) = (0, exponents.iter());
    for width in widths {
        key = key << width | rest.next().map_or(0, |&e| u128::from(e));
    }
    key
}

/// A term of a short factor, and the terms of the long factor that it has yet to meet.
type Stream = (usize, Range<usize>);

fn group<K: Clone + Ord + Hash>(
    keys: &[K],
    products: &[[Range<usize>; 2]],
    times: impl Fn(&K, &K) -> K,
    mut visit: impl FnMut(K, &[[u32; 2]]),
) {
    let streams =
        products.iter().flat_map(|[short, long]| short.clone().map(|i| (i, long.clone())));
    let mut streams: Vec<Stream> = streams.collect();
    let mut slots: HashMap<K, u32> = HashMap::new();
    let (mut found, mut pairs, mut order) = (Vec::new(), Vec::new(), Vec::new());
    // By slot: how many pairs it has, and later where they go.
    let mut places: Vec<usize> = Vec::new();
    for border in borders(keys, &streams, &times).into_iter().map(Some).chain([None]) {
        for (i, rest) in &mut streams {
            for (j, other) in rest.clone().zip(&keys[rest.clone()]) {
                let key = times(&keys[*i], other);
                if border.as_ref().is_some_and(|border| key < *border) {
                    break;
                }
                let slot = *slots.entry(key).or_insert_with(|| {
                    places.push(0);
                    places.len() as u32 - 1
                });
                places[slot as usize] += 1;
                found.push((slot, [*i as u32, j as u32]));
                rest.start = j + 1;
            }
        }
        places.iter_mut().fold(0, |start, place| start + core::mem::replace(place, start));
        pairs.resize(found.len(), [0; 2]);
        for (slot, pair) in found.drain(..) {
            pairs[places[slot as usize]] = pair;
            places[slot as usize] += 1;
        }
        order.extend(slots.drain());
        order.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        for (key, slot) in order.drain(..) {
            let start = slot.checked_sub(1).map_or(0, |before| places[before as usize]);
            visit(key, &pairs[start..places[slot as usize]]);
        }
        places.clear();
    }
}

/// Descending keys that cut the products into windows of about equal size.
fn borders<K: Clone + Ord>(keys: &[K], streams: &[Stream], times: impl Fn(&K, &K) -> K) -> Vec<K> {
    // Every window passes over all the streams, so it must be larger than their number.
    let stride = WINDOW.max(8 * streams.len()) / SAMPLES;
    let (mut samples, mut skipped) = (Vec::new(), stride);
    for (i, long) in streams {
        while skipped < long.len() {
            samples.push(times(&keys[*i], &keys[long.start + skipped]));
            // Uneven steps keep the samples from falling into step with the streams.
            skipped += stride / 2 + (samples.len().wrapping_mul(0x9e37_79b9) >> 8) % stride;
        }
        skipped -= long.len();
    }
    samples.sort_unstable_by(|a, b| b.cmp(a));
    samples.into_iter().skip(SAMPLES).step_by(SAMPLES).collect()
}
