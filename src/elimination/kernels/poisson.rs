//! Poisson's formula: a determinant of order `d_1 ... d_n` and a resultant in one unknown fewer.
//!
//! `Res(f_0, ..., f_n)` is the norm of `f_0` in the algebra of `f_1, ..., f_n` at `x_0 = 1`, times
//! the resultant of `f_1, ..., f_n` at `x_0 = 0` to the power `d_0`.

use alloc::vec;
use alloc::vec::Vec;

use super::quotient::Quotient;
use super::{Form, Kernel};
use crate::algebra::{Matrix, signed};
use crate::exact::finite::Finite;
use crate::exact::{dense, gauss, hessenberg};

/// After this many bad hyperplanes it is worth asking whether any can be good.
const PATIENCE: u64 = 2;

/// Where the zeros of some forms lie.
enum Chart<'a, K> {
    /// Off `x_0 = 0`, once `x_0` is replaced by this linear form.
    Affine { shear: Vec<u64>, algebra: Quotient<'a, K>, at_infinity: Vec<Form> },
    /// There are too many, and the resultant is zero.
    Excess,
}

impl<K: Finite> Kernel<'_, K> {
    pub fn poisson(&self, mut forms: Vec<Form>) -> Option<u64> {
        let field = self.field;
        let mut factor = field.one();
        while let Some(own) = self.eliminate_linear(&mut forms) {
            factor = field.mul(&factor, &own);
            if factor == 0 {
                return Some(0);
            }
        }
        let value = match &forms[..] {
            [] => field.one(),
            [f] => f.coefficients[0],
            [f, g] => self.euclid(f, g),
            _ => self.norm(forms)?,
        };
        Some(field.mul(&factor, &value))
    }

    /// The coefficients in `s` of the resultant with `s x_j` added to the linear `forms[0]`.
    pub fn pencil(&self, mut forms: Vec<Form>, j: usize) -> Option<Vec<u64>> {
        let field = self.field;
        let sign = self.swap_unknowns(&mut forms, j);
        let Chart::Affine { shear, algebra, at_infinity } = self.chart(&forms[1..], &forms[1..])?
        else {
            return Some(Vec::new());
        };
        let constant = algebra.matrix(&self.substituted(&forms[0], &shear));
        let norm = match shear[1..].iter().all(|&c| c == 0) {
            true => hessenberg::charpoly(field, &constant.map(|entry| field.neg(entry))),
            false => {
                let slope = algebra.matrix(&Form { coefficients: shear, ..forms[0] });
                pencil_det(field, &constant, &slope)?
            }
        };
        let factor = field.mul(&sign, &self.poisson(at_infinity)?);
        Some(dense::scale(field, &norm, &factor))
    }

    fn norm(&self, mut forms: Vec<Form>) -> Option<u64> {
        let field = self.field;
        let highest = (0..forms.len()).rev().max_by_key(|&i| forms[i].degree).unwrap_or(0);
        let sign = self.swap_forms(&mut forms, 0, highest);
        let Chart::Affine { shear, algebra, at_infinity } = self.chart(&forms[1..], &forms)? else {
            return Some(0);
        };
        let norm = gauss::det(field, &algebra.matrix(&self.sheared(&forms[0], &shear)));
        drop(algebra);
        let factor = field.pow(&self.poisson(at_infinity)?, forms[0].degree.into());
        Some(field.mul(&field.mul(&sign, &norm), &factor))
    }

    /// Tries the hyperplanes `x_0 = c x_1 + c^2 x_2 + ...`. A point lies on at most `n` of them,
    /// so if more than `n d_1 ... d_n` are bad, the forms have infinitely many common zeros.
    /// The search also ends if `system` proves to be no complete intersection.
    fn chart(&self, forms: &[Form], system: &[Form]) -> Option<Chart<'_, K>> {
        let field = self.field;
        let most_bad = forms.iter().fold(forms.len() as u64, |n, form| n * u64::from(form.degree));
        for attempt in 0..=most_bad {
            if attempt == PATIENCE && Quotient::graded(self, system).is_none() {
                break;
            }
            let c = (attempt < field.order()).then(|| field.nth(attempt))?;
            let shear: Vec<u64> = (0..=forms.len() as u64).map(|i| field.pow(&c, i)).collect();
            let moved: Vec<Form> = forms.iter().map(|form| self.sheared(form, &shear)).collect();
            if let Some(algebra) = Quotient::affine(self, &moved) {
                let at_infinity = moved.iter().map(|form| self.at_infinity(form)).collect();
                return Some(Chart::Affine { shear, algebra, at_infinity });
            }
        }
        Some(Chart::Excess)
    }

    fn sheared(&self, form: &Form, shear: &[u64]) -> Form {
        if shear[1] == 0 { form.clone() } else { self.substituted(form, shear) }
    }

    /// Two binary forms, whose leading coefficients may be zero.
    fn euclid(&self, f: &Form, g: &Form) -> u64 {
        let field = self.field;
        let [a, b] =
            [f, g].map(|h| dense::trimmed(field, h.coefficients.iter().rev().copied().collect()));
        let (m, n) = (f.degree as usize, g.degree as usize);
        let (a_drop, b_drop) = (m + 1 - a.len(), n + 1 - b.len());
        let factor = match a_drop {
            0 => field.pow(&f.coefficients[0], b_drop as u64),
            _ => signed(field, a_drop & n, field.pow(&g.coefficients[0], a_drop as u64)),
        };
        field.mul(&factor, &dense::resultant(field, &a, &b))
    }
}

/// The coefficients of `det(a + s b)`, from the characteristic polynomial of `(a + c b)^-1 b`.
fn pencil_det<K: Finite>(field: &K, a: &Matrix<u64>, b: &Matrix<u64>) -> Option<Vec<u64>> {
    let n = a.order();
    for attempt in 0..=n as u64 {
        let c = (attempt < field.order()).then(|| field.nth(attempt))?;
        let at_c = Matrix::from_fn(n, n, |i, j| field.add(&a[(i, j)], &field.mul(&c, &b[(i, j)])));
        if let Some((det, ratio)) = gauss::solve(field, &at_c, b) {
            // Reversed, the characteristic polynomial is det(I + (s - c) ratio) in powers of c - s.
            let step = [c, field.integer(-1)];
            let horner = |value: Vec<u64>, next: &u64| {
                dense::add(field, &dense::mul(field, &value, &step), &[field.mul(next, &det)])
            };
            return Some(hessenberg::charpoly(field, &ratio).iter().fold(vec![], horner));
        }
    }
    Some(Vec::new())
}
