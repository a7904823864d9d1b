//! Subresultants, remainder sequences and resultant systems of polynomials in one unknown.
//!
//! Functions over a [`Domain`] take slices with no zero at the top, and give `None` only where a
//! division that should be exact is not.

pub(crate) mod bareiss;
pub(crate) mod chain;
pub(crate) mod determinantal;
mod domain;
pub(crate) mod long_division;
pub(crate) mod remainders;
pub(crate) mod system;

pub use determinantal::subresultants;
pub(crate) use domain::Domain;

use alloc::vec::Vec;

use crate::ring::Ring;

/// Drops the zeros at the top.
pub(crate) fn trimmed<R: Ring>(ring: &R, mut f: Vec<R::Elem>) -> Vec<R::Elem> {
    f.truncate(f.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1));
    f
}
