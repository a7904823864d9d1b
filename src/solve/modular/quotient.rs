//! The polynomials modulo the equations: a vector space on which the unknowns act.

use alloc::vec;
use alloc::vec::Vec;

use super::staircase::{Recipe, Staircase};
use super::{Sums, inner_product};
use crate::ring::{Fp64, Ring};

/// An element is its coefficients on the standard monomials; a functional is its values on them.
pub(crate) struct Quotient<'a> {
    pub field: Fp64,
    staircase: &'a Staircase,
    /// The normal form of each border monomial that is needed, without its last zeros.
    border: Vec<Vec<u64>>,
}

impl<'a> Quotient<'a> {
    /// It can multiply by the unknowns in `factors` only.
    pub(super) fn new(
        field: Fp64,
        staircase: &'a Staircase,
        mut leads: Vec<Vec<u64>>,
        factors: &[usize],
    ) -> Self {
        let mut quotient = Self { field, staircase, border: Vec::new() };
        for (recipe, is_needed) in staircase.border.iter().zip(staircase.needed(factors)) {
            let mut form = match *recipe {
                _ if !is_needed => Vec::new(),
                Recipe::Lead(number) => core::mem::take(&mut leads[number]),
                Recipe::Multiple { unknown, border, .. } => {
                    quotient.multiply(unknown, &quotient.border[border])
                }
            };
            form.truncate(form.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
            form.shrink_to_fit();
            quotient.border.push(form);
        }
        quotient
    }

    /// The dimension, which counts the solutions with multiplicity.
    pub fn degree(&self) -> usize {
        self.staircase.degree()
    }

    pub fn unknowns(&self) -> usize {
        self.staircase.products.len()
    }

    /// The standard monomial with this number, as an element. The first is 1.
    pub fn monomial(&self, number: usize) -> Vec<u64> {
        let mut element = vec![0; self.degree()];
        element[number] = 1;
        element
    }

    pub fn multiply(&self, unknown: usize, element: &[u64]) -> Vec<u64> {
        let mut sums = Sums::new(self.field, self.degree());
        for (&place, &c) in self.staircase.products[unknown].iter().zip(element) {
            self.add_multiple(&mut sums, c, place);
        }
        sums.take_first(self.degree())
    }

    /// The product of a linear form with each standard monomial.
    pub fn multiples(&self, form: &[i64]) -> Vec<Vec<u64>> {
        let mut sums = Sums::new(self.field, self.degree());
        let multiple = |monomial: usize| {
            for (places, &c) in self.staircase.products.iter().zip(form) {
                self.add_multiple(&mut sums, self.field.integer(c), places[monomial]);
            }
            sums.take_first(self.degree())
        };
        (0..self.degree()).map(multiple).collect()
    }

    fn add_multiple(&self, sums: &mut Sums, factor: u64, place: usize) {
        match place.checked_sub(self.degree()) {
            _ if factor == 0 => (),
            None => sums.add(place, factor),
            Some(number) => sums.add_dense(factor, &self.border[number]),
        }
    }

    /// The functional that multiplies by `unknown` and then applies `functional`.
    pub fn compose(&self, unknown: usize, functional: &[u64]) -> Vec<u64> {
        let places = self.staircase.products[unknown].iter();
        places.map(|&place| self.value_at(place, functional)).collect()
    }

    /// The value of a functional on any unknown.
    pub fn value(&self, unknown: usize, functional: &[u64]) -> u64 {
        self.value_at(self.staircase.products[unknown][0], functional)
    }

    fn value_at(&self, place: usize, functional: &[u64]) -> u64 {
        match place.checked_sub(self.degree()) {
            None => functional[place],
            Some(number) => inner_product(&self.field, &self.border[number], functional),
        }
    }

    /// The trace of multiplication. It is the sum over the standard monomials `m` of "multiply by
    /// `m`, then take the coefficient of `m`", which Horner's rule sums along the staircase.
    pub fn trace(&self) -> Vec<u64> {
        let mut sums: Vec<Vec<u64>> = (0..self.degree()).map(|k| self.monomial(k)).collect();
        for &(unknown, parent) in self.staircase.parents.iter().rev() {
            let child = self.compose(unknown, &sums.pop().unwrap_or_default());
            sums[parent].iter_mut().zip(child).for_each(|(sum, c)| *sum = self.field.add(sum, &c));
        }
        sums.swap_remove(0)
    }

    /// The matrix of the values of `functional` on the products of two standard monomials.
    pub fn bilinear_form(&self, functional: Vec<u64>) -> Vec<Vec<u64>> {
        let mut rows = vec![functional];
        for &(unknown, parent) in &self.staircase.parents {
            rows.push(self.compose(unknown, &rows[parent]));
        }
        rows
    }
}
