//! Resultants, discriminants, subresultants and Bézout cofactors.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::Pair;
use super::black_boxes::{Discriminant, Wanted};
use crate::algebra::resultant::{bezout_matrix, derivative, discriminant_matrix, sylvester_matrix};
use crate::algebra::sequences::determinantal::{Bezout, cofactor_matrices, sylvester_minor};
use crate::algebra::sequences::{Domain, chain, system::fresh_unknown, trimmed};
use crate::algebra::{Poly, signed};
use crate::error::{Error, Result};
use crate::exact::algebra::Job;
use crate::exact::budget::Budgeted;
use crate::exact::forecast::Forecast;
use crate::exact::matrices::direct;
use crate::exact::method::of;
use crate::exact::{Algebra, Field, Method};
use crate::ring::Ring;

/// The highest degree at which expansion by minors is tried before the subresultant algorithm.
const MINORS_DEGREE: usize = 64;

impl<F: Field> Algebra<'_, F> {
    /// The determinant of the Sylvester matrix in the unknown `x`, `f`'s rows first. It is 0 if
    /// either is 0, and 1 for two other constants.
    ///
    /// Methods: `Modular`, `Winkler`, `Subresultant`, `Sylvester`, `Bezout`, and on the Sylvester
    /// matrix those of [`det`](Self::det).
    pub fn resultant(
        &self,
        f: &Poly<F::Elem>,
        g: &Poly<F::Elem>,
        x: usize,
    ) -> Result<Poly<F::Elem>> {
        self.check_method("resultant", of::RESULTANT)?;
        self.resultant_of(&self.split(f, x)?, &self.split(g, x)?)
    }

    /// As [`resultant`](Self::resultant), from coefficients with no zero at the top.
    pub(super) fn resultant_of(
        &self,
        f: &[Poly<F::Elem>],
        g: &[Poly<F::Elem>],
    ) -> Result<Poly<F::Elem>> {
        if f.is_empty() || g.is_empty() {
            return Ok(Poly::default());
        }
        let pair = self.pair(f, g)?;
        let [f, g] = pair.parts();
        let value = if self.method == Some(Method::Winkler) {
            self.winkler(f, g)?
        } else {
            let job = self.pair_job(&pair, Wanted::Resultant)?;
            self.run(job, |ring| Some(vec![self.direct_resultant(ring, f, g)?]))?.swap_remove(0)
        };
        self.restore_denominators(value, &pair.powers([0, 0]))
    }

    fn direct_resultant(
        &self,
        ring: &Budgeted<'_, F>,
        f: &[Poly<F::Elem>],
        g: &[Poly<F::Elem>],
    ) -> Option<Poly<F::Elem>> {
        let bezout = |det: &dyn Fn(&_) -> Option<_>| {
            let (matrix, sign) = bezout_matrix(ring, f, g);
            Some(signed(ring, sign, det(&matrix)?))
        };
        match self.method {
            Some(Method::Subresultant) => chain::resultant(ring, f, g),
            Some(Method::Bezout) => bezout(&|matrix| direct::det(ring, None, matrix)),
            Some(_) => direct::det(ring, self.determinant_method(), &sylvester_matrix(ring, f, g)),
            None => {
                (suits_minors(f, g).then(|| bezout(&|m| direct::by_few_minors(ring, m))).flatten())
                    .or_else(|| chain::resultant(ring, f, g))
            }
        }
    }

    /// The discriminant in the unknown `x`: 1 for degree 1, and 0 for a constant.
    ///
    /// Methods as for [`resultant`](Self::resultant).
    pub fn discriminant(&self, f: &Poly<F::Elem>, x: usize) -> Result<Poly<F::Elem>> {
        self.check_method("discriminant", of::RESULTANT)?;
        let mut f = self.split(f, x)?;
        let n = f.len().saturating_sub(1);
        if n < 2 {
            return Ok(self.ring().integer(n as i64));
        }
        let scale = self.clear_denominators(&mut f)?;
        let forecast = Forecast::of_products(self.field, &[(&f, 2 * n - 2)]);
        let forecast = self.refined(forecast, [n, n - 1], 1)?;
        let value = if self.method == Some(Method::Winkler) {
            let resultant =
                self.resultant_of(&f, &trimmed(&self.ring(), derivative(&self.ring(), &f)))?;
            self.expand(Ok(()), |ring| discriminant_from(ring, &f, |_| Some(resultant)))?
        } else {
            let job = Job { inputs: &f, black_box: Discriminant(n), forecast };
            self.run(job, |ring| Some(vec![self.direct_discriminant(ring, &f)?]))?.swap_remove(0)
        };
        self.restore_denominators(value, &[(&scale, 2 * n - 2)])
    }

    fn direct_discriminant(
        &self,
        ring: &Budgeted<'_, F>,
        f: &[Poly<F::Elem>],
    ) -> Option<Poly<F::Elem>> {
        match self.method {
            Some(Method::Bezout) => direct::det(ring, None, &discriminant_matrix(ring, f)),
            Some(_) => discriminant_from(ring, f, |slope| self.direct_resultant(ring, f, slope)),
            None => suits_minors(f, f)
                .then(|| direct::by_few_minors(ring, &discriminant_matrix(ring, f)))
                .flatten()
                .or_else(|| discriminant_from(ring, f, |slope| chain::resultant(ring, f, slope))),
        }
    }

    /// The determinantal polynomials `S_0` to `S_(k-1)` in the unknown `x`, zeros included, where `k`
    /// is the smaller degree. `f`'s rows come first, so `S_0` is the resultant.
    ///
    /// Methods as for [`resultant`](Self::resultant), but for `Winkler`.
    pub fn subresultants(
        &self,
        f: &Poly<F::Elem>,
        g: &Poly<F::Elem>,
        x: usize,
    ) -> Result<Vec<Poly<F::Elem>>> {
        self.check_method("subresultants", of::SUBRESULTANTS)?;
        let (f, g) = (self.split(f, x)?, self.split(g, x)?);
        let all = self.subresultants_of(&f, &g, 0..f.len().min(g.len()).saturating_sub(1))?;
        Ok(all.iter().map(|member| self.ring().join(member, x)).collect())
    }

    /// The coefficients of each `S_j` with `j` in `wanted`, with no zero at the top.
    pub(super) fn subresultants_of(
        &self,
        f: &[Poly<F::Elem>],
        g: &[Poly<F::Elem>],
        wanted: Range<usize>,
    ) -> Result<Vec<Vec<Poly<F::Elem>>>> {
        if wanted.is_empty() {
            return Ok(Vec::new());
        }
        let pair = self.pair(f, g)?;
        let job = self.pair_job(&pair, Wanted::Subresultants(wanted.clone()))?;
        let direct = |ring: &Budgeted<'_, F>| {
            let members = self.direct_subresultants(ring, &pair, wanted.clone())?;
            Some(padded(members, wanted.clone().map(|j| j + 1)))
        };
        let mut coefficients = self.run(job, direct)?.into_iter();
        let member = |j: usize| {
            let restore = |c| self.restore_denominators(c, &pair.powers([j, j]));
            let member = coefficients.by_ref().take(j + 1).map(restore).collect::<Result<_>>()?;
            Ok(trimmed(&self.ring(), member))
        };
        wanted.map(member).collect()
    }

    fn direct_subresultants(
        &self,
        ring: &Budgeted<'_, F>,
        pair: &Pair<F::Elem>,
        wanted: Range<usize>,
    ) -> Option<Vec<Vec<Poly<F::Elem>>>> {
        let ([f, g], x) = (pair.parts(), fresh_unknown(&pair.coefficients));
        let copies = || ring.spend(50.0 * (f.len() + g.len()).pow(2) as f64);
        let bezout = |det: &dyn Fn(&_) -> Option<_>| {
            let bezout = Bezout::new(ring, f, g);
            let member = |j| {
                let (matrix, sign) = copies().map(|()| bezout.minor(&ring.ring, j, x))?;
                Some(signed(ring, sign, det(&matrix)?).coefficients(x))
            };
            wanted.clone().map(member).collect::<Option<_>>()
        };
        let sylvester = |j| {
            let matrix = copies().map(|()| sylvester_minor(&ring.ring, [f, g], j, x))?;
            Some(direct::det(ring, self.determinant_method(), &matrix)?.coefficients(x))
        };
        match self.method {
            Some(Method::Subresultant) => chain::subresultants(ring, f, g, wanted),
            Some(Method::Bezout) => bezout(&|matrix| direct::det(ring, None, matrix)),
            Some(_) => wanted.map(sylvester).collect(),
            None => {
                (suits_minors(f, g).then(|| bezout(&|m| direct::by_few_minors(ring, m))).flatten())
                    .or_else(|| chain::subresultants(ring, f, g, wanted))
            }
        }
    }

    /// The `[s, t]` with `s f + t g = Res(f, g)`, `deg s < deg g` and `deg t < deg f` in the unknown
    /// `x`, whose coefficients are minors of the Sylvester matrix. Two constants have none.
    ///
    /// Methods: `Modular`, `Subresultant`, `Sylvester`.
    pub fn cofactors(
        &self,
        f: &Poly<F::Elem>,
        g: &Poly<F::Elem>,
        x: usize,
    ) -> Result<[Poly<F::Elem>; 2]> {
        self.check_method("cofactors", of::COFACTORS)?;
        let (f, g) = (self.split(f, x)?, self.split(g, x)?);
        match (&f[..], &g[..]) {
            ([], _) | (_, []) => return Ok(Default::default()),
            ([_], [_]) => return Err(Error::input("two constants have no Bézout cofactors")),
            // The resultant is a power of the constant, and its cofactor is the next lower power.
            ([_], _) => return Ok([self.using(None).resultant_of(&f, &g[1..])?, Poly::default()]),
            (_, [_]) => return Ok([Poly::default(), self.using(None).resultant_of(&f[1..], &g)?]),
            _ => (),
        }
        let pair = self.pair(&f, &g)?;
        let ([f, g], [m, n]) = (pair.parts(), pair.degrees);
        let direct = |ring: &Budgeted<'_, F>| {
            let by_det = |matrix| Some(direct::det(ring, None, matrix)?.coefficients(x));
            let parts = match self.method {
                Some(Method::Sylvester) => cofactor_matrices(&ring.ring, [f, g], x)
                    .iter()
                    .map(by_det)
                    .collect::<Option<_>>()?,
                _ => chain::cofactors(ring, f, g)?.into(),
            };
            Some(padded(parts, [n, m].into_iter()))
        };
        let coefficients = self.run(self.pair_job(&pair, Wanted::Cofactors)?, direct)?;
        let restore = |part, lacking| {
            self.restore_denominators(self.ring().join(part, x), &pair.powers(lacking))
        };
        // The minors in `s` lack a row of `f`, and those in `t` a row of `g`.
        Ok([restore(&coefficients[..n], [1, 0])?, restore(&coefficients[n..], [0, 1])?])
    }
}

