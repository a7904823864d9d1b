//! Formulations that eliminate several unknowns.
