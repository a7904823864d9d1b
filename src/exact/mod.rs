//! Exact algebra over the rationals and over prime fields.

pub(crate) mod field;
pub(crate) mod settings;

pub use field::Field;
pub use settings::{Progress, Settings};
