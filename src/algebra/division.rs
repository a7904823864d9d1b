//! Division with remainder by a polynomial whose leading coefficient is a unit.

use alloc::vec::Vec;

use super::berkowitz::principal_minors;
use super::resultant::shifted;
use super::{Matrix, signed};
use crate::ring::Ring;

/// A quotient, and a remainder with one coefficient fewer than the divisor.
pub(crate) type Division<T> = (Vec<T>, Vec<T>);

/// The quotient and remainder of `f` by `g`, or `None` if `g`'s last coefficient is not a unit.
///
/// This is long division, which is also what the minors of [`divide_by_minors`] become when each
/// is expanded along its last row.
///
/// ```
/// use eliminant::{algebra::divide, ring::F64};
///
/// assert_eq!(divide(&F64, &[3.0, 0.0, 1.0], &[1.0, 1.0]), Some((vec![-1.0, 1.0], vec![4.0])));
/// ```
pub fn divide<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Option<Division<R::Elem>> {
    divide_with(ring, f, g, |monic| {
        let one = ring.one();
        let mut from_top: Vec<R::Elem> = Vec::new();
        for coefficient in f[monic.len() - 1..].iter().rev() {
            let earlier = from_top.iter().rev().zip(monic.iter().rev().skip(1));
            from_top.push(ring.dot([(coefficient, &one)].into_iter(), earlier));
        }
        from_top
    })
}

/// As [`divide`], by Ierardi and Kozen's Algorithm 20.2: the quotient's coefficients are the
/// principal minors of a subresultant matrix, found by Berkowitz's algorithm.
///
/// ```
/// use eliminant::{algebra::divide_by_minors, ring::ConstFp32};
///
/// assert_eq!(divide_by_minors(&ConstFp32::<7>, &[3, 0, 1], &[1, 1]), Some((vec![6, 1], vec![4])));
/// ```
pub fn divide_by_minors<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
) -> Option<Division<R::Elem>> {
    divide_with(ring, f, g, |monic| {
        let length = f.len() - monic.len() + 1;
        let matrix = Matrix::from_fn(length, length, |i, j| match j {
            0 => f[f.len() - 1 - i].clone(),
            _ => shifted(ring, monic, length - j, f.len() - 1 - i),
        });
        principal_minors(ring, &matrix)
            .into_iter()
            .enumerate()
            .map(|(i, m)| signed(ring, i, m))
            .collect()
    })
}

/// Completes a division from the quotient by the monic associate of `g`, leading coefficient first.
///
/// `quotient` is called only when `f` is at least as long as `g`.
pub(crate) fn divide_with<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    quotient: impl FnOnce(&[R::Elem]) -> Vec<R::Elem>,
) -> Option<Division<R::Elem>> {
    let (leading, lower) = g.split_last()?;
    let (scale, one) = (ring.inverse(leading)?, ring.one());
    let monic: Vec<R::Elem> =
        lower.iter().map(|c| ring.mul(c, &scale)).chain([one.clone()]).collect();
    let mut quotient = if f.len() < g.len() { Vec::new() } else { quotient(&monic) };
    quotient.reverse();
    let remainder = (0..lower.len()).map(|k| {
        ring.dot(
            f.get(k).map(|c| (c, &one)).into_iter(),
            quotient.iter().zip(monic[..=k].iter().rev()),
        )
    });
    Some((quotient.iter().map(|c| ring.mul(c, &scale)).collect(), remainder.collect()))
}
