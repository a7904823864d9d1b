//! Has a panic path, so it must not link. That shows that linking proves something of the others.

#![no_std]
#![no_main]

#[firmware::entry]
fn main() -> ! {
    firmware::require([true; 2][core::hint::black_box(0)]);
    firmware::skip()
}
