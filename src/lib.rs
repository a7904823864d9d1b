//! An embeddable `no_std` arithmetic-circuit compiler for polynomial elimination.
//!
//! [`compile`] turns a problem file into a [`circuit::Circuit`], and that into tape bytes. A
//! [`tape::Tape`] evaluates one row without a heap, a [`parallel::Batch`] evaluates many across SIMD
//! lanes, and a [`roots::Solver`] returns the solutions of a compiled system. [`emit`] writes the
//! same as Rust or C, and [`build`] does either from a build script.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use eliminant::{ring::F32, tape::Tape};
//!
//! let source = "params a, b\nvars x\noutput r = resultant(x^2 - a, x - b, x)";
//! let bytes = eliminant::compile(source, &Default::default())?.to_tape();
//!
//! // From here on, nothing allocates.
//! let mut result = [0.0];
//! Tape::load(&bytes)?.eval(&F32, &[2.0, 3.0], &mut result, &mut [0.0; 8])?;
//! assert_eq!(result, [7.0]);
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! For known coefficients, [`exact::Algebra`] and [`solve::System`] give exact answers, and
//! [`lang::Calculator`] does so from text. The algorithms of [`algebra`] run on any [`ring::Ring`].
//!
//! | feature | adds |
//! | --- | --- |
//! | none | [`ring`], [`tape`] and [`roots`], which need only `core` |
//! | `alloc` | the compiler, exact algebra, solving, source and graph output, SIMD batches |
//! | `std` | threads, the run-time choice of SIMD, [`build`], text decoding |
//! | `cli`, the default | the `eliminant` command |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod ring;
pub mod roots;
pub mod tape;

#[cfg(feature = "alloc")]
pub mod algebra;
#[cfg(feature = "std")]
pub mod build;
#[cfg(feature = "alloc")]
pub mod circuit;
#[cfg(feature = "alloc")]
pub mod elimination;
#[cfg(feature = "alloc")]
pub mod emit;
#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
pub mod exact;
#[cfg(feature = "alloc")]
pub mod export;
#[cfg(feature = "alloc")]
pub mod lang;
#[cfg(feature = "alloc")]
mod limits;
#[cfg(feature = "alloc")]
pub mod parallel;
#[cfg(feature = "alloc")]
pub mod solve;
#[cfg(feature = "alloc")]
mod synthesis;

#[cfg(feature = "alloc")]
pub use error::{Error, ErrorKind};
#[cfg(feature = "alloc")]
pub use lang::{Compiled, Options, compile};

/// Makes the manual's Rust examples doctests.
#[cfg(all(doctest, feature = "std"))]
mod manual {
    macro_rules! pages {
        ($($name:ident = $path:literal,)*) => {
            $(
                #[doc = include_str!($path)]
                mod $name {}
            )*
        };
    }

    pages! {
        depth = "../docs/depth.md",
        elimination = "../docs/elimination.md",
        exact = "../docs/exact.md",
        firmware = "../docs/firmware.md",
        getting_started = "../docs/getting-started.md",
        solve = "../docs/solve.md",
        solvers = "../docs/solvers.md",
    }
}
