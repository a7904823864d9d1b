//! The system that a solver works on, and its number of solutions.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use rand_core::Rng;

use super::Problem;
use crate::algebra::{Poly, Polynomials};
use crate::circuit::graph::{Output, Source};
use crate::circuit::{Builder, Circuit, Wire};
use crate::error::{Error, Result};
use crate::exact::Settings;
use crate::limits::Limit;
use crate::ring::{Fp64, Rational, Ring};
use crate::roots::section::{MOST_SOLUTIONS, MOST_TERMS, MOST_UNKNOWNS};
use crate::solve::modular::{Zeros, zeros};

const UNKNOWNS: Limit = Limit::new("unknowns in a compiled solver", MOST_UNKNOWNS as u64);
const TERMS: Limit = Limit::new("terms in a compiled solver", MOST_TERMS as u64);
const DEGREE: Limit = Limit::new("as a degree in a compiled solver", MOST_SOLUTIONS as u64);
const SOLUTIONS: Limit = Limit::new("solutions in a compiled solver", MOST_SOLUTIONS as u64);
const BEZOUT: Limit = Limit::new("as the product of the degrees in a compiled solver", 20_000);
/// Counting stops at a larger matrix than this, which no solver could reduce at run time.
const LARGEST_COUNTING_MATRIX: usize = 3000;

/// A polynomial of degree `d` that is not zero vanishes at the random point once in `2^62 / d`.
/// The prime has no special form, so that no ordinary constant is a multiple of it.
const PROBE_PRIME: u64 = 0x3b5d_47a1_9c6e_2f61;
/// The solver's own prime serves if it is above this.
const SMALLEST_PROBE_PRIME: u64 = 1 << 50;

/// With more equations than unknowns, as many combinations of them as unknowns come first.
pub(super) struct System {
    pub unknowns: usize,
    /// From the parameters to each term's coefficient.
    pub coefficients: Circuit,
    pub field: Fp64,
    /// The equations at random parameters, with unknowns and equations scaled at random, as the
    /// run time scales them.
    pub equations: Vec<Poly<u64>>,
    /// How many of the first equations have `count` solutions. The rest only filter them.
    pub counted: usize,
    pub count: usize,
}

impl System {
    pub fn learn(builder: &Builder, problem: &Problem) -> Result<Self> {
        let n = problem.unknowns.len();
        check_size(problem)?;
        let equations = squared(builder, &problem.equations, n);
        TERMS.check(equations.iter().map(Poly::len).sum::<usize>() as f64)?;
        let wires = equations.iter().flat_map(Poly::iter).map(|(_, &wire)| wire);
        let outputs: Vec<_> =
            wires.map(|wire| Output { name: String::new(), source: Source::Value(wire) }).collect();
        let coefficients = builder.extract(&outputs)?;

        let prime = coefficients.modulus().filter(|&p| p > SMALLEST_PROBE_PRIME);
        let field = Fp64::new(prime.unwrap_or(PROBE_PRIME))?;
        // Constants reduced modulo another prime would lose the relations between the equations.
        let equations = probe(field, &builder.extract_over(None, &outputs)?, &equations, n)?;
        let counted = equations.len();
        let mut system = Self { unknowns: n, coefficients, field, equations, counted, count: 0 };
        system.count = system.count_solutions(problem)?;
        if system.count == 0 && system.counted > n {
            system.counted = n;
            system.count = system.count_solutions(problem)?;
        }
        if system.count == 0 {
            return Err(Error::input(
                "these equations contradict each other for almost all parameters, and have no \
                 isolated solution for any",
            ));
        }
        SOLUTIONS.check(system.count as f64)?;
        Ok(system)
    }

