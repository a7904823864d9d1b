//! The run time of a compiled solver, in fixed memory.
//!
//! These files name nothing outside this folder, because generated Rust contains them as they are.
//! Inlining is forced so that loops unroll, except on bare metal, where flash matters more.

pub mod balance;
pub mod complex;
pub mod field;
pub mod field_roots;
pub mod floats;
pub mod hessenberg;
pub mod laguerre;
pub mod modular;
pub mod newton;
pub mod pool;
pub mod quotient;
pub mod real;
pub mod shape;
