//! Finite fields of prime-power order, for when a prime field has too few points.

use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;

use smallvec::{SmallVec, smallvec};

use super::dense;
use super::finite::Finite;
use crate::algebra::sequences::Domain;
use crate::ring::{Fp64, Ring};

/// Fields up to this order keep tables of logarithms.
const MOST_TABULATED: u64 = 1 << 18;

/// The field of `p^k` elements. The word of an element has a meaning only to its field.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    base: Fp64,
    degree: usize,
    /// An element holds its coordinates in bit fields of this width, unless there are tables.
    width: u32,
    /// `x^degree` in lower powers of `x`.
    tail: Vec<u64>,
    order: u64,
    tables: Option<Tables>,
}

/// With tables, an element that is not zero is one more than its logarithm.
#[derive(Clone, Debug)]
struct Tables {
    /// `1 + g^e` by `e`: Zech's logarithms.
    successors: Vec<u32>,
    /// The element of each residue.
    residues: Vec<u32>,
    /// By element, its coordinates as a number in base `p`.
    indices: Vec<u32>,
}

impl Extension {
    /// The smallest extension with at least `order` elements, or else the largest whose elements
    /// fit a word, which has over 2^32. It may be the prime field itself.
    pub fn with_order(base: Fp64, order: u64) -> Self {
        let p = base.modulus();
        let width = u64::BITS - (p - 1).leading_zeros();
        let mut degree = 1;
        while p.pow(degree) < order && (degree + 1) * width <= 64 && degree < 63 {
            degree += 1;
        }
        let (order, degree) = (p.pow(degree), degree as usize);
        let mut field = Self { base, degree, width, tail: Vec::new(), order, tables: None };
        if degree > 1 {
            // Stepping by p + 1 skips the binomials, of which none may be irreducible.
            let indices = (1..order).map(|k| (u128::from(k) * u128::from(p + 1)) % order as u128);
            let mut tails = indices.map(|k| field.coordinates(field.nth(k as u64)).collect());
            let tail = tails.find(|tail: &Vec<u64>| is_irreducible(&base, tail));
            field.tail = dense::trimmed(&base, tail.expect("each degree has an irreducible"));
            field.tables = (order <= MOST_TABULATED).then(|| field.tabulate());
        }
        field
    }

    /// About how many word operations a product takes.
    pub fn product_cost(&self) -> f64 {
        let per_coordinate = if self.base.modulus() == 2 { 1 } else { self.degree };
        if self.tables.is_some() { 4.0 } else { (self.degree * per_coordinate) as f64 }
    }

    fn coordinates(&self, element: u64) -> impl Iterator<Item = u64> + Clone {
        let mask = u64::MAX >> (64 - self.width);
        (0..self.degree as u32).map(move |k| element >> (k * self.width) & mask)
    }

    fn pack(&self, coordinates: impl Iterator<Item = u64>) -> u64 {
        coordinates.zip(0..).fold(0, |word, (c, k)| word | c << (k * self.width))
    }

    fn tabulate(&self) -> Tables {
        let (p, units) = (self.base.modulus(), self.order - 1);
        let divisors: Vec<u64> = (1..=units.isqrt())
            .filter(|&d| units.is_multiple_of(d))
            .flat_map(|d| [d, units / d])
            .filter(|&d| Fp64::new(d).is_ok())
            .collect();
        let generates = |g: &u64| divisors.iter().all(|d| self.pow(g, units / d) != 1);
        let generator = (p..self.order).map(|k| self.nth(k)).find(generates);
        let generator = generator.expect("the units of a finite field are cyclic");
        let (mut indices, mut elements, mut power) = (vec![0], vec![0; self.order as usize], 1);
        for element in 1..=units as u32 {
            let (index, _) = self.coordinates(power).fold((0, 1), |(n, w), c| (n + c * w, w * p));
            indices.push(index as u32);
            elements[index as usize] = element;
            power = self.mul(&generator, &power);
        }
        let successor = |&index: &u32| {
            let low = index % p as u32;
            elements[(index - low + (low + 1) % p as u32) as usize]
        };
        let successors = indices[1..].iter().map(successor).collect();
        Tables { successors, residues: elements[..p as usize].to_vec(), indices }
    }

    /// The sum of products of packed elements, reduced once.
    fn packed_dot(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (p, degree) = (self.base.modulus(), self.degree);
        if p == 2 {
            let mut sum = pairs.fold(0, |sum, (a, b)| sum ^ carryless(a, b));
            let tail = self.pack(self.tail.iter().copied());
            while sum >> degree != 0 {
                sum = sum & ((1 << degree) - 1) ^ carryless(tail, (sum >> degree) as u64);
            }
            return sum as u64;
        }
        let mut sums: SmallVec<[u128; 16]> = smallvec![0; 2 * degree - 1];
        for (a, b) in pairs {
            for (i, a) in self.coordinates(a).enumerate().filter(|&(_, a)| a != 0) {
                let row = sums[i..].iter_mut().zip(self.coordinates(b));
                row.for_each(|(sum, b)| *sum += u128::from(a * b));
            }
        }
        // Both factors are below p < 2^32, so the sums stay far below p * 2^64.
        for top in (degree..sums.len()).rev() {
            let c = self.base.reduce(sums[top]);
            let row = sums[top - degree..].iter_mut().zip(&self.tail);
            row.for_each(|(sum, t)| *sum += u128::from(c * t));
        }
        self.pack(sums[..degree].iter().map(|&sum| self.base.reduce(sum)))
    }

