//! The algebra of `k` polynomials in `k` unknowns with no common zero at infinity.
//!
//! This eliminates on Macaulay's matrices one degree at a time, and keeps of each only the border:
//! the products of an unknown with a basis monomial of the degree below. The rows are the new
//! polynomials of that degree and the differences `x_i (x_j b) - x_j (x_i b)`. The rank is at most
//! what the Hilbert function of a complete intersection leaves room for, and reaches that in every
//! degree exactly when there is no zero at infinity. So rows stop as soon as it is reached.

use alloc::vec;
use alloc::vec::Vec;

use super::{Form, Kernel};
use crate::algebra::Matrix;
use crate::exact::finite::Finite;
use crate::exact::gauss::Echelon;

/// An unknown times a basis monomial.
#[derive(Clone, Copy)]
enum Product {
    Basis(usize),
    Rule(usize),
}

#[derive(Clone)]
struct Element {
    sums: Vec<u32>,
    /// An earlier element and an unknown whose product this is.
    parent: (usize, usize),
}

/// An element of degree `d` is a vector over the basis from `floor(d)` to `starts[d + 1]`.
pub(super) struct Quotient<'a, K> {
    kernel: &'a Kernel<'a, K>,
    unknowns: usize,
    /// Whether the polynomials are forms, so that a vector needs only the basis of its own degree.
    is_graded: bool,
    basis: Vec<Element>,
    /// Where each degree starts in the basis, and lastly where the basis ends.
    starts: Vec<usize>,
    /// By basis element, then by unknown.
    products: Vec<Product>,
    /// The products outside the basis. Those that one vector can meet are equally long.
    rules: Vec<Vec<u64>>,
}

impl<'a, K: Finite> Quotient<'a, K> {
    /// The algebra at `x_0 = 1` of one form fewer than unknowns, or `None` if they have a common
    /// zero with `x_0 = 0`.
    pub fn affine(kernel: &'a Kernel<'a, K>, forms: &[Form]) -> Option<Self> {
        Self::new(kernel, forms, forms.len(), false)
    }

    /// The algebra of forms up to their critical degree. `None` proves that they are no complete
    /// intersection, and as many forms as unknowns give it whenever they have a common zero.
    pub fn graded(kernel: &'a Kernel<'a, K>, forms: &[Form]) -> Option<Self> {
        Self::new(kernel, forms, forms[0].unknowns, true)
    }

    fn new(
        kernel: &'a Kernel<'a, K>,
        forms: &[Form],
        unknowns: usize,
        is_graded: bool,
    ) -> Option<Self> {
        let mut quotient = Self {
            kernel,
            unknowns,
            is_graded,
            basis: vec![Element { sums: vec![0; unknowns], parent: (0, 0) }],
            starts: vec![0, 1],
            products: Vec::new(),
            rules: Vec::new(),
        };
        for (degree, dimension) in hilbert_function(forms, unknowns).into_iter().enumerate().skip(1)
        {
            quotient.add_border(degree);
            let echelon = quotient.relations(forms, degree, dimension)?;
            quotient.keep_free(degree, &echelon);
        }
        Some(quotient)
    }

    /// The matrix of multiplication by `form` at `x_0 = 1`, transposed.
    pub fn matrix(&self, form: &Form) -> Matrix<u64> {
        let mut rows = vec![self.normal_form(form)];
        rows[0].resize(self.basis.len(), 0);
        for element in &self.basis[1..] {
            let (parent, unknown) = element.parent;
            rows.push(self.times(unknown, &rows[parent], self.starts.len()));
        }
        Matrix::from_rows(rows).expect("each row spans the basis")
    }

    fn start(&self, degree: usize) -> usize {
        self.starts[degree.min(self.starts.len() - 1)]
    }

    fn floor(&self, degree: usize) -> usize {
        if self.is_graded { self.start(degree) } else { 0 }
    }

