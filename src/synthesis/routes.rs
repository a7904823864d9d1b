//! Searches for chains of circuits from the coefficients to an eliminant and the coordinates.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::hidden::{Resultant, Rows};
use super::linear::{self, Reduced};
use super::system::System;
use super::traced::{Stage, Trace, Traced, TracedRing, Tracer, mixed, substitute, values};
use crate::algebra::{Poly, Polynomials};
use crate::exact::dense;
use crate::ring::Ring;
use crate::roots::engine::shape::Route;
use crate::roots::section::MOST_STAGES;

/// Beyond this, the matrix with pivoting is the more accurate.
const MOST_PRODUCTS: usize = 12_000;
/// Beyond this, a shortcut beside a route that suffices is not worth a microcontroller's flash.
const MOST_PAIR_PRODUCTS: usize = 2000;
const MOST_HIDING_UNKNOWNS: usize = 5;
/// The most choices of as many equations as unknowns that are tried.
const MOST_SUBSETS: usize = 10;
/// Dense equations with more terms have no small resultant.
const MOST_DENSE_TERMS: f64 = 130.0;

/// A route that is right at the random point.
pub(super) struct Candidate {
    pub layout: Route,
    pub stages: Vec<Stage>,
    pub method: String,
    /// The unknown that is hidden, or `None` for a combination of all.
    hidden: Option<usize>,
}

impl Candidate {
    pub fn products(&self) -> usize {
        self.stages.iter().map(|stage| stage.circuit.products()).sum()
    }
}

/// The cheapest route, and if that hides a plain unknown, one in another direction.
///
/// A route that hides a combination needs no second: the run time turns it by scaling.
pub(super) fn search(system: &System) -> Vec<Candidate> {
    // With spare equations, special parameters can add solutions that a fixed formula would miss.
    if system.counted > system.unknowns {
        return Vec::new();
    }
    let mut level = Level { system, stages: Vec::new(), reduced: None };
    let mut found = level.candidates();
    while let Some(next) = level.reduce() {
        level = next;
        found.extend(level.candidates());
    }
    found.retain(|candidate| candidate.products() <= MOST_PRODUCTS);
    found.sort_by_key(Candidate::products);
    let Some(first) = found.first() else { return found };
    let second = found.iter().position(|other| other.hidden.is_none());
    let second = second.or_else(|| found.iter().position(|other| other.hidden != first.hidden));
    let is_second_enough = |k: usize| {
        let (cheap, dear) = (first.products(), found[k].products());
        found[k].hidden.is_none()
            && (2 * dear <= 3 * cheap + 60 || cheap + dear > MOST_PAIR_PRODUCTS)
    };
    let kept = match second {
        Some(k) if is_second_enough(k) => vec![k],
        Some(k) => vec![0, k],
        None => vec![0],
    };
    found
        .into_iter()
        .enumerate()
        .filter(|(k, _)| kept.contains(k))
        .map(|(_, route)| route)
        .collect()
}

/// The system after some stages that remove unknowns.
struct Level<'s> {
    system: &'s System,
    stages: Vec<Stage>,
    reduced: Option<Reduced<u64>>,
}

/// One way to finish a route.
#[derive(Clone, Copy)]
struct Choice<'a> {
    equations: &'a [usize],
    hidden: Option<usize>,
    rows: Rows,
}

impl<'s> Level<'s> {
    /// The system, with the next stage's inputs as its coefficients.
    fn open(&self, ring: &TracedRing<'_>) -> Reduced<Trace> {
        let (tracer, n) = (ring.base(), self.system.unknowns);
        match &self.reduced {
            Some(reduced) => {
                let equations = tracer.inputs(&reduced.equations);
                Reduced { unknowns: reduced.unknowns, equations, map: tracer.inputs(&reduced.map) }
            }
            None => Reduced {
                unknowns: n,
                equations: tracer.inputs(&self.system.equations)[..self.system.counted].to_vec(),
                map: (0..n).map(|j| ring.unknown(j)).chain([ring.one()]).collect(),
            },
        }
    }

