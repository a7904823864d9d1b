//! The complex points of a rational univariate representation.

use alloc::vec::Vec;

use dashu_base::BitTest;

use super::ball::{Ball, EXACT};
use super::polynomial::Polynomial;
use super::root::Root;
use super::{isolate, residual};
use crate::error::{Error, Result};
use crate::exact::Settings;
use crate::ring::{Integer, Rational, Rationals, Ring};
use crate::solve::{Number, Representation, Solution, System, Univariate};

/// How many points have each exact property that no precision could show. Points are refined
/// until no more than these can have it.
pub(in crate::solve) struct Counts {
    /// For each unknown, the points at which it is zero.
    pub zeros: Vec<usize>,
    /// The real points, if the representation is not real.
    pub real: Option<usize>,
}

struct Point {
    factor: usize,
    root: Root,
    /// Whether it also stands for its conjugate.
    is_pair: bool,
    /// The relative precision of the root behind `values`.
    bits: f64,
    values: Vec<Ball>,
}

struct Evaluator<'a> {
    /// Each factor and its derivative.
    factors: Vec<[Polynomial<'a>; 2]>,
    numerators: Vec<Polynomial<'a>>,
    denominator: Polynomial<'a>,
    /// The relative precision of results.
    bits: f64,
}

/// Every solution, with each part of each coordinate good to `bits` bits.
pub(in crate::solve) fn solutions(
    system: &System,
    representation: &Representation,
    counts: &Counts,
    bits: f64,
    settings: &Settings<'_>,
) -> Result<Vec<Solution>> {
    let Representation { factors, numerators, denominator, .. } = representation;
    let derivatives: Vec<Univariate> = factors.iter().map(|(f, _)| f.derivative()).collect();
    let both = factors.iter().zip(&derivatives).map(|((f, _), d)| [f, d].map(Polynomial::new));
    let evaluator = Evaluator {
        factors: both.collect(),
        numerators: numerators.iter().map(Polynomial::new).collect(),
        denominator: Polynomial::new(denominator),
        bits,
    };
    let mut points = evaluator.isolate(counts.real.is_none(), settings)?;
    let (real, total) = (points.iter().filter(|point| !point.is_pair).count(), points.len());
    for (done, point) in points.iter_mut().enumerate() {
        settings.report("refining solutions", done as u64, total as u64);
        evaluator.improve(point)?;
    }
    for (k, &zeros) in counts.zeros.iter().enumerate() {
        evaluator.narrow(&mut points, zeros, |point| point.values[k].may_be_zero())?;
    }
    evaluator.narrow(&mut points, counts.real.unwrap_or(real), Point::may_be_real)?;

    let mut solutions = Vec::new();
    for point in points {
        if !system.equations.iter().all(|f| residual(f, &point.values).may_be_zero()) {
            return Err(Error::failed("a computed point does not satisfy the equations"));
        }
        let (factor, multiplicity) = &factors[point.factor];
        let solution =
            |values| Solution { values, multiplicity: *multiplicity, is_real: point.may_be_real() };
        if point.is_pair {
            solutions.push(solution(point.values.iter().map(|x| number(&x.conjugate())).collect()));
        }
        let exact = point.rational(system, representation, factor);
        solutions.push(solution(match exact {
            Some(values) => values.into_iter().map(Number::Rational).collect(),
            None => point.values.iter().map(number).collect(),
        }));
    }
    Ok(solutions)
}

