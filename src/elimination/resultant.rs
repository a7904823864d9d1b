//! The resultant, the u-resultant and the generalized characteristic polynomial.

use super::{Route, routes};
use crate::algebra::Poly;
use crate::algebra::systems::gcp::perturbed;
use crate::algebra::systems::{Form, arguments};
use crate::error::Result;
use crate::exact::method::of;
use crate::exact::{Algebra, Field, Method};

impl<F: Field> Algebra<'_, F> {
    /// Macaulay's resultant, with `Res(x_0^d_0, ..., x_n^d_n) = 1`. It is 0 if a polynomial is zero.
    ///
    /// It takes `n` forms in `n` unknowns, or `n + 1` polynomials that a new last unknown
    /// homogenises. [`elimination`](crate::elimination) has an example.
    ///
    /// Methods: `Macaulay`, `Minimair`, `Wiedemann`.
    pub fn forms_resultant(
        &self,
        polys: &[Poly<F::Elem>],
        unknowns: &[usize],
    ) -> Result<Poly<F::Elem>> {
        self.of_forms("forms_resultant", &arguments::square(polys, unknowns)?)
    }

    /// `Res(u_0 x_0 + ... + u_n x_n, f_1, ..., f_n)`, where the `u` are numbers or hold parameters.
    ///
    /// It takes `n` forms in `n + 1` unknowns, or `n` polynomials in `n` unknowns that a new last
    /// unknown homogenises. With a parameter for each `u`, each common zero gives a linear factor.
    ///
    /// Methods as for [`forms_resultant`](Self::forms_resultant).
    ///
    /// ```
    /// use eliminant::exact::{Algebra, Method};
    /// use eliminant::ring::{Fp64, Ring};
    ///
    /// let algebra = Algebra::new(Fp64::new(101)?, Default::default()).using(Method::Minimair);
    /// let ring = algebra.ring();
    /// let [x, u, v] = [0, 1, 2].map(|k| ring.unknown(k));
    /// let f = ring.sub(&ring.pow(&x, 2), &ring.one());
    /// let product = ring.mul(&ring.add(&v, &u), &ring.sub(&v, &u));
    /// assert_eq!(algebra.u_resultant(&[f], &[0], &[u, v])?, product);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn u_resultant(
        &self,
        polys: &[Poly<F::Elem>],
        unknowns: &[usize],
        u: &[Poly<F::Elem>],
    ) -> Result<Poly<F::Elem>> {
        self.of_forms("u_resultant", &arguments::with_u(&self.ring(), polys, unknowns, u)?)
    }

    /// Canny's generalized characteristic polynomial `Res(t x_0^d_0 - f_0, ..., t x_n^d_n - f_n)`.
    ///
    /// Input and methods are those of [`forms_resultant`](Self::forms_resultant), and `t` is the
    /// number of an unknown that remains.
    ///
    /// ```
    /// use eliminant::{exact::Algebra, ring::{Rationals, Ring}};
    ///
    /// let algebra = Algebra::new(Rationals, Default::default());
    /// let ring = algebra.ring();
    /// let [x, y, t] = [0, 1, 2].map(|k| ring.unknown(k));
    /// assert_eq!(algebra.gcp(&[y, x], &[0, 1], 2)?, ring.sub(&ring.pow(&t, 2), &ring.one()));
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn gcp(
        &self,
        polys: &[Poly<F::Elem>],
        unknowns: &[usize],
        t: usize,
    ) -> Result<Poly<F::Elem>> {
        arguments::check_remaining(t, unknowns)?;
        let (ring, forms) = (self.ring(), arguments::square(polys, unknowns)?);
        self.of_forms("gcp", &perturbed(&ring, &forms, &ring.unknown(t)))
    }

    fn of_forms(&self, function: &str, forms: &[Form<F::Elem>]) -> Result<Poly<F::Elem>> {
        let route = match self.named(function, of::FORMS)? {
            Some(Method::Macaulay) => Route::Macaulay,
            Some(Method::Minimair) => Route::Minimair,
            Some(Method::Wiedemann) => Route::Wiedemann,
            _ => Route::Fastest,
        };
        routes::resultant(self.field, forms, route, &self.settings)
    }
}
