//! Exact elimination of several unknowns at once, over the rationals and over prime fields.
//!
//! Each function takes polynomials and the numbers of the unknowns to eliminate. The other unknowns
//! are parameters, and the result is a polynomial in them. Random choices affect only the time.
//!
//! ```
//! use eliminant::algebra::Polynomials;
//! use eliminant::elimination::{Method, resultant};
//! use eliminant::ring::{Rationals, Ring};
//!
//! let ring = Polynomials::new(Rationals);
//! let [x, y, a] = [0, 1, 2].map(|k| ring.unknown(k));
//! let circle = ring.sub(&ring.add(&ring.pow(&x, 2), &ring.pow(&y, 2)), &ring.one());
//! let system = [circle, ring.sub(&x, &a), y];
//! let condition = resultant(Rationals, &system, &[0, 1], Method::Fastest, &Default::default())?;
//! assert_eq!(condition, ring.sub(&ring.pow(&a, 2), &ring.one()));
//! # Ok::<(), eliminant::Error>(())
//! ```

mod black_box;
mod kernels;
mod product;
mod resultant;
mod routes;
mod sizes;
mod symbolic;
mod system;

pub use product::product_by_evaluation;
pub use resultant::{Method, gcp, resultant, u_resultant};
pub use system::{mulmuley_resultant_system, resultant_system};
