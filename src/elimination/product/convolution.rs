//! Long products of polynomials in one unknown, by number-theoretic transforms.

use alloc::vec;
use alloc::vec::Vec;

use crate::exact::dense;
use crate::exact::finite::Finite;
use crate::ring::{Fp64, Ring};

/// Primes between 2^61 and 2^62 that are 1 modulo 2^32.
const PRIMES: [u64; 3] = [0x3fff_ffee_0000_0001, 0x3fff_ffb4_0000_0001, 0x3fff_ffa0_0000_0001];
/// For each prime needed, Karatsuba's product wins up to this length of the shorter factor.
const SHORT: usize = 128;

/// The product of `f` and `g`, which have no zero at the top.
pub(super) fn convolve<K: Finite>(field: &K, f: &[u64], g: &[u64]) -> Vec<u64> {
    let (base, shorter) = (field.base(), f.len().min(g.len()));
    let bits = 2 * (base.modulus().ilog2() + 1) + shorter.max(1).ilog2() + 1;
    let count = bits.div_ceil(61) as usize;
    if field.order() != base.modulus() || shorter <= SHORT * count {
        return dense::mul(field, f, g);
    }
    // Garner's algorithm: each image gives one more digit in the mixed radix of the primes.
    let (mut product, mut radix) = (vec![0; f.len() + g.len() - 1], 1);
    let mut digits: Vec<Vec<u64>> = Vec::new();
    for prime in PRIMES[..count].iter().flat_map(|&p| Fp64::new(p)) {
        let mut image = cyclic_product(&prime, f, g);
        for (earlier, p) in digits.iter().zip(PRIMES) {
            let inverse = prime.inverse(&prime.element(p)).expect("the primes are distinct");
            for (value, &digit) in image.iter_mut().zip(earlier) {
                *value = prime.mul(&prime.sub(value, &prime.element(digit)), &inverse);
            }
        }
        for (sum, &digit) in product.iter_mut().zip(&image) {
            *sum = base.reduce(u128::from(digit) * u128::from(radix) + u128::from(*sum));
        }
        radix = base.mul(&radix, &base.element(prime.modulus()));
        digits.push(image);
    }
    product
}

fn cyclic_product(prime: &Fp64, f: &[u64], g: &[u64]) -> Vec<u64> {
    let (p, length) = (prime.modulus(), f.len() + g.len() - 1);
    let size = length.next_power_of_two();
    let non_square = (2..p).find(|c| prime.pow(c, p / 2) != 1).expect("half the units are");
    let root = prime.pow(&non_square, (p - 1) / size as u64);
    let forward = twiddles(prime, root, size);
    let [mut product, other] = [f, g].map(|h| {
        let mut values: Vec<u64> = h.iter().map(|&c| prime.element(c)).collect();
        values.resize(size, 0);
        for level in 0..size.ilog2() {
            butterflies(&mut values, size >> level, &forward, |a, b, twiddle| {
                let turned = twiddle.times(p, *b);
                (*a, *b) = (prime.add(a, &turned), prime.sub(a, &turned));
            });
        }
        values
    });
    product.iter_mut().zip(&other).for_each(|(a, b)| *a = prime.mul(a, b));
    let backward = twiddles(prime, prime.pow(&root, size as u64 - 1), size);
    for level in (0..size.ilog2()).rev() {
        butterflies(&mut product, size >> level, &backward, |a, b, twiddle| {
            (*a, *b) = (prime.add(a, b), twiddle.times(p, prime.sub(a, b)));
        });
    }
    let scale = Twiddle::new(p, p - (p - 1) / size as u64);
    product[..length].iter().map(|&value| scale.times(p, value)).collect()
}

#[inline]
fn butterflies(
    values: &mut [u64],
    block: usize,
    twiddles: &[Twiddle],
    step: impl Fn(&mut u64, &mut u64, Twiddle),
) {
    for (chunk, &twiddle) in values.chunks_exact_mut(block).zip(twiddles) {
        let (low, high) = chunk.split_at_mut(block / 2);
        low.iter_mut().zip(high).for_each(|(a, b)| step(a, b, twiddle));
    }
}

/// The first `size / 2` powers of a root of unity of order `size`, in bit-reversed order.
fn twiddles(prime: &Fp64, root: u64, size: usize) -> Vec<Twiddle> {
    let mut powers = vec![1];
    while powers.len() < size / 2 {
        let step = prime.pow(&root, (size / 4 / powers.len()) as u64);
        (0..powers.len()).for_each(|k| powers.push(prime.mul(&powers[k], &step)));
    }
    powers.into_iter().map(|power| Twiddle::new(prime.modulus(), power)).collect()
}

/// A factor with Shoup's quotient, which makes a product cost three multiplications.
#[derive(Clone, Copy)]
struct Twiddle {
    value: u64,
    quotient: u64,
}

impl Twiddle {
    fn new(p: u64, value: u64) -> Self {
        Self { value, quotient: ((u128::from(value) << 64) / u128::from(p)) as u64 }
    }

    /// The estimate is short by at most one, so the rest is below `2p`.
    #[inline]
    fn times(self, p: u64, other: u64) -> u64 {
        let estimate = ((u128::from(self.quotient) * u128::from(other)) >> 64) as u64;
        let rest = self.value.wrapping_mul(other).wrapping_sub(estimate.wrapping_mul(p));
        rest.min(rest.wrapping_sub(p))
    }
}
