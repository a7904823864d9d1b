//! The rank over the field of rational functions in the unknowns.

use alloc::vec::Vec;

use super::filled;
use crate::algebra::sequences::{bareiss, system::fresh_unknown};
use crate::algebra::{Matrix, Poly};
use crate::error::Result;
use crate::exact::forecast::Forecast;
use crate::exact::method::of;
use crate::exact::sample::{self, ERROR_BITS};
use crate::exact::{Algebra, Field, Method, gauss, sizes};
use crate::ring::Ring;

impl<F: Field> Algebra<'_, F> {
    /// The rank, with the unknowns as independent quantities.
    ///
    /// Methods: `Modular`, `Bareiss`, `Mulmuley`. The first, and the default, takes the highest rank
    /// at random primes and points. It is never too high, and too low with a chance below 2^-128.
    pub fn rank(&self, matrix: &Matrix<Poly<F::Elem>>) -> Result<usize> {
        self.check_method("rank", of::RANK)?;
        self.check_matrix(matrix.rows().max(matrix.columns()))?;
        let wide = if matrix.rows() > matrix.columns() { &matrix.transpose() } else { matrix };
        let (whole, _) = self.clear_rows(wide)?;
        let (n, m) = (whole.rows() as f64, whole.columns() as f64);
        let forecast = self.minors_forecast(&whole).taking(1.0, n * n * m);
        match self.method {
            Some(Method::Bareiss) => {
                self.expand(forecast.check(), |ring| bareiss::rank(ring, &whole))
            }
            Some(Method::Mulmuley) => self.mulmuley(&whole),
            _ => self.rank_at_random(&whole, forecast.bits),
        }
    }

    /// `bits` bounds the coefficients of every minor.
    fn rank_at_random(&self, wide: &Matrix<Poly<F::Elem>>, bits: f64) -> Result<usize> {
        let (n, m) = (wide.rows(), wide.columns());
        let highest = |i| wide.row(i).iter().map(Poly::total_degree).max().unwrap_or(0) as f64;
        let degree: f64 = (0..n).map(highest).sum();
        if let Some(field) = self.field.prime_field().filter(|_| degree == 0.0) {
            sizes::WORK.check((n * n) as f64 * m as f64 / 2.0)?;
            let residue =
                |f: &Poly<F::Elem>| f.as_constant().and_then(|c| field.residue(&F::view(c)));
            return Ok(gauss::rank(&field, &wide.map(|f| residue(f).unwrap_or(0))));
        }
        let (mut rng, mut rank, mut error_bits) = (self.settings.rng(), 0, 0.0);
        while rank < n && error_bits > ERROR_BITS {
            let image = sample::large_field(self.field, &mut rng);
            error_bits += sample::gain(&image, degree, bits, (n * n) as f64 * m as f64 / 2.0)?;
            let values = sample::values::<F>(&image, wide.entries().iter(), &mut rng);
            rank = rank.max(gauss::rank(&image, &filled(n, m, values)));
            self.settings.report(
                "sampling",
                -error_bits.max(ERROR_BITS) as u64,
                -ERROR_BITS as u64,
            );
        }
        Ok(rank)
    }

    /// The rank of `A` is that of `D A D A^T` with `D = diag(1, w, w^2, ...)`, which shows in the
    /// characteristic polynomial. `w` stays an unknown, so this holds over the smallest fields.
    fn mulmuley(&self, wide: &Matrix<Poly<F::Elem>>) -> Result<usize> {
        let (n, m, w) = (wide.rows(), wide.columns(), fresh_unknown(wide.entries()));
        let squares = Forecast::of_products(self.field, &[(wide.entries(), 2)]);
        let verdict = squares.taking((n * n * m) as f64, (n * n * m) as f64).check();
        let gram = self.expand(verdict, |ring| {
            ring.afford(20.0 * (n * n * m) as f64)?;
            Some(Matrix::from_fn(n, n, |i, j| {
                let products = wide.row(i).iter().zip(wide.row(j)).map(|(a, b)| ring.mul(a, b));
                let shifted: Vec<_> =
                    core::iter::repeat_n(ring.zero(), i).chain(products).collect();
                ring.ring.join(&shifted, w)
            }))
        })?;
        Ok(n - self.using(None).charpoly(&gram)?.iter().take_while(|c| c.is_empty()).count())
    }
}
