//! All roots of a real polynomial, by Laguerre's method with deflation.

use super::complex::{self, Complex, add, inverse, mul, scale, size, sub};
use super::real::Real;

const MOST_STEPS: u8 = 60;
/// Every so many steps, one is shortened, which breaks the rare cycles.
const CYCLE: u8 = 8;

/// Finds each real root and one root of each conjugate pair, and returns how many those are.
///
/// The polynomial is used up. Its last coefficient is not zero, and `roots` has room for its degree.
pub fn roots<T: Real>(mut f: &mut [T], roots: &mut [Complex<T>]) -> usize {
    let mut found = 0;
    let mut keep = |root: Complex<T>| {
        roots[found] = root;
        found += 1;
    };
    while f.len() > 3 {
        let root = small_root(f);
        keep(root);
        f = deflate(f, root);
    }
    match *f {
        [c, b, a] => {
            let middle = -b / (a + a);
            let (product, square) = (c / a, middle * middle - c / a);
            let reach = square.abs().sqrt();
            if square < T::ZERO {
                keep([middle, reach]);
            } else {
                let far = if middle < T::ZERO { middle - reach } else { middle + reach };
                keep([if far == T::ZERO { far } else { product / far }, T::ZERO]);
                keep([far, T::ZERO]);
            }
        }
        [b, a] => keep([-b / a, T::ZERO]),
        _ => (),
    }
    found
}

/// About the size of the smallest root.
fn radius<T: Real>(f: &[T]) -> T {
    let present = (1..).zip(&f[1..]).filter(|&(_, &c)| c != T::ZERO);
    T::power_of_two(present.map(|(k, c)| (f[0].exponent() - c.exponent()) / k).min().unwrap_or(0))
}

/// Starting at zero finds small roots first, the order in which deflation is stable.
fn small_root<T: Real>(f: &[T]) -> Complex<T> {
    let (degree, radius) = (T::of((f.len() - 1) as f32), radius(f));
    let mut z = [T::ZERO; 2];
    for step in 1..=MOST_STEPS {
        let ([value, slope, half_curve], noise) = derivatives(f, z);
        if size(value) <= noise {
            break;
        }
        let reciprocal = inverse(value);
        let g = mul(slope, reciprocal);
        let twice_degree = degree + degree;
        let spread = sub(
            scale(degree - T::ONE, mul(g, g)),
            scale(twice_degree, mul(half_curve, reciprocal)),
        );
        let root = complex::sqrt(scale(degree - T::ONE, spread));
        let agree = g[0] * root[0] + g[1] * root[1] >= T::ZERO;
        let mut change = scale(degree, inverse(if agree { add(g, root) } else { sub(g, root) }));
        // Where the polynomial is flat the step is far too long.
        let longest = T::of(4.0) * (degree * radius + size(z));
        if !size(change).is_finite() {
            change = scale(radius, [T::of(0.6), T::of(0.8)]);
        } else if size(change) > longest {
            change = scale(longest / size(change), change);
        }
        if step % CYCLE == 0 {
            change = mul(change, [T::of(0.4), T::of(0.3)]);
        }
        z = sub(z, change);
        if size(change) <= T::EPSILON * size(z) {
            break;
        }
    }
    let real = [z[0], T::ZERO];
    if z[1] != T::ZERO && z[1].abs() <= T::NEAR * z[0].abs() {
        let ([value, ..], noise) = derivatives(f, real);
        if size(value) <= noise + noise {
            return real;
        }
    }
    z
}

/// The value, the slope and half the second derivative, and the rounding error of the value.
#[inline]
pub fn derivatives<T: Real>(f: &[T], z: Complex<T>) -> ([Complex<T>; 3], T) {
    let [mut value, mut slope, mut half_curve] = [[T::ZERO; 2]; 3];
    let (mut noise, radius) = (T::ZERO, z[0].abs().larger(z[1].abs()));
    for &coefficient in f.iter().rev() {
        half_curve = add(mul(half_curve, z), slope);
        slope = add(mul(slope, z), value);
        value = mul(value, z);
        value[0] = value[0] + coefficient;
        noise = noise * radius + size(value);
    }
    ([value, slope, half_curve], (noise + noise) * T::EPSILON)
}

/// Divides by the real factor that has this root.
fn deflate<T: Real>(f: &mut [T], [x, y]: Complex<T>) -> &mut [T] {
    if y == T::ZERO {
        (1..f.len()).rev().for_each(|k| f[k - 1] = f[k - 1] + x * f[k]);
        return &mut f[1..];
    }
    for k in (2..f.len()).rev() {
        f[k - 1] = f[k - 1] + (x + x) * f[k];
        f[k - 2] = f[k - 2] - (x * x + y * y) * f[k];
    }
    &mut f[2..]
}
