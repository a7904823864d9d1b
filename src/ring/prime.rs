//! A primality test that also runs at compile time.

use core::fmt;

/// The error for a modulus that is not prime.
///
/// ```
/// let error = eliminant::ring::Fp64::new(91).unwrap_err();
/// assert_eq!(error.to_string(), "the modulus 91 is not prime");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotPrime(pub u64);

impl fmt::Display for NotPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the modulus {} is not prime", self.0)
    }
}

impl core::error::Error for NotPrime {}

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Miller–Rabin with bases that are proven to decide every `n` of its size.
pub(super) const fn is_prime(n: u64) -> bool {
    let mut i = 0;
    while i < SMALL_PRIMES.len() {
        if n.is_multiple_of(SMALL_PRIMES[i]) {
            return n == SMALL_PRIMES[i];
        }
        i += 1;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let bases: &[u64] = if n < 1 << 32 { &[2, 7, 61] } else { &SMALL_PRIMES };
    let mut i = 0;
    while i < bases.len() {
        if !is_strong_probable_prime(n, bases[i]) {
            return false;
        }
        i += 1;
    }
    true
}

const fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let mut twos = (n - 1).trailing_zeros();
    let (mut power, mut square, mut exponent) = (1, base, (n - 1) >> twos);
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = multiply(power, square, n);
        }
        square = multiply(square, square, n);
        exponent >>= 1;
    }
    if power == 1 {
        return true;
    }
    while twos > 0 && power != n - 1 {
        power = multiply(power, power, n);
        twos -= 1;
    }
    twos > 0
}

const fn multiply(a: u64, b: u64, n: u64) -> u64 {
    match (a as u128 * b as u128).checked_rem(n as u128) {
        Some(remainder) => remainder as u64,
        None => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::is_prime;

    #[test]
    fn agrees_with_trial_division() {
        for n in (0..20_000).chain((1 << 32) - 300..(1 << 32) + 300) {
            let by_trial = n > 1 && (2u64..).take_while(|d| d * d <= n).all(|d| n % d != 0);
            assert_eq!(is_prime(n), by_trial, "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_refused() {
        for n in [3215031751, 4759123141, 341550071728321, 3825123056546413051, u64::MAX] {
            assert!(!is_prime(n), "{n}");
        }
        assert!(is_prime(u64::MAX - 58));
    }
}