    fn reduce(&self) -> Option<Level<'s>> {
        if self.stages.len() + 2 > MOST_STAGES {
            return None;
        }
        let tracer = Tracer::new(self.system.field);
        let ring = Polynomials::new(&tracer);
        let Reduced { unknowns, equations, map } = linear::reduce(&ring, &self.open(&ring))?;
        let traces = |polynomials: &[Traced]| {
            polynomials.iter().flat_map(Poly::iter).map(|(_, &c)| c).collect()
        };
        let groups: Vec<Vec<Trace>> = equations.chunks(1).chain([&map[..]]).map(traces).collect();
        let stages = self.stages.iter().cloned().chain([tracer.stage(&groups)?]).collect();
        let [equations, map] = [equations, map].map(|list| list.iter().map(values).collect());
        Some(Level {
            system: self.system,
            stages,
            reduced: Some(Reduced { unknowns, equations, map }),
        })
    }

    fn candidates(&self) -> Vec<Candidate> {
        let (k, equations) = match &self.reduced {
            Some(reduced) => (reduced.unknowns, &reduced.equations[..]),
            None => (self.system.unknowns, &self.system.equations[..self.system.counted]),
        };
        if k == 0 {
            return self
                .finish(Choice { equations: &[], hidden: None, rows: Rows::Dixon })
                .into_iter()
                .collect();
        }
        let degree = equations.iter().map(Poly::total_degree).max().unwrap_or(0);
        let dense_terms = crate::limits::binomial((degree as usize + k) as f64, k as f64);
        if k > MOST_HIDING_UNKNOWNS || dense_terms > MOST_DENSE_TERMS {
            return Vec::new();
        }
        let mut found = Vec::new();
        for subset in &subsets(equations.len(), k) {
            for hidden in [None].into_iter().chain((0..k).filter(|_| k > 1).map(Some)) {
                let choices = Rows::all(k, degree).into_iter().map(|rows| Choice {
                    equations: subset,
                    hidden,
                    rows,
                });
                found.extend(choices.filter_map(|choice| self.finish(choice)));
            }
        }
        found
    }

    /// Records the last stage, and keeps it if it yields exactly the solutions.
    fn finish(&self, choice: Choice<'_>) -> Option<Candidate> {
        let tracer = Tracer::new(self.system.field);
        let ring = Polynomials::new(&tracer);
        let Reduced { unknowns: k, equations, map } = self.open(&ring);
        if k == 0 {
            let polynomials = self.checked(&ring, &ring.unknown(0), &map)?;
            return self.candidate(&tracer, polynomials, choice, "Cramer's rule".into());
        }
        let mut images: Vec<Traced> = (0..k).map(|j| ring.unknown(j)).collect();
        match choice.hidden {
            Some(j) => images.swap(j, k - 1),
            None => images = mixed(&ring, &images),
        }
        let turned = |f: &Traced| substitute(&ring, f, f.total_degree(), &images, &ring.one());
        let chosen: Vec<Traced> = choice.equations.iter().map(|&i| turned(&equations[i])).collect();
        let resultant = Resultant::new(&ring, &chosen, choice.rows)?;
        let order = resultant.matrix.rows();
        let mut expansions = (0..order).rev().map_while(|row| {
            resultant
                .expand(&ring, row)
                .filter(|(det, _)| det.total_degree() == self.system.count as u64)
        });
        let polynomials = expansions.find_map(|(eliminant, kernel)| {
            let hidden = ring.mul(&kernel[0], &ring.unknown(k - 1));
            let point: Vec<Traced> = kernel[1..].iter().cloned().chain([hidden]).collect();
            let fractions: Vec<Traced> =
                map.iter().map(|f| substitute(&ring, &turned(f), 1, &point, &kernel[0])).collect();
            self.checked(&ring, &eliminant, &fractions)
        })?;
        let method = match k {
            1 => "one equation".into(),
            _ => format!("a {} matrix of order {order}", choice.rows.name(k)),
        };
        self.candidate(&tracer, polynomials, choice, method)
    }

    /// The coefficients of the eliminant and the fractions, if these describe all the solutions.
    ///
    /// They do if the degree is the number of solutions and the equations vanish at every root.
    fn checked(
        &self,
        ring: &TracedRing<'_>,
        eliminant: &Traced,
        fractions: &[Traced],
    ) -> Option<Vec<Vec<Trace>>> {
        let field = &self.system.field;
        let listed: Vec<Vec<Trace>> =
            [eliminant].into_iter().chain(fractions).map(|f| ascending(ring, f)).collect();
        let numbers: Vec<Vec<u64>> =
            listed.iter().map(|f| f.iter().map(|c| c.value).collect()).collect();
        let [modulus, numerators @ .., denominator] = &numbers[..] else { return None };
        let product =
            |f: &[u64], g: &[u64]| dense::div_rem(field, &dense::mul(field, f, g), modulus).1;
        let reciprocal = dense::inverse_mod(field, &product(denominator, &[1]), modulus)?;
        let point: Vec<Vec<u64>> = numerators.iter().map(|f| product(f, &reciprocal)).collect();
        let vanishes = |f: &Poly<u64>| {
            let terms = f.iter().map(|(monomial, &c)| {
                let factors = monomial
                    .exponents()
                    .iter()
                    .zip(&point)
                    .flat_map(|(&e, x)| core::iter::repeat_n(x, e as usize));
                factors.fold(dense::trimmed(field, vec![c]), |term, x| product(&term, x))
            });
            terms.fold(Vec::new(), |sum, term| dense::add(field, &sum, &term)).is_empty()
        };
        let is_exact = modulus.len() == self.system.count + 1
            && self.system.equations[..self.system.counted].iter().all(vanishes);
        is_exact.then_some(listed)
    }

    fn candidate(
        &self,
        tracer: &Tracer,
        mut fractions: Vec<Vec<Trace>>,
        choice: Choice<'_>,
        mut method: String,
    ) -> Option<Candidate> {
        let mut eliminant = fractions.remove(0);
        let mirror = mirror(&eliminant, &fractions).unwrap_or(0);
        if mirror != 0 {
            eliminant = eliminant.into_iter().step_by(2).collect();
            method += ", halved by symmetry";
        }
        let removed =
            self.reduced.as_ref().map_or(0, |reduced| self.system.unknowns - reduced.unknowns);
        if removed > 0 && removed < self.system.unknowns {
            method = format!(
                "{removed} of {} unknowns from linear equations, then {method}",
                self.system.unknowns
            );
        }
        let length = fractions.iter().map(Vec::len).max()?;
        fractions.iter_mut().for_each(|f| f.resize(length, tracer.zero()));
        let layout = Route { degree: eliminant.len() - 1, length, mirror };
        let last = tracer.stage(&[eliminant, fractions.concat()])?;
        let stages = self.stages.iter().cloned().chain([last]).collect();
        Some(Candidate { layout, stages, method, hidden: choice.hidden })
    }
}

