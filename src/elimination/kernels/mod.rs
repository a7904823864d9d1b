//! Resultants of forms with known coefficients in a finite field.
//!
//! Every answer is right whatever the random choices were. `None` means that the field had too
//! few elements to find a good choice.

mod form;
mod macaulay;
mod multiples;
mod poisson;
mod quotient;
mod ranks;
mod wiedemann;

pub(super) use form::{Form, Kernel};
pub(super) use ranks::{Ranks, suffix_sums};
