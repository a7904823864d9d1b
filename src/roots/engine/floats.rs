//! Solving in floating point: scale, eliminate in one direction after another, polish, and check.

use core::marker::PhantomData;

use super::balance::balance;
use super::complex::{self, Complex, horner, inverse, mul, scale};
use super::newton::{self, Newton};
use super::pool::{self, Pool};
use super::quotient::{self, Quotient, Thresholds};
use super::real::{Floats, Real, largest, normalize};
use super::shape::{Jacobian, Route, Shape, Verdict, take, take_complex};
use super::{hessenberg, laguerre};

/// How many directions the circuits are tried in, and then the matrix.
const DIRECTIONS: usize = 6;
/// Stretching the unknowns by these turns the direction that a circuit eliminates in.
/// They are irregular, so that no everyday position is special for them.
const STRETCHES: [f32; 11] =
    [1.0, -0.8317, 1.1593, 0.7129, 1.3877, -1.0871, -0.6563, 0.9241, -1.4723, 0.6089, 1.2659];
/// An eliminant that rounding changes by more than this is not trusted to have lost its degree.
const STABLE: f32 = 1e-3;
/// A coefficient must exceed its rounding error so many times to count.
const MARGIN: f32 = 4.0;

/// The scratch that [`solve`] needs, with or without room for the matrix.
pub const fn scratch_len(shape: &Shape<'_>, matrix: bool) -> usize {
    let common = shape.terms() + shape.unknowns + shape.width + 4 * (shape.count + 1);
    let least = common + newton::scratch_len(shape) + pool::scratch_len(shape);
    least + if matrix && shape.matrix_degree > 0 { matrix_len(shape) } else { 0 }
}

const fn matrix_len(shape: &Shape<'_>) -> usize {
    quotient::scratch_len(shape) + 3 * (shape.order() + 1) * (shape.order() + 1)
}

/// Writes the real solutions to `out`, which has room for the shape's capacity.
pub fn solve<T: Real, C: Jacobian<T>>(
    circuits: &C,
    params: &[T],
    out: &mut [T],
    mut scratch: &mut [T],
) -> Verdict {
    let (shape, scratch) = (circuits.shape(), &mut scratch);
    let (coefficients, scales) = (take(scratch, shape.terms()), take(scratch, shape.unknowns));
    let is_finite = |values: &[T]| values.iter().all(|value| value.is_finite());
    if !(is_finite(params)
        && circuits.coefficients(params, coefficients, scratch)
        && is_finite(coefficients))
    {
        return Verdict::DEGENERATE;
    }
    let values = take(scratch, shape.width);
    balance(shape, coefficients, scales, &mut values[..shape.terms()]);
    let pool = Pool::new(Newton::new(circuits, coefficients, scratch), scratch);
    let mut search = Search { pool, values, direction: 0, expected: None };
    let complete = search.run(scratch);
    search.pool.report(complete, scales, out)
}

struct Search<'a, T, C> {
    pool: Pool<'a, T, C>,
    values: &'a mut [T],
    direction: usize,
    /// The fewest roots that a stable eliminant has had. The matrix loses remote ones to rounding.
    expected: Option<usize>,
}

fn stretch<T: Real>(direction: usize, k: usize) -> T {
    T::of(STRETCHES[(direction * (k + 3) + k * (k + 1) / 2) % STRETCHES.len()])
}

impl<'a, T: Real, C: Jacobian<T>> Search<'a, T, C> {
    #[inline]
    fn shape(&self) -> &'a Shape<'a> {
        self.pool.newton.shape()
    }

    fn run(&mut self, scratch: &mut [T]) -> bool {
        let has_matrix =
            self.shape().matrix_degree > 0 && scratch.len() >= matrix_len(self.shape());
        for direction in 0..2 * DIRECTIONS {
            self.direction = direction;
            let number = usize::from(direction > 0 && self.shape().routes[1].is_some());
            let complete = match self.shape().routes[number] {
                Some(route) if direction < DIRECTIONS => self.by_circuit(number, route, scratch),
                _ if has_matrix && direction >= DIRECTIONS => self.by_matrix(scratch),
                _ => None,
            };
            if complete == Some(true) {
                return true;
            }
        }
        false
    }

