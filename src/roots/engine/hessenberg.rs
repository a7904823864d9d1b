//! The characteristic polynomial, through a Hessenberg form.

use super::field::Field;

/// Returns `det(tI − matrix)`, constant term first. `table` holds `(n + 1)²` elements.
pub fn charpoly<'a, F: Field>(
    field: &F,
    n: usize,
    matrix: &mut [F::Elem],
    table: &'a mut [F::Elem],
) -> &'a mut [F::Elem] {
    reduce(field, n, matrix);
    // Row `k` of the table is the polynomial of the leading `k × k` block.
    let width = n + 1;
    table[..width * width].fill(field.zero());
    table[0] = field.one();
    for k in 0..n {
        let (known, rest) = table.split_at_mut((k + 1) * width);
        rest[1..k + 2].copy_from_slice(&known[k * width..][..k + 1]);
        let mut chain = field.one();
        for i in (0..=k).rev() {
            field.subtract(rest, field.mul(chain, matrix[i * n + k]), &known[i * width..][..i + 1]);
            if i > 0 {
                chain = field.mul(chain, matrix[i * n + i - 1]);
            }
        }
    }
    &mut table[n * width..][..width]
}

/// Clears all below the subdiagonal by similarity transformations, with pivoting.
fn reduce<F: Field>(field: &F, n: usize, matrix: &mut [F::Elem]) {
    for k in 1..n {
        let size = |i: usize| field.size(matrix[i * n + k - 1]);
        let pivot = (k..n).fold(k, |best, i| if size(i) > size(best) { i } else { best });
        if matrix[pivot * n + k - 1] == field.zero() {
            continue;
        }
        (0..n).for_each(|j| matrix.swap(k * n + j, pivot * n + j));
        (0..n).for_each(|i| matrix.swap(i * n + k, i * n + pivot));
        let reciprocal = field.inverse(matrix[k * n + k - 1]);
        for i in k + 1..n {
            let factor = field.mul(matrix[i * n + k - 1], reciprocal);
            let (above, below) = matrix.split_at_mut(i * n);
            field.subtract(below, factor, &above[k * n..][..n]);
            for row in 0..n {
                matrix[row * n + k] =
                    field.add(matrix[row * n + k], field.mul(factor, matrix[row * n + i]));
            }
        }
    }
}
