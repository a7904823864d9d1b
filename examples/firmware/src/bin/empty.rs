//! The harness alone. Every other image's flash and RAM are given as what it adds to this one.

#![no_std]
#![no_main]

static ROWS: [([u32; 1], [u32; 1]); 1] = [([7], [7])];

#[firmware::entry]
fn main() -> ! {
    firmware::report_load(firmware::start_clock());
    firmware::check(&ROWS, 0, 0, |input, output| {
        *output = *input;
        true
    })
}
