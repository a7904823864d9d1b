//! A harder baseline: a hand-written Euclid on pseudo-remainders, with one inversion.

#![no_std]
#![no_main]

firmware::include_rows!();

#[firmware::entry]
fn main() -> ! {
    firmware::check(&ROWS, PRODUCTS, 0, |input, output| {
        *output = [firmware::euclid::resultant_with_one_inverse(input)];
        true
    })
}