    /// Fills `values` with the coefficients for the present direction, shaken by a few roundings.
    fn turn(&mut self, shake: u32) {
        let shape = self.shape();
        let (n, coefficients) = (shape.unknowns, self.pool.newton.coefficients);
        let stretches = &mut self.pool.candidate.as_flattened_mut()[..n];
        stretches.iter_mut().enumerate().for_each(|(j, place)| *place = stretch(self.direction, j));
        for (i, terms) in shape.equations().enumerate() {
            let factor = if self.direction > 0 { stretch(self.direction, n + i) } else { T::ONE };
            for k in terms {
                self.values[k] = shape.term(k, coefficients[k] * factor, |j| stretches[j]);
            }
        }
        if shake > 0 {
            let mut random = shake;
            for value in &mut self.values[..coefficients.len()] {
                random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                *value = *value + *value * T::EPSILON * T::of((random >> 29) as f32 - 3.5);
            }
        }
    }

    fn eliminate(&mut self, number: usize, shake: u32) -> Option<()> {
        self.turn(shake);
        let newton = &mut self.pool.newton;
        newton.circuits.eliminate(number, self.values, newton.slots, normalize).then_some(())
    }

    /// Tells whether the pool is complete, or gives `None` if the direction is singular.
    fn by_circuit(&mut self, number: usize, route: Route, mut scratch: &mut [T]) -> Option<bool> {
        let eliminant = take(&mut scratch, route.degree + 1);
        let noise = take(&mut scratch, route.degree + 1);
        noise.fill(T::ZERO);
        // The first direction nearly always settles the matter, so it is spared the reruns.
        let shakes = if self.direction == 0 { 0 } else { 2 };
        for shake in (0..=shakes).rev() {
            self.eliminate(number, shake)?;
            for ((last, noise), &value) in eliminant.iter_mut().zip(&mut *noise).zip(&*self.values)
            {
                if shake < shakes {
                    *noise = *noise + (value - *last).abs();
                }
                *last = value;
            }
        }
        if !eliminant.iter().chain(&*noise).all(|value| value.is_finite()) {
            return None;
        }
        let stable = stable_degree(eliminant, noise);
        let trusted = stable.filter(|&k| drops_only_remote(eliminant, noise, k, route.mirror != 0));
        if let Some(degree) = stable.filter(|_| shakes > 0) {
            let roots = degree << u8::from(route.mirror != 0);
            self.expected = Some(self.expected.map_or(roots, |fewest| fewest.min(roots)));
        }
        let degree = trusted
            .or(eliminant.iter().rposition(|&c| c != T::ZERO))
            .filter(|&degree| degree > 0)?;
        self.pool.begin(trusted.is_some());

        let roots = take_complex(&mut scratch, degree);
        let found = laguerre::roots(&mut eliminant[..=degree], roots);
        for &root in &roots[..found] {
            self.lift(route, if route.mirror == 0 { root } else { complex::sqrt(root) });
            self.pool.offer(root[1] != T::ZERO, route.mirror);
        }
        Some(self.pool.end(degree))
    }

    /// Makes the point that belongs to a root of the eliminant the pool's candidate.
    fn lift(&mut self, route: Route, root: Complex<T>) {
        let at_root = |k: usize| {
            horner(&self.values[route.degree + 1 + k * route.length..][..route.length], root)
        };
        let reciprocal = inverse(at_root(self.shape().unknowns));
        for (j, coordinate) in self.pool.candidate.iter_mut().enumerate() {
            *coordinate = scale(stretch(self.direction, j), mul(at_root(j), reciprocal));
        }
    }

