//! The resultant as generated Rust that is optimised for speed.

#![no_std]
#![no_main]

firmware::code_image!();
