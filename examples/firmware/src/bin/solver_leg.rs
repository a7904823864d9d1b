//! Solves a three-joint leg in single precision, from a tape.

#![no_std]
#![no_main]

firmware::solver_image!(angles);
