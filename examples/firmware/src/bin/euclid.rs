//! The baseline: a hand-written Euclid that inverts each leading coefficient.

#![no_std]
#![no_main]

firmware::include_rows!();

#[firmware::entry]
fn main() -> ! {
    firmware::check(&ROWS, PRODUCTS, 0, |input, output| {
        *output = [firmware::euclid::resultant(input)];
        true
    })
}
