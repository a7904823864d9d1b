//! The degree-8 resultant as one would write it by hand: Euclid's algorithm in Montgomery's form.
//!
//! Both versions work in place, never divide a double word, and give the same value as the
//! circuits on every input, also where leading coefficients vanish.

use crate::PRIME as P;

/// `1 / P` modulo 2^32.
const P_INVERSE: u32 = 0x8800_0001;
const ONE: u32 = ((1u64 << 32) % P as u64) as u32;
const ONE_SQUARED: u32 = (ONE as u64 * ONE as u64 % P as u64) as u32;
const DEGREE: usize = 8;

#[inline(always)]
fn sub(a: u32, b: u32) -> u32 {
    let (difference, borrow) = a.overflowing_sub(b);
    if borrow { difference.wrapping_add(P) } else { difference }
}

/// For `n < P * 2^32`, which two products are.
#[inline(always)]
fn reduce(n: u64) -> u32 {
    let multiple = u64::from((n as u32).wrapping_mul(P_INVERSE)) * u64::from(P);
    sub((n >> 32) as u32, (multiple >> 32) as u32)
}

#[inline(always)]
fn mul(a: u32, b: u32) -> u32 {
    reduce(u64::from(a) * u64::from(b))
}

/// The extended Euclidean algorithm on words, which beats Fermat's theorem on all three cores.
fn inverse(a: u32) -> u32 {
    let (mut u, mut v, mut r, mut s) = (P, reduce(a.into()), 0u32, 1u32);
    while v > 1 {
        r += s * (u / v);
        u %= v;
        if u <= 1 {
            return mul(P - r, ONE_SQUARED);
        }
        s += r * (v / u);
        v %= u;
    }
    mul(s, ONE_SQUARED)
}

#[inline(always)]
fn entered(input: &[u32; 2 * DEGREE + 2]) -> [u32; 2 * DEGREE + 2] {
    let mut storage = *input;
    for coefficient in &mut storage {
        *coefficient = mul(*coefficient, ONE_SQUARED);
    }
    storage
}

/// The textbook form, which makes each divisor monic.
pub fn resultant(input: &[u32; 2 * DEGREE + 2]) -> u32 {
    let mut storage = entered(input);
    let (mut f, mut g) = storage.split_at_mut(DEGREE + 1);
    let (mut product, mut sign) = (ONE, 0);
    while let Some(&g_top) = g.last() {
        let n = g.len() - 1;
        if n == 0 {
            product = f.iter().skip(1).fold(product, |power, _| mul(power, g_top));
            break;
        }
        if g_top == 0 {
            (product, g) = (mul(product, f.last().copied().unwrap_or(0)), &mut g[..n]);
            continue;
        }
        let scale = inverse(g_top);
        while f.len() > n {
            let [f_rest @ .., f_top] = f else { return 0 };
            let quotient = mul(*f_top, scale);
            for (a, &b) in f_rest.iter_mut().rev().zip(g[..n].iter().rev()) {
                *a = sub(*a, mul(quotient, b));
            }
            (f, product, sign) = (f_rest, mul(product, g_top), sign ^ n);
        }
        (f, g) = (g, f);
    }
    reduce(if sign & 1 == 1 { P - product } else { product }.into())
}

/// Scales the dividend instead, and divides all the scales out at the end.
///
/// A step by a divisor of degree `n` scales the resultant by the power `n - 1` of its leading
/// coefficient. So that coefficient joins `pivots`, which joins `denominator` at each later degree.
pub fn resultant_with_one_inverse(input: &[u32; 2 * DEGREE + 2]) -> u32 {
    let mut storage = entered(input);
    let (mut f, mut g) = storage.split_at_mut(DEGREE + 1);
    let (mut product, mut pivots, mut denominator, mut sign) = (ONE, ONE, ONE, 0);
    while let Some(&g_top) = g.last() {
        let n = g.len() - 1;
        if n == 0 {
            product = f.iter().skip(1).fold(product, |power, _| mul(power, g_top));
            break;
        }
        denominator = mul(denominator, pivots);
        if g_top == 0 {
            (product, g) = (mul(product, f.last().copied().unwrap_or(0)), &mut g[..n]);
            continue;
        }
        while f.len() > n {
            let [f_rest @ .., f_top] = f else { return 0 };
            let Some((low, high)) = f_rest.split_at_mut_checked(f_rest.len() - n) else { return 0 };
            let factor = P - *f_top;
            low.iter_mut().for_each(|a| *a = mul(*a, g_top));
            for (a, &b) in high.iter_mut().zip(&g[..n]) {
                *a = reduce(u64::from(*a) * u64::from(g_top) + u64::from(factor) * u64::from(b));
            }
            (f, pivots, sign) = (f_rest, mul(pivots, g_top), sign ^ n);
        }
        (f, g) = (g, f);
    }
    let value = mul(product, inverse(denominator));
    reduce(if sign & 1 == 1 { P - value } else { value }.into())
}
