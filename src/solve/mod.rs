//! Polynomial systems to their solutions.

pub(crate) mod modular;
mod size;
