//! The exact polynomials in one unknown that describe solutions.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::UBig;

use super::primes::Prime;
use crate::exact::dense;
use crate::ring::{Integer, Rational};

/// The Gaussian integer `re + i im`. Over the rationals and modulo a prime, `im` is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian {
    /// The real part, or the residue.
    pub re: Integer,
    /// The imaginary part.
    pub im: Integer,
}

impl Gaussian {
    pub(super) fn real(value: impl Into<Integer>) -> Self {
        Self { re: value.into(), im: Integer::ZERO }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Whether to write a minus sign, and the factor that follows it.
    fn signed_text(&self) -> (bool, String) {
        let (re, im) = ((&self.re).unsigned_abs(), (&self.im).unsigned_abs());
        let imaginary = if im.is_one() { "i".into() } else { format!("{im}*i") };
        let is_lower = self.im < Integer::ZERO;
        match (re.is_zero(), im.is_zero()) {
            (_, true) => (self.re < Integer::ZERO, format!("{re}")),
            (true, false) => (is_lower, imaginary),
            _ => (false, format!("({} {} {imaginary})", self.re, if is_lower { '-' } else { '+' })),
        }
    }
}

/// A polynomial in one unknown with [`Gaussian`] coefficients.
///
/// ```
/// use eliminant::solve::System;
///
/// let system = System::parse("x\n0\nx^2/2 - 1", None)?;
/// let polynomials = system.coordinate_polynomials(&Default::default())?.finite().unwrap();
/// assert_eq!(polynomials[0].format("x"), "x^2 - 2");
/// assert_eq!(polynomials[0].coefficients()[0].re, (-2).into());
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Univariate(Vec<Gaussian>);

impl Univariate {
    pub(super) fn new(coefficients: impl IntoIterator<Item = Gaussian>) -> Self {
        let mut coefficients: Vec<Gaussian> = coefficients.into_iter().collect();
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |k| k + 1));
        Self(coefficients)
    }

    /// From the constant term up; the last is not zero.
    pub fn coefficients(&self) -> &[Gaussian] {
        &self.0
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The polynomial in the language's syntax, with `i` for the imaginary unit.
    pub fn format(&self, unknown: &str) -> String {
        let mut text = String::new();
        for (k, coefficient) in self.0.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let (is_negative, factor) = coefficient.signed_text();
            text += match (text.is_empty(), is_negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let power = if k == 1 { unknown.into() } else { format!("{unknown}^{k}") };
            text += &match (k, factor.as_str()) {
                (0, _) => factor,
                (_, "1") => power,
                _ => format!("{factor}*{power}"),
            };
        }
        if text.is_empty() { "0".into() } else { text }
    }

    pub(super) fn derivative(&self) -> Self {
        let term = |(k, c): (usize, &Gaussian)| Gaussian { re: &c.re * k, im: &c.im * k };
        Self::new(self.0.iter().enumerate().skip(1).map(term))
    }

    /// Without the integer that divides all coefficients.
    pub(super) fn primitive(self) -> Self {
        let parts = self.0.iter().flat_map(|c| [&c.re, &c.im]).filter(|part| !part.is_zero());
        let content = parts.fold(UBig::ZERO, |content, part| content.gcd(part.unsigned_abs()));
        let divide = |c: Gaussian| Gaussian { re: c.re / &content, im: c.im / &content };
        Self::new(self.0.into_iter().map(divide))
    }

    pub(super) fn reduce(&self, prime: Prime) -> Vec<u64> {
        dense::trimmed(&prime.field, self.0.iter().map(|c| prime.residue(c)).collect())
    }

    /// The real and imaginary parts of the value at a rational point.
    pub(super) fn at(&self, point: &Rational) -> [Rational; 2] {
        let (mut re, mut im, mut scale) = (Integer::ZERO, Integer::ZERO, UBig::ONE);
        for c in self.0.iter().rev() {
            scale *= point.denominator();
            re = re * point.numerator() + &c.re * &scale;
            im = im * point.numerator() + &c.im * &scale;
        }
        [re, im].map(|part| Rational::from_parts(part, scale.clone()))
    }
}
