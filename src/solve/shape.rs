//! A rational univariate representation modulo one prime.

use alloc::vec;
use alloc::vec::Vec;

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::modular::{Finite, Quotient};
use super::sequences::Fractions;
use crate::algebra::resultant::derivative;
use crate::exact::dense;
use crate::exact::gauss::Echelon;
use crate::ring::Fp64;

/// Forms are tried in growing ranges; the last ones are as good as random.
const FORMS: u32 = 96;

/// What the representation has in common modulo all lucky primes.
pub(super) struct Shape {
    /// The coefficients of the linear form that separates the solutions.
    pub form: Vec<i64>,
    /// The unknown that equals the form, if its powers span the algebra. That route needs only its
    /// own multiplication matrix, most of which the elimination has already reduced.
    pub generator: Option<usize>,
    /// Each multiplicity, and how many solutions have it.
    pub classes: Vec<(usize, usize)>,
}

impl Shape {
    /// The shape for the last unknown, if that spans the algebra. The prime exceeds the degree.
    pub fn of_generator(finite: &Finite, unknowns: usize) -> Option<Self> {
        let unknown = finite.generators().pop().unwrap_or(unknowns - 1);
        let quotient = finite.quotient(&[unknown]);
        let field = &quotient.field;
        let fractions = Fractions::of_generator(&quotient, unknown, &mut rng(field))?;
        let (radical, weights) = squarefree(field, &fractions.denominator);
        let form = (0..unknowns).map(|k| i64::from(k == unknown)).collect();
        let classes = classes(field, &radical, &weights, quotient.degree());
        Some(Self { form, generator: Some(unknown), classes })
    }

    /// The shape for a short separating form. The prime exceeds the degree, so the rank of
    /// Hermite's trace form is the number of distinct solutions.
    pub fn of_form(finite: &Finite, rng: &mut impl Rng) -> Option<Self> {
        let generators = finite.generators();
        let quotient = finite.quotient(&generators);
        let (field, trace) = (&quotient.field, quotient.trace());
        let mut hermite = Echelon::new(quotient.degree());
        let rows = quotient.bilinear_form(trace.clone());
        let distinct = rows.into_iter().filter_map(|row| hermite.push(field, &row)).count();
        (0..FORMS).find_map(|attempt| {
            let reach = (generators.len() as u64 + 1) << (attempt / 2).min(40);
            let mut form = vec![0; quotient.unknowns()];
            for &k in &generators {
                form[k] = (rng.next_u64() % (2 * reach + 1)) as i64 - reach as i64;
            }
            let fractions = Fractions::of_form(&quotient, trace.clone(), &form, distinct)?;
            let classes = classes(field, &fractions.denominator, &fractions.one, quotient.degree());
            Some(Self { form, generator: None, classes })
        })
    }

    pub fn distinct(&self) -> usize {
        self.classes.iter().map(|&(_, count)| count).sum()
    }

    pub fn is_radical(&self) -> bool {
        matches!(self.classes[..], [(1, _)])
    }

    /// The unknowns that [`image`](Self::image) multiplies by.
    pub fn factors(&self, finite: &Finite) -> Vec<usize> {
        self.generator.map_or_else(|| finite.generators(), |unknown| vec![unknown])
    }

    /// One after another, without leading ones: the monic square-free `q`, the numerators over `q'`
    /// of the first `unknowns` unknowns, and the factor for each class if there are several.
    pub fn image(&self, quotient: &Quotient<'_>, unknowns: usize) -> Option<Vec<u64>> {
        let (field, distinct) = (&quotient.field, self.distinct());
        let fractions = match self.generator {
            Some(unknown) => Fractions::of_generator(quotient, unknown, &mut rng(field))?,
            None => Fractions::of_form(quotient, quotient.trace(), &self.form, distinct)?,
        };
        let (radical, weights) = match self.generator {
            Some(_) if !self.is_radical() => squarefree(field, &fractions.denominator),
            _ => (fractions.denominator, fractions.one.clone()),
        };
        if radical.len() != distinct + 1 {
            return None;
        }
        let times =
            |f: &[u64], g: &[u64]| dense::div_rem(field, &dense::mul(field, f, g), &radical).1;
        let inverse = dense::inverse_mod(field, &fractions.one, &radical)?;
        let scale = times(&inverse, &derivative(field, &radical));
        let mut image = radical[..distinct].to_vec();
        for (k, numerator) in fractions.unknowns.iter().enumerate().take(unknowns) {
            image.extend(times(numerator, &scale));
            image.resize((k + 2) * distinct, 0);
        }
        for &(multiplicity, count) in self.classes.iter().filter(|_| self.classes.len() > 1) {
            let factor = factor(field, &radical, &weights, multiplicity);
            image.extend(factor.get(..count).filter(|_| factor.len() == count + 1)?);
        }
        Some(image)
    }
}

/// The functional only has to be generic, and a failure shows; so the prime may seed it.
fn rng(field: &Fp64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(field.modulus())
}

/// The radical `q` of `f`, and the `w` for which `w / q'` is the multiplicity at each root.
pub(super) fn squarefree(field: &Fp64, f: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let slope = derivative(field, f);
    let common = dense::gcd(field, f, &slope);
    (dense::div_rem(field, f, &common).0, dense::div_rem(field, &slope, &common).0)
}

/// The factor of the radical whose roots have this multiplicity.
fn factor(field: &Fp64, radical: &[u64], weights: &[u64], multiplicity: usize) -> Vec<u64> {
    let expected = dense::scale(field, &derivative(field, radical), &(multiplicity as u64));
    dense::gcd(field, radical, &dense::sub(field, weights, &expected))
}

fn classes(field: &Fp64, radical: &[u64], weights: &[u64], degree: usize) -> Vec<(usize, usize)> {
    let (mut classes, mut left) = (Vec::new(), radical.len() - 1);
    for multiplicity in 1..=degree {
        if left == 0 {
            break;
        }
        let count = factor(field, radical, weights, multiplicity).len() - 1;
        classes.extend((count > 0).then_some((multiplicity, count)));
        left -= count;
    }
    classes
}
