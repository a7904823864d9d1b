//! Polynomial systems to their solutions, over the rationals, Q(i) and prime fields.
//!
//! ```
//! use eliminant::solve::{Outcome, System};
//!
//! let system = System::from_equations(&["x^2 + y^2 = 4", "x*y = 1"], &[], None)?;
//! let Outcome::Finite(solutions) = system.solve(&Default::default())? else { panic!() };
//! assert_eq!(solutions.points.iter().filter(|point| point.is_real).count(), 4);
//! # Ok::<(), eliminant::Error>(())
//! ```
//!
//! Sparse elimination modulo a prime gives the quotient algebra. Over a prime field, splitting
//! that gives the points. Over Q and Q(i) it gives a [`Representation`], which is lifted from many
//! primes and whose roots are isolated with proven errors.

mod complex;
mod coordinates;
mod lift;
mod methods;
pub(crate) mod modular;
mod primes;
mod rank;
mod representation;
mod residues;
mod resultants;
mod sequences;
mod shape;
mod size;
mod solution;
mod system;
mod univariate;

pub use representation::Representation;
pub use resultants::Eliminated;
pub use solution::{Number, Outcome, Solution, Solutions};
pub use system::System;
pub use univariate::{Gaussian, Univariate};
