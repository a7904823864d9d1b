//! The resultant from a tape that is optimised for speed.

#![no_std]
#![no_main]

firmware::tape_image!(firmware::FIELD);
