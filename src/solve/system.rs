//! A system of equations, held with integer coefficients.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use dashu_base::Gcd;
use dashu_int::UBig;

use super::Gaussian;
use super::modular::{self, Image, Zeros};
use super::primes::{Prime, Primes};
use super::size::Budget;
use crate::algebra::Poly;
use crate::algebra::poly::Monomial;
use crate::error::{Error, Result};
use crate::exact::{Field, Settings};
use crate::limits;
use crate::ring::{Fp64, Integer, Rational, Rationals, Ring};

/// Polynomial equations over the rationals, the Gaussian rationals Q(i) or a prime field.
///
/// ```
/// use eliminant::{lang::Symbols, ring::Rationals, solve::System};
///
/// let mut symbols = Symbols::default();
/// let equations = [symbols.parse(Rationals, "x*y - 1")?, symbols.parse(Rationals, "x")?];
/// let system = System::new(Rationals, symbols.names(), &equations)?;
/// assert!(!system.is_solvable(&Default::default())?);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    pub(super) unknowns: Vec<String>,
    /// None is zero. Modulo a prime, the coefficients are residues.
    pub(super) equations: Vec<Poly<Gaussian>>,
    pub(super) field: Option<Fp64>,
}

impl System {
    /// The equations `f = 0`, whose unknown number `k` has the name `unknowns[k]`.
    pub fn new<F: Field>(
        field: F,
        unknowns: &[impl AsRef<str>],
        equations: &[Poly<F::Elem>],
    ) -> Result<Self> {
        let lifted = |f: &Poly<F::Elem>| {
            let nonzero = |c: &F::Elem| Some(field.canonical(c)).filter(|c| !field.is_zero(c));
            [f.filter_map(|c| Some(field.lift(&nonzero(c)?))), Poly::default()]
        };
        let system = Self::gaussian(unknowns, &equations.iter().map(lifted).collect::<Vec<_>>())?;
        Ok(Self { field: field.prime_field(), ..system })
    }

