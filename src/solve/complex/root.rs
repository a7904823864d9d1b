//! An isolated root, refined by Newton's method with a proven error.

use dashu_base::BitTest;

use super::ball::{Ball, EXACT};
use super::polynomial::Polynomial;
use crate::error::{Error, Result};
use crate::ring::{Integer, Rational};
use crate::solve::Univariate;

pub(super) struct Root {
    pub ball: Ball,
    /// No other root is within this size of any point of the ball.
    pub gap: f64,
    /// About the size of the derivative.
    pub slope: f64,
}

impl Root {
    /// Whether the radius is this many bits below both the gap and the root itself.
    pub fn is_within(&self, bits: f64) -> bool {
        self.ball.radius <= self.gap.min(self.ball.size()) - bits
    }

    /// For a real polynomial: moves the centre onto the real axis if the root is real.
    ///
    /// A disc that meets the axis has its mirror image within the gap, so the root in it is its
    /// own conjugate.
    pub fn settle_realness(&mut self) {
        if self.ball.covers(self.ball.part_sizes()[1]) {
            self.ball.im = Integer::ZERO;
        }
    }

    /// Whether this root of `p` is exactly `value`.
    pub fn is_at(&self, p: &Univariate, value: &Rational) -> bool {
        let distance = value - &self.ball.parts()[0];
        let size = distance.numerator().bit_len() as f64 - distance.denominator().bit_len() as f64;
        let is_near = distance.is_zero() || size + 3.0 < self.gap;
        is_near
            && self.ball.part_sizes()[1] + 3.0 < self.gap
            && p.at(value).iter().all(Rational::is_zero)
    }

    /// Shrinks the radius to `bits` below the root's size.
    ///
    /// Since `p'/p = 1/e + s` with `|s| ≤ degree / gap`, a step turns the error `e` into
    /// `e² s / (1 + e s)`.
    pub fn refine(&mut self, [p, derivative]: &[Polynomial<'_>; 2], bits: f64) -> Result<()> {
        let wanted = self.ball.size() - bits;
        while self.ball.radius > wanted && wanted > EXACT {
            let loss = p.length() - self.gap + 1.0;
            let method_error = 2.0 * self.ball.radius + loss;
            // Halving back from the goal keeps every step but the last short.
            let mut goal = wanted - 4.0;
            while goal < method_error - 1.0 && (goal - loss) / 2.0 - 3.0 < self.ball.radius - 8.0 {
                goal = (goal - loss) / 2.0 - 3.0;
            }
            let goal = goal.max(method_error);
            let value = p.at(&self.ball, self.slope + goal - 2.0);
            let slope = derivative.at(&self.ball, self.slope + goal - self.ball.radius - 4.0);
            let step = value.div(&slope, self.ball.radius - goal + 4.0);
            let next = step.map(|step| self.ball.centre().sub(&step).widened(method_error));
            self.ball = next
                .filter(|next| next.radius < self.ball.radius)
                .ok_or_else(|| Error::failed("a root could not be refined"))?;
        }
        Ok(())
    }
}
