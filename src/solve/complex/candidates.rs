//! Which combinations of the roots of one polynomial for each unknown solve a system.

use alloc::vec;
use alloc::vec::Vec;

use super::ball::{Ball, EXACT, sum};
use super::points::{is_accurate, number, short_fraction};
use super::polynomial::Polynomial;
use super::root::Root;
use super::{isolate, residual};
use crate::algebra::Poly;
use crate::error::Result;
use crate::exact::Settings;
use crate::limits::Limit;
use crate::ring::Rational;
use crate::solve::{Gaussian, Number, System, Univariate};

const PROOF: Limit = Limit::new("bits to tell solutions from extraneous roots", 1 << 20);

/// The roots of one real square-free polynomial.
struct Axis<'a> {
    exact: &'a Univariate,
    polynomials: [Polynomial<'a>; 2],
    roots: Vec<Root>,
}

/// Each solution, good to `bits` bits, and whether it is real.
pub(in crate::solve) fn common_roots(
    system: &System,
    polynomials: &[Univariate],
    bits: f64,
    settings: &Settings<'_>,
) -> Result<Vec<(Vec<Number>, bool)>> {
    let derivatives: Vec<Univariate> = polynomials.iter().map(Univariate::derivative).collect();
    let axes = polynomials.iter().zip(&derivatives).map(|(f, d)| Axis::new(f, d, bits, settings));
    let mut axes = axes.collect::<Result<Vec<_>>>()?;
    let mut points: Vec<Vec<usize>> = vec![Vec::new()];
    for axis in &axes {
        let extended = points
            .iter()
            .flat_map(|point| (0..axis.roots.len()).map(|k| [&point[..], &[k]].concat()));
        let may_solve = |point: &Vec<usize>| {
            let values = balls(&axes, point);
            let mut decided = system.equations.iter().filter(|f| f.unknowns() <= point.len());
            decided.all(|f| residual(f, &values).may_be_zero())
        };
        points = extended.filter(may_solve).collect();
    }
    let mut solutions = Vec::new();
    for point in points {
        let fractions: Option<Vec<Rational>> =
            axes.iter().zip(&point).map(|(axis, &k)| axis.rational(k)).collect();
        if let Some(values) = fractions {
            let is_solution = system.vanishes_at(&values);
            solutions.extend(
                is_solution.then(|| (values.into_iter().map(Number::Rational).collect(), true)),
            );
        } else if is_solution(system, &mut axes, &point, bits)? {
            let values = balls(&axes, &point);
            solutions
                .push((values.iter().map(number).collect(), values.iter().all(|x| x.im.is_zero())));
        }
    }
    Ok(solutions)
}

fn balls(axes: &[Axis<'_>], point: &[usize]) -> Vec<Ball> {
    axes.iter().zip(point).map(|(axis, &k)| axis.roots[k].ball.clone()).collect()
}

/// Doubles the precision until each residual is seen not to be zero, or is too small not to be.
fn is_solution(
    system: &System,
    axes: &mut [Axis<'_>],
    point: &[usize],
    mut bits: f64,
) -> Result<bool> {
    for f in &system.equations {
        let least = least_value(f, axes);
        PROOF.check(-least)?;
        loop {
            let value = residual(f, &balls(axes, point));
            if !value.may_be_zero() {
                return Ok(false);
            }
            if value.radius + 2.0 < least {
                break;
            }
            bits *= 2.0;
            for (axis, &k) in axes.iter_mut().zip(point) {
                axis.roots[k].refine(&axis.polynomials, bits)?;
            }
        }
    }
    Ok(true)
}

/// Liouville's lower bound on the size of `f` at any combination of roots where it is not zero.
fn least_value(f: &Poly<Gaussian>, axes: &[Axis<'_>]) -> f64 {
    let used = || axes.iter().enumerate().filter(|&(k, _)| f.degree(k) > 0);
    let over_q = if f.iter().all(|(_, c)| c.im.is_zero()) { 1.0 } else { 2.0 };
    let field_degree = over_q * used().map(|(_, axis)| axis.roots.len() as f64).product::<f64>();
    let length = f.iter().map(|(_, c)| Ball::integer(c).size()).fold(EXACT, sum);
    let share = |(k, axis): (usize, &Axis<'_>)| {
        let measure = axis.polynomials[0].sizes.iter().copied().fold(EXACT, sum);
        f64::from(f.degree(k)) * measure / axis.roots.len() as f64
    };
    -field_degree * (length + used().map(share).sum::<f64>())
}

impl<'a> Axis<'a> {
    fn new(
        exact: &'a Univariate,
        derivative: &'a Univariate,
        bits: f64,
        settings: &Settings<'_>,
    ) -> Result<Self> {
        let polynomials = [exact, derivative].map(Polynomial::new);
        let mut roots = isolate::roots(&polynomials[0], settings)?;
        for root in &mut roots {
            root.settle_realness();
            let mut precision = bits;
            while precision == bits || !is_accurate(&root.ball, bits) {
                precision *= 2.0;
                root.refine(&polynomials, precision)?;
            }
        }
        Ok(Self { exact, polynomials, roots })
    }

    /// The root with this number, if it is a short fraction.
    fn rational(&self, number: usize) -> Option<Rational> {
        let root = &self.roots[number];
        let fraction = root.ball.im.is_zero().then(|| short_fraction(&root.ball))??;
        root.is_at(self.exact, &fraction).then_some(fraction)
    }
}
