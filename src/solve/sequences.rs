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
use crate::exact::dense;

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
        let denominator =
            Some(dense::berlekamp_massey(field, &ones)).filter(|p| p.len() == degree + 1)?;
        let numerator = |values: &Vec<u64>| {
            let coefficient = |k: usize| inner_product(field, &denominator[k..], values);
            dense::trimmed(field, (1..=degree).map(coefficient).collect())
        };
        let (one, unknowns) = (numerator(&ones), unknowns.iter().map(numerator).collect());
        Some(Self { denominator, one, unknowns })
    }
}
