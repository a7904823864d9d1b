//! The rational univariate representation (Ierardi and Kozen's Theorem 20.14).

use alloc::format;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::lift::{lift, unlucky};
use super::modular::Finite;
use super::primes::{Prime, Primes};
use super::shape::Shape;
use super::{Gaussian, Outcome, System, Univariate};
use crate::algebra::Poly;
use crate::error::{Error, Result};
use crate::exact::{Settings, dense};
use crate::ring::{Fp64, Integer};

/// All solutions, exactly: for each root `t` of `polynomial`, unknown `k` is
/// `numerators[k](t) / denominator(t)`.
///
/// ```
/// use eliminant::solve::System;
///
/// let system = System::parse("x, y\n0\nx*y - 1, y^2 - 2", None)?;
/// let exact = system.representation(&Default::default())?.finite().unwrap();
/// assert_eq!(exact.form, [0, 1]);
/// assert_eq!(exact.polynomial.format("t"), "t^2 - 2");
/// assert_eq!([&exact.numerators[0], &exact.denominator].map(|f| f.format("t")), ["2", "2*t"]);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Representation {
    /// `t` is the sum of the unknowns times these; it differs between any two solutions.
    pub form: Vec<i64>,
    /// Square-free, with one root for each distinct solution.
    pub polynomial: Univariate,
    /// One for each unknown.
    pub numerators: Vec<Univariate>,
    /// The derivative of `polynomial`.
    pub denominator: Univariate,
    /// The factors of `polynomial`, each with the multiplicity of the solutions at its roots.
    pub factors: Vec<(Univariate, usize)>,
}

impl Representation {
    /// The number of solutions, counted with multiplicity.
    pub fn degree(&self) -> usize {
        self.factors.iter().map(|(factor, multiplicity)| factor.degree() * multiplicity).sum()
    }

    /// From the entries of [`Shape::image`] over the common denominator `lead`.
    fn new(shape: &Shape, unknowns: usize, entries: Vec<Gaussian>, lead: Integer) -> Self {
        let (mut entries, distinct) = (entries.into_iter(), shape.distinct());
        let mut next = |length: usize, is_monic: bool| {
            let lead = is_monic.then(|| Gaussian::real(lead.clone()));
            Univariate::new(entries.by_ref().take(length).chain(lead))
        };
        let polynomial = next(distinct, true);
        let numerators = (0..unknowns).map(|_| next(distinct, false)).collect();
        let factor = |&(multiplicity, count): &(usize, usize)| match count == distinct {
            true => (polynomial.clone(), multiplicity),
            false => (next(count, true).primitive(), multiplicity),
        };
        let factors = shape.classes.iter().map(factor).collect();
        let (form, denominator) = (shape.form[..unknowns].to_vec(), polynomial.derivative());
        Self { form, polynomial, numerators, denominator, factors }
    }

    /// Substitutes into the equations modulo a prime, and counts there the solutions at which each
    /// unknown is zero. `None` if the polynomial has a multiple root or an equation fails.
    fn check(&self, equations: &[Poly<Gaussian>], prime: Prime) -> Option<Vec<usize>> {
        let (field, modulus) = (&prime.field, self.polynomial.reduce(prime));
        if modulus.len() != self.polynomial.degree() + 1 {
            return None;
        }
        let times =
            |f: &[u64], g: &[u64]| dense::div_rem(field, &dense::mul(field, f, g), &modulus).1;
        let inverse = dense::inverse_mod(field, &self.denominator.reduce(prime), &modulus)?;
        let values: Vec<_> =
            self.numerators.iter().map(|g| times(&g.reduce(prime), &inverse)).collect();
        let mut powers: HashMap<(usize, u32), Vec<u64>> = HashMap::new();
        for f in equations {
            let mut sum = Vec::new();
            for (exponents, coefficient) in f.terms() {
                let mut term = dense::trimmed(field, alloc::vec![prime.residue(coefficient)]);
                for (k, &e) in exponents.iter().enumerate().filter(|&(_, &e)| e > 0) {
                    let power = || dense::pow_mod(field, &values[k], e.into(), &modulus);
                    term = times(&term, powers.entry((k, e)).or_insert_with(power));
                }
                sum = dense::add(field, &sum, &term);
            }
            if !sum.is_empty() {
                return None;
            }
        }
        Some(values.iter().map(|value| dense::gcd(field, &modulus, value).len() - 1).collect())
    }
}

/// The representation, and for each unknown the number of solutions at which it is zero.
pub(super) fn checked(
    system: &System,
    settings: &Settings<'_>,
) -> Result<Outcome<(Representation, Vec<usize>)>> {
    let mut primes = Primes::new(settings.seed, &system.equations);
    system.eliminate(&mut primes, settings)?.try_map(|finite| {
        let (representation, prime) = match system.field {
            Some(field) => (modular(field, system, &finite, &mut primes)?, Prime::real(field)),
            None => (lifted(system, &finite, &mut primes, settings)?, primes.draw()),
        };
        let zeros = representation.check(&system.equations, prime).ok_or_else(unlucky)?;
        Ok((representation, zeros))
    })
}

fn modular(
    field: Fp64,
    system: &System,
    finite: &Finite,
    primes: &mut Primes,
) -> Result<Representation> {
    let (unknowns, degree) = (system.unknowns.len(), finite.standard_monomials().len());
    let too_small = || {
        Error::input(format!(
            "the field of {} elements is too small for a univariate representation of {degree} \
             solutions; its own solutions and the coordinate polynomials are available",
            field.modulus()
        ))
    };
    if field.modulus() <= degree as u64 {
        return Err(too_small());
    }
    let shape = Shape::of_generator(finite, unknowns);
    let shape = shape.or_else(|| Shape::of_form(finite, &mut primes.rng)).ok_or_else(too_small)?;
    let image = shape.image(&finite.quotient(&shape.factors(finite)), unknowns);
    let entries = image.ok_or_else(too_small)?.into_iter().map(Gaussian::real).collect();
    let mut representation = Representation::new(&shape, unknowns, entries, Integer::ONE);
    let residues = representation.denominator.reduce(Prime::real(field));
    representation.denominator = Univariate::new(residues.into_iter().map(Gaussian::real));
    Ok(representation)
}

fn lifted(
    system: &System,
    finite: &Finite,
    primes: &mut Primes,
    settings: &Settings<'_>,
) -> Result<Representation> {
    let unknowns = system.unknowns.len();
    let shape = Shape::of_generator(finite, unknowns);
    let mut shape =
        shape.or_else(|| Shape::of_form(finite, &mut primes.rng)).ok_or_else(unlucky)?;
    // A form that spans the algebra is cheaper as a new last unknown. That makes the equations
    // denser, so they get more room; if even that is too little, traces still serve.
    let roomy = Settings { max_matrix: settings.max_matrix.saturating_mul(4), ..*settings };
    let extended = (shape.generator.is_none() && shape.is_radical())
        .then(|| system.with_form(&shape.form))
        .and_then(|wider| Some((wider.eliminate(primes, &roomy).ok()?.finite()?, wider)));
    let (finite, equations) = match &extended {
        Some((finite, wider)) => {
            shape.generator = Some(unknowns);
            (&**finite, &wider.equations)
        }
        None => (finite, &system.equations),
    };
    let factors = shape.factors(finite);
    let (entries, lead) = lift(primes, system.is_complex(), finite.cost(), settings, &|prime| {
        let quotient = finite.replay(prime.field, prime.coefficients(equations), &factors)?;
        shape.image(&quotient, unknowns)
    })?;
    Ok(Representation::new(&shape, unknowns, entries, lead))
}
