//! Subresultants and Bézout cofactors as determinants, which need no division and no branch.
//!
//! The coefficients are polynomials in which the unknown `x` does not occur. No slice is empty.

use alloc::vec::Vec;

use crate::algebra::resultant::{bezout_matrix, shifted};
use crate::algebra::{Matrix, Poly, Polynomials, det, signed};
use crate::ring::Ring;

/// The subresultants `S_0` to `S_(k-1)`, where `k` is the smaller degree; `S_j` has `j + 1`
/// coefficients. They are minors of the Bézout matrix, found by Berkowitz's algorithm.
///
/// ```
/// use eliminant::{algebra::subresultants, ring::F64};
///
/// let chain = subresultants(&F64, &[3.0, 0.0, 1.0, 0.0, 1.0], &[2.0, 0.0, 1.0]);
/// assert_eq!(chain, [vec![25.0], vec![-5.0, 0.0]]);
/// ```
pub fn subresultants<R: Ring>(ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Vec<Vec<R::Elem>> {
    let count = f.len().min(g.len()).saturating_sub(1);
    if count == 0 {
        return Vec::new();
    }
    let in_x = Polynomials::new(ring);
    let [f, g] = [f, g].map(|h| h.iter().map(|c| in_x.constant(c.clone())).collect::<Vec<_>>());
    let bezout = Bezout::new(&in_x, &f, &g);
    let one = |j| {
        let (matrix, sign) = bezout.minor(&in_x, j, 0);
        let mut coefficients = alloc::vec![ring.zero(); j + 1];
        for (monomial, c) in det(&in_x, &matrix).into_terms() {
            coefficients[monomial.exponent(0) as usize] = signed(ring, sign, c);
        }
        coefficients
    };
    (0..count).map(one).collect()
}

/// The Bézout matrix of two polynomials, from which the matrix of each subresultant is cut.
pub(crate) struct Bezout<T> {
    matrix: Matrix<T>,
    degrees: [usize; 2],
}

impl<T: Clone> Bezout<Poly<T>> {
    pub fn new<R: Ring<Elem = Poly<T>>>(ring: &R, f: &[Poly<T>], g: &[Poly<T>]) -> Self {
        Self { matrix: bezout_matrix(ring, f, g).0, degrees: [f.len() - 1, g.len() - 1] }
    }

    /// A matrix and an exponent `e` such that `S_j` is `(-1)^e * det`.
    ///
    /// Only its last row holds `x`, and the rest is a leading block of the matrix for `j - 1`. So
    /// Berkowitz's algorithm repeats the same sums for every `j`, and a circuit shares them.
    pub fn minor<R: Ring<Elem = T>>(
        &self,
        ring: &Polynomials<R>,
        j: usize,
        x: usize,
    ) -> (Matrix<Poly<T>>, usize) {
        let [m, n] = self.degrees;
        let (top, shifts, order) = (m.max(n) - 1, m.abs_diff(n), m.max(n) - j);
        let entry = |i: usize, k: usize| {
            let row = self.matrix.row(if k < shifts { k } else { top + shifts - k });
            if i + 1 < order { row[top - i].clone() } else { ring.join(&row[..=j], x) }
        };
        let swap = if m < n { (m - j) * (n - j) } else { 0 };
        (Matrix::from_fn(order, order, entry), order * (order - 1) / 2 + swap)
    }
}

/// The rows `x^(n-j-1) f, ..., f, x^(m-j-1) g, ..., g` at the powers above `x^j`, and then one more
/// column, which `last` gives from a row's polynomial (0 for `f`, 1 for `g`) and shift.
pub(crate) fn bordered<R: Ring>(
    ring: &R,
    pair: [&[R::Elem]; 2],
    j: usize,
    last: impl Fn(usize, usize) -> R::Elem,
) -> Matrix<R::Elem> {
    let (of_f, of_g) = (pair[1].len() - 1 - j, pair[0].len() - 1 - j);
    let order = of_f + of_g;
    Matrix::from_fn(order, order, |i, k| {
        let (which, shift) = if i < of_f { (0, of_f - 1 - i) } else { (1, order - 1 - i) };
        match k + 1 < order {
            true => shifted(ring, pair[which], shift, order + j - 1 - k),
            false => last(which, shift),
        }
    })
}

/// The submatrix of Sylvester's whose determinant is `S_j` by definition.
pub(crate) fn sylvester_minor<R: Ring>(
    ring: &Polynomials<R>,
    pair: [&[Poly<R::Elem>]; 2],
    j: usize,
    x: usize,
) -> Matrix<Poly<R::Elem>> {
    bordered(ring, pair, j, |which, shift| {
        let low: Vec<_> = (0..=j).map(|power| shifted(ring, pair[which], shift, power)).collect();
        ring.join(&low, x)
    })
}

/// The matrices whose determinants are the `s` and the `t` with `s f + t g = Res(f, g)`.
pub(crate) fn cofactor_matrices<R: Ring>(
    ring: &Polynomials<R>,
    pair: [&[Poly<R::Elem>]; 2],
    x: usize,
) -> [Matrix<Poly<R::Elem>>; 2] {
    [0, 1].map(|wanted| {
        let power = |shift: usize| ring.pow(&ring.unknown(x), shift as u64);
        bordered(
            ring,
            pair,
            0,
            |which, shift| if which == wanted { power(shift) } else { ring.zero() },
        )
        .transpose()
    })
}
