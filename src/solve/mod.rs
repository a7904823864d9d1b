//! The solutions of a polynomial system with known coefficients.