    /// As [`by_circuit`](Self::by_circuit), from the eigenvectors of a multiplication matrix.
    fn by_matrix(&mut self, mut scratch: &mut [T]) -> Option<bool> {
        self.turn(0);
        let (field, direction) = (Floats(PhantomData), self.direction);
        let mut quotient = Quotient::new(&field, self.shape(), &mut scratch);
        let order = self.saturate(&mut quotient)?;
        let (matrix, roots) =
            (take(&mut scratch, order * order), take_complex(&mut scratch, order));
        let weight = |j: usize| {
            stretch::<T>(direction + 1, j + 1) / T::of(self.shape().unknowns as f32).sqrt()
        };
        quotient.multiplication(weight, matrix);
        let (copy, table) = scratch.split_at_mut(order * order);
        copy.copy_from_slice(matrix);
        let found = laguerre::roots(hessenberg::charpoly(&field, order, copy, table), roots);

        // A close call between a pivot and rounding error may have cost a solution.
        let Thresholds { noise, pivot } = quotient.closest;
        let is_clear = noise <= T::EPSILON.to_f32() * 64.0 && pivot >= T::NOISE * 64.0;
        self.pool.begin(is_clear && order >= self.expected.unwrap_or(0));
        for &root in &roots[..found] {
            let vector = eigenvector(matrix, order, root, scratch);
            for (j, coordinate) in self.pool.candidate.iter_mut().enumerate() {
                let terms =
                    quotient.coordinate(j).zip(vector).map(|(share, &value)| scale(share, value));
                let sum = terms.fold([T::ZERO; 2], complex::add);
                *coordinate = scale(stretch(direction, j), mul(sum, inverse(vector[0])));
            }
            self.pool.offer(root[1] != T::ZERO, 0);
        }
        Some(self.pool.end(order))
    }

    /// Takes ever smaller pivots until there is a basis, and returns its size.
    fn saturate(&self, quotient: &mut Quotient<'_, Floats<T>>) -> Option<usize> {
        let attempt = self.direction - DIRECTIONS;
        let noise = T::NOISE * [1.0, 8.0, 0.25][attempt % 3];
        let mut thresholds = Thresholds { noise, pivot: 1.0 / 16.0 };
        loop {
            let grew = quotient.sweep(self.shape().counted, self.values, thresholds);
            let is_last = !grew && thresholds.pivot <= noise;
            // Stopping at the generic size keeps rounding error from ever becoming a pivot.
            let order = quotient.close();
            if is_last
                || order.is_some_and(|order| order <= self.shape().count) && (attempt == 0 || !grew)
            {
                return order;
            }
            if !grew {
                thresholds.pivot /= 16.0;
            }
        }
    }
}

/// The degree without the leading coefficients that are mere rounding error, if the rest is stable.
fn stable_degree<T: Real>(eliminant: &[T], noise: &[T]) -> Option<usize> {
    let degree = (0..eliminant.len()).rfind(|&k| eliminant[k].abs() > T::of(MARGIN) * noise[k]);
    degree.filter(|_| largest(noise) <= T::of(STABLE))
}

/// Whether the roots that `degree` leaves out are as good as infinite.
fn drops_only_remote<T: Real>(
    eliminant: &[T],
    noise: &[T],
    degree: usize,
    is_squared: bool,
) -> bool {
    let far = T::HORIZON / T::of(MARGIN);
    let far = if is_squared { far * far } else { far };
    let dropped = noise[degree + 1..].iter().rfold(T::ZERO, |sum, &error| (sum + error) * far);
    dropped <= eliminant[degree].abs()
}

/// One step of inverse iteration.
fn eigenvector<'a, T: Real>(
    matrix: &[T],
    order: usize,
    value: Complex<T>,
    mut scratch: &'a mut [T],
) -> &'a [Complex<T>] {
    let (shifted, vector) =
        (take_complex(&mut scratch, order * order), take_complex(&mut scratch, order));
    shifted.iter_mut().zip(matrix).for_each(|(entry, &real)| *entry = [real, T::ZERO]);
    // An exact eigenvalue would leave a zero pivot.
    let nudge = T::EPSILON * T::of(3.0) * T::ONE.larger(complex::size(value));
    for (k, entry) in vector.iter_mut().enumerate() {
        shifted[k * order + k] = [matrix[k * order + k] - value[0] + nudge, -value[1]];
        *entry = [stretch(1, k), T::ZERO];
    }
    complex::solve(shifted, vector, T::ZERO);
    vector
}
