//! What solving returns.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use dashu_base::{Abs, BitTest};
use dashu_int::UBig;

use crate::error::Result;
use crate::ring::Rational;

/// How many affine solutions there are over the algebraic closure.
///
/// ```
/// use eliminant::solve::{Outcome, System};
///
/// let system = System::from_equations(&["x*y = 1"], &[], None)?;
/// assert_eq!(system.solve(&Default::default())?, Outcome::Infinite);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<T> {
    /// The equations contradict each other.
    None,
    /// Finitely many, and what was asked about them.
    Finite(T),
    /// A curve or more.
    Infinite,
}

impl<T> Outcome<T> {
    /// The answer, if there are finitely many solutions and at least one.
    pub fn finite(self) -> Option<T> {
        if let Self::Finite(answer) = self { Some(answer) } else { None }
    }

    pub(super) fn try_map<U>(self, f: impl FnOnce(T) -> Result<U>) -> Result<Outcome<U>> {
        Ok(match self {
            Self::None => Outcome::None,
            Self::Finite(answer) => Outcome::Finite(f(answer)?),
            Self::Infinite => Outcome::Infinite,
        })
    }
}

/// The solutions of a system that has finitely many.
///
/// ```
/// use eliminant::solve::{Number, System};
///
/// let system = System::from_equations(&["x^3 = 1"], &[], Some(5))?;
/// let solutions = system.solve(&Default::default())?.finite().unwrap();
/// assert_eq!((solutions.degree, solutions.points.len()), (3, 1));
/// assert_eq!(solutions.points[0].values, [Number::Residue(1)]);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions {
    /// How many there are over the algebraic closure, counted with multiplicity.
    pub degree: usize,
    /// Each complex solution once, or each that lies in the prime field. The real ones come
    /// first, and each kind is in ascending order.
    pub points: Vec<Solution>,
}

/// One solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The value of each unknown.
    pub values: Vec<Number>,
    /// The dimension of the local algebra.
    pub multiplicity: usize,
    /// Whether every value is exactly real. False modulo a prime.
    pub is_real: bool,
}

/// The value of one unknown. It prints in the language's syntax; a precision counts significant
/// digits of an approximation, 16 by default.
///
/// ```
/// let system = eliminant::solve::System::from_equations(&["3z = 3 - i"], &[], None)?;
/// let solutions = system.solve(&Default::default())?.finite().unwrap();
/// let z = &solutions.points[0].values[0];
/// assert_eq!(format!("{z:.3}"), "1 - 0.333*i");
/// assert_eq!(z.to_f64(), [1.0, -1.0 / 3.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Number {
    /// An element of the prime field, in `0..p`.
    Residue(u64),
    /// An exact value.
    Rational(Rational),
    /// A complex value, each part good to the digits asked for. A part is zero if it is, or if it
    /// lies beyond those digits of the other part.
    #[non_exhaustive]
    Approximate {
        /// The real part.
        re: Rational,
        /// The imaginary part.
        im: Rational,
    },
}

impl Number {
    /// The real and imaginary parts, rounded to the nearest floats.
    pub fn to_f64(&self) -> [f64; 2] {
        self.parts().map(|part| part.to_f64().value())
    }

    /// The real and imaginary parts as decimals of at most this many significant digits, whatever
    /// their range.
    pub fn to_decimals(&self, digits: usize) -> [String; 2] {
        self.parts().map(|part| decimal(&part, digits.max(1)))
    }

    fn parts(&self) -> [Rational; 2] {
        match self {
            Self::Residue(residue) => [(*residue).into(), Rational::ZERO],
            Self::Rational(value) => [value.clone(), Rational::ZERO],
            Self::Approximate { re, im } => [re.clone(), im.clone()],
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [re, im] = match self {
            Self::Residue(residue) => return write!(f, "{residue}"),
            Self::Rational(value) => return write!(f, "{value}"),
            Self::Approximate { .. } => self.to_decimals(f.precision().unwrap_or(16)),
        };
        let magnitude = im.trim_start_matches('-');
        let imaginary = if magnitude == "1" { "i".into() } else { format!("{magnitude}*i") };
        match (re.as_str(), magnitude, im.starts_with('-')) {
            (_, "0", _) => f.write_str(&re),
            ("0", _, is_lower) => write!(f, "{}{imaginary}", if is_lower { "-" } else { "" }),
            (_, _, is_lower) => write!(f, "{re} {} {imaginary}", if is_lower { '-' } else { '+' }),
        }
    }
}

/// Sorts by the values as floats, so that noise in an equal coordinate does not decide.
pub(super) fn sort<T>(points: &mut Vec<T>, values: impl Fn(&T) -> (&[Number], bool)) {
    let key = |point: &T| {
        let (values, is_real) = values(point);
        let floats = values.iter().filter(|x| !matches!(x, Number::Residue(_)));
        (!is_real, floats.flat_map(Number::to_f64).collect::<Vec<f64>>())
    };
    let exact = |point: &T| values(point).0.iter().map(Number::parts).collect::<Vec<_>>();
    let mut keyed: Vec<_> = points.drain(..).map(|point| (key(&point), point)).collect();
    keyed.sort_by(|(a, p), (b, q)| {
        a.partial_cmp(b).unwrap_or(Ordering::Equal).then_with(|| exact(p).cmp(&exact(q)))
    });
    points.extend(keyed.into_iter().map(|(_, point)| point));
}

/// Rounded to `digits` significant digits, without zeros at the end.
fn decimal(value: &Rational, digits: usize) -> String {
    if value.is_zero() {
        return "0".into();
    }
    let bits = value.numerator().bit_len() as f64 - value.denominator().bit_len() as f64;
    let mut exponent = libm::floor((bits - 2.0) * core::f64::consts::LOG10_2) as i64;
    let figures = loop {
        let shift = digits as i64 - 1 - exponent;
        let power = UBig::from(10u8).pow(shift.unsigned_abs() as usize);
        let magnitude = value.as_relaxed().clone().abs();
        let scaled = if shift < 0 { magnitude / power } else { magnitude * power };
        match scaled.round().to_string() {
            figures if figures.len() > digits => exponent += 1,
            figures => break figures,
        }
    };
    let figures = figures.trim_end_matches('0');
    let sign = if *value < Rational::ZERO { "-" } else { "" };
    let pointed = |whole: usize| match figures.split_at_checked(whole) {
        Some((left, right)) if !right.is_empty() => format!("{sign}{left}.{right}"),
        _ => format!("{sign}{figures}{}", "0".repeat(whole - figures.len())),
    };
    match exponent {
        -5..0 => format!("{sign}0.{}{figures}", "0".repeat((-1 - exponent) as usize)),
        0.. if exponent < digits as i64 => pointed(exponent as usize + 1),
        _ => format!("{}e{exponent}", pointed(1)),
    }
}
