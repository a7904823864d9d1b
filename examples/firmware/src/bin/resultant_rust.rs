//! The resultant modulo a 31-bit prime, as generated Rust that never branches on data.

#![no_std]
#![no_main]

firmware::code_image!();