/// The coefficients of a polynomial in one unknown, constant term first.
fn ascending(ring: &TracedRing<'_>, f: &Traced) -> Vec<Trace> {
    let parts = f.coefficients(f.unknowns().saturating_sub(1));
    parts.iter().map(|part| ring.scalar(part).unwrap_or(ring.base().zero())).collect()
}

/// If the eliminant is even and each fraction even or odd, a bit for each odd one.
fn mirror(eliminant: &[Trace], fractions: &[Vec<Trace>]) -> Option<u32> {
    let is_odd = |f: &[Trace]| {
        let has = |parity: usize| f.iter().skip(parity).step_by(2).any(|c| c.value != 0);
        (!has(0) || !has(1)).then_some(has(1))
    };
    let (denominator, numerators) = fractions.split_last()?;
    let base = is_odd(denominator).filter(|_| is_odd(eliminant) == Some(false))?;
    numerators
        .iter()
        .enumerate()
        .try_fold(0, |bits, (j, f)| Some(bits | u32::from(is_odd(f)? != base) << j))
}

/// The first few choices of `size` of `count` numbers.
fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    let Some(smaller) = size.checked_sub(1) else { return vec![Vec::new()] };
    let ending_in = |last: usize| {
        subsets(last, smaller).into_iter().map(move |rest| [rest, vec![last]].concat())
    };
    (0..count).flat_map(ending_in).take(MOST_SUBSETS).collect()
}