    /// The sum of two logarithms, or of a logarithm and an element.
    #[inline]
    fn wrapped(&self, sum: u64) -> u64 {
        if sum >= self.order { sum - (self.order - 1) } else { sum }
    }
}

fn carryless(mut a: u64, b: u64) -> u128 {
    let mut product = 0;
    while a != 0 {
        product ^= u128::from(b) << a.trailing_zeros();
        a &= a - 1;
    }
    product
}

/// Ben-Or's test of `x^k - tail`, where `tail` has `k` coefficients.
fn is_irreducible(base: &Fp64, tail: &[u64]) -> bool {
    let f: Vec<u64> = tail.iter().map(|c| base.neg(c)).chain([1]).collect();
    let mut power = vec![0, 1];
    (0..tail.len() / 2).all(|_| {
        power = dense::pow_mod(base, &power, base.modulus(), &f);
        dense::gcd(base, &f, &dense::sub(base, &power, &[0, 1])).len() == 1
    })
}

impl Finite for Extension {
    fn base(&self) -> Fp64 {
        self.base
    }

    fn order(&self) -> u64 {
        self.order
    }

    fn nth(&self, index: u64) -> u64 {
        if self.tables.is_some() {
            return index;
        }
        let p = self.base.modulus();
        self.pack((0..self.degree as u32).map(|k| index / p.pow(k) % p))
    }

    fn include(&self, residue: u64) -> u64 {
        self.tables.as_ref().map_or(residue, |tables| tables.residues[residue as usize].into())
    }

    fn project(&self, element: u64) -> Option<u64> {
        let index = self.tables.as_ref().map_or(element, |t| t.indices[element as usize].into());
        (index < self.base.modulus()).then_some(index)
    }
}

impl Domain for Extension {}

impl Ring for Extension {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        let (low, high) = (a.min(b), a.max(b));
        match &self.tables {
            _ if low == 0 => high,
            Some(tables) => self.mul(&low, &tables.successors[(high - low) as usize].into()),
            None if self.base.modulus() == 2 => a ^ b,
            None => {
                let pairs = self.coordinates(a).zip(self.coordinates(b));
                self.pack(pairs.map(|(a, b)| self.base.add(&a, &b)))
            }
        }
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, &a: &u64) -> u64 {
        match &self.tables {
            _ if a == 0 || self.base.modulus() == 2 => a,
            Some(_) => self.wrapped(a + self.order / 2),
            None => self.pack(self.coordinates(a).map(|c| self.base.neg(&c))),
        }
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        match &self.tables {
            _ if a == 0 || b == 0 => 0,
            Some(_) => self.wrapped(a + b - 1),
            None if self.degree == 1 => self.base.mul(&a, &b),
            None => self.packed_dot([(a, b)].into_iter()),
        }
    }

    #[inline]
    fn dot<B: Borrow<u64>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> u64 {
        if self.degree == 1 {
            return self.base.dot(plus, minus);
        }
        let pairs = plus
            .map(|(a, b)| (*a.borrow(), *b.borrow()))
            .chain(minus.map(|(a, b)| (self.neg(a.borrow()), *b.borrow())));
        match self.tables {
            Some(_) => pairs.fold(0, |sum, (a, b)| self.add(&sum, &self.mul(&a, &b))),
            None => self.packed_dot(pairs),
        }
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn integer(&self, n: i64) -> u64 {
        self.include(self.base.integer(n))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        match self.tables {
            _ if *a == 0 => None,
            Some(_) => Some(self.wrapped(self.order + 1 - a)),
            None if self.degree == 1 => self.base.inverse(a),
            None => Some(self.pow(a, self.order - 2)),
        }
    }

    fn characteristic(&self) -> u64 {
        self.base.modulus()
    }

    fn is_domain(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn field_laws_hold() {
        let mut rng = crate::exact::Settings::default().rng();
        for p in [2, 3, 5, 251, 65537, 4294967291, 18446744073709551557] {
            for order in [2, 4, 9, 27, 1000, 1 << 20, u64::MAX] {
                let k = Extension::with_order(Fp64::new(p).unwrap(), order);
                assert!(k.order() >= order.min(1 << 32));
                for _ in 0..20 {
                    let [a, b, c] = [(); 3].map(|()| k.random(&mut rng));
                    let expanded = k.dot([(a, b)].into_iter(), [(a, c)].into_iter());
                    assert_eq!(k.mul(&a, &k.sub(&b, &c)), expanded, "{p} {order}");
                    assert_eq!(k.inverse(&a).map_or(1, |inverse| k.mul(&a, &inverse)), 1);
                    assert_eq!(k.project(a).is_some(), k.pow(&a, p) == a);
                    let sum = k.add(&k.include(b % p), &k.include(c % p));
                    assert_eq!(k.project(sum), Some(k.base.add(&(b % p), &(c % p))));
                }
            }
        }
    }
}
