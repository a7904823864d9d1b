//! Circuits as Rust or C source.
