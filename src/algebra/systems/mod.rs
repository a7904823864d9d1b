//! Elimination of several unknowns without division.

pub(crate) mod arguments;
pub(crate) mod common_zero;
pub(crate) mod gcp;
pub(crate) mod hybrid;
pub(crate) mod linear;

pub use common_zero::mulmuley_resultant_system;
pub use gcp::{gcp, macaulay_matrices};
pub use hybrid::hybrid_resultant;
pub use linear::{macaulay_u_resultant, minimair_u_resultant};

use alloc::vec;
use alloc::vec::Vec;

use super::Poly;
use super::sequences::system::fresh_unknown;
use crate::error::Result;
use crate::limits;

/// A form whose coefficients are polynomials in other unknowns, the parameters.
pub(crate) type Form<T> = Poly<Poly<T>>;

/// The number of a parameter that is above all in `forms`.
pub(crate) fn fresh_parameter<T>(forms: &[Form<T>]) -> usize {
    forms.iter().flat_map(Poly::iter).map(|(_, c)| c.unknowns()).max().unwrap_or(0)
}

/// The degree of the resultant in the coefficients of each form: the product of the other degrees.
pub(crate) fn weights(degrees: &[u32]) -> impl Iterator<Item = f64> + Clone {
    let others = |i: usize| degrees[..i].iter().chain(&degrees[i + 1..]);
    (0..degrees.len()).map(move |i| others(i).fold(1.0, |n, &d| (n * f64::from(d)).min(1e300)))
}

/// Refuses forms whose resultant may have too high a degree in a parameter.
pub(crate) fn check_degrees<T>(forms: &[Form<T>], degrees: &[u32]) -> Result<()> {
    let coefficients = forms.iter().map(|form| form.iter().map(|(_, c)| c));
    check_product_degrees(coefficients.zip(weights(degrees)))
}

/// Refuses a product of so many polynomials from each list, if its degree could pass the limit.
pub(crate) fn check_product_degrees<'a, T: 'a>(
    factors: impl Iterator<Item = (impl Iterator<Item = &'a Poly<T>>, f64)>,
) -> Result<()> {
    let factors: Vec<(Vec<_>, f64)> =
        factors.map(|(list, count)| (list.collect(), count)).collect();
    let all = factors.iter().flat_map(|(list, _)| list.iter().copied());
    (0..fresh_unknown(all)).try_for_each(|unknown| {
        let share = |(list, count): &(Vec<&Poly<T>>, f64)| {
            let degree = list.iter().map(|f| f.degree(unknown)).max().unwrap_or(0);
            (degree > 0).then(|| f64::from(degree) * count)
        };
        limits::DEGREE.check(factors.iter().filter_map(share).sum())
    })
}

/// The coefficients of a binary form at `x_1 = 1`, constant term first, up to its degree.
pub(crate) fn dehomogenized<T: Clone>(form: &Form<T>) -> Vec<Poly<T>> {
    let mut coefficients = vec![Poly::default(); form.total_degree() as usize + 1];
    form.iter().for_each(|(m, c)| coefficients[m.exponent(0) as usize] = c.clone());
    coefficients
}
