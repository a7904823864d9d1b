//! Polynomial division, from a tape.

#![no_std]
#![no_main]

firmware::tape_image!(firmware::FIELD);
