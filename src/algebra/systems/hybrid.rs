//! The resultant as one determinant, for forms of moderate degree: Jouanolou's hybrid matrix.
//!
//! Let `v` be the sum of the `d_i - 1`. The Bezoutian of the forms pairs the monomials of degree
//! `t` with those of degree `v - t`, and the multiples of the forms in both degrees border that
//! block. If both degrees are below every `d_i + d_j`, there is no extraneous factor.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::macaulay::{critical_degree, form_degrees, monomials, trivial_resultant};
use crate::algebra::poly::Monomial;
use crate::algebra::{Matrix, Poly, Polynomials, det, minors, signed};
use crate::error::{Error, Result};
use crate::limits::{self, binomial};
use crate::ring::{ConstFp32, Ring};

/// The Bezoutian is expanded by minors, of which there are two to this power.
const MOST_FORMS: usize = 10;

/// The resultant of `n` forms in the unknowns `0..n`, as the determinant of a hybrid matrix.
///
/// It holds in every characteristic. There may be up to ten forms, and the sum of the `d_i - 1`
/// must be at most `2 (d_i + d_j - 1)` for any two. Three forms of one degree always qualify.
///
/// ```
/// use eliminant::{algebra::{Polynomials, hybrid_resultant}, ring::{F64, Ring}};
///
/// let ring = Polynomials::new(F64);
/// let conics = [0, 1, 2].map(|k| ring.polynomial([(&[0, 0, 2][2 - k..], 2.0)]));
/// assert_eq!(hybrid_resultant(&F64, &conics)?, 4096.0);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn hybrid_resultant<R: Ring>(ring: &R, forms: &[Poly<R::Elem>]) -> Result<R::Elem> {
    let degrees = form_degrees(forms)?;
    if let Some(value) = trivial_resultant(ring, forms, &degrees) {
        return Ok(value);
    }
    let order = order(&degrees).ok_or_else(|| {
        Error::input("no hybrid matrix has the resultant of forms of these degrees as determinant")
    })?;
    limits::SYMBOLIC_MATRIX.check(order)?;
    let (matrix, sign) = signed_matrix(ring, forms, &degrees);
    Ok(signed(ring, sign, det(ring, &matrix)))
}

/// The order of the matrix for these positive degrees, if there is one.
pub(crate) fn order(degrees: &[u32]) -> Option<f64> {
    let (low, high) = halves(degrees);
    let mut sorted = degrees.to_vec();
    sorted.sort_unstable();
    let has_syzygy = matches!(sorted[..], [a, b, ..] if high >= u64::from(a) + u64::from(b));
    let others = degrees.len() as f64 - 1.0;
    let count = |degree: f64| binomial(degree + others, others);
    let multiples: f64 = degrees.iter().map(|&d| count(high as f64 - f64::from(d))).sum();
    (!has_syzygy && degrees.len() <= MOST_FORMS).then(|| count(low as f64) + multiples)
}

fn halves(degrees: &[u32]) -> (u64, u64) {
    let socle = critical_degree(degrees) - 1;
    (socle / 2, socle.div_ceil(2))
}

/// A matrix and an exponent `e` such that the resultant is `(-1)^e * det`, if [`order`] has one.
pub(crate) fn signed_matrix<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    degrees: &[u32],
) -> (Matrix<R::Elem>, usize) {
    // The pure powers have resultant 1, and their matrix is a permutation.
    let bits = ConstFp32::<2>;
    let power = |(i, &d)| Polynomials::new(bits).collect([(Monomial::power(i, d), 1)]);
    let ones = matrix(&bits, &degrees.iter().enumerate().map(power).collect::<Vec<_>>(), degrees);
    let places: Vec<_> =
        (0..ones.rows()).map(|i| ones.row(i).iter().position(|&e| e == 1)).collect();
    let inversions = |(i, place)| places[i..].iter().filter(|&later| later < place).count();
    (matrix(ring, forms, degrees), places.iter().enumerate().map(inversions).sum())
}

/// The rows of multiples come first, since their entries are the cheapest.
fn matrix<R: Ring>(ring: &R, forms: &[Poly<R::Elem>], degrees: &[u32]) -> Matrix<R::Elem> {
    let (n, (low, high)) = (forms.len(), halves(degrees));
    let [low, high] = [low, high].map(|degree| degree as u32);
    let [in_x, in_y] = [low, high].map(|degree| multiples(ring, forms, n, degree));
    let [x_monomials, y_monomials] = [low, high].map(|degree| monomials(n, degree));
    let bezoutian: BTreeMap<_, _> = bezoutian(ring, forms, [low, high]).into_terms().collect();
    let order = in_y.rows() + x_monomials.len();
    Matrix::from_fn(order, order, |i, j| match (i.checked_sub(in_y.rows()), y_monomials.get(j)) {
        (None, Some(_)) => in_y[(i, j)].clone(),
        (None, None) => ring.zero(),
        (Some(i), None) => in_x[(j - y_monomials.len(), i)].clone(),
        (Some(i), Some(y)) => {
            let both = [&x_monomials[i], y].map(|m| (0..n).map(move |k| m.exponent(k)));
            let monomial: Monomial = both.into_iter().flatten().collect();
            bezoutian.get(&monomial).cloned().unwrap_or_else(|| ring.zero())
        }
    })
}

/// A row for each monomial multiple of each form in this degree, and a column for each monomial.
pub(super) fn multiples<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    unknowns: usize,
    degree: u32,
) -> Matrix<R::Elem> {
    let columns: BTreeMap<Monomial, usize> =
        monomials(unknowns, degree).into_iter().zip(0..).collect();
    let mut rows = Vec::new();
    for form in forms {
        let missing = degree.checked_sub(form.total_degree() as u32);
        for multiplier in missing.into_iter().flat_map(|missing| monomials(unknowns, missing)) {
            let mut row = vec![ring.zero(); columns.len()];
            form.iter().for_each(|(term, c)| row[columns[&multiplier.times(term)]] = c.clone());
            rows.push(row);
        }
    }
    Matrix::from_rows(rows).expect("each row has every column")
}

/// The determinant of the divided differences, in `x` and then `y`. It is right in the terms
/// whose degrees in `x` and in `y` are at most `most`.
fn bezoutian<R: Ring>(ring: &R, forms: &[Poly<R::Elem>], most: [u32; 2]) -> Poly<R::Elem> {
    let (n, doubled) = (forms.len(), Polynomials::new(ring));
    let differences = Matrix::from_fn(n, n, |i, j| {
        let terms = forms[i].iter().flat_map(|(m, c)| {
            (0..m.exponent(j)).filter_map(move |a| {
                let x = (0..n).map(|k| if k == j { a } else { m.exponent(k) * u32::from(k > j) });
                let y = (0..j).map(|k| m.exponent(k)).chain([m.exponent(j) - 1 - a]);
                let fits = x.clone().sum::<u32>() <= most[0] && y.clone().sum::<u32>() <= most[1];
                fits.then(|| (x.chain(y).collect(), c.clone()))
            })
        });
        doubled.collect(terms)
    });
    minors::det(&doubled, &differences, usize::MAX).expect("the forms are few")
}
