//! The 16 by 16 characteristic polynomial, from a tape of strided instructions.

#![no_std]
#![no_main]

firmware::tape_image!(firmware::FIELD);
