//! RES_MOD and RES_MODp as Winkler gives them: one unknown at a time, past unlucky primes and points.
//!
//! The text ends the recursion with the last subresultant remainder, which is wrong after a gap in the
//! degrees or with a common factor; this takes `S_0`. Where the text gives up because a prime field
//! has run out of points, this works in an extension.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::poly::Monomial;
use crate::algebra::sequences::{chain, system::fresh_unknown};
use crate::algebra::{Poly, Polynomials, dot};
use crate::error::{Error, Result};
use crate::exact::crt::Crt;
use crate::exact::extension::Extension;
use crate::exact::finite::Finite;
use crate::exact::{Algebra, Field, dense, primes, sizes, tasks};
use crate::limits;
use crate::ring::{Fp64, Ring};

/// The degree of the resultant in `y` is at most this.
fn degree_bound<T>([f, g]: [&[Poly<T>]; 2], y: usize) -> u64 {
    let degree = |h: &[Poly<T>]| u64::from(h.iter().map(|c| c.degree(y)).max().unwrap_or(0));
    (f.len() as u64 - 1) * degree(g) + (g.len() as u64 - 1) * degree(f)
}

impl<F: Field> Algebra<'_, F> {
    /// The resultant of polynomials that are not zero, with whole coefficients.
    pub(super) fn winkler(
        &self,
        f: &[Poly<F::Elem>],
        g: &[Poly<F::Elem>],
    ) -> Result<Poly<F::Elem>> {
        let (m, n) = (f.len() as f64 - 1.0, g.len() as f64 - 1.0);
        let bounds = (0..fresh_unknown(f.iter().chain(g))).map(|y| degree_bound([f, g], y) as f64);
        let (points, longest) =
            bounds.fold((1.0, 0.0), |(all, most), b| (all * (b + 1.0), b.max(most)));
        let norm = |h: &[Poly<F::Elem>]| h.iter().map(sizes::log_norm::<F>).fold(0.0, f64::max);
        let bits =
            1.0 + libm::lgamma(m + n + 1.0) / core::f64::consts::LN_2 + n * norm(f) + m * norm(g);
        let primes = if self.field.prime_field().is_some() { 1.0 } else { bits / 61.0 + 1.0 };
        let words = f.iter().chain(g).map(sizes::words::<F>).sum::<f64>();
        let cost = primes * (points * (10.0 * m * n + 500.0 * (m + n) + 200.0 * longest) + words);
        limits::DEGREE.check(longest)?;
        sizes::POSSIBLE_TERMS.check(points)?;
        limits::POLYNOMIAL_BITS.check(points * primes * 64.0)?;
        sizes::WORK.check(cost)?;

        let terms: Option<Vec<_>> = if let Some(field) = self.field.prime_field() {
            // Each leading coefficient rules out at most as many points as its degree.
            let unlucky: u64 = [f, g].iter().map(|h| h[h.len() - 1].total_degree()).sum();
            let field = Extension::with_order(field, longest as u64 + 1 + unlucky);
            let image = res_modp(&field, [&reduce::<F>(&field, f), &reduce::<F>(&field, g)]);
            let term = |(m, c)| Some((m, self.field.embed(&field.project(c)?.into())?));
            image.and_then(|image| image.into_terms().map(term).collect())
        } else {
            Some(self.res_mod([f, g], bits, cost)?)
        };
        Ok(self.ring().collect(terms.ok_or_else(no_points)?))
    }

    fn res_mod(
        &self,
        pair: [&[Poly<F::Elem>]; 2],
        bits: f64,
        cost: f64,
    ) -> Result<Vec<(Monomial, F::Elem)>> {
        let keeps_degrees = |field: &Fp64| {
            pair.iter().all(|h| !reduce::<F>(field, &h[h.len() - 1..])[0].is_empty())
        };
        let fields: Vec<Fp64> =
            primes::covering(primes::below(62).filter(keeps_degrees), bits).collect();
        let image = |k: usize| {
            let [f, g] = pair.map(|h| reduce::<F>(&fields[k], h));
            res_modp(&fields[k], [&f, &g]).ok_or_else(no_points)
        };
        let images = tasks::map(&self.settings, "evaluating", fields.len(), cost, &image)?;
        let mut residues: BTreeMap<Monomial, Vec<u64>> = BTreeMap::new();
        for (k, image) in images.into_iter().enumerate() {
            for (monomial, c) in image.into_terms() {
                residues.entry(monomial).or_insert_with(|| vec![0; fields.len()])[k] = c;
            }
        }
        let crt = Crt::new(&fields);
        let term = |(m, residues): (_, Vec<u64>)| {
            Some((m, self.field.embed(&crt.combine(residues).into())?))
        };
        Ok(residues.into_iter().filter_map(term).collect())
    }
}

fn no_points() -> Error {
    Error::failed("the field ran out of evaluation points")
}

fn reduce<F: Field>(field: &impl Finite, f: &[Poly<F::Elem>]) -> Vec<Poly<u64>> {
    let residue = |c: &F::Elem| field.include(field.base().integer_residue(F::view(c).numerator()));
    f.iter().map(|c| c.filter_map(|c| Some(residue(c)).filter(|&r| r != 0))).collect()
}

fn res_modp<K: Finite>(field: &K, [f, g]: [&[Poly<u64>]; 2]) -> Option<Poly<u64>> {
    let ring = Polynomials::new(field);
    let Some(y) = fresh_unknown(f.iter().chain(g)).checked_sub(1) else {
        let [f, g] = [f, g].map(|h| h.iter().filter_map(|c| ring.scalar(c)).collect::<Vec<_>>());
        return Some(ring.constant(chain::resultant(field, &f, &g)?));
    };
    // Newton's form: `value` in powers of `y` is right at the roots of `nodes`.
    let (mut value, mut nodes) = (Vec::<Poly<u64>>::new(), vec![field.one()]);
    let (mut points, bound) = (0..field.order(), degree_bound([f, g], y));
    while value.len() as u64 <= bound {
        let beta = field.nth(points.next()?);
        let power = |e: u32| field.pow(&beta, e.into());
        let at_beta = |c: &Poly<u64>| {
            ring.collect(
                c.iter().map(|(m, c)| (m.with_exponent(y, 0), field.mul(c, &power(m.exponent(y))))),
            )
        };
        let [f, g] = [f, g].map(|h| h.iter().map(at_beta).collect::<Vec<_>>());
        if f.last()?.is_empty() || g.last()?.is_empty() {
            continue;
        }
        let powers = core::iter::successors(Some(1), |power| Some(field.mul(power, &beta)));
        let powers: Vec<_> = powers.take(value.len()).map(|power| ring.constant(power)).collect();
        let error = ring.sub(&res_modp(field, [&f, &g])?, &dot(&ring, value.iter().zip(&powers)));
        let step = ring.scale(&error, &field.inverse(&dense::evaluate(field, &nodes, &beta))?);
        value.push(ring.zero());
        value
            .iter_mut()
            .zip(&nodes)
            .for_each(|(c, node)| *c = ring.add(c, &ring.scale(&step, node)));
        nodes = dense::mul(field, &nodes, &[field.neg(&beta), field.one()]);
    }
    Some(ring.join(&value, y))
}
