//! The roots of one polynomial whose coefficients are at hand.

use super::engine::complex::horner;
use super::engine::real::Real;
use super::engine::{field_roots as splitting, laguerre};
use super::rings::Residues;
use crate::ring::Ring;

/// The real roots in ascending order, by Laguerre's method with at most 60 steps a root.
///
/// The coefficients begin with the constant term. A multiple root is listed as often as rounding
/// leaves it real. Gives `None` for the zero polynomial, or a coefficient that is not finite.
///
/// ```
/// let roots = eliminant::roots::real_roots([-6.0f32, 1.0, 1.0]).unwrap();
/// assert_eq!(roots, [-3.0, 2.0]);
/// ```
pub fn real_roots<T: Real, const N: usize>(coefficients: [T; N]) -> Option<heapless::Vec<T, N>> {
    let degree = coefficients.iter().rposition(|&c| c != T::ZERO)?;
    let (mut deflated, mut roots) = (coefficients, [[T::ZERO; 2]; N]);
    let found = laguerre::roots(&mut deflated[..=degree], &mut roots);
    let is_finite = roots.as_flattened().iter().chain(&coefficients).all(|value| value.is_finite());
    let real = roots[..found].iter().filter(|root| root[1] == T::ZERO);
    let mut real: heapless::Vec<T, N> = real.map(|root| polish(&coefficients, root[0])).collect();
    real.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(core::cmp::Ordering::Equal));
    is_finite.then_some(real)
}

/// A Newton step on the whole polynomial, kept if it helps, undoes the error of deflation.
fn polish<T: Real>(f: &[T], x: T) -> T {
    let (value, slope) =
        f.iter().rfold((T::ZERO, T::ZERO), |(value, slope), &c| (value * x + c, slope * x + value));
    let next = x - value / slope;
    if horner(f, [next, T::ZERO])[0].abs() < value.abs() { next } else { x }
}

/// The distinct roots in a prime field in ascending order, by Cantor and Zassenhaus's method.
///
/// The coefficients begin with the constant term. Gives `None` for the zero polynomial, or a ring
/// that is not a prime field.
///
/// ```
/// use eliminant::{ring::ConstFp32, roots::field_roots};
///
/// assert_eq!(field_roots(&ConstFp32::<65537>, [1, 0, 1]).unwrap(), [256, 65281]);
/// ```
pub fn field_roots<T: Copy + Ord, const N: usize>(
    field: &impl Ring<Elem = T>,
    coefficients: [T; N],
) -> Option<heapless::Vec<T, N>> {
    let f = coefficients.map(|c| field.canonical(&c));
    let degree = f.iter().rposition(|c| !field.is_zero(c)).filter(|_| field.is_prime_field())?;
    let (mut roots, mut scratch) = (heapless::Vec::from_array(f), [f; splitting::scratch_len(0)]);
    let found =
        splitting::roots(&Residues(field), &f[..=degree], &mut roots, scratch.as_flattened_mut())?;
    roots.truncate(found);
    roots.sort_unstable();
    Some(roots)
}
