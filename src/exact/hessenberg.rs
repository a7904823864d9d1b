//! The characteristic polynomial over a field from a similar Hessenberg matrix: `n^3` products.

use alloc::vec;
use alloc::vec::Vec;

use super::gauss::Echelon;
use crate::algebra::{Matrix, dot};
use crate::ring::Ring;

/// The coefficients of `det(tI - matrix)`, constant term first.
pub(crate) fn charpoly<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Vec<R::Elem> {
    let n = matrix.order();
    let mut basis = Echelon::new(n);
    // `table[d][k - d]` is the coefficient of `t^d` for the leading block of order `k`.
    let mut table = vec![vec![ring.one()]];
    // The products of the subdiagonal from each earlier column to the current one.
    let mut chains: Vec<R::Elem> = Vec::new();
    let mut rest = vec![ring.zero(); n];
    for k in 0..n {
        let subdiagonal = basis.push_reduced(ring, &rest).unwrap_or_else(|| {
            // The space so far is invariant, so a unit vector starts a new block.
            rest[0] = ring.one();
            basis.push_reduced(ring, &rest);
            ring.zero()
        });
        chains.iter_mut().for_each(|chain| *chain = ring.mul(chain, &subdiagonal));
        chains.push(ring.one());

        let vector: Vec<_> = basis.newest().filter(|(_, value)| !ring.is_zero(value)).collect();
        let times = |row: &[R::Elem]| dot(ring, vector.iter().map(|&(j, value)| (&row[j], value)));
        let image: Vec<_> = (0..n).map(|i| times(matrix.row(i))).collect();
        let column;
        (column, rest) = basis.reduce(ring, &image);

        let weights: Vec<_> = column.iter().zip(&chains).map(|(h, c)| ring.mul(h, c)).collect();
        for d in (0..=k).rev() {
            let shifted = if d == 0 { ring.zero() } else { table[d - 1][k + 1 - d].clone() };
            let value = ring.sub(&shifted, &dot(ring, weights[d..].iter().zip(&table[d])));
            table[d].push(value);
        }
        table.push(vec![ring.one()]);
    }
    table.iter_mut().filter_map(Vec::pop).collect()
}

#[cfg(test)]
mod tests {
    use rand_core::Rng;

    use super::*;
    use crate::algebra;
    use crate::exact::{Settings, gauss};
    use crate::ring::Fp64;

    #[test]
    fn elimination_agrees_with_berkowitz() {
        let mut rng = Settings::default().rng();
        for (p, n) in [2, 3, 65537].into_iter().flat_map(|p| (0..90).map(move |n| (p, n % 9))) {
            let k = &Fp64::new(p).unwrap();
            let m = Matrix::from_fn(n, n, |_, _| rng.next_u64() % p * (rng.next_u64() % 2));
            assert_eq!(charpoly(k, &m), algebra::charpoly(k, &m), "{m:?}");
            assert_eq!(gauss::det(k, &m), algebra::det(k, &m), "{m:?}");
            let b = Matrix::from_fn(n, 2, |_, _| rng.next_u64() % p);
            match gauss::solve(k, &m, &b) {
                Some((det, x)) => assert_eq!((det, m.times(k, &x)), (gauss::det(k, &m), b)),
                None => assert!(gauss::rank(k, &m) < n),
            }
        }
    }
}
