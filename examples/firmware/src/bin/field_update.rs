//! Takes a new tape at run time, after refusing those that are damaged or do not fit.

#![no_std]
#![no_main]

use core::hint::black_box;

use eliminant::ring::ConstFp32;
use eliminant::tape::{EvalError, FitError, LoadError};
use firmware::{FIELD, require};

firmware::include_module!(quadratics, "quadratics");
firmware::include_module!(release, "quadratics_scaled");
firmware::include_module!(unrelated, "rank_tape");
firmware::include_rows!();

/// More than the built-in tape needs, which leaves room for later ones.
const CAPACITY: usize = 32;

#[firmware::entry]
fn main() -> ! {
    let mut received = black_box(release::TAPE);
    let refusal = |bytes| quadratics::update::<_, CAPACITY>(black_box(bytes), FIELD).err();
    require(refusal(&received[..40]) == Some(FitError::Load(LoadError::Length)));
    require(matches!(refusal(&unrelated::TAPE), Some(FitError::Eval(EvalError::Inputs { .. }))));
    let too_small = quadratics::update::<_, 4>(&received, FIELD).err();
    require(matches!(too_small, Some(FitError::Eval(EvalError::Scratch { found: 4, .. }))));
    let no_third = quadratics::update::<_, CAPACITY>(&received, ConstFp32::<3>).err();
    require(no_third == Some(FitError::Eval(EvalError::Constant)));
    received[40] ^= 1;
    let flipped = quadratics::update::<_, CAPACITY>(&received, FIELD).err();
    require(flipped == Some(FitError::Load(LoadError::Checksum)));
    received[40] ^= 1;

    let Ok(tape) = quadratics::update(&received, FIELD) else { firmware::fail() };
    let mut scratch = [0; CAPACITY];
    firmware::check(&ROWS, PRODUCTS, size_of_val(&scratch), |input, output| {
        tape.eval(input, output, &mut scratch).is_ok()
    })
}
