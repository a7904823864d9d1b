//! The resultant in single precision, with the loader and interpreter for small tapes.

#![no_std]
#![no_main]

firmware::tape_image!(eliminant::ring::F32);
