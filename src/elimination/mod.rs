//! Exact elimination of several unknowns.
