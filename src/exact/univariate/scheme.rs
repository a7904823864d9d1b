//! The extended Euclidean scheme.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::resultant::shifted;
use crate::algebra::sequences::determinantal::bordered;
use crate::algebra::sequences::remainders::{self, Row};
use crate::algebra::{Matrix, Poly, divide_by_minors};
use crate::error::{Error, Result};
use crate::exact::forecast::Forecast;
use crate::exact::method::of;
use crate::exact::{Algebra, Field, Method, dense, gauss, sizes};
use crate::limits;
use crate::ring::Ring;

impl<F: Field> Algebra<'_, F> {
    /// The rows `[f_m, s_m, t_m]` with `f_m = s_m f + t_m g`, from `[f, 1, 0]` to the last remainder
    /// in the unknown `x` that is not zero. It fails if a row would have another unknown in a
    /// denominator.
    ///
    /// Methods: `Classical`, and for coefficients that are numbers `Subresultant` (Algorithm 20.1).
    pub fn euclid(
        &self,
        f: &Poly<F::Elem>,
        g: &Poly<F::Elem>,
        x: usize,
    ) -> Result<Vec<[Poly<F::Elem>; 3]>> {
        self.check_method("euclid", of::EUCLID)?;
        let (f, g) = (self.split(f, x)?, self.split(g, x)?);
        let (long, short) = (f.len().max(g.len()) as f64, f.len().min(g.len()) as f64);
        let mut forecast = Forecast::of_products(self.field, &[(&f, g.len()), (&g, f.len())]);
        // A remainder that is not monic has a quotient of all earlier subresultants as a factor.
        forecast.bits *= (short / 4.0).max(1.0);
        let results = short * short + 4.0 * long;
        let gcds = sizes::WORK.check(results * sizes::gcd_cost(forecast.bits / 64.0));
        let rows = if self.method == Some(Method::Subresultant) {
            if forecast.unknowns > 0 {
                return Err(Error::input("Algorithm 20.1 needs coefficients that are numbers"));
            }
            limits::SYMBOLIC_MATRIX.check(long + short)?;
            self.check_matrix((f.len() + g.len()).saturating_sub(2))?;
            let operations = short * libm::pow(long + short, 3.0) / 4.0;
            self.expand(forecast.taking(results, operations).check().and(gcds), |ring| {
                ring.afford(operations).and_then(|()| by_subresultant_matrices(ring, &f, &g))
            })?
        } else {
            let verdict = forecast.taking(results, 3.0 * results).check().and(gcds);
            self.expand(verdict, |ring| Some(remainders::extended(ring, &f, &g)))?.ok_or_else(
                || {
                    Error::input(
                        "a remainder is not a polynomial, because a leading coefficient is not a \
                     constant; `prs` and `cofactors` need no such division",
                    )
                },
            )?
        };
        Ok(rows.into_iter().map(|row| row.map(|part| self.ring().join(&part, x))).collect())
    }
}

/// Ierardi and Kozen's Algorithm 20.1, over a field. Its rows do not depend on each other, but for
/// the leading coefficients.
fn by_subresultant_matrices<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
) -> Option<Vec<Row<R::Elem>>> {
    let mut rows = vec![[f.to_vec(), vec![ring.one()], Vec::new()]];
    if f.len() < g.len() {
        // The first quotient is zero, and the scheme goes on as that of `g` and `f`.
        let swapped = by_subresultant_matrices(ring, g, f)?.into_iter();
        rows.extend(swapped.map(|[remainder, s, t]| [remainder, t, s]));
        return Some(rows);
    }
    if !g.is_empty() {
        rows.push([g.to_vec(), Vec::new(), vec![ring.one()]]);
    }
    for d in (0..g.len().saturating_sub(1)).rev() {
        let Some([s, t]) = monic_multipliers(ring, f, g, d) else { continue };
        let monic = dense::add(ring, &dense::mul(ring, &s, f), &dense::mul(ring, &t, g));
        let [.., [earlier, ..], [before, ..]] = &rows[..] else { return None };
        let (_, rest) =
            divide_by_minors(ring, &dense::monic(ring, earlier), &dense::monic(ring, before))?;
        let leading = ring.mul(earlier.last()?, rest.get(d)?);
        rows.push([monic, s, t].map(|part| dense::scale(ring, &part, &leading)));
    }
    Some(rows)
}

/// The `s` and `t` that make `s f + t g` monic of degree `d`, if a remainder has that degree.
fn monic_multipliers<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    d: usize,
) -> Option<[Vec<R::Elem>; 2]> {
    let matrix = bordered(ring, [f, g], d, |which, shift| shifted(ring, [f, g][which], shift, d));
    let order = matrix.order();
    let unit =
        Matrix::from_fn(order, 1, |i, _| if i + 1 == order { ring.one() } else { ring.zero() });
    let (_, solution) = gauss::solve(ring, &matrix.transpose(), &unit)?;
    let parts: [_; 2] = solution.entries().split_at(g.len() - 1 - d).into();
    Some(parts.map(|part| dense::trimmed(ring, part.iter().rev().cloned().collect())))
}
