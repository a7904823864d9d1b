//! The resultant in single precision, as generated Rust.

#![no_std]
#![no_main]

firmware::code_image!();
