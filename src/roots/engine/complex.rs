//! Complex numbers as pairs, so that a slice of floats can hold them.

use core::hint::select_unpredictable;

use super::real::Real;

pub type Complex<T> = [T; 2];

#[inline]
pub fn add<T: Real>(a: Complex<T>, b: Complex<T>) -> Complex<T> {
    [a[0] + b[0], a[1] + b[1]]
}

#[inline]
pub fn sub<T: Real>(a: Complex<T>, b: Complex<T>) -> Complex<T> {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline]
pub fn mul<T: Real>(a: Complex<T>, b: Complex<T>) -> Complex<T> {
    [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}

#[inline]
pub fn scale<T: Real>(factor: T, a: Complex<T>) -> Complex<T> {
    [factor * a[0], factor * a[1]]
}

/// The sum of the parts' absolute values: the modulus, within a factor of √2.
#[inline]
pub fn size<T: Real>(a: Complex<T>) -> T {
    a[0].abs() + a[1].abs()
}

/// The largest size of a coordinate.
#[inline]
pub fn norm<T: Real>(point: &[Complex<T>]) -> T {
    point.iter().fold(T::ZERO, |most, &z| most.larger(size(z)))
}

/// `1 / a`, without squaring a part that might overflow.
#[inline]
pub fn inverse<T: Real>(a: Complex<T>) -> Complex<T> {
    if a[1] == T::ZERO {
        return [T::ONE / a[0], T::ZERO];
    }
    let shrink = T::ONE / size(a);
    let [x, y] = scale(shrink, a);
    scale(shrink / (x * x + y * y), [x, -y])
}

/// One of the two square roots.
pub fn sqrt<T: Real>(a: Complex<T>) -> Complex<T> {
    let (root, other) = if a[1] == T::ZERO {
        (a[0].abs().sqrt(), T::ZERO)
    } else {
        let [x, y] = scale(T::ONE / size(a), a);
        let root = (size(a) * ((x * x + y * y).sqrt() + x.abs()) * T::of(0.5)).sqrt();
        (root, a[1] / (root + root))
    };
    if a[0] >= T::ZERO { [root, other] } else { [other, root] }
}

/// The value of a real polynomial, constant term first.
#[inline]
pub fn horner<T: Real>(coefficients: &[T], z: Complex<T>) -> Complex<T> {
    coefficients.iter().rfold([T::ZERO; 2], |sum, &c| {
        let product = mul(sum, z);
        [product[0] + c, product[1]]
    })
}

/// Solves a linear system of at most 256 equations in place, with complete pivoting.
///
/// Returns the size of the last pivot. Pivots up to `negligible` get no part in the solution.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn solve<T: Real>(matrix: &mut [Complex<T>], right: &mut [Complex<T>], negligible: T) -> T {
    let n = right.len();
    let (mut rank, mut pivot) = (0, T::ZERO);
    for k in 0..n {
        let mut place = (k, k);
        pivot = T::ZERO;
        for i in k..n {
            for (j, &entry) in matrix[i * n..][..n].iter().enumerate().skip(k) {
                (pivot, place) = select_unpredictable(
                    size(entry) > pivot,
                    (size(entry), (i, j)),
                    (pivot, place),
                );
            }
        }
        if pivot <= negligible {
            break;
        }
        right.swap(k, place.0);
        (k..n).for_each(|j| matrix.swap(k * n + j, place.0 * n + j));
        (0..n).for_each(|i| matrix.swap(i * n + k, i * n + place.1));
        let (above, below) = matrix.split_at_mut((k + 1) * n);
        let row = &mut above[k * n + k..];
        let reciprocal = inverse(row[0]);
        row[1..].iter_mut().for_each(|entry| *entry = mul(*entry, reciprocal));
        right[k] = mul(right[k], reciprocal);
        for i in k + 1..n {
            let other = &mut below[(i - k - 1) * n + k..][..n - k];
            let factor = other[0];
            for (entry, &source) in other[1..].iter_mut().zip(&row[1..]) {
                *entry = sub(*entry, mul(factor, source));
            }
            right[i] = sub(right[i], mul(factor, right[k]));
        }
        // The pivot is now 1, so its place is free to record which column was swapped in.
        row[0][0] = T::of(place.1 as f32);
        rank += 1;
    }
    right[rank..].fill([T::ZERO; 2]);
    for k in (0..rank).rev() {
        for j in k + 1..rank {
            right[k] = sub(right[k], mul(matrix[k * n + j], right[j]));
        }
    }
    (0..rank).rev().for_each(|k| right.swap(k, matrix[k * n + k][0].to_f32() as usize));
    pivot
}
