//! Wang's rational reconstruction, with Lehmer's word-size steps.

use alloc::vec::Vec;

use dashu_base::{BitTest, DivRem, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::UBig;

use crate::ring::{Integer, Rational};

/// The fraction congruent to `value` whose parts are both below about `sqrt(modulus / 2)`, if any.
///
/// Most residues have such a fraction by chance, so the caller must check the result.
pub(crate) fn rational(value: &Integer, modulus: &UBig) -> Option<Rational> {
    let bits = modulus.bit_len().saturating_sub(2) / 2;
    let modulus = Integer::from(modulus.clone());
    let mut rests = [modulus.clone(), value.rem_euclid(&modulus).into()];
    let mut cofactors = [Integer::ZERO, Integer::ONE];
    while rests[1].bit_len() > bits {
        // A block of steps shortens the rests by under a word, so it cannot pass the target.
        if let Some(steps) = (rests[1].bit_len() > bits + 128).then(|| lehmer(&rests)).flatten() {
            let apply = |[x, y]: &[Integer; 2]| steps.map(|[a, b]| x * a + y * b);
            (rests, cofactors) = (apply(&rests), apply(&cofactors));
        } else {
            let (quotient, rest) = (&rests[0]).div_rem(&rests[1]);
            rests[0] = rest;
            cofactors[0] -= quotient * &cofactors[1];
            rests.swap(0, 1);
            cofactors.swap(0, 1);
        }
    }
    let ([_, numerator], [_, denominator]) = (rests, cofactors);
    let fits = (&denominator).unsigned_abs().bit_len() <= bits.max(1)
        && (&numerator).gcd(&denominator).is_one();
    fits.then(|| Rational::from_parts_signed(numerator, denominator))
}

/// [`rational`] for each value. Values that share a denominator cost one reconstruction in all.
pub(crate) fn rationals(values: &[Integer], modulus: &UBig) -> Option<Vec<Rational>> {
    let bits = modulus.bit_len().saturating_sub(2) / 2;
    let signed = Integer::from(modulus.clone());
    let mut common = UBig::ONE;
    let mut one = |value: &Integer| {
        let scaled = Integer::from((value * &common).rem_euclid(&signed));
        let short = [&scaled - &signed, scaled];
        if let Some(numerator) = short.into_iter().find(|n| n.unsigned_abs().bit_len() <= bits) {
            return Some(Rational::from_parts(numerator, common.clone()));
        }
        let fraction = rational(value, modulus)?;
        let multiple = &common / (&common).gcd(fraction.denominator()) * fraction.denominator();
        common = if multiple.bit_len() <= bits { multiple } else { fraction.denominator().clone() };
        Some(fraction)
    };
    values.iter().map(&mut one).collect()
}

/// The matrix of the Euclidean steps that the leading words decide (Knuth's Algorithm 4.5.2 L).
fn lehmer(rests: &[Integer; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = rests[0].bit_len() - 61;
    let (mut x, mut y) =
        (i64::try_from(&rests[0] >> shift).ok()?, i64::try_from(&rests[1] >> shift).ok()?);
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, c) = (c, a - quotient * c);
        (b, d) = (d, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::{crt::Crt, primes};

    #[test]
    fn recovers_fractions() {
        let fields: Vec<_> = primes::below(62).take(40).collect();
        let crt = Crt::new(&fields);
        let fraction = |n: i32, e, d: u8, f| {
            Rational::from_parts(Integer::from(n).pow(e), UBig::from(d).pow(f))
        };
        let wanted = [
            fraction(-3, 701, 5, 500),
            fraction(0, 1, 1, 1),
            fraction(2, 9, 5, 499),
            fraction(-7, 1, 11, 300),
        ];
        let images = wanted.clone().map(|q| crt.combine(fields.iter().flat_map(|f| f.residue(&q))));
        assert_eq!(rationals(&images, crt.modulus()).unwrap(), wanted);
    }
}
