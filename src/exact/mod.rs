//! Exact algebra over the rationals and over prime fields.

pub(crate) mod crt;
pub(crate) mod dense;
pub(crate) mod extension;
pub(crate) mod field;
pub(crate) mod gauss;
pub(crate) mod hessenberg;
pub(crate) mod modular;
pub(crate) mod primes;
pub(crate) mod rows;
pub(crate) mod sizes;
pub(crate) mod tasks;
pub(crate) mod reconstruct;
pub(crate) mod settings;

pub use field::Field;
pub use settings::{Progress, Settings};