/// Whether the Bézout matrix is small, and the coefficients hold at least two unknowns.
fn suits_minors<T>(f: &[Poly<T>], g: &[Poly<T>]) -> bool {
    f.len().min(g.len()) > 1
        && f.len().max(g.len()) <= MINORS_DEGREE
        && direct::has_several_unknowns(f.iter().chain(g))
}

/// The discriminant of `f`, given a way to its resultant with its derivative.
fn discriminant_from<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    resultant: impl FnOnce(&[D::Elem]) -> Option<D::Elem>,
) -> Option<D::Elem> {
    let (n, slope) = (f.len() - 1, trimmed(ring, derivative(ring, f)));
    if slope.is_empty() {
        return Some(ring.zero());
    }
    // The derivative's degree falls short where the characteristic divides `n`.
    let padding = ring.pow(&f[n], (n - slope.len()) as u64);
    Some(signed(ring, n / 2, ring.quotient(&ring.mul(&resultant(&slope)?, &padding), &f[n])?))
}

/// The parts one after another, each filled up with zeros to its length.
fn padded<T>(parts: Vec<Vec<Poly<T>>>, lengths: impl Iterator<Item = usize>) -> Vec<Poly<T>> {
    let fill = |(mut part, length): (Vec<_>, usize)| {
        part.resize_with(length, Poly::default);
        part
    };
    parts.into_iter().zip(lengths).flat_map(fill).collect()
}
