//! The resultant, the u-resultant and the generalized characteristic polynomial.

use super::routes;
use crate::algebra::systems::arguments;
use crate::algebra::systems::gcp::perturbed;
use crate::algebra::{Poly, Polynomials};
use crate::error::Result;
use crate::exact::{Field, Settings};

/// How a resultant is computed. Every method gives the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Poisson's formula after removing linear forms, or one determinant if there are many parameters.
    #[default]
    Fastest,
    /// The quotient of Macaulay's two determinants.
    Macaulay,
    /// The same quotient by Canny, Kaltofen and Lakshman's method, in memory linear in the order.
    Wiedemann,
    /// Macaulay's quotient after Minimair's substitution has removed the first linear form, if any.
    Minimair,
}

/// Macaulay's resultant, with `Res(x_0^d_0, ..., x_n^d_n) = 1`.
///
/// It takes `n` forms in `n` unknowns, or `n + 1` polynomials that a new last unknown homogenises.
/// It is 0 if one of them is zero. See the [module](super) for an example.
pub fn resultant<F: Field>(
    field: F,
    polynomials: &[Poly<F::Elem>],
    unknowns: &[usize],
    method: Method,
    settings: &Settings<'_>,
) -> Result<Poly<F::Elem>> {
    routes::resultant(field, &arguments::square(polynomials, unknowns)?, method, settings)
}

/// `Res(u_0 x_0 + ... + u_n x_n, f_1, ..., f_n)`, where the `u` are numbers or hold parameters.
///
/// It takes `n` forms in `n + 1` unknowns, or `n` polynomials in `n` unknowns that a new last
/// unknown homogenises. With a parameter for each `u`, it has a linear factor for each common zero.
///
/// ```
/// use eliminant::algebra::Polynomials;
/// use eliminant::elimination::{Method, u_resultant};
/// use eliminant::ring::{Fp64, Ring};
///
/// let field = Fp64::new(101)?;
/// let ring = Polynomials::new(field);
/// let [x, u, v] = [0, 1, 2].map(|k| ring.unknown(k));
/// let f = ring.sub(&ring.pow(&x, 2), &ring.one());
/// let product = ring.mul(&ring.add(&v, &u), &ring.sub(&v, &u));
/// assert_eq!(u_resultant(field, &[f], &[0], &[u, v], Method::Minimair, &Default::default())?, product);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn u_resultant<F: Field>(
    field: F,
    polynomials: &[Poly<F::Elem>],
    unknowns: &[usize],
    u: &[Poly<F::Elem>],
    method: Method,
    settings: &Settings<'_>,
) -> Result<Poly<F::Elem>> {
    let forms = arguments::with_u(&Polynomials::new(field), polynomials, unknowns, u)?;
    routes::resultant(field, &forms, method, settings)
}

/// Canny's generalized characteristic polynomial `Res(t x_0^d_0 - f_0, ..., t x_n^d_n - f_n)`.
///
/// The input is that of [`resultant`], and `t` is the number of an unknown that remains.
///
/// ```
/// use eliminant::{algebra::Polynomials, elimination::gcp, ring::{Rationals, Ring}};
///
/// let ring = Polynomials::new(Rationals);
/// let [x, y, t] = [0, 1, 2].map(|k| ring.unknown(k));
/// let value = gcp(Rationals, &[y, x], &[0, 1], 2, &Default::default())?;
/// assert_eq!(value, ring.sub(&ring.pow(&t, 2), &ring.one()));
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn gcp<F: Field>(
    field: F,
    polynomials: &[Poly<F::Elem>],
    unknowns: &[usize],
    t: usize,
    settings: &Settings<'_>,
) -> Result<Poly<F::Elem>> {
    arguments::check_remaining(t, unknowns)?;
    let (ring, forms) = (Polynomials::new(field), arguments::square(polynomials, unknowns)?);
    routes::resultant(field, &perturbed(&ring, &forms, &ring.unknown(t)), Method::Fastest, settings)
}