    fn count_solutions(&self, problem: &Problem) -> Result<usize> {
        let settings =
            Settings { max_matrix: LARGEST_COUNTING_MATRIX, threads: 1, ..Settings::default() };
        // The combinations add nothing to the equations that they are made of.
        let first = if self.counted > self.unknowns { self.unknowns } else { 0 };
        let equations = &self.equations[first..self.counted];
        let equations: Vec<_> =
            equations.iter().map(|f| f.filter_map(|&c| (c != 0).then_some(c))).collect();
        let too_large =
            |_| Error::limit("this system is too large for a compiled solver; solve it in parts");
        match zeros(self.field, &equations, self.unknowns, &settings).map_err(too_large)? {
            Zeros::None => Ok(0),
            Zeros::Finite(finite) => Ok(finite.standard_monomials().len()),
            Zeros::Infinite => Err(infinite(problem)),
        }
    }
}

fn check_size(problem: &Problem) -> Result<()> {
    let n = problem.unknowns.len();
    UNKNOWNS.check(n as f64)?;
    TERMS.check(problem.equations.iter().map(Poly::len).sum::<usize>() as f64)?;
    let mut degrees: Vec<u64> = problem.equations.iter().map(Poly::total_degree).collect();
    degrees.sort_unstable();
    DEGREE.check(degrees.last().map_or(0.0, |&degree| degree as f64))?;
    BEZOUT.check(degrees.iter().take(n).map(|&degree| degree as f64).product())
}

fn infinite(problem: &Problem) -> Error {
    let (equations, n) = (problem.equations.len(), problem.unknowns.len());
    let is_absent = |&k: &usize| problem.equations.iter().all(|f| f.degree(k) == 0);
    let cause = match (0..n).find(is_absent) {
        Some(k) => format!("no equation holds `{}`", problem.unknowns[k]),
        None if equations < n => {
            format!("there are fewer equations ({equations}) than unknowns ({n})")
        }
        None => "the equations are not independent, and leave a curve or more of solutions".into(),
    };
    Error::input(format!(
        "the solution set is not finite: there are infinitely many solutions for almost all \
         parameters, since {cause}"
    ))
}

/// Puts `n` combinations in front of more than `n` equations, for Newton's method.
fn squared(builder: &Builder, equations: &[Poly<Wire>], n: usize) -> Vec<Poly<Wire>> {
    if equations.len() <= n {
        return equations.to_vec();
    }
    let ring = Polynomials::new(builder);
    let mut sorted = equations.to_vec();
    sorted.sort_by_key(|f| Reverse(f.total_degree()));
    // Integers have a value modulo every prime. They are large so that they can be irregular.
    let (mut rng, own) = (Settings::default().rng(), builder.integer(1024));
    let mut combine = |f: &Poly<Wire>| {
        sorted[n..].iter().fold(ring.scale(f, &own), |sum, other| {
            let size = 300 + i64::from(rng.next_u32() % 700);
            let weight =
                Rational::from(if rng.next_u32().is_multiple_of(2) { size } else { -size });
            ring.add(&sum, &ring.scale(other, &builder.constant(weight)))
        })
    };
    sorted[..n].iter().map(&mut combine).chain(equations.iter().cloned()).collect()
}

/// The equations at a random point. They keep every term, even one whose value is zero.
fn probe(
    field: Fp64,
    coefficients: &Circuit,
    equations: &[Poly<Wire>],
    n: usize,
) -> Result<Vec<Poly<u64>>> {
    let mut rng = Settings::default().rng();
    let mut random =
        |count: usize| -> Vec<u64> { (0..count).map(|_| field.element(rng.next_u64())).collect() };
    let gates = coefficients.gate_values(&field, &random(coefficients.input_names().len()))?;
    let mut values =
        (0..).flat_map(|k| coefficients.output_nodes(k)).map(|node| gates[node.index()]);
    let scales = random(n);
    let scaled = equations.iter().zip(random(equations.len())).map(|(f, factor)| {
        let terms = f.iter().zip(&mut values).map(|((monomial, _), value)| {
            let powers =
                monomial.exponents().iter().zip(&scales).map(|(&e, s)| field.pow(s, e.into()));
            (
                monomial.clone(),
                powers.fold(field.mul(&value, &factor), |c, power| field.mul(&c, &power)),
            )
        });
        Poly::from_sorted(terms.collect())
    });
    Ok(scaled.collect())
}
