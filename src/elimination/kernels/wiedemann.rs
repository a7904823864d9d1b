//! Canny, Kaltofen and Lakshman's resultant: Wiedemann's determinants of matrices never stored.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::macaulay::SCRAMBLES;
use super::multiples::Multiples;
use super::{Form, Kernel};
use crate::algebra::{dot, signed};
use crate::exact::dense;
use crate::exact::finite::Finite;

/// In a field of `4 D^2` elements an attempt at a determinant fails less than half of the time.
const ATTEMPTS: usize = 64;
/// In a smaller field a few attempts show whether it will do.
const HASTY_ATTEMPTS: usize = 4;

impl<K: Finite> Kernel<'_, K> {
    pub fn wiedemann(&self, mut forms: Vec<Form>, rng: &mut impl Rng) -> Option<u64> {
        for attempt in 0..=SCRAMBLES {
            if let Some(value) = self.quotient(&forms, rng)? {
                return Some(value);
            }
            if attempt < 2 && self.finds_kernel(&Multiples::all(self, &forms), rng) {
                return Some(0);
            }
            self.scramble(&mut forms, rng);
        }
        self.by_perturbation(&forms, rng)
    }

    /// Macaulay's quotient, or `Some(None)` if the minor is singular.
    fn quotient(&self, forms: &[Form], rng: &mut impl Rng) -> Option<Option<u64>> {
        let minor = self.black_box_det(&Multiples::minor(self, forms), rng)?;
        let Some(inverse) = self.field.inverse(&minor) else {
            return Some(None);
        };
        let whole = self.black_box_det(&Multiples::macaulay(self, forms), rng)?;
        Some(Some(self.field.mul(&whole, &inverse)))
    }

    /// Interpolates the resultant of the `f_i + t x_i^d_i` at `t = 0`. Its minor is monic in `t`,
    /// so that few points are lost.
    pub(super) fn by_perturbation(&self, forms: &[Form], rng: &mut impl Rng) -> Option<u64> {
        let (field, mut points, mut values) = (self.field, Vec::new(), Vec::new());
        let [whole, minor] =
            [Multiples::macaulay, Multiples::minor].map(|of| of(self, forms).rows());
        for t in (1..field.order()).map(|index| field.nth(index)) {
            let mut moved = forms.to_vec();
            for (i, form) in moved.iter_mut().enumerate() {
                let mut sums = vec![0; forms.len() - 1];
                sums[..i].fill(form.degree);
                let diagonal = &mut form.coefficients[self.ranks.place(&sums)];
                *diagonal = field.add(diagonal, &t);
            }
            if let Some(value) = self.quotient(&moved, rng)? {
                points.push(t);
                values.push(value);
            }
            if points.len() > whole - minor {
                return Some(dense::evaluate(
                    field,
                    &dense::interpolate(field, &points, &values),
                    &0,
                ));
            }
        }
        None
    }

    /// With its rows scaled at random, a regular matrix has its characteristic polynomial as the
    /// recurrence of a random projection of its powers. A recurrence of full degree is that
    /// polynomial, and one without constant term proves the matrix singular.
    fn black_box_det(&self, matrix: &Multiples<'_, K>, rng: &mut impl Rng) -> Option<u64> {
        let (field, n) = (self.field, matrix.columns());
        let is_roomy = field.order() / 4 >= (n as u64).saturating_pow(2);
        (0..if is_roomy { ATTEMPTS } else { HASTY_ATTEMPTS }).find_map(|_| {
            let scales = self.units(n, rng);
            let step = |vector: &[u64]| self.scaled(matrix.times(vector), &scales);
            let recurrence = self.recurrence(step, self.units(n, rng), rng);
            let product = scales.iter().fold(field.one(), |product, c| field.mul(&product, c));
            let det = signed(field, n, field.mul(&recurrence[0], &field.inverse(&product)?));
            (det == 0 || recurrence.len() > n).then_some(det)
        })
    }

    /// Looks for a vector that `matrix` sends to zero, in the kernel of `matrix^T W matrix` for a
    /// random diagonal `W`. `true` is certain.
    fn finds_kernel(&self, matrix: &Multiples<'_, K>, rng: &mut impl Rng) -> bool {
        let field = self.field;
        let (weights, start) = (self.units(matrix.rows(), rng), self.units(matrix.columns(), rng));
        let step = |v: &[u64]| matrix.combination(&self.scaled(matrix.times(v), &weights));
        let recurrence = self.recurrence(step, start.clone(), rng);
        let zeros = recurrence.iter().take_while(|&&c| c == 0).count();
        if zeros == 0 {
            return false;
        }
        let horner = |value: Vec<u64>, c: &u64| -> Vec<u64> {
            step(&value).iter().zip(&start).map(|(a, b)| field.add(a, &field.mul(c, b))).collect()
        };
        let nilpotent = recurrence[zeros..].iter().rev().fold(vec![0; start.len()], horner);
        let is_zero = |vector: &[u64]| vector.iter().all(|&entry| entry == 0);
        let chain = core::iter::successors(Some(nilpotent), |vector| Some(step(vector)));
        chain.take(zeros).any(|vector| !is_zero(&vector) && is_zero(&matrix.times(&vector)))
    }

    /// The least recurrence of a random projection of `vector`, `step(vector)`, and so on.
    fn recurrence(
        &self,
        step: impl Fn(&[u64]) -> Vec<u64>,
        mut vector: Vec<u64>,
        rng: &mut impl Rng,
    ) -> Vec<u64> {
        let projection = self.units(vector.len(), rng);
        let terms = (0..2 * projection.len()).map(|_| {
            let term = dot(self.field, projection.iter().zip(&vector));
            vector = step(&vector);
            term
        });
        dense::berlekamp_massey(self.field, &terms.collect::<Vec<_>>())
    }

    fn units(&self, count: usize, rng: &mut impl Rng) -> Vec<u64> {
        let elements = core::iter::repeat_with(|| self.field.random(rng));
        elements.filter(|&element| element != 0).take(count).collect()
    }

    fn scaled(&self, mut vector: Vec<u64>, scales: &[u64]) -> Vec<u64> {
        vector.iter_mut().zip(scales).for_each(|(a, b)| *a = self.field.mul(a, b));
        vector
    }
}
