//! Exact algebra over the rationals and over prime fields.
//!
//! [`Algebra`] has the functions of matrices and of polynomials in one chosen unknown. It takes one
//! of two routes: evaluation at primes and points with interpolation under proven bounds, or direct
//! arithmetic on sparse polynomials.

mod algebra;
pub(crate) mod budget;
pub(crate) mod crt;
pub(crate) mod dense;
pub(crate) mod extension;
pub(crate) mod field;
pub(crate) mod finite;
mod forecast;
pub(crate) mod gauss;
pub(crate) mod hessenberg;
mod matrices;
pub(crate) mod method;
pub(crate) mod modular;
pub(crate) mod primes;
pub(crate) mod reconstruct;
pub(crate) mod rows;
mod sample;
pub(crate) mod settings;
pub(crate) mod sizes;
mod tapes;
pub(crate) mod tasks;
mod univariate;

pub use algebra::Algebra;
pub use field::Field;
pub use method::Method;
pub use settings::{Progress, Settings};
