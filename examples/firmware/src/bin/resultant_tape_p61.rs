//! The resultant modulo a 61-bit prime, from a tape.

#![no_std]
#![no_main]

firmware::tape_image!(eliminant::ring::ConstFp64::<2305843009213693951>);
