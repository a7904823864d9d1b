//! Runs compiled solvers in fixed memory: real roots, roots in a prime field, Newton polishing.
