//! The batch kernel's rate beside the most that this processor can do from registers.

#![allow(unsafe_code, reason = "a register-only SIMD loop; none of this is in the product")]

use eliminant::circuit::Goal;
use eliminant::parallel::Simd;

use super::problems::{self, PRIME};
use super::{matrices, time_batch};
use crate::report::{self, three_digits};

const STEPS: usize = 1 << 16;

/// Defines a loop of the kernel's own step on eight sums: two multiply-adds, then one fold.
///
/// It is assembly so that nothing is hoisted or spilled. The values do not affect the time.
#[cfg(target_arch = "x86_64")]
macro_rules! register_loop {
    ($name:ident, $v:literal, $lanes:literal) => {
        /// Returns how many modular multiply-adds it made.
        ///
        /// # Safety
        /// The processor must have these registers.
        unsafe fn $name() -> usize {
            // SAFETY: it touches only registers that are declared clobbered.
            unsafe {
                std::arch::asm!(
                    "2:",
                    ".irp k, 0, 1, 2, 3, 4, 5, 6, 7",
                    concat!("vpmuludq ", $v, "11, ", $v, "8, ", $v, "9"),
                    concat!("vpmuludq ", $v, "12, ", $v, "9, ", $v, "9"),
                    concat!("vpaddq ", $v, "11, ", $v, "11, ", $v, "12"),
                    concat!("vpaddq ", $v, "\\k, ", $v, "\\k, ", $v, "11"),
                    concat!("vpsubd ", $v, "11, ", $v, "\\k, ", $v, "10"),
                    concat!("vpminud ", $v, "\\k, ", $v, "\\k, ", $v, "11"),
                    ".endr",
                    "dec rcx",
                    "jnz 2b",
                    "vzeroupper",
                    inout("rcx") STEPS => _,
                    clobber_abi("sysv64"),
                    options(nomem, nostack),
                );
            }
            STEPS * 8 * 2 * $lanes
        }
    };
}

#[cfg(target_arch = "x86_64")]
register_loop!(avx512, "zmm", 8);
#[cfg(target_arch = "x86_64")]
register_loop!(avx2, "ymm", 4);

/// Multiply-adds per second, for an instruction set that this processor has.
fn peak(simd: Simd) -> Option<f64> {
    let register_loop: unsafe fn() -> usize = match simd {
        #[cfg(target_arch = "x86_64")]
        Simd::Avx512 => avx512,
        #[cfg(target_arch = "x86_64")]
        Simd::Avx2 => avx2,
        _ => None?,
    };
    let mut count = 0;
    // SAFETY: the caller takes `simd` from `Simd::available`.
    let seconds = report::seconds(|| count = unsafe { register_loop() });
    Some(count as f64 / seconds)
}

pub fn run() {
    let columns = ["work", "instructions", "batch kernel", "register-only loop", "share"];
    report::table("Modular multiply-adds, billions a second", &columns);
    for order in [8, 12] {
        let compiled = problems::compile(
            &matrices::problem(order, "charpoly(M, t)"),
            Goal::Size,
            Some(PRIME.into()),
        );
        let (count, products) = (1024, compiled.circuit().products());
        let rows = problems::residues(count * order * order, PRIME.into());
        for (simd, peak) in Simd::available().filter_map(|simd| Some((simd, peak(simd)?))) {
            let rate = (count * products) as f64 / time_batch(&compiled, simd, &rows).0;
            let (work, share) = (
                format!("{order} × {order} characteristic polynomial"),
                format!("{:.0}%", 100.0 * rate / peak),
            );
            report::cells(&[
                work,
                format!("{simd:?}"),
                three_digits(rate / 1e9),
                three_digits(peak / 1e9),
                share,
            ]);
        }
    }
}
