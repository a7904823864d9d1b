//! Ierardi and Kozen's Algorithms 20.3 to 20.6, which reduce several polynomials to two.

use alloc::vec::Vec;

use rand_core::Rng;

use super::gcd::{ATTEMPTS, Coefficients};
use super::remainders;
use crate::algebra::Poly;
use crate::algebra::resultant::shifted;
use crate::algebra::sequences::system::{self, combination, fresh_unknown};
use crate::algebra::sequences::trimmed;
use crate::error::{Error, Result};
use crate::exact::finite::Finite;
use crate::exact::forecast::Forecast;
use crate::exact::method::of;
use crate::exact::sample::{self, ERROR_BITS};
use crate::exact::{Algebra, Field, Method, dense, sizes};
use crate::ring::Ring;

impl<F: Field> Algebra<'_, F> {
    /// Algorithm 20.3: polynomials in the other unknowns that all vanish exactly where `polys` have a
    /// common root in the unknown `x`. The list has no zeros, so it is empty if they always have one.
    ///
    /// As for two polynomials, the root may be at infinity, where all leading coefficients vanish.
    /// Methods as for [`resultant`](Self::resultant).
    pub fn resultant_system(
        &self,
        polys: &[Poly<F::Elem>],
        x: usize,
    ) -> Result<Vec<Poly<F::Elem>>> {
        self.check_method("resultant_system", of::RESULTANT)?;
        let polys = polys.iter().map(|f| self.split(f, x)).collect::<Result<Vec<_>>>()?;
        system::resultant_system(&self.ring(), &polys, Poly::is_constant, |f, g| {
            self.resultant_of(f, g)
        })
    }

    /// Whether `polys` have a common root in the unknown `x`, over the algebraic closure, with the
    /// other unknowns as independent quantities.
    ///
    /// Methods: `Deterministic` (Algorithm 20.3), and `Random` (Algorithm 20.5), whose "no" is certain
    /// and whose "yes" is wrong with a chance below 2^-128. The default is certain.
    pub fn have_common_root(&self, polys: &[Poly<F::Elem>], x: usize) -> Result<bool> {
        self.check_method("have_common_root", of::COMMON_ROOT)?;
        let (plain, sorted) = (self.using(None), self.shortest_first(polys, x)?);
        match (self.method, &sorted[..]) {
            (_, []) => Ok(true),
            (_, [only]) => Ok(only.len() > 1),
            (Some(Method::Deterministic), [pivot, others @ ..]) => {
                let combined = self.combined(others, fresh_unknown(polys));
                Ok(plain.resultant_of(&combined, pivot)?.is_empty())
            }
            (Some(_), _) => plain.random_resultants_vanish(&sorted),
            (None, _) => Ok(plain.gcd_of(&sorted)?.len() > 1),
        }
    }

    fn combined(&self, polys: &[Coefficients<F::Elem>], y: usize) -> Coefficients<F::Elem> {
        combination(&self.ring(), &polys.iter().collect::<Vec<_>>(), y)
    }

    /// Algorithm 20.5, with the other unknowns and the prime chosen at random along with `β`.
    fn random_resultants_vanish(&self, polys: &[Coefficients<F::Elem>]) -> Result<bool> {
        let (short, long) = (polys[0].len(), polys[polys.len() - 1].len());
        let highest = polys.iter().flatten().map(Poly::total_degree).max().unwrap_or(0) as f64;
        let degree = (short * polys.len()) as f64 + (short + long) as f64 * highest;
        let bits = Forecast::of_products(self.field, &[(&polys.concat(), short + long)]).bits;
        let (mut rng, mut error_bits) = (self.settings.rng(), 0.0);
        while error_bits > ERROR_BITS {
            let image = sample::large_field(self.field, &mut rng);
            error_bits += sample::gain(&image, degree, bits, (short * long) as f64)?;
            let mut values =
                sample::values::<F>(&image, polys.iter().flatten(), &mut rng).into_iter();
            let pivot: Vec<u64> = values.by_ref().take(short).collect();
            let (beta, mut power, mut combined) = (image.random(&mut rng), 1, Vec::new());
            for f in &polys[1..] {
                let f: Vec<u64> = values.by_ref().take(f.len()).collect();
                combined = dense::add(&image, &combined, &dense::scale(&image, &f, &power));
                power = image.mul(&power, &beta);
            }
            combined.resize(long, 0);
            if remainders::resultant(&image, &combined, &pivot) != Some(0) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Algorithm 20.4. The first subresultant that is not zero is a multiple of the divisor.
    pub(super) fn deterministic_gcd(
        &self,
        polys: &[Coefficients<F::Elem>],
    ) -> Result<Coefficients<F::Elem>> {
        let (pivot, others) = (&polys[0], &polys[1..]);
        let combined = self.combined(others, fresh_unknown(polys.iter().flatten()));
        sizes::WORK.check(100.0 * combined.len() as f64 * libm::pow(pivot.len() as f64, 2.0))?;
        for d in 0..pivot.len().min(combined.len()).saturating_sub(1) {
            let subresultant = self.subresultants_of(&combined, pivot, d..d + 1)?.swap_remove(0);
            if subresultant.len() == d + 1 {
                let divisor = self.divisor_from(&subresultant, pivot)?;
                return divisor.ok_or_else(|| Error::failed("a subresultant did not reduce"));
            }
        }
        self.primitive(pivot)
    }

    /// Algorithm 20.6. A small field may have no good `β`, so after a few failures `β` becomes a
    /// random polynomial of growing degree in a new unknown.
    pub(super) fn random_gcd(
        &self,
        polys: &[Coefficients<F::Elem>],
    ) -> Result<Coefficients<F::Elem>> {
        let (ring, mut rng) = (self.ring(), self.settings.rng());
        let (pivot, others) = (&polys[0], &polys[1..]);
        let (y, length) = (fresh_unknown(polys.iter().flatten()), polys[polys.len() - 1].len());
        for attempt in 0..ATTEMPTS {
            let digits = if self.field.prime_field().is_some() { 1 + attempt / 4 } else { 1 };
            let mut digit = || ring.integer(rng.next_u32().into());
            let beta = ring.join(&(0..digits).map(|_| digit()).collect::<Vec<_>>(), y);
            let combined = self.expand(Ok(()), |ring| {
                let horner = |k| {
                    let step =
                        |sum, f: &Vec<_>| ring.add(&ring.mul(&sum, &beta), &shifted(ring, f, 0, k));
                    others.iter().rev().fold(ring.zero(), step)
                };
                Some(trimmed(ring, (0..length).map(horner).collect()))
            })?;
            let mut pair = alloc::vec![pivot.clone(), combined];
            pair.retain(|f| !f.is_empty());
            pair.sort_by_key(Vec::len);
            let candidate = self.gcd_of(&pair)?;
            if self.divides_all(&candidate, others)? {
                return Ok(candidate);
            }
        }
        Err(Error::failed("no random combination had the greatest common divisor"))
    }
}
