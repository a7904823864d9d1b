//! The roots of a polynomial in a prime field, by Cantor and Zassenhaus's splitting.

use super::field::PrimeField;
use super::shape::take;

/// Up to this prime, trying every residue is faster.
const SMALL_PRIME: u64 = 256;
/// A shift separates two roots every other time.
const MOST_SHIFTS: u32 = 256;

/// The scratch of [`roots`].
pub const fn scratch_len(degree: usize) -> usize {
    6 * (degree + 1)
}

/// Writes the distinct roots and returns their number. The last coefficient is not zero.
///
/// `None` means that no shift separated two roots, which is as likely as 2^-256.
pub fn roots<F: PrimeField>(
    field: &F,
    f: &[F::Elem],
    roots: &mut [F::Elem],
    mut scratch: &mut [F::Elem],
) -> Option<usize> {
    if field.modulus() <= SMALL_PRIME {
        let residues = (0..field.modulus() as u32).map(|n| field.residue(n));
        let zeros = residues.filter(|&x| evaluate(field, f, x) == field.zero());
        return Some(roots.iter_mut().zip(zeros).map(|(place, root)| *place = root).count());
    }
    let mut rest = take(&mut scratch, f.len());
    rest.copy_from_slice(f);
    if rest.len() > 2 {
        let length = common_factor(field, rest, field.zero(), field.modulus(), 1, scratch);
        rest = &mut rest[..length];
    }
    let (count, factor) = (rest.len() - 1, take(&mut scratch, f.len()));
    for root in &mut roots[..count] {
        let mut length = rest.len();
        factor[..length].copy_from_slice(rest);
        let mut shifts = (0..MOST_SHIFTS + length as u32).map(|n| field.residue(n));
        while length > 2 {
            let half = field.modulus() / 2;
            let common =
                common_factor(field, &mut factor[..length], shifts.next()?, half, 0, scratch);
            length = if common > 1 { common } else { length };
        }
        *root = field.neg(field.mul(factor[0], field.inverse(factor[1])));
        (1..rest.len())
            .rev()
            .for_each(|k| rest[k - 1] = field.add(rest[k - 1], field.mul(*root, rest[k])));
        rest = &mut rest[1..];
    }
    Some(count)
}

pub fn evaluate<F: PrimeField>(field: &F, f: &[F::Elem], x: F::Elem) -> F::Elem {
    f.iter().rfold(field.zero(), |sum, &c| field.add(field.mul(sum, x), c))
}

/// The length of `gcd(f, (x + shift)^exponent − x^power)`, which replaces `f` unless it is 1.
fn common_factor<F: PrimeField>(
    field: &F,
    f: &mut [F::Elem],
    shift: F::Elem,
    exponent: u64,
    power: usize,
    mut scratch: &mut [F::Elem],
) -> usize {
    let degree = f.len() - 1;
    let (mut a, mut b) = (take(&mut scratch, degree + 1), take(&mut scratch, degree));
    let product = take(&mut scratch, 2 * degree);
    let reciprocal = field.inverse(f[degree]);
    b.fill(field.zero());
    b[0] = field.one();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        product.fill(field.zero());
        (0..degree).for_each(|k| field.subtract(&mut product[k..], field.neg(b[k]), b));
        if exponent >> bit & 1 == 1 {
            let mut below = field.zero();
            for entry in product.iter_mut() {
                (below, *entry) = (*entry, field.add(below, field.mul(shift, *entry)));
            }
        }
        reduce(field, product, f, reciprocal);
        b.copy_from_slice(&product[..degree]);
    }
    b[power] = field.sub(b[power], field.one());

    a.copy_from_slice(f);
    while let Some(top) = b.iter().rposition(|&c| c != field.zero()) {
        reduce(field, a, &b[..=top], field.inverse(b[top]));
        (a, b) = (&mut b[..=top], &mut a[..top]);
    }
    if a.len() > 1 {
        f[..a.len()].copy_from_slice(a);
    }
    a.len()
}

/// Leaves the remainder of `a` by `b` in `a`. `reciprocal` inverts the last coefficient of `b`.
fn reduce<F: PrimeField>(field: &F, a: &mut [F::Elem], b: &[F::Elem], reciprocal: F::Elem) {
    for top in (b.len() - 1..a.len()).rev() {
        let factor = field.mul(a[top], reciprocal);
        field.subtract(&mut a[top + 1 - b.len()..], factor, b);
    }
}
