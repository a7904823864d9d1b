//! Sparse polynomial arithmetic that stops when it has used up its allowance.
//!
//! The cost of sparse work cannot be foreseen, so it is counted as it is done, in units of about a
//! nanosecond. The count is deterministic, so the same input always gets the same answer or refusal.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cell::Cell;

use smallvec::SmallVec;

use super::{Field, Settings, sizes};
use crate::algebra::sequences::{Domain, long_division};
use crate::algebra::{Poly, Polynomials};
use crate::limits;
use crate::ring::{Fraction, Ring};

const PER_CALL: f64 = 25.0;
const PER_PAIR: f64 = 4.0;
const PER_PRODUCT: f64 = 10.0;
const PER_TERM: f64 = 50.0;
/// Writing a word is cheaper than this, but the price also bounds the memory of a short trial.
const PER_WORD: f64 = 6.0;
const BETWEEN_REPORTS: f64 = 5e7;

/// [`Polynomials`] with an allowance. Once that is spent every result is zero, and meaningless.
pub(crate) struct Budgeted<'a, F> {
    pub ring: Polynomials<F>,
    settings: &'a Settings<'a>,
    allowance: f64,
    spent: Cell<f64>,
}

/// What the cost of a product depends on.
struct Weight {
    terms: f64,
    /// The mean words of a coefficient.
    words: f64,
    has_fractions: bool,
    unknowns: f64,
    /// At least the highest exponent, and under twice that.
    highest: u32,
}

impl Weight {
    fn of<F: Field>(f: &Poly<F::Elem>) -> Self {
        let (mut words, mut has_fractions, mut unknowns, mut highest) = (0, false, 0, 0);
        for (exponents, c) in f.terms() {
            let c = F::view(c);
            words += c.numerator().as_sign_words().1.len() + c.denominator().as_words().len() - 1;
            has_fractions |= !c.is_int();
            unknowns = exponents.len().max(unknowns);
            for &exponent in exponents {
                highest |= exponent;
            }
        }
        let terms = f.len() as f64;
        let words = words as f64 / terms.max(1.0);
        Self { terms, words, has_fractions, unknowns: unknowns as f64, highest }
    }

    fn of_copy(&self) -> f64 {
        self.terms * (PER_TERM + 4.0 * self.unknowns + PER_WORD * self.words)
    }

    /// The cost of the products of all pairs of terms.
    fn of_product(&self, other: &Self) -> f64 {
        if u64::from(self.highest) + u64::from(other.highest) > 1 << 26 {
            return f64::INFINITY;
        }
        let mut each = PER_PRODUCT + sizes::product_cost(self.words, other.words);
        if self.has_fractions || other.has_fractions {
            each += sizes::gcd_cost(self.words + other.words);
        }
        // Monomials too wide to be packed are multiplied as lists.
        let unknowns = self.unknowns.max(other.unknowns);
        if unknowns > 32.0 {
            each += unknowns;
        }
        self.terms * other.terms * each + (self.terms + other.terms) * 2.0 * unknowns
    }
}

impl<'a, F: Field> Budgeted<'a, F> {
    pub fn new(field: F, settings: &'a Settings<'a>, allowance: f64) -> Self {
        Self { ring: Polynomials::new(field), settings, allowance, spent: Cell::new(0.0) }
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent.get() > self.allowance
    }

    /// Gives up at once if so many products of elements could not be paid for, even of zeros.
    pub fn afford(&self, products: f64) -> Option<()> {
        self.spend(if self.spent.get() + PER_PAIR * products > self.allowance {
            f64::MAX
        } else {
            0.0
        })
    }

    pub fn spend(&self, cost: f64) -> Option<()> {
        let before = self.spent.replace(self.spent.get() + cost);
        if self.is_exhausted() {
            return None;
        }
        let [before, now] = [before, before + cost].map(|spent| (spent / BETWEEN_REPORTS) as u64);
        if now > before {
            self.settings.report("expanding", now, 0);
        }
        Some(())
    }

    /// Pays for a result, and gives up if it is beyond the limits.
    fn keep(&self, result: Option<Poly<F::Elem>>) -> Poly<F::Elem> {
        let paid = |f: &Poly<F::Elem>| {
            let weight = Weight::of::<F>(f);
            let fits = weight.terms <= limits::TERMS.most as f64
                && weight.words * 64.0 <= 2.0 * limits::NUMBER_BITS.most as f64;
            self.spend(if fits { PER_CALL + weight.of_copy() } else { f64::MAX }).is_some()
        };
        result.filter(paid).unwrap_or_default()
    }

