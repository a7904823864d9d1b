//! Division-free algorithms, each written once over any [`Ring`].
//!
//! The same function computes on residues, on polynomials, and on the wires of a
//! [`Builder`](crate::circuit::Builder), where it records a circuit. A polynomial in one unknown is
//! a slice of coefficients, constant term first; its length fixes its degree even if the last is zero.

pub(crate) mod berkowitz;
pub(crate) mod division;
pub(crate) mod macaulay;
mod matrix;
pub(crate) mod minors;
pub(crate) mod mulmuley;
pub(crate) mod poly;
pub(crate) mod resultant;
pub(crate) mod sequences;
pub(crate) mod shallow;
pub(crate) mod systems;

pub use berkowitz::{adjugate, charpoly, det};
pub use division::{divide, divide_by_minors};
pub use macaulay::macaulay_resultant;
pub use matrix::Matrix;
pub use mulmuley::rank;
pub use poly::{Poly, Polynomials};
pub use resultant::{bezout_resultant, discriminant, sylvester_resultant};
pub use sequences::subresultants;
pub use shallow::{
    chistov_charpoly, csanky_charpoly, graded_berkowitz_charpoly, graeffe_divide,
    parallel_berkowitz_charpoly,
};
pub use systems::{
    gcp, hybrid_resultant, macaulay_matrices, macaulay_u_resultant, minimair_u_resultant,
    mulmuley_resultant_system,
};

use crate::ring::Ring;

/// The sum of the products of `pairs`.
pub(crate) fn dot<R: Ring, B: core::borrow::Borrow<R::Elem>>(
    ring: &R,
    pairs: impl Iterator<Item = (B, B)>,
) -> R::Elem {
    ring.dot(pairs, core::iter::empty())
}

/// `(-1)^exponent * value`.
pub(crate) fn signed<R: Ring>(ring: &R, exponent: usize, value: R::Elem) -> R::Elem {
    if exponent % 2 == 1 { ring.neg(&value) } else { value }
}
