//! Matrices whose rows are monomial multiples of forms, in memory linear in their order.

use alloc::vec;
use alloc::vec::Vec;

use super::ranks::{exponent, for_each_monomial};
use super::{Form, Kernel};
use crate::algebra::dot;
use crate::exact::finite::Finite;

/// Rows whose multipliers follow one another, so that each is the one before shifted by a column.
struct Run {
    form: usize,
    multiplier: Vec<u32>,
    length: usize,
}

/// The terms of a form that are not zero.
#[derive(Default)]
struct Terms {
    sums: Vec<u32>,
    coefficients: Vec<u64>,
}

/// Some of the multiples of `n` forms in their critical degree, on some of the monomials.
pub(super) struct Multiples<'a, K> {
    kernel: &'a Kernel<'a, K>,
    terms: Vec<Terms>,
    runs: Vec<Run>,
    /// The number of monomials.
    width: usize,
    /// The place of each column's monomial.
    places: Vec<usize>,
}

impl<'a, K: Finite> Multiples<'a, K> {
    /// Macaulay's matrix: row `m` holds `m / x_i^d_i * f_i` for the first `i` that allows it.
    pub fn macaulay(kernel: &'a Kernel<'a, K>, forms: &[Form]) -> Self {
        Self::new(kernel, forms, 1, 1)
    }

    /// Macaulay's minor, on the monomials that two of the `x_i^d_i` divide.
    pub fn minor(kernel: &'a Kernel<'a, K>, forms: &[Form]) -> Self {
        Self::new(kernel, forms, 2, 1)
    }

    /// Every multiple. The columns are dependent exactly when the forms have a common zero.
    pub fn all(kernel: &'a Kernel<'a, K>, forms: &[Form]) -> Self {
        Self::new(kernel, forms, 1, forms.len())
    }

    /// The monomials with `least` divisors `x_i^d_i` or more, each with rows for the first `most`.
    fn new(kernel: &'a Kernel<'a, K>, forms: &[Form], least: usize, most: usize) -> Self {
        let degree = 1 + forms.iter().map(|form| form.degree - 1).sum::<u32>();
        let terms = forms.iter().map(Terms::of).collect();
        let mut matrix = Self { kernel, terms, runs: Vec::new(), width: 0, places: Vec::new() };
        let mut passes: Vec<Vec<Run>> = (0..most).map(|_| Vec::new()).collect();
        for_each_monomial(forms.len() - 1, 0..=degree, |sums| {
            let divisors =
                (0..forms.len()).filter(|&i| exponent(sums, degree, i) >= forms[i].degree);
            if divisors.clone().count() >= least {
                matrix.places.push(matrix.width);
                for (runs, form) in passes.iter_mut().zip(divisors) {
                    let mut multiplier = sums.to_vec();
                    multiplier[..form].iter_mut().for_each(|sum| *sum -= forms[form].degree);
                    match runs.last_mut() {
                        Some(run) if run.is_followed_by(form, &multiplier) => run.length += 1,
                        _ => runs.push(Run { form, multiplier, length: 1 }),
                    }
                }
            }
            matrix.width += 1;
        });
        matrix.runs = passes.into_iter().flatten().collect();
        matrix
    }

    pub fn rows(&self) -> usize {
        self.runs.iter().map(|run| run.length).sum()
    }

    pub fn columns(&self) -> usize {
        self.places.len()
    }

    /// Shows `visit` each run's form, coefficients, places in its first row, and length.
    fn for_each_run(&self, mut visit: impl FnMut(usize, &[u64], &[usize], usize)) {
        let (k, ranks, mut places) = (self.terms.len() - 1, self.kernel.ranks, Vec::new());
        for run in &self.runs {
            let Terms { sums, coefficients } = &self.terms[run.form];
            let place = |t: usize| ranks.place_of_product(&run.multiplier, &sums[t * k..][..k]);
            places.clear();
            places.extend((0..coefficients.len()).map(place));
            visit(run.form, coefficients, &places, run.length);
        }
    }

    /// Shows `visit` each row's form, and its entries that are not zero by rising column.
    pub fn for_each_row(&self, mut visit: impl FnMut(usize, &[(usize, u64)])) {
        let (mut columns, mut entries) = (vec![None; self.width], Vec::new());
        self.places.iter().enumerate().for_each(|(column, &place)| columns[place] = Some(column));
        self.for_each_run(|form, coefficients, places, length| {
            for shift in 0..length {
                let terms = places.iter().zip(coefficients);
                entries.clear();
                entries.extend(terms.filter_map(|(place, &c)| Some((columns[place + shift]?, c))));
                visit(form, &entries);
            }
        });
    }

    /// The product with a column vector.
    pub fn times(&self, vector: &[u64]) -> Vec<u64> {
        let (mut padded, mut product) = (vec![0; self.width], Vec::with_capacity(vector.len()));
        self.places.iter().zip(vector).for_each(|(&place, &value)| padded[place] = value);
        self.for_each_run(|_, coefficients, places, length| {
            product.extend((0..length).map(|shift| {
                let shifted = &padded[shift..];
                let entries = places.iter().map(|&place| &shifted[place]);
                dot(self.kernel.field, coefficients.iter().zip(entries))
            }));
        });
        product
    }

    /// A row vector times the matrix: the sum of each form times a polynomial.
    pub fn combination(&self, weights: &[u64]) -> Vec<u64> {
        let (field, mut sum, mut first) = (self.kernel.field, vec![0; self.width], 0);
        self.for_each_run(|_, coefficients, places, length| {
            for (c, &place) in coefficients.iter().zip(places) {
                for (entry, weight) in sum[place..].iter_mut().zip(&weights[first..][..length]) {
                    *entry = field.add(entry, &field.mul(c, weight));
                }
            }
            first += length;
        });
        self.places.iter().map(|&place| sum[place]).collect()
    }
}

impl Run {
    fn is_followed_by(&self, form: usize, multiplier: &[u32]) -> bool {
        let ends = self.multiplier.split_last().zip(multiplier.split_last());
        let follows = |((&a, s), (&b, t))| s == t && a as usize + self.length == b as usize;
        self.form == form && ends.is_some_and(follows)
    }
}

impl Terms {
    fn of(form: &Form) -> Self {
        let (mut terms, mut coefficients) = (Self::default(), form.coefficients.iter());
        for_each_monomial(form.unknowns - 1, 0..=form.degree, |sums| {
            if let Some(&coefficient) = coefficients.next().filter(|&&c| c != 0) {
                terms.sums.extend(sums);
                terms.coefficients.push(coefficient);
            }
        });
        terms
    }
}
