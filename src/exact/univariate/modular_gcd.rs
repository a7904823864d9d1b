//! The greatest common divisor of polynomials whose coefficients are numbers.

use alloc::vec;
use alloc::vec::Vec;

use super::remainders::euclid;
use crate::algebra::Poly;
use crate::error::{Error, Result};
use crate::exact::algebra::PROBATION;
use crate::exact::crt::Crt;
use crate::exact::finite::Finite;
use crate::exact::{Algebra, Field, dense, primes, reconstruct, rows, sizes, tasks};
use crate::ring::{Fp64, Rational};

/// The monic greatest common divisor of polynomials over a finite field, not all zero.
pub(super) fn finite_gcd<K: Finite>(
    field: &K,
    polys: impl Iterator<Item = Vec<u64>>,
) -> Result<Vec<u64>> {
    let mut polys = polys.map(|f| dense::trimmed(field, f)).filter(|f| !f.is_empty());
    let mut divisor = polys.next().unwrap_or_default();
    for f in polys {
        let verdict = sizes::WORK.check(f.len() as f64 * divisor.len() as f64);
        let allowance = if verdict.is_ok() { f64::INFINITY } else { PROBATION };
        let Some(outcome) = euclid(field, &f, &divisor, allowance) else {
            return verdict.and(Err(Error::failed("a remainder sequence divided by zero")));
        };
        divisor = outcome.divisor;
    }
    Ok(dense::monic(field, &divisor))
}

impl<F: Field> Algebra<'_, F> {
    /// The monic greatest common divisor of polynomials that are not zero, with whole coefficients.
    pub(super) fn gcd_of_numbers(
        &self,
        polys: &[Vec<Poly<F::Elem>>],
    ) -> Result<Vec<Poly<F::Elem>>> {
        let constant = |c: Rational| self.field.embed(&c).map(|c| self.ring().constant(c));
        let constants =
            |all: Vec<Rational>| all.into_iter().filter_map(constant).collect::<Vec<_>>();
        let residue = |field: &Fp64, c: &Poly<F::Elem>| {
            c.as_constant().map_or(0, |c| field.integer_residue(F::view(c).numerator()))
        };
        let image = |field: &Fp64| {
            finite_gcd(field, polys.iter().map(|f| f.iter().map(|c| residue(field, c)).collect()))
        };
        if let Some(field) = self.field.prime_field() {
            return Ok(constants(image(&field)?.into_iter().map(Rational::from).collect()));
        }

        // While a leading coefficient survives, an image has at least the true degree.
        let leading = &polys[0][polys[0].len() - 1];
        let mut stream = primes::below(rows::NARROW).filter(|field| residue(field, leading) != 0);
        let cost = polys.iter().map(|f| (f.len() * polys[0].len()) as f64).sum::<f64>()
            + polys.iter().flatten().map(sizes::words::<F>).sum::<f64>();
        let mut images: Vec<(Fp64, Vec<u64>)> = Vec::new();
        loop {
            let fields: Vec<Fp64> = stream.by_ref().take(images.len() / 2 + 1).collect();
            let (count, task) = (fields.len(), |k: usize| Ok((fields[k], image(&fields[k])?)));
            images.extend(tasks::map(
                &self.settings,
                "dividing",
                count,
                cost * count as f64,
                &task,
            )?);
            let least = images.iter().map(|(_, image)| image.len()).min().unwrap_or(0);
            if least == 1 {
                return Ok(constants(vec![Rational::ONE]));
            }
            images.retain(|(_, image)| image.len() == least);
            if let Some(candidate) = lift(&images).map(constants)
                && self.divides_all(&candidate, polys)?
            {
                return Ok(candidate);
            }
            // Sparse input is let off the bound on one image, but not that on many.
            sizes::WORK.check(cost.min(1e9) * images.len() as f64)?;
        }
    }
}

/// The fractions that all images but the last suggest, if the last agrees with them.
fn lift(images: &[(Fp64, Vec<u64>)]) -> Option<Vec<Rational>> {
    let ((witness, expected), images) = images.split_last().filter(|(_, rest)| !rest.is_empty())?;
    let crt = Crt::new(&images.iter().map(|&(field, _)| field).collect::<Vec<_>>());
    let combined =
        (0..expected.len()).map(|k| crt.combine(images.iter().map(|(_, image)| image[k])));
    let fractions = reconstruct::rationals(&combined.collect::<Vec<_>>(), crt.modulus())?;
    fractions.iter().zip(expected).all(|(c, &e)| witness.residue(c) == Some(e)).then_some(fractions)
}
