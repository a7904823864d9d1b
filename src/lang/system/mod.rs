//! Readers of polynomial systems: problem files, msolve files and PHCpack files.