    /// The equations `f + i g = 0` over Q(i), each given as `[f, g]`.
    ///
    /// ```
    /// use eliminant::{algebra::Polynomials, ring::{Rationals, Ring}, solve::System};
    ///
    /// let ring = Polynomials::new(Rationals);
    /// let system = System::gaussian(&["z"], &[[ring.unknown(0), ring.one()]])?;
    /// assert_eq!(system, System::from_equations(&["z + i"], &[], None)?);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn gaussian(
        unknowns: &[impl AsRef<str>],
        equations: &[[Poly<Rational>; 2]],
    ) -> Result<Self> {
        if unknowns.is_empty() {
            return Err(Error::input("there is no unknown to solve for"));
        }
        limits::UNKNOWNS.check(unknowns.len() as f64)?;
        for (k, part) in equations.iter().zip(1..).flat_map(|(f, k)| f.iter().map(move |p| (k, p)))
        {
            limits::DEGREE.check(part.total_degree() as f64)?;
            if part.unknowns() > unknowns.len() {
                return Err(Error::input(format!("equation {k} has an unknown without a name")));
            }
        }
        Ok(Self {
            unknowns: unknowns.iter().map(|name| name.as_ref().into()).collect(),
            equations: equations.iter().map(cleared).filter(|f| !f.is_empty()).collect(),
            field: None,
        })
    }

    /// The names of the unknowns, in the order of each solution's values.
    pub fn unknowns(&self) -> &[String] {
        &self.unknowns
    }

    /// The prime, for a system over a prime field.
    pub fn modulus(&self) -> Option<u64> {
        self.field.map(|field| field.modulus())
    }

    /// Whether some coefficient has an imaginary part.
    pub fn is_complex(&self) -> bool {
        self.equations.iter().flat_map(Poly::iter).any(|(_, c)| !c.im.is_zero())
    }

    /// The system's own prime, or else a random one.
    pub(super) fn prime(&self, primes: &mut Primes) -> Prime {
        self.field.map_or_else(|| primes.draw(), Prime::real)
    }

    pub(super) fn image(&self, prime: Prime) -> Image<'_, Gaussian> {
        let (shapes, coefficients) = (&self.equations, prime.coefficients(&self.equations));
        Image { field: prime.field, unknowns: self.unknowns.len(), shapes, coefficients }
    }

    pub(super) fn eliminate(&self, primes: &mut Primes, settings: &Settings<'_>) -> Result<Zeros> {
        modular::eliminate(self.image(self.prime(primes)), self.budget(settings), settings)
    }

    pub(super) fn budget(&self, settings: &Settings<'_>) -> Budget {
        let budget = Budget::new(&self.equations, self.unknowns.len(), settings);
        if self.field.is_some() { budget.for_one_prime() } else { budget }
    }

    /// With a new last unknown that equals this combination of the others.
    pub(super) fn with_form(&self, form: &[i64]) -> Self {
        let weights = form.iter().chain(&[-1]).enumerate().filter(|&(_, &c)| c != 0);
        let terms = weights.map(|(k, &c)| (Monomial::power(k, 1), Gaussian::real(c)));
        let mut wider = self.clone();
        wider.equations.push(Poly::from_sorted(terms.collect()));
        wider.unknowns.push(String::new());
        wider
    }

    /// The real and imaginary parts of each equation, which have the same real solutions.
    pub(super) fn real_parts(&self) -> Self {
        let real = |part: &Integer| (!part.is_zero()).then(|| Gaussian::real(part.clone()));
        let both =
            |f: &Poly<Gaussian>| [f.filter_map(|c| real(&c.re)), f.filter_map(|c| real(&c.im))];
        let equations = self.equations.iter().flat_map(both).filter(|f| !f.is_empty()).collect();
        Self { unknowns: self.unknowns.clone(), equations, field: None }
    }

    /// Whether these values of the first unknowns satisfy the equations that have no others.
    pub(super) fn allows_residues(&self, field: Fp64, point: &[u64]) -> bool {
        let mut decided = self.equations.iter().filter(|f| f.unknowns() <= point.len());
        decided.all(|f| value(&field, f, point, |c| field.integer_residue(&c.re)) == 0)
    }

    pub(super) fn vanishes_at(&self, point: &[Rational]) -> bool {
        let is_zero = |f| value(&Rationals, f, point, |c| c.re.clone().into()).is_zero();
        self.real_parts().equations.iter().all(is_zero)
    }
}

/// The value of `f` at a point of `ring`.
fn value<R: Ring>(
    ring: &R,
    f: &Poly<Gaussian>,
    point: &[R::Elem],
    embed: impl Fn(&Gaussian) -> R::Elem,
) -> R::Elem {
    f.terms().fold(ring.zero(), |sum, (exponents, coefficient)| {
        let powers = exponents.iter().zip(point).filter(|&(&exponent, _)| exponent > 0);
        let times = |term, (&e, x): (&u32, _)| ring.mul(&term, &ring.pow(x, e.into()));
        ring.add(&sum, &powers.fold(embed(coefficient), times))
    })
}

/// `f + i g`, times the least integer that clears its denominators.
fn cleared(parts: &[Poly<Rational>; 2]) -> Poly<Gaussian> {
    let denominators = parts.iter().flat_map(Poly::iter).map(|(_, c)| c.denominator());
    let common = denominators.fold(UBig::ONE, |common, d| d / (&common).gcd(d) * common);
    let whole = |c: &Rational| c.numerator() * (&common / c.denominator());
    let mut terms: BTreeMap<Monomial, Gaussian> =
        parts[0].iter().map(|(m, c)| (m.clone(), Gaussian::real(whole(c)))).collect();
    for (monomial, c) in parts[1].iter() {
        terms.entry(monomial.clone()).or_default().im = whole(c);
    }
    Poly::from_sorted(terms.into_iter().rev().collect())
}
