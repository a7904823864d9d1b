//! The clock and the stack pointer of each core.
//!
//! Under QEMU's `-icount` the clock advances by a fixed amount with each instruction.

pub use core_specific::*;

#[cfg(target_arch = "arm")]
mod core_specific {
    use core::arch::asm;

    const SYSTICK_CONTROL: *mut u32 = 0xe000_e010_usize as _;
    const SYSTICK_RELOAD: *mut u32 = 0xe000_e014_usize as _;
    const SYSTICK_VALUE: *mut u32 = 0xe000_e018_usize as _;
    /// The clock wraps after this many ticks and one.
    pub const LAST_TICK: u32 = 0xff_ffff;

    #[inline(never)]
    pub fn start_clock() -> u32 {
        // SAFETY: these are SysTick's registers, which nothing else uses.
        unsafe {
            SYSTICK_RELOAD.write_volatile(LAST_TICK);
            SYSTICK_VALUE.write_volatile(0);
            SYSTICK_CONTROL.write_volatile(0b101);
        }
        ticks()
    }

    #[inline(always)]
    pub fn ticks() -> u32 {
        // SAFETY: reading SysTick's counter has no effect.
        !unsafe { SYSTICK_VALUE.read_volatile() }
    }

    /// Runs two instructions `turns` times.
    pub fn spin(turns: u32) {
        // SAFETY: it changes one register and the flags.
        unsafe { asm!("2: subs {0}, #1", "bne 2b", inout(reg) turns => _) }
    }

    #[inline(always)]
    pub fn stack_pointer() -> *mut u32 {
        let pointer;
        // SAFETY: it only reads a register.
        unsafe { asm!("mov {}, sp", out(reg) pointer) }
        pointer
    }
}

#[cfg(target_arch = "riscv32")]
mod core_specific {
    use core::arch::asm;

    /// The clock wraps after this many ticks and one.
    pub const LAST_TICK: u32 = u32::MAX;

    pub fn start_clock() -> u32 {
        ticks()
    }

    #[inline(always)]
    pub fn ticks() -> u32 {
        let count;
        // SAFETY: it only reads a counter.
        unsafe { asm!("csrr {}, minstret", out(reg) count) }
        count
    }

    /// Runs two instructions `turns` times.
    pub fn spin(turns: u32) {
        // SAFETY: it changes one register.
        unsafe { asm!("2: addi {0}, {0}, -1", "bnez {0}, 2b", inout(reg) turns => _) }
    }

    #[inline(always)]
    pub fn stack_pointer() -> *mut u32 {
        let pointer;
        // SAFETY: it only reads a register.
        unsafe { asm!("mv {}, sp", out(reg) pointer) }
        pointer
    }
}