    fn linear(&self, work: impl FnOnce() -> Poly<F::Elem>) -> Poly<F::Elem> {
        self.keep((!self.is_exhausted()).then(work))
    }

    fn sum_of_products<B: Borrow<Poly<F::Elem>>>(
        &self,
        pairs: impl Iterator<Item = (bool, (B, B))>,
    ) -> Option<Poly<F::Elem>> {
        self.spend(0.0)?;
        let (mut cost, mut room) = (0.0, 0.0);
        let mut held: SmallVec<[_; 4]> = SmallVec::new();
        for (negated, (a, b)) in pairs {
            cost += PER_PAIR;
            if !a.borrow().is_empty() && !b.borrow().is_empty() {
                let (left, right) = (Weight::of::<F>(a.borrow()), Weight::of::<F>(b.borrow()));
                cost += left.of_product(&right);
                room += left.of_copy() * right.terms;
                held.push((negated, a, b));
            }
        }
        // In the worst case no two products of terms are alike, and all need memory.
        self.afford(room / PER_PAIR / 2.0)?;
        self.spend(cost)?;
        let (plus, minus) = held.split_at(held.partition_point(|pair| !pair.0));
        let [plus, minus] =
            [plus, minus].map(|side| side.iter().map(|p| (p.1.borrow(), p.2.borrow())));
        Some(self.ring.dot(plus, minus))
    }

    /// Divides by one term, coefficient by coefficient.
    fn over_term(&self, f: &Poly<F::Elem>, divisor: &Poly<F::Elem>) -> Option<Poly<F::Elem>> {
        let (monomial, c) = divisor.iter().next()?;
        let (left, right) = (Weight::of::<F>(f), Weight::of::<F>(divisor));
        self.spend(2.0 * left.of_product(&right) + left.of_copy())?;
        let coefficients: Vec<F::Elem> = f.iter().map(|term| term.1.clone()).collect();
        let quotients = f.iter().zip(self.ring.base().quotients(&coefficients, c)?);
        let terms = quotients.map(|((m, _), c)| Some((m.over(monomial)?, c)));
        Some(Poly::from_sorted(terms.collect::<Option<_>>()?))
    }
}

impl<F: Field> Domain for Budgeted<'_, F> {
    /// Long division in the divisor's first unknown, whose steps divide in the later ones.
    fn quotients(&self, values: &[Self::Elem], divisor: &Self::Elem) -> Option<Vec<Self::Elem>> {
        self.spend(PER_CALL + PER_PAIR * values.len() as f64)?;
        let (leading, _) = divisor.terms().next()?;
        if let Some(inverse) = (self.characteristic() != 0).then(|| self.inverse(divisor)).flatten()
        {
            return Some(values.iter().map(|f| self.mul(f, &inverse)).collect());
        }
        let x = leading.iter().position(|&e| e > 0).filter(|_| divisor.len() > 1);
        let split = x.map(|x| (x, divisor.coefficients(x)));
        let one = |f: &Self::Elem| match &split {
            _ if f.is_empty() => Some(Poly::default()),
            None => self.over_term(f, divisor),
            Some((x, g)) => {
                self.spend(
                    2.0 * Weight::of::<F>(f).of_copy() + PER_CALL * f64::from(f.degree(*x)),
                )?;
                let (quotient, remainder) = long_division::divide(self, &f.coefficients(*x), g)?;
                remainder.is_empty().then(|| self.ring.join(&quotient, *x))
            }
        };
        values.iter().map(one).collect()
    }
}

impl<F: Field> Ring for Budgeted<'_, F> {
    type Elem = Poly<F::Elem>;

    fn zero(&self) -> Self::Elem {
        Poly::default()
    }

    fn one(&self) -> Self::Elem {
        self.ring.one()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.linear(|| self.ring.add(a, b))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.linear(|| self.ring.sub(a, b))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.linear(|| self.ring.neg(a))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.dot([(a, b)].into_iter(), core::iter::empty())
    }

    fn dot<B: Borrow<Self::Elem>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Self::Elem {
        let pairs = plus.map(|pair| (false, pair)).chain(minus.map(|pair| (true, pair)));
        self.keep(self.sum_of_products(pairs))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn integer(&self, n: i64) -> Self::Elem {
        self.ring.integer(n)
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Self::Elem> {
        self.ring.fraction(value)
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.ring.inverse(a)
    }

    fn characteristic(&self) -> u64 {
        self.ring.characteristic()
    }

    fn is_domain(&self) -> bool {
        true
    }

    fn count(&self, n: u32) -> Self::Elem {
        self.ring.count(n)
    }
}
