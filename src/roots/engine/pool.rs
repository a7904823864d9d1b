//! The distinct complex solutions found so far, and what they prove.
//!
//! No parameters give more isolated solutions than generic ones do, so a pool with that many
//! regular solutions is complete. With fewer, two directions must each account for all their
//! roots by exactly the pool.

use super::complex::{Complex, add, norm, scale, size, sub};
use super::newton::{Newton, extent};
use super::real::Real;
use super::shape::{Jacobian, Shape, Verdict, insert_sorted, take, take_complex};

pub struct Pool<'a, T, C> {
    pub newton: Newton<'a, T, C>,
    /// Where the next candidate is written.
    pub candidate: &'a mut [Complex<T>],
    /// The candidate before polishing.
    start: &'a mut [Complex<T>],
    points: &'a mut [Complex<T>],
    /// How often the present direction, or the report, met each solution; then 1 if it is singular.
    tallies: &'a mut [[T; 2]],
    length: usize,
    /// Whether every root of the present direction has been explained.
    accounted: bool,
    /// How many directions have accounted for exactly the pool.
    witnesses: u8,
    /// How many more roots of the present direction led straight to a solution than did not.
    lead: i32,
    /// Whether most roots of some direction did. Beside a curve of solutions they are noise.
    confirmed: bool,
}

/// The scratch of [`Pool::new`].
pub const fn scratch_len(shape: &Shape<'_>) -> usize {
    4 * shape.unknowns + 2 * shape.capacity * (shape.unknowns + 1)
}

impl<'a, T: Real, C: Jacobian<T>> Pool<'a, T, C> {
    pub fn new<'s: 'a>(newton: Newton<'a, T, C>, scratch: &mut &'s mut [T]) -> Self {
        let (n, capacity) = (newton.shape().unknowns, newton.shape().capacity);
        let (candidate, points) = (take_complex(scratch, n), take_complex(scratch, capacity * n));
        let start = take_complex(scratch, n);
        let tallies = take(scratch, 2 * capacity).as_chunks_mut().0;
        Self {
            newton,
            candidate,
            start,
            points,
            tallies,
            length: 0,
            accounted: false,
            witnesses: 0,
            lead: 0,
            confirmed: false,
        }
    }

    /// Starts a direction. One whose roots are not to be trusted can still find solutions.
    pub fn begin(&mut self, trusted: bool) {
        self.tallies[..self.length].iter_mut().for_each(|tally| tally[0] = T::ZERO);
        (self.accounted, self.lead) = (trusted, 0);
    }

    /// Polishes the candidate and adds it, with its conjugate if asked and its image in `mirror`.
    pub fn offer(&mut self, conjugate: bool, mirror: u32) {
        let Some(singular) = self.verify() else {
            self.accounted = false;
            return;
        };
        for _ in 0..1 + u8::from(mirror != 0) {
            self.insert(singular);
            if conjugate {
                self.candidate.iter_mut().for_each(|z| z[1] = -z[1]);
                self.insert(singular);
            }
            let flipped =
                self.candidate.iter_mut().enumerate().filter(|(j, _)| mirror >> j & 1 == 1);
            flipped.for_each(|(_, z)| *z = scale(-T::ONE, *z));
        }
    }

    /// Ends a direction that had `degree` roots, and tells whether the pool is known to be complete.
    pub fn end(&mut self, degree: usize) -> bool {
        let tallies = &self.tallies[..self.length];
        if self.accounted && tallies.iter().all(|tally| tally[0] > T::ZERO) {
            self.witnesses += 1;
        }
        self.confirmed |= self.lead >= 0 && self.length > 0;
        let is_regular = self.confirmed && tallies.iter().all(|tally| tally[1] == T::ZERO);
        self.witnesses >= 2 || is_regular && self.length >= degree.max(self.newton.shape().count)
    }

    /// Writes the real solutions in ascending order, each unknown times its scale.
    pub fn report(mut self, complete: bool, scales: &[T], out: &mut [T]) -> Verdict {
        let n = self.newton.shape().unknowns;
        let mut verdict = Verdict { solutions: 0, vouched: complete };
        for k in 0..self.length {
            let is_solution =
                if self.is_listed(k) { Some(false) } else { self.is_real_solution(k) };
            self.tallies[k][0] = T::of(f32::from(is_solution == Some(true)));
            let row = &mut self.candidate.as_flattened_mut()[..n];
            for (j, value) in row.iter_mut().enumerate() {
                *value = self.points[k * n + j][0] * scales[j] + T::ZERO;
            }
            match is_solution {
                Some(false) => (),
                Some(true) if row.iter().all(|value| value.is_finite()) => {
                    insert_sorted(out, verdict.solutions, row);
                    verdict.solutions += 1;
                }
                _ => verdict.vouched = false,
            }
        }
        verdict
    }

    /// Whether an earlier point that was listed differs from this one no more than both from real.
    fn is_listed(&self, k: usize) -> bool {
        let n = self.newton.shape().unknowns;
        (0..k).filter(|&other| self.tallies[other][0] == T::ONE).any(|other| {
            let pairs = self.points[k * n..][..n].iter().zip(&self.points[other * n..]);
            let apart = pairs
                .fold(T::ZERO, |sum, (a, b)| sum + (a[0] - b[0]).abs() - a[1].abs() - b[1].abs());
            apart <= T::ZERO
        })
    }

