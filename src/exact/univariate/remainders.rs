//! Euclid's algorithm over a finite field, with one inversion in all where degrees fall by one.

use alloc::vec::Vec;

use crate::algebra::sequences::long_division::{divide, support};
use crate::algebra::signed;
use crate::exact::finite::Finite;

/// The resultant, and a greatest common divisor.
pub(super) struct Outcome {
    pub resultant: u64,
    pub divisor: Vec<u64>,
}

/// Neither polynomial may be zero or have a zero at the top. `None` if `allowance` products are
/// too few.
pub(super) fn euclid<K: Finite>(
    k: &K,
    f: &[u64],
    g: &[u64],
    mut allowance: f64,
) -> Option<Outcome> {
    // A zero in front of each lets a row be read one place to the left, as its product with `x`.
    let [mut f, mut g] = [f, g].map(|h| [&[0], h].concat());
    let mut rest = Vec::with_capacity(g.len());
    // A step's scale joins `scales` once, and enters `denominator` for every degree below.
    let ([mut numerator, mut denominator, mut scales], mut sign) = ([k.one(); 3], 0);
    while g.len() > 2 {
        let (m, n) = (f.len() - 2, g.len() - 2);
        let leading = g[n + 1];
        let steps = if m > n + 1 { (m - n).min(support(k, &g).len()) } else { 1 };
        allowance -= 2.0 * (steps * m) as f64;
        (allowance >= 0.0).then_some(())?;
        if m == n + 1 {
            let (scale, upper) = (k.mul(&leading, &leading), k.neg(&k.mul(&leading, &f[m + 1])));
            let lower = k.dot([(f[m + 1], g[n])].into_iter(), [(leading, f[m])].into_iter());
            rest.resize(n + 1, 0);
            k.combine(&mut rest[1..], &[(scale, &f[1..]), (lower, &g[1..]), (upper, &g)]);
            rest.truncate(rest.iter().rposition(|&c| c != 0).unwrap_or(0) + 1);
            scales = k.mul(&scales, &scale);
        } else {
            rest.resize(1, 0);
            rest.extend(divide(k, &f[1..], &g[1..])?.1);
        }
        if rest.len() == 1 {
            return Some(Outcome { resultant: 0, divisor: g.split_off(1) });
        }
        numerator = k.mul(&numerator, &k.pow(&leading, (f.len() - rest.len()) as u64));
        denominator = k.mul(&denominator, &k.pow(&scales, (g.len() - rest.len()) as u64));
        sign ^= m & n;
        (f, g, rest) = (g, rest, f);
    }
    let numerator = k.mul(&numerator, &k.pow(&g[1], f.len() as u64 - 2));
    let resultant = signed(k, sign, k.quotient(&numerator, &denominator)?);
    Some(Outcome { resultant, divisor: g.split_off(1) })
}

/// The determinant of the Sylvester matrix of slices that are not empty, whatever is at the top.
pub(super) fn resultant<K: Finite>(k: &K, f: &[u64], g: &[u64]) -> Option<u64> {
    let (m, n) = (f.len() - 1, g.len() - 1);
    if m == 0 || n == 0 {
        return Some(k.mul(&k.pow(&f[0], n as u64), &k.pow(&g[0], m as u64)));
    }
    let degree = |h: &[u64]| h.iter().rposition(|&c| c != 0);
    let Some((p, q)) = degree(f).zip(degree(g)).filter(|&(p, q)| p == m || q == n) else {
        return Some(0);
    };
    let padding = k.mul(&k.pow(&f[m], (n - q) as u64), &k.pow(&g[n], (m - p) as u64));
    let value = euclid(k, &f[..=p], &g[..=q], f64::INFINITY)?.resultant;
    Some(signed(k, (m - p) & n, k.mul(&padding, &value)))
}
