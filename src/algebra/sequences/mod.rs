//! Subresultants, remainder sequences and resultant systems of polynomials in one unknown.

mod domain;

pub(crate) use domain::Domain;
