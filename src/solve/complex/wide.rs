//! Complex floats of double precision whose exponent cannot overflow.

use core::ops::{Add, Mul, Sub};

/// The exponent moves in steps of this many bits, so that most operands share it.
const STEP: i64 = 256;
const LARGE: f64 = power_of_two(STEP);
const SMALL: f64 = power_of_two(-STEP);

/// For exponents of normal floats.
const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// `(re + i im) 2^exponent`, where `|re| + |im|` is zero or between `SMALL` and `LARGE`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wide {
    pub re: f64,
    pub im: f64,
    pub exponent: i64,
}

impl Wide {
    pub const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: 0 };
    pub const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    /// The parts must be below 2^512.
    pub fn new(re: f64, im: f64, exponent: i64) -> Self {
        let step = (exponent + STEP / 2).div_euclid(STEP) * STEP;
        Self { re, im, exponent: step }.scaled(power_of_two(exponent - step))
    }

    /// The number with magnitude `2^size` and this argument.
    pub fn polar(size: f64, angle: f64) -> Self {
        let whole = libm::floor(size);
        let magnitude = libm::exp2(size - whole);
        Self::new(magnitude * libm::cos(angle), magnitude * libm::sin(angle), whole as i64)
    }

    pub fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// The binary logarithm of the magnitude.
    pub fn size(self) -> f64 {
        libm::log2(self.re * self.re + self.im * self.im) / 2.0 + self.exponent as f64
    }

    /// `|re| + |im|`.
    #[inline(always)]
    pub fn taxicab(self) -> Self {
        Self { re: self.re.abs() + self.im.abs(), im: 0.0, exponent: self.exponent }
    }

    /// Whether the taxicab norm is below `other`'s.
    #[inline(always)]
    pub fn is_below(self, other: Self) -> bool {
        (self.taxicab() - other.taxicab()).re < 0.0
    }

    #[inline(always)]
    pub fn scaled(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor, ..self }.normalized()
    }

    /// Zero for zero.
    #[inline(always)]
    pub fn inverse(self) -> Self {
        let scale = 1.0 / (self.re * self.re + self.im * self.im).max(f64::MIN_POSITIVE);
        Self { re: self.re * scale, im: -self.im * scale, exponent: -self.exponent }
    }

    #[inline(always)]
    fn normalized(self) -> Self {
        if (SMALL..LARGE).contains(&self.taxicab().re) { self } else { self.rescaled() }
    }

    #[cold]
    fn rescaled(self) -> Self {
        let Self { re, im, exponent } = self;
        let (factor, step) = match self.taxicab().re {
            0.0 => return Self::ZERO,
            ..SMALL => (LARGE, -STEP),
            _ => (SMALL, STEP),
        };
        Self { re: re * factor, im: im * factor, exponent: exponent + step }.normalized()
    }

    #[cold]
    fn add_unaligned(self, other: Self) -> Self {
        let (high, low) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        if high.is_zero() {
            return low;
        }
        let scale = power_of_two((low.exponent - high.exponent).max(-3 * STEP));
        Self { re: high.re + low.re * scale, im: high.im + low.im * scale, ..high }.normalized()
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        if self.exponent != other.exponent {
            return self.add_unaligned(other);
        }
        Self { re: self.re + other.re, im: self.im + other.im, ..self }.normalized()
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + Self { re: -other.re, im: -other.im, ..other }
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let re = self.re * other.re - self.im * other.im;
        let im = self.re * other.im + self.im * other.re;
        Self { re, im, exponent: self.exponent + other.exponent }.normalized()
    }
}