impl Evaluator<'_> {
    /// Of a real representation's conjugate roots, only the upper one is kept.
    fn isolate(&self, is_real: bool, settings: &Settings<'_>) -> Result<Vec<Point>> {
        let mut points = Vec::new();
        for (factor, [p, _]) in self.factors.iter().enumerate() {
            for mut root in isolate::roots(p, settings)? {
                if is_real {
                    root.settle_realness();
                }
                let is_pair = is_real && !root.ball.im.is_zero();
                if !is_pair || root.ball.im > Integer::ZERO {
                    points.push(Point { factor, root, is_pair, bits: 0.0, values: Vec::new() });
                }
            }
        }
        Ok(points)
    }

    /// Raises a point's precision at least once, and until its values are accurate.
    fn improve(&self, point: &mut Point) -> Result<()> {
        let factor = &self.factors[point.factor];
        let cancelled = factor[1].largest_term(point.root.ball.size()) - point.root.slope;
        let expected = self.bits + cancelled.max(0.0) + 2.0 * self.denominator.length() + 40.0;
        loop {
            point.bits = expected.max(1.5 * point.bits);
            crate::limits::NUMBER_BITS.check(point.bits)?;
            point.root.refine(factor, point.bits)?;
            let root = point.root.ball.clone();
            let root = root.widened(point.root.ball.size() - point.bits);
            let denominator = self.denominator.on(&root);
            let value = |numerator: &Polynomial<'_>| {
                let value = numerator.on(&root).div(&denominator, point.bits);
                value.filter(|value| is_accurate(value, self.bits))
            };
            if let Some(values) = self.numerators.iter().map(value).collect() {
                point.values = values;
                return Ok(());
            }
        }
    }

    /// Refines the points that may have a property until only the `count` that do are left.
    fn narrow(
        &self,
        points: &mut [Point],
        count: usize,
        may: impl Fn(&Point) -> bool,
    ) -> Result<()> {
        let weight = |point: &Point| usize::from(may(point)) << usize::from(point.is_pair);
        while points.iter().map(weight).sum::<usize>() > count {
            points.iter_mut().filter(|point| may(point)).try_for_each(|p| self.improve(p))?;
        }
        Ok(())
    }
}

/// Whether each part is known to `bits` bits, or may be zero and is negligible beside the other.
pub(super) fn is_accurate(value: &Ball, bits: f64) -> bool {
    let is_known = |part: f64| match value.covers(part) {
        true => value.radius <= value.size() - bits - 16.0,
        false => value.radius <= part - bits,
    };
    value.may_be_zero() || value.part_sizes().into_iter().all(is_known)
}

/// The centre, less any part that may be zero.
pub(super) fn number(value: &Ball) -> Number {
    let ([re, im], [re_size, im_size]) = (value.parts(), value.part_sizes());
    let known = |part, size| if value.covers(size) { Rational::ZERO } else { part };
    Number::Approximate { re: known(re, re_size), im: known(im, im_size) }
}

impl Point {
    fn may_be_real(&self) -> bool {
        self.values.iter().all(|value| value.covers(value.part_sizes()[1]))
    }

    /// The exact coordinates, if they are fractions that are short or that a linear factor gives.
    fn rational(
        &self,
        system: &System,
        representation: &Representation,
        factor: &Univariate,
    ) -> Option<Vec<Rational>> {
        if let [constant, lead] = factor.coefficients()
            && !system.is_complex()
        {
            let root = Rational::from_parts_signed(-&constant.re, lead.re.clone());
            let [denominator, _] = representation.denominator.at(&root);
            let value = |g: &Univariate| &g.at(&root)[0] / &denominator;
            return Some(representation.numerators.iter().map(value).collect());
        }
        let values = self.may_be_real().then(|| self.values.iter().map(short_fraction))?;
        let values: Vec<Rational> = values.collect::<Option<_>>()?;
        // The form separates the solutions, so a solution that has this root is this point.
        let weights: Vec<Rational> = representation.form.iter().map(|&c| c.into()).collect();
        let root = crate::algebra::dot(&Rationals, weights.iter().zip(&values));
        (self.root.is_at(factor, &root) && system.vanishes_at(&values)).then_some(values)
    }
}

/// The simplest fraction near the real part, if it is too short to be there by chance.
pub(super) fn short_fraction(value: &Ball) -> Option<Rational> {
    if value.may_be_zero() || value.radius == EXACT {
        return value.may_be_zero().then_some(Rational::ZERO);
    }
    let radius = value.radius.max(value.size() - 256.0);
    let [centre, _] = value.parts();
    let [error, _] = Ball { re: Integer::ONE, exponent: radius as i64 + 1, ..Ball::ZERO }.parts();
    let fraction = Rational::simplest_in(Rationals.sub(&centre, &error), centre + error);
    (2.0 * fraction.denominator().bit_len() as f64 + 12.0 < -radius).then_some(fraction)
}
