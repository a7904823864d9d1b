//! Derives a solver from a system with run-time coefficients.
