//! Dense forms, and the substitutions whose effect on a resultant is known.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::ranks::{Ranks, exponent, for_each_monomial, suffix_sums};
use crate::exact::finite::Finite;

/// A form of positive degree with every coefficient, in the order of [`Ranks`].
#[derive(Clone)]
pub(in crate::elimination) struct Form {
    pub unknowns: usize,
    pub degree: u32,
    pub coefficients: Vec<u64>,
}

/// What every algorithm on dense forms needs.
pub(in crate::elimination) struct Kernel<'a, K> {
    pub field: &'a K,
    pub ranks: &'a Ranks,
}

impl<K: Finite> Kernel<'_, K> {
    pub fn zero_form(&self, unknowns: usize, degree: u32) -> Form {
        Form { unknowns, degree, coefficients: vec![0; self.ranks.below(unknowns - 1, degree + 1)] }
    }

    /// `form` at `x_0 = 0`.
    pub(super) fn at_infinity(&self, form: &Form) -> Form {
        let (unknowns, degree) = (form.unknowns - 1, form.degree);
        let coefficients = form.coefficients[self.ranks.below(unknowns, degree)..].to_vec();
        Form { unknowns, degree, coefficients }
    }

    /// `form` with `x_0` replaced by a linear form, by Horner's rule.
    pub(super) fn substituted(&self, form: &Form, linear: &[u64]) -> Form {
        let (field, k) = (self.field, form.unknowns - 1);
        let mut value = vec![form.coefficients[0]];
        for degree in 0..form.degree {
            // Without x_0 in the linear form, all lower blocks are zero.
            let lowest = if linear[0] == 0 { degree } else { 0 };
            let mut place = self.ranks.below(k, lowest);
            let block = self.ranks.below(k, degree + 1)..self.ranks.below(k, degree + 2);
            let mut next = vec![0; block.start];
            next.extend(&form.coefficients[block]);
            for_each_monomial(k, lowest..=degree, |sums| {
                let targets = [place].into_iter().chain(self.ranks.multiples(place, sums));
                for (target, factor) in targets.zip(linear).filter(|&(_, &factor)| factor != 0) {
                    next[target] = field.add(&next[target], &field.mul(factor, &value[place]));
                }
                place += 1;
            });
            value = next;
        }
        Form { coefficients: value, ..*form }
    }

    /// Exchanges `x_0` and `x_j`, and gives the factor that this puts on the resultant.
    pub(super) fn swap_unknowns(&self, forms: &mut [Form], j: usize) -> u64 {
        if j == 0 {
            return self.field.one();
        }
        for form in forms.iter_mut() {
            let (n, degree, mut place) = (form.unknowns, form.degree, 0);
            for_each_monomial(n - 1, 0..=degree, |sums| {
                let mut exponents: Vec<u32> = (0..n).map(|i| exponent(sums, degree, i)).collect();
                exponents.swap(0, j);
                let image = self.ranks.place(&suffix_sums(&exponents, n));
                form.coefficients.swap(place, image.max(place));
                place += 1;
            });
        }
        self.transposition(forms)
    }

    /// Exchanges two forms, and gives the factor that this puts on the resultant.
    pub(super) fn swap_forms(&self, forms: &mut [Form], i: usize, j: usize) -> u64 {
        forms.swap(i, j);
        if i == j { self.field.one() } else { self.transposition(forms) }
    }

    fn transposition(&self, forms: &[Form]) -> u64 {
        self.field.integer(if forms.iter().all(|form| form.degree % 2 == 1) { -1 } else { 1 })
    }

    /// Changes coordinates at random with determinant 1, which keeps the resultant.
    pub(super) fn scramble(&self, forms: &mut [Form], rng: &mut impl Rng) {
        for j in 0..forms.len() {
            let mut linear: Vec<u64> = forms.iter().map(|_| self.field.random(rng)).collect();
            linear[0] = self.field.one();
            self.swap_unknowns(forms, j);
            forms.iter_mut().for_each(|form| *form = self.substituted(form, &linear));
            self.swap_unknowns(forms, j);
        }
    }

    /// Minimair's Theorem 1: solves the first linear form, if any, for an unknown and substitutes.
    ///
    /// The old resultant is the new one times the value given.
    pub(super) fn eliminate_linear(&self, forms: &mut Vec<Form>) -> Option<u64> {
        let (field, linear) = (self.field, forms.iter().position(|form| form.degree == 1)?);
        let sign = self.swap_forms(forms, 0, linear);
        let Some(pivot) = forms[0].coefficients.iter().position(|&u| u != 0) else {
            return Some(0);
        };
        let sign = field.mul(&sign, &self.swap_unknowns(forms, pivot));
        let u = forms.remove(0).coefficients;
        let scale = field.neg(&field.inverse(&u[0]).expect("the pivot is not zero"));
        let mut solved: Vec<u64> = u.iter().map(|u| field.mul(u, &scale)).collect();
        solved[0] = 0;
        let mut factor = u[0];
        for form in forms {
            *form = self.at_infinity(&self.substituted(form, &solved));
            factor = field.pow(&factor, form.degree.into());
        }
        Some(field.mul(&sign, &factor))
    }
}
