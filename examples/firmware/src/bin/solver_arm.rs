//! Solves a two-link arm in single precision, from a tape.

#![no_std]
#![no_main]

firmware::solver_image!(angles);
