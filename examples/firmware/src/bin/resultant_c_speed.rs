//! The resultant as generated C that is optimised for speed. The build script compiles it.

#![no_std]
#![no_main]

firmware::include_rows!();

#[cfg(has_c)]
unsafe extern "C" {
    fn resultant(input: *const u32, output: *mut u32, work: *mut u32) -> core::ffi::c_int;
}

#[firmware::entry]
fn main() -> ! {
    #[cfg(has_c)]
    {
        let mut work = [0; WORK];
        firmware::check(&ROWS, PRODUCTS, size_of_val(&work), |input, output| {
            // SAFETY: the three arrays are distinct and have the lengths that the header gives.
            unsafe { resultant(input.as_ptr(), output.as_mut_ptr(), work.as_mut_ptr()) == 0 }
        })
    }
    #[cfg(not(has_c))]
    firmware::skip()
}
