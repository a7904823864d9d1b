//! Algorithms of polylogarithmic depth.
