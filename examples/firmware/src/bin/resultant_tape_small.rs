//! The resultant modulo a 31-bit prime, with the loader and interpreter for small tapes.

#![no_std]
#![no_main]

firmware::tape_image!(firmware::FIELD);
