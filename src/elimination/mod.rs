//! Exact elimination of several unknowns at once, over the rationals and over prime fields.
//!
//! The functions are methods of [`Algebra`](crate::exact::Algebra): `forms_resultant`, `u_resultant`,
//! `gcp` and `forms_resultant_system`. Each takes the numbers of the unknowns to eliminate. The others
//! are parameters, and the result is a polynomial in them. Random choices affect only the time.
//!
//! ```
//! use eliminant::exact::Algebra;
//! use eliminant::ring::{Rationals, Ring};
//!
//! let algebra = Algebra::new(Rationals, Default::default());
//! let ring = algebra.ring();
//! let [x, y, a] = [0, 1, 2].map(|k| ring.unknown(k));
//! let circle = ring.sub(&ring.add(&ring.pow(&x, 2), &ring.pow(&y, 2)), &ring.one());
//! let system = [circle, ring.sub(&x, &a), y];
//! let condition = algebra.forms_resultant(&system, &[0, 1])?;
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

pub use product::{product, product_by_evaluation};

/// The methods that a resultant of forms has, and the default.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Route {
    /// Poisson's formula after removing linear forms, or one determinant if there are many parameters.
    Fastest,
    Macaulay,
    Minimair,
    Wiedemann,
}
