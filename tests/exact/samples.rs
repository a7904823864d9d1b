//! Seeded polynomials and matrices that are often degenerate.

use eliminant::algebra::{Matrix, Poly, Polynomials};
use eliminant::exact::{Algebra, Field, Settings};
use eliminant::ring::{Rational, Ring};

use crate::common::Random;

/// The unknown that is eliminated. The others lie on both sides of it.
pub const X: usize = 1;
const OTHERS: [usize; 3] = [0, 2, 3];

/// Runs `$check(&mut Samples)` so many times over Z, over Q, and modulo small and large primes.
macro_rules! over_all_fields {
    ($rounds:expr, $check:ident $(, $extra:expr)*) => {{
        use eliminant::ring::{Fp64, Rationals};
        use $crate::samples::Samples;
        for seed in 0..$rounds {
            $check(&mut Samples::new(Rationals, seed, false) $(, $extra)*);
            $check(&mut Samples::new(Rationals, seed + 1000, true) $(, $extra)*);
            for p in [2, 3, 13, 2147483647, 18446744073709551557] {
                $check(&mut Samples::new(Fp64::new(p).unwrap(), seed + p % 1000, false) $(, $extra)*);
            }
        }
    }};
}
pub(crate) use over_all_fields;

pub struct Samples<F: Field> {
    pub field: F,
    pub ring: Polynomials<F>,
    pub algebra: Algebra<'static, F>,
    pub random: Random,
    /// How many unknowns there are besides `X`.
    pub others: usize,
    fractions: bool,
}

impl<F: Field> Samples<F> {
    pub fn new(field: F, seed: u64, fractions: bool) -> Self {
        let mut settings = Settings::default();
        (settings.seed, settings.threads) = (seed, 1);
        let (algebra, mut random) = (Algebra::new(field, settings), Random::new(seed));
        let others = [0, 0, 1, 1, 2][random.below(5) as usize];
        Self { field, ring: algebra.ring(), algebra, random, others, fractions }
    }

    pub fn number(&mut self) -> F::Elem {
        let top = match self.random.below(12) {
            // The first prime of the modular route, which is then unlucky.
            0 => 2147483647,
            1 => self.random.between(-(1 << 60), 1 << 60),
            _ => self.random.between(-3, 3),
        };
        let bottom = if self.fractions { self.random.between(1, 4) } else { 1 };
        self.field.embed(&(Rational::from(top) / Rational::from(bottom))).unwrap()
    }

    /// A polynomial without `X`.
    pub fn coefficient(&mut self) -> Poly<F::Elem> {
        let mut terms = Vec::new();
        for _ in 0..self.random.below(3) + u64::from(self.others > 0) {
            let mut exponents = [0; 4];
            OTHERS[..self.others].iter().for_each(|&k| exponents[k] = self.random.below(2) as u32);
            terms.push((exponents, self.number()));
        }
        self.ring.polynomial(terms.iter().map(|(exponents, c)| (&exponents[..], c.clone())))
    }

    /// Of at most this degree in `X`.
    pub fn polynomial(&mut self, degree: u64) -> Poly<F::Elem> {
        let coefficients: Vec<_> = (0..=degree).map(|_| self.coefficient()).collect();
        self.join(&coefficients)
    }

    /// Two polynomials, often with a common factor, a gap in their remainders, or a constant.
    pub fn pair(&mut self) -> [Poly<F::Elem>; 2] {
        let (ring, most) = (self.ring, if self.others > 1 { 4 } else { 6 });
        let [f, g] = [(); 2].map(|()| self.random.below(most)).map(|n| self.polynomial(n));
        match self.random.below(6) {
            0 => {
                let common = self.polynomial(2);
                [f, g].map(|h| ring.mul(&h, &common))
            }
            1 => [ring.add(&ring.mul(&f, &self.polynomial(2)), &self.polynomial(1)), f],
            2 => [f, g].map(|h| self.substitute(&h, X, &ring.pow(&ring.unknown(X), 2))),
            _ => [f, g],
        }
    }

    /// Often of lower rank.
    pub fn matrix(&mut self, rows: usize, columns: usize) -> Matrix<Poly<F::Elem>> {
        let mut matrix = Matrix::from_fn(rows, columns, |_, _| self.coefficient());
        for i in (2..rows).filter(|_| self.random.below(4) == 0) {
            for j in 0..columns {
                matrix[(i, j)] = self.ring.sub(&matrix[(i - 1, j)], &matrix[(i - 2, j)]);
            }
        }
        matrix
    }

    pub fn join(&self, coefficients: &[Poly<F::Elem>]) -> Poly<F::Elem> {
        let (ring, x) = (&self.ring, self.ring.unknown(X));
        coefficients.iter().rev().fold(ring.zero(), |sum, c| ring.add(&ring.mul(&sum, &x), c))
    }

    /// The coefficients in `X`; none for zero.
    pub fn split(&self, f: &Poly<F::Elem>) -> Vec<Poly<F::Elem>> {
        let mut coefficients = Vec::new();
        for (exponents, c) in f.terms() {
            let mut exponents = [exponents, &[0; 2]].concat();
            let power = std::mem::take(&mut exponents[X]) as usize;
            coefficients.resize(coefficients.len().max(power + 1), self.ring.zero());
            let term = self.ring.polynomial([(&exponents[..], c.clone())]);
            coefficients[power] = self.ring.add(&coefficients[power], &term);
        }
        coefficients
    }

    pub fn substitute(
        &self,
        f: &Poly<F::Elem>,
        unknown: usize,
        value: &Poly<F::Elem>,
    ) -> Poly<F::Elem> {
        let ring = &self.ring;
        f.terms().fold(ring.zero(), |sum, (exponents, c)| {
            let mut exponents = [exponents, &[0; 4]].concat();
            let power = ring.pow(value, std::mem::take(&mut exponents[unknown]).into());
            ring.add(&sum, &ring.mul(&power, &ring.polynomial([(&exponents[..], c.clone())])))
        })
    }

    /// `s f + t g`.
    pub fn combine(
        &self,
        [s, t]: [&Poly<F::Elem>; 2],
        [f, g]: [&Poly<F::Elem>; 2],
    ) -> Poly<F::Elem> {
        self.ring.add(&self.ring.mul(s, f), &self.ring.mul(t, g))
    }

    /// Whether each is the other times something without `X`.
    pub fn are_similar(&self, f: &Poly<F::Elem>, g: &Poly<F::Elem>) -> bool {
        match (self.split(f).last(), self.split(g).last()) {
            (Some(a), Some(b)) => self.ring.mul(f, b) == self.ring.mul(g, a),
            (a, b) => a == b,
        }
    }
}
