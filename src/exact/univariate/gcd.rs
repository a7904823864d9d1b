//! Greatest common divisors and contents, with any number of other unknowns.

use alloc::vec;
use alloc::vec::Vec;

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::UBig;

use super::modular_gcd::finite_gcd;
use crate::algebra::Poly;
use crate::algebra::sequences::{Domain, long_division};
use crate::error::{Error, Result};
use crate::exact::forecast::Forecast;
use crate::exact::method::of;
use crate::exact::{Algebra, Field, Method, sample};
use crate::ring::{Rational, Ring};

/// A polynomial in the chosen unknown, as its coefficients, with no zero at the top.
pub(super) type Coefficients<T> = Vec<Poly<T>>;

/// Each attempt fails with a chance far below a half, so this many fail only through a fault.
pub(super) const ATTEMPTS: usize = 128;

impl<F: Field> Algebra<'_, F> {
    /// The monic greatest common divisor in the unknown `x`; 0 if all are 0.
    ///
    /// Other unknowns count as constants. If the monic divisor has them in a denominator, it is
    /// multiplied by the least one: the divisor of `a x + 1` and its multiples is `a x + 1`.
    ///
    /// Methods: `Modular`, `Deterministic` (Algorithm 20.4), `Random` (Algorithm 20.6). Every method
    /// that makes random choices checks its answer by division.
    pub fn gcd(&self, polys: &[Poly<F::Elem>], x: usize) -> Result<Poly<F::Elem>> {
        self.check_method("gcd", of::GCD)?;
        let (plain, polys) = (self.using(None), self.shortest_first(polys, x)?);
        let divisor = match self.method {
            _ if polys.is_empty() => Vec::new(),
            Some(Method::Deterministic) => plain.deterministic_gcd(&polys)?,
            Some(Method::Random) => plain.random_gcd(&polys)?,
            _ => plain.gcd_of(&polys)?,
        };
        Ok(self.ring().join(&divisor, x))
    }

    /// The coefficients of those that are not zero, with denominators cleared.
    pub(super) fn shortest_first(
        &self,
        polys: &[Poly<F::Elem>],
        x: usize,
    ) -> Result<Vec<Coefficients<F::Elem>>> {
        let whole = |f| {
            let mut f = self.split(f, x)?;
            self.clear_denominators(&mut f).map(|_| f)
        };
        let mut all =
            polys.iter().filter(|f| !f.is_empty()).map(whole).collect::<Result<Vec<_>>>()?;
        all.sort_by_key(Vec::len);
        Ok(all)
    }

    /// As [`gcd`](Self::gcd), for what [`shortest_first`](Self::shortest_first) gives, if anything.
    pub(super) fn gcd_of(&self, polys: &[Coefficients<F::Elem>]) -> Result<Coefficients<F::Elem>> {
        if polys.iter().flatten().all(Poly::is_constant) {
            return self.gcd_of_numbers(polys);
        }
        if self.degree_bound(polys, &mut self.settings.rng())? == Some(0) {
            return Ok(vec![self.ring().one()]);
        }
        let first = self.primitive(&polys[0])?;
        polys[1..].iter().try_fold(first, |divisor, f| self.gcd_with_primitive(divisor, f))
    }

    /// The degree of the divisor at a random point, which is never too low; `None` at a useless one.
    fn degree_bound(
        &self,
        polys: &[Coefficients<F::Elem>],
        rng: &mut impl rand_core::Rng,
    ) -> Result<Option<usize>> {
        let image = sample::large_field(self.field, rng);
        let values = sample::values::<F>(&image, polys.iter().flatten(), rng);
        if values[polys[0].len() - 1] == 0 {
            return Ok(None);
        }
        let mut values = values.into_iter();
        let images = polys.iter().map(|f| values.by_ref().take(f.len()).collect());
        Ok(Some(finite_gcd(&image, images)?.len() - 1))
    }

    /// The subresultant of the divisor's degree is a multiple of it. `g` is not the longer.
    fn gcd_with_primitive(
        &self,
        g: Coefficients<F::Elem>,
        f: &[Poly<F::Elem>],
    ) -> Result<Coefficients<F::Elem>> {
        let (mut pair, mut rng) = ([g.clone(), f.to_vec()], self.settings.rng());
        self.clear_denominators(&mut pair[0])?;
        for _ in 0..ATTEMPTS {
            let candidate = match self.degree_bound(&pair, &mut rng)? {
                None => None,
                Some(0) => return Ok(vec![self.ring().one()]),
                Some(d) if d + 1 == g.len() => Some(g.clone()),
                Some(d) => self.divisor_from(&self.subresultants_of(f, &g, d..d + 1)?[0], &g)?,
            };
            if let Some(candidate) = candidate
                && self.divides_all(&candidate, &pair)?
            {
                return Ok(candidate);
            }
        }
        Err(Error::failed("no random point showed the degree of the greatest common divisor"))
    }

    /// The primitive part of `multiple`, provided that it can be a divisor of `g`.
    ///
    /// Giving it the leading coefficient of `g` first leaves only a small content to find.
    pub(super) fn divisor_from(
        &self,
        multiple: &[Poly<F::Elem>],
        g: &[Poly<F::Elem>],
    ) -> Result<Option<Coefficients<F::Elem>>> {
        let Some((leading, wanted)) = multiple.last().zip(g.last()) else { return Ok(None) };
        let scaled = self.expand(Ok(()), |ring| {
            let products: Vec<_> = multiple.iter().map(|c| ring.mul(c, wanted)).collect();
            Some(ring.quotients(&products, leading))
        })?;
        scaled.map(|scaled| self.primitive(&scaled)).transpose()
    }

    /// Whether a primitive polynomial divides each of `polys`.
    pub(super) fn divides_all(
        &self,
        divisor: &[Poly<F::Elem>],
        polys: &[Coefficients<F::Elem>],
    ) -> Result<bool> {
        // With whole coefficients and no common factor, the quotients are whole too.
        let mut divisor = divisor.to_vec();
        self.clear_denominators(&mut divisor)?;
        let longest = polys.iter().map(Vec::len).max().unwrap_or(0) as f64;
        let operations = longest * long_division::support(&self.ring(), &divisor).len() as f64;
        let forecast = Forecast::of_products(self.field, &[(&divisor, 1)]).taking(1.0, operations);
        self.expand(forecast.check(), |ring| {
            let rest = |f| long_division::divide(ring, f, &divisor).map(|(_, rest)| rest);
            Some(polys.iter().all(|f| rest(f).is_some_and(|rest| rest.is_empty())))
        })
    }

    /// `f` over its content, with 1 as the first number in its leading coefficient.
    pub(super) fn primitive(&self, f: &[Poly<F::Elem>]) -> Result<Coefficients<F::Elem>> {
        let first = f.last().and_then(|leading| leading.terms().next());
        let first = first.map_or_else(|| self.field.one(), |(_, c)| c.clone());
        let content = self.ring().scale(&self.content(f)?, &first);
        self.expand(Ok(()), |ring| ring.quotients(f, &content))
    }

    /// The greatest common divisor in all unknowns of polynomials that are not all zero, with 1 as
    /// its first coefficient.
    fn content(&self, polys: &[Poly<F::Elem>]) -> Result<Poly<F::Elem>> {
        let ring = self.ring();
        let smallest =
            polys.iter().filter(|f| !f.is_empty()).min_by_key(|f| (f.len(), f.total_degree()));
        let Some(y) = smallest.and_then(|f| f.unknowns().checked_sub(1)) else {
            return Ok(ring.one());
        };
        if let Some((common, _)) = smallest.filter(|f| f.len() == 1).and_then(|f| f.terms().next())
        {
            let lowest = |k| polys.iter().flat_map(Poly::iter).map(|(m, _)| m.exponent(k)).min();
            let exponents: Vec<u32> = (0..common.len()).filter_map(lowest).collect();
            return Ok(ring.polynomial([(&exponents[..], self.field.one())]));
        }
        let in_y = self.shortest_first(polys, y)?;
        let product = ring.mul(&ring.join(&self.gcd_of(&in_y)?, y), &self.content(&in_y.concat())?);
        let first = product.terms().next().and_then(|(_, c)| self.field.inverse(c));
        Ok(ring.scale(&product, &first.unwrap_or_else(|| self.field.one())))
    }

    /// The content of `f`, with the positive number that leaves whole coprime coefficients.
    pub(super) fn full_content(&self, f: &[Poly<F::Elem>]) -> Result<Poly<F::Elem>> {
        let content = self.content(f)?;
        if self.field.prime_field().is_some() {
            return Ok(content);
        }
        let number = |polys: &[Poly<F::Elem>]| {
            let (mut top, mut bottom) = (UBig::ZERO, UBig::ONE);
            for c in polys.iter().flat_map(Poly::iter).map(|(_, c)| F::view(c)) {
                top = top.gcd(c.numerator().unsigned_abs());
                bottom *= c.denominator() / (&bottom).gcd(c.denominator());
            }
            Rational::from_parts(top.into(), bottom)
        };
        // By Gauss's lemma, the numerical contents of factors multiply.
        let scale = self.field.embed(&(number(f) / number(core::slice::from_ref(&content))));
        Ok(self.ring().scale(&content, &scale.unwrap_or_else(|| self.field.one())))
    }
}
