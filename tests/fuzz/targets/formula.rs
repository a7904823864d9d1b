//! Compiled evaluation against direct evaluation.

#![no_main]

#[path = "../../robustness/checks.rs"]
mod checks;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    checks::compiled_against_direct(bytes);
});
