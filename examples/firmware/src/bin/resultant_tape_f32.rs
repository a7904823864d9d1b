//! The resultant in single precision, from a tape.

#![no_std]
#![no_main]

firmware::tape_image!(eliminant::ring::F32);
