//! Macaulay's quotient of two determinants, by elimination that keeps the first form's rows sparse.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::Rng;

use super::multiples::Multiples;
use super::quotient::Quotient;
use super::{Form, Kernel};
use crate::algebra::macaulay::resultant_from_gcp;
use crate::algebra::{Matrix, dot};
use crate::exact::finite::Finite;
use crate::exact::{dense, gauss, hessenberg};

/// How many changes of coordinates are tried on a singular minor before a slow, sure way.
pub(super) const SCRAMBLES: usize = 4;

impl<K: Finite> Kernel<'_, K> {
    pub fn macaulay(&self, mut forms: Vec<Form>, rng: &mut impl Rng) -> u64 {
        let field = self.field;
        // The lowest degree has the most rows.
        let lowest = (0..forms.len()).min_by_key(|&i| forms[i].degree).unwrap_or(0);
        let sign = self.swap_forms(&mut forms, 0, lowest);
        for attempt in 0..=SCRAMBLES {
            if let Some(inverse) = field.inverse(&self.det(&Multiples::minor(self, &forms))) {
                let whole = self.det(&Multiples::macaulay(self, &forms));
                return field.mul(&sign, &field.mul(&whole, &inverse));
            }
            if attempt == 0 && Quotient::graded(self, &forms).is_none() {
                return 0;
            }
            self.scramble(&mut forms, rng);
        }
        field.mul(&sign, &self.by_charpolys(&forms))
    }

    /// Minimair's Theorem 1 for the first linear form, then Macaulay's quotient.
    pub fn minimair(&self, mut forms: Vec<Form>, rng: &mut impl Rng) -> u64 {
        let factor = self.eliminate_linear(&mut forms).unwrap_or(self.field.one());
        if factor == 0 || forms.is_empty() {
            return factor;
        }
        self.field.mul(&factor, &self.macaulay(forms, rng))
    }

    /// Theorem 20.13 of Ierardi and Kozen, which needs no minor to be invertible.
    pub(super) fn by_charpolys(&self, forms: &[Form]) -> u64 {
        let [whole, minor] = [Multiples::macaulay(self, forms), Multiples::minor(self, forms)]
            .map(|matrix| hessenberg::charpoly(self.field, &self.schur_complement(&matrix, 0).1));
        resultant_from_gcp(self.field, &dense::div_rem(self.field, &whole, &minor).0)
    }

    fn det(&self, matrix: &Multiples<'_, K>) -> u64 {
        let (block, rest) = self.schur_complement(matrix, 1);
        self.field.mul(&block, &gauss::det(self.field, &rest))
    }

    /// Eliminates with the rows of the first `sparse` forms, none or one, if their diagonal is
    /// not zero. They form a triangular block, whose determinant comes first.
    fn schur_complement(&self, matrix: &Multiples<'_, K>, sparse: usize) -> (u64, Matrix<u64>) {
        let (field, n) = (self.field, matrix.columns());
        // For each column, the entries above the block's diagonal, divided by that diagonal.
        let mut above: Vec<Vec<(usize, u64)>> = vec![Vec::new(); n];
        let (mut block, mut diagonal, mut inverse, mut rest) = (0, field.one(), None, Vec::new());
        matrix.for_each_row(|form, entries| match entries {
            &[(first, pivot), ..] if form < sparse && first == block && rest.is_empty() => {
                let scale = *inverse.get_or_insert_with(|| field.inverse(&pivot).unwrap_or(0));
                entries[1..]
                    .iter()
                    .for_each(|(j, c)| above[*j].push((block, field.mul(c, &scale))));
                (block, diagonal) = (block + 1, field.mul(&diagonal, &pivot));
            }
            _ => {
                let mut row = vec![0; n];
                entries.iter().for_each(|&(j, c)| row[j] = c);
                for j in entries.first().map_or(n, |entry| entry.0)..n {
                    let known = dot(field, above[j].iter().map(|(i, c)| (&row[*i], c)));
                    row[j] = field.sub(&row[j], &known);
                }
                rest.push(row[block..].to_vec());
            }
        });
        (diagonal, Matrix::from_rows(rest).expect("the block ends before the other rows begin"))
    }
}
