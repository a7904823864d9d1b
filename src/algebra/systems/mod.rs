//! Division-free elimination of several unknowns.
