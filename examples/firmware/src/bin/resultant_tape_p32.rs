//! The resultant modulo the largest 32-bit prime, from a tape.

#![no_std]
#![no_main]

firmware::tape_image!(eliminant::ring::ConstFp32::<4294967291>);
