//! Runs rows, compares them with the host's values, and prints lines of `KEY HEXADECIMAL...`.
//!
//! It does not use `core::fmt`, which can panic.

use core::ffi::CStr;
use core::hint::black_box;

use semihosting::sys::arm_compat::{sys_write0, sys_writec};

use crate::board;

const PAINT: u32 = 0xa5c3_3c5a;
/// How far below the harness the stack is watched.
const WATCHED_WORDS: usize = 2560;
/// `run` knows this number too.
const CALIBRATION_TURNS: u32 = 1_000_000;

/// Evaluates each row, reports on it, and ends the program.
#[inline(always)]
pub fn check<I, T: Copy + Default + PartialEq, const OUTPUTS: usize>(
    rows: &[(I, [T; OUTPUTS])],
    products: u32,
    scratch_bytes: usize,
    mut evaluate: impl FnMut(&I, &mut [T; OUTPUTS]) -> bool,
) -> ! {
    begin(products, scratch_bytes as u32);
    for (input, expected) in black_box(rows) {
        let (mut output, mut succeeded) = ([T::default(); OUTPUTS], false);
        measure(c"row", || succeeded = evaluate(input, &mut output));
        require(succeeded && output.iter().zip(expected).all(|(found, wanted)| found == wanted));
    }
    end(c"done", 0)
}

/// Reports the clock ticks since `start`.
#[inline(never)]
pub fn report_load(start: u32) {
    report(c"load", board::ticks().wrapping_sub(start) & board::LAST_TICK, 0);
}

pub fn require(condition: bool) {
    if !black_box(condition) {
        fail()
    }
}

pub fn fail() -> ! {
    end(c"wrong", 1)
}

pub fn skip() -> ! {
    end(c"skipped", 0)
}

#[inline(never)]
fn begin(products: u32, scratch_bytes: u32) {
    report(c"circuit", black_box(products), black_box(scratch_bytes));
    measure(c"idle", || ());
    measure(c"spin", || board::spin(black_box(1)));
    measure(c"spin", || board::spin(black_box(1 + CALIBRATION_TURNS)));
}

#[inline(never)]
fn end(verdict: &CStr, status: i32) -> ! {
    report(verdict, 0, 0);
    semihosting::process::exit(black_box(status))
}

/// Reports the clock ticks and the bytes of stack that `work` takes.
#[inline(always)]
fn measure<F: FnMut()>(key: &CStr, mut work: F) {
    /// A trait object's table would hold the work's code twice, as `FnOnce` too.
    #[inline(never)]
    fn call<F: FnMut()>(work: &mut F) {
        work()
    }
    measure_erased(key, &mut || call(&mut work));
}

#[inline(never)]
fn measure_erased(key: &CStr, work: &mut dyn FnMut()) {
    let (work, top) = (black_box(work), board::stack_pointer());
    for depth in 1..=WATCHED_WORDS {
        // SAFETY: this is free stack on every board, and no interrupt is enabled.
        unsafe { top.sub(depth).write_volatile(PAINT) }
    }
    let start = board::start_clock();
    work();
    let ticks = board::ticks().wrapping_sub(start) & board::LAST_TICK;
    let mut depth = WATCHED_WORDS;
    // SAFETY: these are the words that were painted above.
    while depth > 0 && unsafe { top.sub(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    report(key, ticks, 4 * depth as u32);
}

#[inline(never)]
fn report(key: &CStr, first: u32, second: u32) {
    sys_write0(key);
    for number in [first, second] {
        sys_writec(b' ');
        for shift in (0..8).rev() {
            sys_writec(b"0123456789abcdef"[(number >> (4 * shift)) as usize & 15]);
        }
    }
    sys_writec(b'\n');
}
