//! The degree-8 resultant modulo a 31-bit prime, from a tape.

#![no_std]
#![no_main]

firmware::tape_image!(firmware::FIELD);
