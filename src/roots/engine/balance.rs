//! Scales unknowns and equations by powers of two, so that the choice of units does not matter.

use super::real::Real;
use super::shape::Shape;

const MOST_ROUNDS: usize = 64;
/// A term more bits than this below its equation's largest, such as a rounded zero, pulls no harder.
const DEEPEST: f32 = -8.0;

/// Makes each equation's terms alike in size and at most 2, by least squares on their logarithms.
///
/// `scales` receives the factor from each new unknown to the old one. `levels` has a place a term.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn balance<T: Real>(
    shape: &Shape<'_>,
    coefficients: &mut [T],
    scales: &mut [T],
    levels: &mut [T],
) {
    for (level, coefficient) in levels.iter_mut().zip(&*coefficients) {
        *level = T::of(coefficient.exponent() as f32);
    }
    scales.fill(T::ZERO);
    for _ in 0..MOST_ROUNDS {
        if !improve(shape, coefficients, scales, levels) {
            break;
        }
    }
    let shift = |term: usize| -> i32 {
        let powers = shape.monomial(term).iter().zip(&*scales);
        powers.map(|(&power, &scale)| i32::from(power) * nearest(scale)).sum()
    };
    for terms in shape.equations() {
        let present = terms.clone().filter(|&term| coefficients[term] != T::ZERO);
        let top = present.map(|term| coefficients[term].exponent() + shift(term)).max();
        for term in terms {
            coefficients[term] = coefficients[term].scaled(shift(term) - top.unwrap_or(0));
        }
    }
    scales.iter_mut().for_each(|scale| *scale = T::ONE.scaled(nearest(*scale)));
}

/// Moves the scales towards the best fit, and tells whether they moved far.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn improve<T: Real>(
    shape: &Shape<'_>,
    coefficients: &[T],
    scales: &mut [T],
    levels: &mut [T],
) -> bool {
    let n = shape.unknowns;
    let mut steps = [0.0f32; 32];
    for terms in shape.equations() {
        let present = terms.filter(|&term| coefficients[term] != T::ZERO);
        let level = |term: usize| levels[term].to_f32();
        let top = present.clone().map(level).fold(f32::MIN, Real::larger);
        let depth = |term: usize| (level(term) - top).larger(DEEPEST);
        let (sum, count) =
            present.clone().fold((0.0, 0.0), |(sum, k), term| (sum + depth(term), k + 1.0));
        let mean = sum / count;
        for term in present {
            let pull = (depth(term) - mean) / 4096.0;
            for (step, &weight) in steps.iter_mut().zip(&shape.balance[term * n..][..n]) {
                *step -= pull * f32::from(i16::from_le_bytes(weight));
            }
        }
    }
    scales.iter_mut().zip(&steps).for_each(|(scale, &step)| *scale = *scale + T::of(step));
    let moved = steps[..n].iter().any(|step| step.abs() > 0.25);
    if moved {
        for (term, level) in levels.iter_mut().enumerate() {
            let powers = shape.monomial(term).iter().zip(&steps);
            *level = *level + T::of(powers.map(|(&power, step)| f32::from(power) * step).sum());
        }
    }
    moved
}

#[inline]
fn nearest<T: Real>(value: T) -> i32 {
    ((value.to_f32() + 4096.5) as i32).clamp(0, 8192) - 4096
}
