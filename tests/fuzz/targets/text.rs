//! Problem files, calculations, msolve and PHCpack files, and JSON circuits.

#![no_main]

#[path = "../../robustness/checks.rs"]
mod checks;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    checks::text(bytes);
});
