//! The context of exact work, and its choice between the modular route and direct expansion.

use alloc::format;
use alloc::vec::Vec;

use dashu_base::Gcd;
use dashu_int::UBig;

use super::budget::Budgeted;
use super::forecast::Forecast;
use super::modular::{BlackBox, Plan};
use super::{Field, Method, Settings, sizes};
use crate::algebra::{Poly, Polynomials};
use crate::error::{Error, Result};
use crate::limits::{self, Limit};
use crate::ring::big;

/// The allowance of work that looks too large, but may be sparse enough: a fraction of a second.
pub(super) const PROBATION: f64 = 2e8;
/// The least and the most that is spent on trying direct expansion before interpolating.
const TRIAL: [f64; 2] = [2e4, 3e9];

/// Exact algebra on matrices and on polynomials in one chosen unknown, over the rationals or a prime
/// field. Entries and coefficients are polynomials in any number of other unknowns.
///
/// Degrees are true degrees. Work that would be too large fails with
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit).
///
/// ```
/// use eliminant::exact::{Algebra, Method, Settings};
/// use eliminant::ring::{Rationals, Ring};
///
/// let algebra = Algebra::new(Rationals, Settings::default());
/// let ring = algebra.ring();
/// let [x, a] = [0, 1].map(|number| ring.unknown(number));
/// let f = ring.sub(&ring.mul(&x, &x), &a);
/// assert_eq!(algebra.discriminant(&f, 0)?, ring.mul(&ring.integer(4), &a));
/// assert_eq!(algebra.using(Method::Winkler).resultant(&f, &x, 0)?, ring.neg(&a));
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Algebra<'a, F> {
    pub(crate) field: F,
    pub(crate) settings: Settings<'a>,
    pub(crate) method: Option<Method>,
}

/// A polynomial map on its way to one of the routes.
pub(super) struct Job<'j, T, B> {
    /// Their coefficients are whole.
    pub inputs: &'j [Poly<T>],
    pub black_box: B,
    pub forecast: Forecast,
}

impl<'a, F: Field> Algebra<'a, F> {
    /// Algebra over `field`, by whichever route is fastest.
    pub fn new(field: F, settings: Settings<'a>) -> Self {
        Self { field, settings, method: None }
    }

    /// The same, by one algorithm. A function that has no such method fails.
    pub fn using(self, method: impl Into<Option<Method>>) -> Self {
        Self { method: method.into(), ..self }
    }

    /// The ring of the arguments and results.
    pub fn ring(&self) -> Polynomials<F> {
        Polynomials::new(self.field)
    }

    pub(super) fn check_method(&self, function: &str, methods: &[&str]) -> Result<()> {
        match self.method.filter(|method| !methods.contains(&method.name())) {
            None => Ok(()),
            Some(method) => Err(Error::input(format!(
                "`{function}` has no method `{method}`; its methods are {}",
                methods.join(", ")
            ))),
        }
    }

    pub(super) fn check_matrix(&self, size: usize) -> Result<()> {
        Limit::new("matrix rows or columns (--max-matrix)", self.settings.max_matrix as u64)
            .check(size as f64)
    }

    /// The coefficients of `f` in `x`.
    pub(super) fn split(&self, f: &Poly<F::Elem>, x: usize) -> Result<Vec<Poly<F::Elem>>> {
        limits::DEGREE.check(f.degree(x).into())?;
        Ok(f.coefficients(x))
    }

    /// Multiplies `polys` by their least common denominator, and returns it.
    pub(crate) fn clear_denominators(&self, polys: &mut [Poly<F::Elem>]) -> Result<F::Elem> {
        let (mut common, mut terms) = (UBig::ONE, 0.0);
        for (_, c) in polys.iter().flat_map(Poly::iter) {
            let c = F::view(c);
            terms += 1.0;
            if !c.is_int() {
                common *= c.denominator() / (&common).gcd(c.denominator());
                let bits = 64.0 * common.as_words().len() as f64;
                limits::NUMBER_BITS.check(bits)?;
                limits::POLYNOMIAL_BITS.check(terms * bits)?;
            }
        }
        let scale = self.field.embed(&common.into()).unwrap_or_else(|| self.field.one());
        if scale != self.field.one() {
            limits::POLYNOMIAL_BITS.check(terms * big::bits(&F::view(&scale)) as f64)?;
            polys.iter_mut().for_each(|f| *f = self.ring().scale(f, &scale));
        }
        Ok(scale)
    }

