//! Solves the three-point pose problem in single precision, from a tape.

#![no_std]
#![no_main]

firmware::solver_image!(depths);
