//! Circuits as graphs for analysis.