    /// Puts all products with the basis of the degree below into the basis, provisionally.
    fn add_border(&mut self, degree: usize) {
        let (k, ranks, mut border) = (self.unknowns, self.kernel.ranks, Vec::new());
        for b in self.starts[degree - 1]..self.starts[degree] {
            let sums = &self.basis[b].sums;
            let places = ranks.multiples(ranks.place(sums), sums);
            border.extend(places.enumerate().map(|(unknown, place)| (place, unknown, b)));
        }
        border.sort_unstable();
        self.products.resize(self.basis.len() * k, Product::Basis(0));
        for equal in border.chunk_by(|a, b| a.0 == b.0) {
            for &(_, unknown, b) in equal {
                self.products[b * k + unknown] = Product::Basis(self.basis.len());
            }
            // The first unknown is the smallest, so that most products with it stay in the basis.
            let (_, unknown, b) = equal[0];
            let mut sums = self.basis[b].sums.clone();
            sums[..=unknown].iter_mut().for_each(|sum| *sum += 1);
            self.basis.push(Element { sums, parent: (b, unknown) });
        }
        self.starts.push(self.basis.len());
    }

    /// Enough relations to leave `dimension` of the border. Columns run from the last monomial down.
    fn relations(&self, forms: &[Form], degree: usize, dimension: usize) -> Option<Echelon<u64>> {
        let (field, border) = (self.kernel.field, self.basis.len() - self.starts[degree]);
        let width = self.basis.len() - self.floor(degree);
        let new = forms.iter().filter(|form| form.degree as usize == degree);
        let pairs = self.pairs(degree).into_iter().map(|pair| self.difference(pair, degree));
        let mut rows = new.map(|form| self.normal_form(form)).chain(pairs);
        let mut echelon = Echelon::new(width);
        while echelon.pivots().len() + dimension < border {
            let mut row = rows.next()?;
            row.resize(width, 0);
            row.reverse();
            let (_, rest) = echelon.reduce(field, &row);
            if rest[..border - echelon.pivots().len()].iter().any(|&entry| entry != 0) {
                echelon.push_reduced(field, &rest);
            }
        }
        Some(echelon)
    }

    /// Each `[b, i, j]` whose difference may not be zero. Those that repeat a monomial
    /// `x_i x_j b` mostly add nothing, and come last.
    fn pairs(&self, degree: usize) -> Vec<[usize; 3]> {
        let (k, ranks, mut pairs) = (self.unknowns, self.kernel.ranks, Vec::new());
        for b in self.starts[degree.saturating_sub(2)]..self.starts[degree - 1] {
            for (i, j) in (0..k).flat_map(|j| (0..j).map(move |i| (i, j))) {
                let rules = [i, j].map(|v| matches!(self.products[b * k + v], Product::Rule(_)));
                if rules != [false; 2] {
                    let step: Vec<u32> =
                        (0..k).map(|v| u32::from(v <= i) + u32::from(v <= j)).collect();
                    let place = ranks.place_of_product(&self.basis[b].sums, &step);
                    pairs.push((rules == [true; 2], place, [b, i, j]));
                }
            }
        }
        pairs.sort_unstable();
        let groups = pairs.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
        let mut ranked: Vec<_> = groups.flat_map(|group| group.iter().enumerate()).collect();
        ranked.sort_by_key(|&(repeats, pair)| (repeats > 0, pair.0));
        ranked.into_iter().map(|(_, pair)| pair.2).collect()
    }

    fn difference(&self, [b, i, j]: [usize; 3], degree: usize) -> Vec<u64> {
        let (field, floor) = (self.kernel.field, self.floor(degree - 1));
        let twice = |first: usize, second: usize| match self.products[b * self.unknowns + first] {
            Product::Rule(rule) => self.times(second, &self.rules[rule], degree - 1),
            Product::Basis(element) => {
                let mut unit = vec![0; element - floor];
                unit.push(field.one());
                self.times(second, &unit, degree - 1)
            }
        };
        twice(i, j).iter().zip(twice(j, i)).map(|(a, b)| field.sub(a, &b)).collect()
    }

