//! What the images share: the board, a harness that measures and checks, and the baselines.

#![no_std]

mod board;
pub mod euclid;
mod harness;

pub use board::start_clock;
#[cfg(target_arch = "arm")]
pub use cortex_m_rt::entry;
pub use harness::{check, fail, report_load, require, skip};
#[cfg(target_arch = "riscv32")]
pub use riscv_rt::entry;

/// The 31-bit prime that most images use.
pub const PRIME: u32 = 2013265921;
pub const FIELD: eliminant::ring::ConstFp32<PRIME> = eliminant::ring::ConstFp32;

/// Nothing defines the function that this calls, so an image links only if no path leads here.
/// There is no global allocator either, so an image that could allocate does not build.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn this_image_can_panic() -> !;
    }
    this_image_can_panic()
}

/// A module that the build script wrote.
#[macro_export]
macro_rules! include_module {
    ($module:ident, $name:expr) => {
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
    };
}

/// This image's `ROWS`, inputs paired with the host's outputs, and its circuit's `PRODUCTS`.
#[macro_export]
macro_rules! include_rows {
    () => {
        include!(concat!(env!("OUT_DIR"), "/", env!("CARGO_BIN_NAME"), "_rows.rs"));
    };
}

/// An image that runs its tape on a ring.
///
/// Unless it is `built_in`, the tape passes the whole loader, as if it had arrived at run time.
#[macro_export]
macro_rules! tape_image {
    (built_in $ring:expr) => {
        $crate::tape_image!(@main problem::load($ring));
    };
    (@main $load:expr) => {
        $crate::include_module!(problem, env!("CARGO_BIN_NAME"));
        $crate::include_rows!();

        #[$crate::entry]
        fn main() -> ! {
            let start = $crate::start_clock();
            let loaded = $load;
            $crate::report_load(start);
            let Ok(tape) = &loaded else { $crate::fail() };
            let mut scratch = [Default::default(); problem::SCRATCH];
            $crate::check(&ROWS, PRODUCTS, size_of_val(&scratch), |input, output| {
                tape.eval(input, output, &mut scratch).is_ok()
            })
        }
    };
    ($ring:expr) => {
        $crate::tape_image!(@main problem::Loaded::<_>::load(core::hint::black_box(&problem::TAPE[..]), $ring));
    };
}

/// An image that runs the solver `$output` of its tape in single precision.
#[macro_export]
macro_rules! solver_image {
    ($output:ident) => {
        $crate::include_module!(problem, env!("CARGO_BIN_NAME"));
        $crate::include_rows!();

        /// The solver indexes slices, so the link cannot prove that it never panics.
        #[unsafe(no_mangle)]
        extern "C" fn this_image_can_panic() -> ! {
            $crate::fail()
        }

        #[$crate::entry]
        fn main() -> ! {
            use eliminant::{ring::F32, roots::Status};

            let start = $crate::start_clock();
            let loaded = problem::$output::load();
            $crate::report_load(start);
            let Ok(solver) = &loaded else { $crate::fail() };
            let mut scratch = [0.0; problem::$output::LEAST_SCRATCH];
            $crate::check(&ROWS, PRODUCTS, size_of_val(&scratch), |input, [count, points @ ..]| {
                let Ok(found) = solver.solve(&F32, input, &mut scratch) else { return false };
                let found: problem::$output::Solutions<f32> = found;
                *count = if found.status() == Status::Ok { found.len() as f32 } else { -1.0 };
                points.iter_mut().zip(found.as_flattened()).for_each(|(to, from)| *to = *from);
                true
            })
        }
    };
}

/// An image that runs its generated Rust.
#[macro_export]
macro_rules! code_image {
    () => {
        $crate::include_module!(problem, env!("CARGO_BIN_NAME"));
        $crate::include_rows!();

        #[$crate::entry]
        fn main() -> ! {
            let mut work = [Default::default(); problem::WORK];
            $crate::check(&ROWS, PRODUCTS, size_of_val(&work), |input, output| {
                problem::eval(input, output, &mut work);
                true
            })
        }
    };
}
