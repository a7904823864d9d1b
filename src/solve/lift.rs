//! From a vector's images modulo many primes to the vector over the rationals or over Q(i).

use alloc::vec::Vec;

use dashu_base::BitTest;
use dashu_int::UBig;
use rand_core::Rng;

use super::Gaussian;
use super::primes::{Prime, Primes};
use crate::algebra::dot;
use crate::error::{Error, Result};
use crate::exact::crt::Crt;
use crate::exact::{Settings, reconstruct, tasks};
use crate::limits;
use crate::ring::{Fp64, Integer, Ring};

/// A random residue is this many bits shorter than its modulus only once in a trillion.
const MARGIN: usize = 40;

/// More primes than this cannot fail by chance.
const MOST_FAILURES: usize = 8;

/// The residues of rational numbers.
#[derive(Default)]
struct Images {
    fields: Vec<Fp64>,
    vectors: Vec<Vec<u64>>,
}

/// The numerators of the vector over a common denominator, and that denominator.
///
/// `image` gives the vector modulo a prime in about `cost` multiplications, or `None` if that prime
/// is unlucky. The result agrees with the image at a prime that had no part in computing it.
pub(super) fn lift(
    primes: &mut Primes,
    is_complex: bool,
    cost: f64,
    settings: &Settings<'_>,
    image: &(dyn Fn(Prime) -> Option<Vec<u64>> + Sync),
) -> Result<(Vec<Gaussian>, Integer)> {
    let parts = |prime: Prime| match is_complex {
        true => Some(separate_parts(prime, image(prime)?, image(prime.conjugate())?)),
        false => image(prime),
    };
    let (mut images, mut weights, mut failures) = (Images::default(), Vec::new(), 0);
    loop {
        let done = images.fields.len();
        limits::NUMBER_BITS.check_running(30 * done)?;
        settings.report("lifting", done as u64, 2 * done.next_power_of_two() as u64);
        let batch: Vec<Prime> = (0..2 + done / 16 * 2).map(|_| primes.draw()).collect();
        let (quiet, work) = (Settings { progress: None, ..*settings }, cost * batch.len() as f64);
        let vectors = tasks::map(&quiet, "", batch.len(), work, &|k| Ok(parts(batch[k])))?;
        for (prime, vector) in batch.iter().zip(vectors) {
            failures += usize::from(vector.is_none());
            images.fields.extend(vector.is_some().then_some(prime.field));
            images.vectors.extend(vector);
        }
        if failures > MOST_FAILURES {
            return Err(unlucky());
        }
        let length = images.vectors.first().map_or(0, Vec::len);
        weights.resize_with(length, || u64::from(primes.rng.next_u32() >> 20) + 1);
        if let Some((numerators, denominator)) = images.reconstruct(&weights) {
            return Ok((gaussians(numerators, is_complex), denominator.into()));
        }
    }
}

/// The error for a first prime whose elimination other primes do not follow.
pub(super) fn unlucky() -> Error {
    Error::failed("the first random prime was unlucky; another `--seed` avoids it")
}

/// The real parts and then the imaginary ones, from the images under `i` and under `-i`.
fn separate_parts(Prime { field, i }: Prime, upper: Vec<u64>, lower: Vec<u64>) -> Vec<u64> {
    let half = field.modulus().div_ceil(2);
    let over_2i = field.neg(&field.mul(&half, &i));
    let pairs = || upper.iter().zip(&lower);
    let re = pairs().map(|(a, b)| field.mul(&field.add(a, b), &half));
    re.chain(pairs().map(|(a, b)| field.mul(&field.sub(a, b), &over_2i))).collect()
}

fn gaussians(mut parts: Vec<Integer>, is_complex: bool) -> Vec<Gaussian> {
    if !is_complex {
        return parts.into_iter().map(Gaussian::real).collect();
    }
    let imaginary = parts.split_off(parts.len() / 2);
    parts.into_iter().zip(imaginary).map(|(re, im)| Gaussian { re, im }).collect()
}

impl Images {
    /// One random combination of the entries shows when there are enough primes, and gives nearly
    /// all of the denominator. The numerators then need only half of the primes.
    fn reconstruct(&self, weights: &[u64]) -> Option<(Vec<Integer>, UBig)> {
        let (spare, fields) = self.fields.split_last().filter(|(_, rest)| !rest.is_empty())?;
        let all = Crt::new(fields);
        let combination =
            |(field, vector): (&Fp64, &Vec<u64>)| dot(field, vector.iter().zip(weights));
        let mut probes: Vec<u64> = self.fields.iter().zip(&self.vectors).map(combination).collect();
        let spare_probe = probes.pop();
        let probe = reconstruct::rational(&all.combine(probes), all.modulus())?;
        if spare.residue(&probe) != spare_probe {
            return None;
        }
        let (numerator, mut denominator) = probe.into_parts();
        let few = Crt::new(&fields[..fields.len().min((numerator.bit_len() + MARGIN) / 59 + 2)]);
        let scales = |d: &UBig| self.fields.iter().map(|field| d % field.modulus()).collect();
        let mut scale: Vec<u64> = scales(&denominator);
        let mut numerators: Vec<Integer> = Vec::with_capacity(weights.len());
        for k in 0..weights.len() {
            let scaled = |j: usize| self.fields[j].mul(&self.vectors[j][k], &scale[j]);
            let residues = || (0..fields.len()).map(scaled);
            let mut value = few.combine(residues());
            if spare.integer_residue(&value) != scaled(fields.len()) {
                let fraction = reconstruct::rational(&all.combine(residues()), all.modulus())?;
                if spare.residue(&fraction) != Some(scaled(fields.len())) {
                    return None;
                }
                let factor;
                (value, factor) = fraction.into_parts();
                numerators.iter_mut().for_each(|numerator| *numerator *= &factor);
                denominator *= factor;
                scale = scales(&denominator);
            }
            numerators.push(value);
        }
        Some((numerators, denominator))
    }
}
