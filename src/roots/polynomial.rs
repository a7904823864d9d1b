//! The roots of one polynomial whose coefficients are at hand.

use super::engine::complex::{Complex, horner, size};
use super::engine::real::Real;
use super::engine::{field_roots as splitting, laguerre};
use super::rings::Residues;
use crate::ring::Ring;

/// `f32` or `f64`.
#[expect(private_bounds, reason = "the private supertrait seals the trait")]
pub trait Float: Copy + Sealed {}

pub(crate) trait Sealed: Sized {
    fn real_roots<const N: usize>(coefficients: [Self; N]) -> Option<heapless::Vec<Self, N>>;
}

impl Float for f32 {}
impl Float for f64 {}

impl<T: Real> Sealed for T {
    fn real_roots<const N: usize>(mut f: [T; N]) -> Option<heapless::Vec<T, N>> {
        let is_present = |&c: &T| c != T::ZERO;
        let (zeros, degree) = (f.iter().position(is_present)?, f.iter().rposition(is_present)?);
        f.iter().all(|c| c.is_finite()).then_some(())?;
        // With roots around size 1, no power of one leaves the range of the floats.
        let shift = (f[zeros].exponent() - f[degree].exponent()) / (degree - zeros).max(1) as i32;
        let level = f[zeros].exponent();
        (0..).zip(&mut f[zeros..]).for_each(|(k, c)| *c = c.scaled(k * shift - level));

        let (mut deflated, mut roots) = (f, [[T::ZERO; 2]; N]);
        let found = laguerre::roots(&mut deflated[zeros..=degree], &mut roots);
        let (f, mut real) = (&f[zeros..=degree], heapless::Vec::<T, N>::new());
        real.resize(zeros, T::ZERO).ok()?;
        for &[x, y] in &roots[..found] {
            let x = if y == T::ZERO { polish(f, x) } else { x };
            is_root(f, [x, y]).then_some(())?;
            if y == T::ZERO {
                real.push(Some(x.scaled(shift)).filter(|x| x.is_finite())?).ok()?;
            }
        }
        real.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(core::cmp::Ordering::Equal));
        Some(real)
    }
}

/// The real roots in ascending order, by Laguerre's method with at most 60 steps a root.
///
/// The coefficients begin with the constant term. A multiple root is listed as often as rounding
/// leaves it real. Gives `None` for the zero polynomial, for a coefficient that is not finite, and
/// where some root, real or complex, fails its check against the polynomial.
///
/// ```
/// let roots = eliminant::roots::real_roots([-6.0f32, 1.0, 1.0]).unwrap();
/// assert_eq!(roots, [-3.0, 2.0]);
/// ```
pub fn real_roots<T: Float, const N: usize>(coefficients: [T; N]) -> Option<heapless::Vec<T, N>> {
    T::real_roots(coefficients)
}

/// Whether the value at `z` is as small as rounding and deflation can explain.
fn is_root<T: Real>(f: &[T], z: Complex<T>) -> bool {
    let ([value, ..], noise) = laguerre::derivatives(f, z);
    noise.is_finite() && size(value) <= T::of(64.0 * f.len() as f32) * noise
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
