//! Subresultants and remainder sequences.