    /// Whether the real part of a point solves every equation; `None` if that is too close to call.
    fn is_real_solution(&mut self, k: usize) -> Option<bool> {
        let shape = self.newton.shape();
        let (n, equations) = (shape.unknowns, shape.lengths.len());
        let point = &self.points[k * n..][..n];
        if point.iter().any(|&z| z[1].abs() > T::NEAR * extent(z)) {
            return Some(false);
        }
        if shape.counted == equations && point.iter().all(|z| z[1] == T::ZERO) {
            return Some(true);
        }
        let is_singular = self.tallies[k][1] > T::ZERO;
        let mut residual = self.newton.residual_at(n, |j| [point[j][0], T::ZERO]);
        if is_singular && residual > T::ACCEPTED {
            // The real part of a point in a cluster lies beside the cluster's curved valley.
            residual = self.newton.settle();
            let settled = self.points[k * n..][..n].iter_mut().zip(&*self.newton.trial);
            settled.for_each(|(old, new)| old[0] = new[0]);
        }
        if residual > T::ACCEPTED {
            return (!is_singular).then_some(false);
        }
        let residual = self.newton.residual(equations);
        let is_clear = residual > T::of(if is_singular { 256.0 } else { 16.0 }) * T::CONSISTENT;
        (is_clear || residual <= T::CONSISTENT).then_some(!is_clear)
    }

    fn verify(&mut self) -> Option<bool> {
        let shape = self.newton.shape();
        self.start[..shape.unknowns].copy_from_slice(&self.candidate[..shape.unknowns]);
        let singular = self.newton.polish(self.candidate);
        let is_straight = is_within(T::NEAR / T::of(4.0), self.start, self.candidate);
        self.lead += if is_straight && singular.is_some() { 1 } else { -1 };
        let singular = singular?;
        // A singular solution may take any number of roots, so it must not attract stray ones.
        self.accounted &= is_straight || !singular;
        let is_remote = singular && norm(self.candidate) > T::HORIZON;
        let fits = shape.counted == shape.unknowns
            || self.newton.residual_at(shape.counted, |j| self.candidate[j]) <= T::CONSISTENT;
        (fits && !is_remote).then_some(singular)
    }

    fn insert(&mut self, singular: bool) {
        let n = self.newton.shape().unknowns;
        let Some(k) = (0..self.length).find(|&k| self.coincides(k, singular)) else {
            self.witnesses = 0;
            if self.length == self.tallies.len() {
                // More solutions than there can be isolated ones: some are singular, whatever they seem.
                self.accounted = false;
                self.tallies[0][1] = T::ONE;
                return;
            }
            self.points[self.length * n..][..n].copy_from_slice(self.candidate);
            self.tallies[self.length] = [T::ONE, T::of(f32::from(singular))];
            self.length += 1;
            return;
        };
        let [visits, was_singular] = self.tallies[k];
        let singular = singular || was_singular > T::ZERO;
        // Two roots that lead to one regular solution leave another one unfound.
        self.accounted &= singular || visits == T::ZERO;
        self.tallies[k] = [visits + T::ONE, T::of(f32::from(singular))];
        if singular && self.witnesses == 0 {
            // The roots of a cluster err in all directions, so their mean is far more accurate.
            let (point, share) = (&mut self.points[k * n..][..n], T::ONE / (visits + T::ONE));
            let mean = |j: usize| between(point[j], self.candidate[j], share);
            if self.newton.residual_at(n, mean) <= T::ACCEPTED {
                let pairs = point.iter_mut().zip(&*self.candidate);
                pairs.for_each(|(old, &new)| *old = between(*old, new, share));
            }
        }
    }

    /// Whether the equations also hold between the candidate and solution `k`.
    fn coincides(&mut self, k: usize, singular: bool) -> bool {
        let n = self.newton.shape().unknowns;
        let point = &self.points[k * n..][..n];
        if !is_within(T::NEAR, point, self.candidate) {
            return false;
        }
        if is_within(T::SINGULAR / T::of(16.0), point, self.candidate) {
            return true;
        }
        // The middle is tested off centre, since a third solution is likeliest halfway.
        let [start, end, middle] = [0.0, 1.0, 0.4375].map(|share| {
            self.newton.residual_at(n, |j| between(point[j], self.candidate[j], T::of(share)))
        });
        if !singular || self.tallies[k][1] == T::ZERO {
            // A regular solution has no neighbour within the reach of rounding.
            return middle <= T::ACCEPTED;
        }
        let most = T::MERGED + start.larger(end);
        middle <= most || self.newton.settle() <= most
    }
}

fn between<T: Real>(from: Complex<T>, to: Complex<T>, share: T) -> Complex<T> {
    add(from, scale(share, sub(to, from)))
}

fn is_within<T: Real>(reach: T, a: &[Complex<T>], b: &[Complex<T>]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| size(sub(a, b)) <= reach * extent(a))
}