    /// `f` over a product of powers of what [`clear_denominators`](Self::clear_denominators) gave.
    pub(crate) fn restore_denominators(
        &self,
        f: Poly<F::Elem>,
        powers: &[(&F::Elem, usize)],
    ) -> Result<Poly<F::Elem>> {
        let (field, one) = (&self.field, self.field.one());
        if f.is_empty() || powers.iter().all(|&(scale, _)| *scale == one) {
            return Ok(f);
        }
        let size = |&(c, e): &(&F::Elem, usize)| sizes::log2(F::view(c).numerator()) * e as f64;
        let bits: f64 = powers.iter().map(size).sum();
        limits::NUMBER_BITS.check(bits)?;
        limits::POLYNOMIAL_BITS.check(bits * f.len() as f64)?;
        let divisor = powers.iter().fold(one, |d, &(c, e)| field.mul(&d, &field.pow(c, e as u64)));
        Ok(f.filter_map(|c| field.quotient(c, &divisor)))
    }

    /// Runs sparse work: in full if `verdict` allows it, and otherwise for a moment.
    pub(crate) fn expand<T>(
        &self,
        verdict: Result<()>,
        work: impl FnOnce(&Budgeted<'_, F>) -> Option<T>,
    ) -> Result<T> {
        let allowance = if verdict.is_ok() { sizes::WORK.most as f64 } else { PROBATION };
        let ring = Budgeted::new(self.field, &self.settings, allowance);
        match work(&ring) {
            _ if ring.is_exhausted() => Err(verdict.err().unwrap_or_else(|| {
                let (work, terms) = (sizes::WORK.most, limits::TERMS.most);
                Error::limit(format!(
                    "this passes the limit of {work} word operations or {terms} terms"
                ))
            })),
            result => result.ok_or_else(|| Error::failed("a division that must be exact was not")),
        }
    }

    /// The outputs of the job's black box, by interpolation or by `direct`, which must also
    /// carry out any method named other than [`Method::Modular`].
    pub(super) fn run<B: BlackBox>(
        &self,
        job: Job<'_, F::Elem, B>,
        direct: impl Fn(&Budgeted<'_, F>) -> Option<Vec<Poly<F::Elem>>>,
    ) -> Result<Vec<Poly<F::Elem>>> {
        let plan = Plan::new(self.field, job.inputs, &job.black_box)?;
        let forecast = Forecast {
            monomials: plan.points().min(job.forecast.monomials),
            bits: plan.bits,
            results: job.black_box.outputs() as f64,
            ..job.forecast
        };
        match (self.method, plan.check()) {
            (Some(Method::Modular), _) => plan.run(&self.settings),
            (Some(_), _) => self.expand(forecast.check(), direct),
            (None, Err(error)) => self.expand(forecast.check().map_err(|_| error), direct),
            (None, Ok(())) => {
                let filled = job.inputs.iter().filter(|f| !f.is_empty()).count();
                let allowance = trial(&forecast, 2 * filled > job.inputs.len(), plan.cost());
                let ring = Budgeted::new(self.field, &self.settings, allowance);
                let result = (allowance > 0.0).then(|| direct(&ring)).flatten();
                result.filter(|_| !ring.is_exhausted()).map_or_else(|| plan.run(&self.settings), Ok)
            }
        }
    }
}

/// How much to spend on direct expansion before interpolating at this cost.
fn trial(forecast: &Forecast, is_filled: bool, cost: f64) -> f64 {
    let overlap = forecast.choices / forecast.monomials;
    let share = match overlap {
        // Dense input in few unknowns is what interpolation is for.
        1e3.. if is_filled && forecast.unknowns <= 3 && forecast.operations > 200.0 => return 0.0,
        ..0.25 => 2.0,
        _ => 0.25,
    };
    (share * cost).clamp(TRIAL[0], TRIAL[1])
}
