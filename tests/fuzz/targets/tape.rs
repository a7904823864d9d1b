//! The tape loader and the evaluators, with the checksum as it is and repaired.

#![no_main]

#[path = "../../robustness/checks.rs"]
mod checks;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    checks::tape(bytes);
    checks::tape(&checks::repaired(bytes));
});
