//! A functional's values on the powers of one element, and the polynomials that they determine.
//!
//! For a functional `l` and an element `t`, the series `Σ l(v t^k) / T^(k+1)` is a fraction whose
//! denominator is the minimal polynomial of `t`. Its numerators for `v = x` and for `v = 1` have
//! the ratio `x` at each solution, if `t` generates the algebra or if `l` is the trace and `t`
//! separates the solutions (Rouillier; Bostan, Salvy and Schost).

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::modular::{Quotient, inner_product};
use crate::algebra::dot;
use crate::exact::dense;
use crate::ring::{Fp64, Ring};

pub(super) struct Fractions {
    /// Monic.
    pub denominator: Vec<u64>,
    /// The numerator for 1.
    pub one: Vec<u64>,
    /// The numerator for each unknown.
    pub unknowns: Vec<Vec<u64>>,
}

impl Fractions {
    /// For a random functional and the powers of one unknown, if these span the algebra.
    pub fn of_generator(
        quotient: &Quotient<'_>,
        unknown: usize,
        rng: &mut impl Rng,
    ) -> Option<Self> {
        let random = (0..quotient.degree()).map(|_| quotient.field.element(rng.next_u64()));
        Self::new(quotient, random.collect(), quotient.degree(), &|l| quotient.compose(unknown, l))
    }

    /// For the trace and the powers of a linear form, if that takes `distinct` values.
    pub fn of_form(
        quotient: &Quotient<'_>,
        trace: Vec<u64>,
        form: &[i64],
        distinct: usize,
    ) -> Option<Self> {
        let rows = quotient.multiples(form);
        let compose =
            |l: &[u64]| rows.iter().map(|row| inner_product(&quotient.field, row, l)).collect();
        Self::new(quotient, trace, distinct, &compose)
    }

    /// `None` if the denominator's degree is below `degree`, which it must not pass.
    fn new(
        quotient: &Quotient<'_>,
        mut functional: Vec<u64>,
        degree: usize,
        compose: &dyn Fn(&[u64]) -> Vec<u64>,
    ) -> Option<Self> {
        let (mut ones, mut unknowns) = (Vec::new(), vec![Vec::new(); quotient.unknowns()]);
        for k in 0..2 * degree {
            ones.push(functional[0]);
            for (unknown, values) in unknowns.iter_mut().enumerate().filter(|_| k < degree) {
                values.push(quotient.value(unknown, &functional));
            }
            functional = compose(&functional);
        }
        let field = &quotient.field;
        let denominator = Some(recurrence(field, &ones)).filter(|p| p.len() == degree + 1)?;
        let numerator = |values: &Vec<u64>| {
            let coefficient = |k: usize| inner_product(field, &denominator[k..], values);
            dense::trimmed(field, (1..=degree).map(coefficient).collect())
        };
        let (one, unknowns) = (numerator(&ones), unknowns.iter().map(numerator).collect());
        Some(Self { denominator, one, unknowns })
    }
}

/// The monic minimal polynomial of a sequence, by Berlekamp and Massey's algorithm.
fn recurrence(field: &Fp64, sequence: &[u64]) -> Vec<u64> {
    let (mut current, mut earlier) = (vec![1], vec![1]);
    let (mut order, mut shift, mut inverse) = (0, 0, 1);
    for k in 0..sequence.len() {
        shift += 1;
        let error = dot(field, current.iter().zip(sequence[..=k].iter().rev()));
        if error == 0 {
            continue;
        }
        let replaced = (2 * order <= k).then(|| current.clone());
        let factor = field.mul(&error, &inverse);
        current.resize(current.len().max(shift + earlier.len()), 0);
        for (c, e) in current[shift..].iter_mut().zip(&earlier) {
            *c = field.sub(c, &field.mul(&factor, e));
        }
        if let Some(replaced) = replaced {
            (earlier, order, shift) = (replaced, k + 1 - order, 0);
            inverse = field.inverse(&error).unwrap_or_default();
        }
    }
    current.resize(order + 1, 0);
    current.reverse();
    current
}