    /// Turns each monomial of the border that has a pivot into a rule.
    fn keep_free(&mut self, degree: usize, echelon: &Echelon<u64>) {
        let (field, start, end) = (self.kernel.field, self.starts[degree], self.basis.len());
        let mut fates = vec![Product::Basis(0); end - start];
        let first_rule = self.rules.len();
        for &column in echelon.pivots() {
            fates[end - 1 - column - start] = Product::Rule(self.rules.len());
            self.rules.push(Vec::with_capacity(echelon.free().len()));
        }
        let mut kept = start;
        for &column in echelon.free().iter().rev() {
            let weights = echelon.reduced_column(field, column);
            for (rule, weight) in self.rules[first_rule..].iter_mut().zip(weights) {
                rule.push(field.neg(&weight));
            }
            if let Some(place) = (end - 1 - column).checked_sub(start) {
                fates[place] = Product::Basis(kept);
                self.basis.swap(kept, start + place);
                kept += 1;
            }
        }
        self.basis.truncate(kept);
        if !self.is_graded {
            self.rules.iter_mut().for_each(|rule| rule.resize(kept, 0));
        }
        self.starts[degree + 1] = kept;
        for product in &mut self.products[self.starts[degree - 1] * self.unknowns..] {
            if let Product::Basis(element) = *product {
                *product = fates[element - start];
            }
        }
    }

    /// An unknown times a vector of this degree. A vector may lack zeros at its end.
    fn times(&self, unknown: usize, vector: &[u64], degree: usize) -> Vec<u64> {
        let (field, floor) = (self.kernel.field, self.floor(degree + 1));
        let mut product = vec![0; self.start(degree + 2) - floor];
        let terms = (self.floor(degree)..).zip(vector).filter(|&(_, &value)| value != 0);
        let terms = terms.map(|(b, &value)| (value, self.products[b * self.unknowns + unknown]));
        let rule = |(value, product)| match product {
            Product::Rule(rule) => Some((value, &self.rules[rule][..])),
            Product::Basis(_) => None,
        };
        let rules: Vec<_> = terms.clone().filter_map(rule).collect();
        if let Some((_, first)) = rules.first() {
            let length = product.len().min(first.len());
            field.combine(&mut product[..length], &rules);
        }
        for (value, element) in terms {
            if let Product::Basis(element) = element {
                product[element - floor] = field.add(&product[element - floor], &value);
            }
        }
        product
    }

    fn normal_form(&self, form: &Form) -> Vec<u64> {
        self.horner(form, &mut vec![0; self.unknowns], self.unknowns)
    }

    /// The terms of `form` that are this monomial times one in the first `unknowns`, divided by it.
    fn horner(&self, form: &Form, sums: &mut [u32], unknowns: usize) -> Vec<u64> {
        let (field, left) = (self.kernel.field, (form.degree - sums[0]) as usize);
        let own = match self.is_graded {
            true if left > 0 => 0,
            true => form.coefficients[self.kernel.ranks.place(&sums[1..])],
            false => form.coefficients[self.kernel.ranks.place(sums)],
        };
        let mut value = if own == 0 { Vec::new() } else { vec![own] };
        for unknown in 0..if left > 0 { unknowns } else { 0 } {
            sums[..=unknown].iter_mut().for_each(|sum| *sum += 1);
            let cofactor = self.horner(form, sums, unknown + 1);
            sums[..=unknown].iter_mut().for_each(|sum| *sum -= 1);
            if !cofactor.is_empty() {
                let mut sum = self.times(unknown, &cofactor, left - 1);
                sum.iter_mut().zip(&value).for_each(|(a, b)| *a = field.add(a, b));
                value = sum;
            }
        }
        value
    }
}

/// The dimensions of a complete intersection of these forms, up to their critical degree.
fn hilbert_function(forms: &[Form], unknowns: usize) -> Vec<usize> {
    let length = 2 + forms.iter().map(|form| form.degree as usize - 1).sum::<usize>();
    let mut values = vec![0; length];
    values[0] = 1;
    for i in 0..unknowns {
        (1..length).for_each(|t| values[t] += values[t - 1]);
        let degree = forms.get(i).map_or(length, |form| form.degree as usize);
        (degree..length).rev().for_each(|t| values[t] -= values[t - degree]);
    }
    values
}
