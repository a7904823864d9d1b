//! An embeddable `no_std` arithmetic-circuit compiler for polynomial elimination.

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
