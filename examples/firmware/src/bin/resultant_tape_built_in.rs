//! The resultant modulo a 31-bit prime, from a tape that the build script has checked.

#![no_std]
#![no_main]

firmware::tape_image!(built_in firmware::FIELD);
