//! Residuals and Newton's method on the original equations.

use super::complex::{self, Complex, scale, size, sub};
use super::real::Real;
use super::shape::{Jacobian, Shape, take, take_complex};

const MOST_STEPS: usize = 20;
/// A smaller coordinate counts as this large, since a zero is known no better than its neighbours.
const FLOOR: f32 = 0.125;

pub struct Newton<'a, T, C> {
    pub circuits: &'a C,
    pub coefficients: &'a [T],
    pub slots: &'a mut [T],
    /// The equations' values, then the Jacobian.
    values: &'a mut [Complex<T>],
    /// The reciprocal of the sum of the sizes of each equation's terms.
    weights: &'a mut [T],
    /// The last point at which the equations were evaluated, or the step from it.
    pub trial: &'a mut [Complex<T>],
}

/// The scratch of [`Newton::new`].
pub const fn scratch_len(shape: &Shape<'_>) -> usize {
    let (n, equations) = (shape.unknowns, shape.lengths.len());
    shape.slots + 3 * equations + 2 * n * n + 2 * n
}

#[inline]
pub fn extent<T: Real>(coordinate: Complex<T>) -> T {
    T::of(FLOOR).larger(size(coordinate))
}

/// Whether the point is so well determined that the last few bits of the residual do not matter.
#[inline]
fn is_accurate<T: Real>(residual: T, pivot: T) -> bool {
    residual <= T::MERGED && pivot > T::of(1.0 / 256.0)
}

impl<'a, T: Real, C: Jacobian<T>> Newton<'a, T, C> {
    pub fn new<'s: 'a>(circuits: &'a C, coefficients: &'a [T], scratch: &mut &'s mut [T]) -> Self {
        let shape = circuits.shape();
        let (n, equations) = (shape.unknowns, shape.lengths.len());
        let (slots, values) =
            (take(scratch, shape.slots), take_complex(scratch, equations + n * n));
        let (weights, trial) = (take(scratch, equations), take_complex(scratch, n));
        Self { circuits, coefficients, slots, values, weights, trial }
    }

    #[inline]
    pub fn shape(&self) -> &'a Shape<'a> {
        self.circuits.shape()
    }

    /// Moves `point` to a solution and tells whether that is singular, or gives `None`.
    pub fn polish(&mut self, point: &mut [Complex<T>]) -> Option<bool> {
        let n = self.shape().unknowns;
        let (mut least, mut pivot) = (T::of(2.0), T::ZERO);
        // Along a direction in which the equations are flat, a step would only follow rounding error.
        let flat = T::SINGULAR * T::of(1.0 / 64.0);
        self.trial.copy_from_slice(point);
        for _ in 0..MOST_STEPS {
            self.evaluate();
            let residual = self.residual(n);
            if !residual.is_finite() {
                break;
            }
            let is_stalled = residual + residual > least && least <= T::ACCEPTED;
            if residual < least {
                point[..n].copy_from_slice(&self.trial[..n]);
                // A step this short has left the last pivot as it was.
                if is_accurate(residual, pivot) && least * T::of(64.0) <= pivot * pivot {
                    return Some(false);
                }
                least = residual;
                pivot = self.step(flat);
            } else if !is_stalled {
                self.step(flat);
            }
            if is_stalled || least <= T::EPSILON || is_accurate(least, pivot) {
                break;
            }
        }
        (least <= T::ACCEPTED).then(|| pivot <= T::SINGULAR && !self.is_linear_at(point))
    }

    /// Whether the Jacobian predicts the equations as far as rounding error could move the point.
    fn is_linear_at(&mut self, point: &[Complex<T>]) -> bool {
        let (n, reach) = (point.len(), T::ACCEPTED + T::ACCEPTED);
        let push = |i: usize| scale(reach, [T::ONE, T::of([0.6, -0.9, 0.2][i % 3])]);
        self.residual_at(n, |j| point[j]);
        for i in 0..n {
            self.values[i] = complex::add(self.values[i], scale(T::ONE / self.weights[i], push(i)));
        }
        if self.step(reach * T::of(8.0)) <= reach * T::of(8.0) {
            return false;
        }
        self.evaluate();
        (0..n).all(|i| {
            size(complex::add(scale(self.weights[i], self.values[i]), push(i))) <= T::ACCEPTED
        })
    }

    /// The largest residual of the first `equations` at the point with these coordinates.
    pub fn residual_at(&mut self, equations: usize, coordinate: impl Fn(usize) -> Complex<T>) -> T {
        self.trial.iter_mut().enumerate().for_each(|(j, place)| *place = coordinate(j));
        self.evaluate();
        self.residual(equations)
    }

    /// The residual after the last point has slid to the floor of the valley that it is in.
    pub fn settle(&mut self) -> T {
        self.step(T::SINGULAR * T::of(8.0));
        self.evaluate();
        self.residual(self.shape().unknowns)
    }

    /// The largest residual of the first `equations` at the last point; NaN if any is.
    pub fn residual(&self, equations: usize) -> T {
        let each = self.values.iter().zip(&self.weights[..equations]);
        each.map(|(&value, &weight)| size(value) * weight)
            .fold(T::ZERO, |most, next| if most.is_finite() { most.larger(next) } else { most })
    }

    fn evaluate(&mut self) {
        let shape = self.shape();
        let (point, coefficients) =
            (&self.trial[..shape.unknowns], &self.coefficients[..shape.terms()]);
        self.circuits.jacobian(coefficients, point, self.values, self.slots);
        for (terms, weight) in shape.equations().zip(&mut self.weights[..shape.lengths.len()]) {
            let term = |k: usize| shape.term(k, coefficients[k].abs(), |j| extent(point[j]));
            let sum = terms.fold(T::ZERO, |sum, k| sum + term(k));
            // A sum that overflowed must not make the residual zero.
            *weight = if sum > T::ZERO && sum.is_finite() { T::ONE / sum } else { T::ONE + sum };
        }
    }

    /// Takes a step from the last point, and returns the smallest pivot of the scaled Jacobian.
    fn step(&mut self, negligible: T) -> T {
        let n = self.shape().unknowns;
        let (values, jacobian) = self.values.split_at_mut(self.circuits.shape().lengths.len());
        let jacobian = &mut jacobian[..n * n];
        for (i, &weight) in self.weights[..n].iter().enumerate() {
            values[i] = scale(weight, values[i]);
            for (entry, &coordinate) in jacobian[i * n..][..n].iter_mut().zip(&*self.trial) {
                *entry = scale(weight * extent(coordinate), *entry);
            }
        }
        let pivot = complex::solve(jacobian, &mut values[..n], negligible);
        for (coordinate, &change) in self.trial[..n].iter_mut().zip(&*values) {
            *coordinate = sub(*coordinate, scale(extent(*coordinate), change));
        }
        pivot
    }
}
