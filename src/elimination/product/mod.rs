//! Canny, Kaltofen and Lakshman's product of dense polynomials in several unknowns.
//!
//! At the powers of one point, each monomial runs through a geometric sequence. So evaluation is a
//! product with a transposed Vandermonde matrix, and interpolation solves such a system.

mod convolution;
mod vandermonde;

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::poly::Monomial;
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::exact::extension::Extension;
use crate::exact::finite::Finite;
use crate::exact::{Field, Settings};
use crate::limits::{self, Limit, binomial};
use crate::ring::{Fp64, Ring};
use vandermonde::Tree;

const POINTS: Limit = Limit::new("evaluation points", 1 << 20);
/// Each attempt in a field of `T^2` elements or more finds distinct values at least half the time.
const ATTEMPTS: usize = 64;

/// Evaluation measures faster from this many products of terms for each monomial of the result.
const CROSSOVER: f64 = 3000.0;

/// `f * g`, by [`product_by_evaluation`] where that is faster than term by term: for dense factors
/// of many thousand terms, modulo a prime that needs no extension.
///
/// ```
/// use eliminant::{algebra::Polynomials, elimination::product, ring::{Rationals, Ring}};
///
/// let ring = Polynomials::new(Rationals);
/// let x = ring.unknown(0);
/// assert_eq!(product(Rationals, &x, &x, &Default::default()), ring.pow(&x, 2));
/// ```
pub fn product<F: Field>(
    field: F,
    f: &Poly<F::Elem>,
    g: &Poly<F::Elem>,
    settings: &Settings<'_>,
) -> Poly<F::Elem> {
    let pays = |prime: &Fp64| {
        let (pairs, support) = (f.len() as f64 * g.len() as f64, Support::of(f, g));
        pairs >= CROSSOVER * support.size() && 2.0 * support.room() + 2.0 <= prime.modulus() as f64
    };
    let is_long = f.len().min(g.len()) as f64 >= CROSSOVER;
    let evaluated = field.prime_field().filter(|prime| is_long && pays(prime)).and_then(|prime| {
        let [f, g] = [f, g].map(|h| h.filter_map(|c| prime.embed(&field.lift(c))));
        let residues = product_by_evaluation(prime, &f, &g, settings).ok()?;
        Some(residues.filter_map(|&c| field.embed(&c.into())))
    });
    evaluated.unwrap_or_else(|| Polynomials::new(field).mul(f, g))
}

/// `f * g` by evaluation, `T` products of values and a transposed Vandermonde system, in
/// `O(T log^2 T)` operations, where the degrees of the product allow `T` monomials.
///
/// The monomials must take distinct values at the point. That is checked, and a field that is too
/// small for it is extended.
///
/// ```
/// use eliminant::{algebra::Polynomials, elimination::product_by_evaluation, ring::{Fp64, Ring}};
///
/// let field = Fp64::new(2)?;
/// let ring = Polynomials::new(field);
/// let f = ring.add(&ring.unknown(0), &ring.unknown(1));
/// assert_eq!(product_by_evaluation(field, &f, &f, &Default::default())?, ring.mul(&f, &f));
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn product_by_evaluation(
    field: Fp64,
    f: &Poly<u64>,
    g: &Poly<u64>,
    settings: &Settings<'_>,
) -> Result<Poly<u64>> {
    if f.is_empty() || g.is_empty() {
        return Ok(Poly::default());
    }
    let support = Support::of(f, g);
    limits::DEGREE.check(support.total as f64)?;
    POINTS.check(support.size())?;
    let monomials = support.monomials();
    let roomy = Extension::with_order(field, 2 * support.room().min(1e18) as u64 + 2);
    let coefficients = match roomy.order() == field.modulus() {
        true => support.multiply(&field, [f, g], &monomials, settings),
        false => support.multiply(&roomy, [f, g], &monomials, settings),
    };
    let coefficients = coefficients.ok_or_else(|| Error::failed("no point separates the terms"))?;
    Ok(Polynomials::new(field).collect(monomials.into_iter().zip(coefficients)))
}

/// The degrees of a product.
struct Support {
    degrees: Vec<u64>,
    total: u64,
}

impl Support {
    fn of<T>(f: &Poly<T>, g: &Poly<T>) -> Self {
        let degree = |x| u64::from(f.degree(x)) + u64::from(g.degree(x));
        let degrees = (0..f.unknowns().max(g.unknowns())).map(degree).collect();
        Self { degrees, total: f.total_degree() + g.total_degree() }
    }

    fn in_box(&self) -> f64 {
        self.degrees.iter().map(|&degree| degree as f64 + 1.0).product()
    }

    /// A bound on the number of monomials.
    fn size(&self) -> f64 {
        let unknowns = self.degrees.iter().filter(|&&degree| degree > 0).count() as f64;
        binomial(self.total as f64 + unknowns, unknowns).min(self.in_box())
    }

    /// How many elements the field should have for distinct values.
    fn room(&self) -> f64 {
        self.in_box().min(libm::pow(self.size(), 2.0))
    }

    fn monomials(&self) -> Vec<Monomial> {
        let (mut exponents, mut sum) = (vec![0; self.degrees.len()], 0);
        let mut all = vec![Monomial::default()];
        let mut x = 0;
        while x < exponents.len() {
            if sum < self.total && u64::from(exponents[x]) < self.degrees[x] {
                exponents[x] += 1;
                (sum, x) = (sum + 1, 0);
                all.push(Monomial::new(&exponents));
            } else {
                sum -= u64::from(core::mem::take(&mut exponents[x]));
                x += 1;
            }
        }
        all
    }

    /// The coefficient of each monomial in the product.
    fn multiply<K: Finite>(
        &self,
        field: &K,
        factors: [&Poly<u64>; 2],
        monomials: &[Monomial],
        settings: &Settings<'_>,
    ) -> Option<Vec<u64>> {
        let mut rng = settings.rng();
        let (point, nodes) = (0..ATTEMPTS).find_map(|_| {
            let point = self.point(field, field.random(&mut rng));
            let nodes: Vec<u64> = monomials.iter().map(|m| value(field, &point, m)).collect();
            let distinct: hashbrown::HashSet<u64> = nodes.iter().copied().chain([0]).collect();
            (distinct.len() > nodes.len()).then_some((point, nodes))
        })?;
        let [mut values, others] = factors.map(|h| {
            let own: Vec<u64> = h.iter().map(|(m, _)| value(field, &point, m)).collect();
            let weights: Vec<u64> = h.iter().map(|(_, &c)| field.include(c)).collect();
            Tree::new(field, &own).power_sums(field, &weights, nodes.len())
        });
        values.iter_mut().zip(&others).for_each(|(a, b)| *a = field.mul(a, b));
        Tree::new(field, &nodes).solve(field, &values).iter().map(|&c| field.project(c)).collect()
    }

    /// The powers of each coordinate of a point at which the monomials are distinct powers of `base`.
    fn point<K: Finite>(&self, field: &K, mut base: u64) -> Vec<Vec<u64>> {
        let powers = |&degree: &u64| {
            let all =
                core::iter::successors(Some(field.one()), |power| Some(field.mul(power, &base)));
            let powers: Vec<u64> = all.take(degree as usize + 1).collect();
            base = field.pow(&base, degree + 1);
            powers
        };
        self.degrees.iter().map(powers).collect()
    }
}

fn value<K: Finite>(field: &K, point: &[Vec<u64>], monomial: &Monomial) -> u64 {
    let powers = point.iter().zip(monomial.exponents()).map(|(powers, &e)| &powers[e as usize]);
    powers.fold(field.one(), |value, power| field.mul(&value, power))
}
