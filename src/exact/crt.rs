//! Chinese remaindering on a product tree, prepared once for many values.

use alloc::boxed::Box;
use alloc::vec::Vec;

use dashu_int::{UBig, Word};

use crate::ring::{Fp64, Integer, Ring};

/// The most primes in a leaf, where sums run on plain words.
const LEAF: usize = 64;

/// Converts between integers and their residues modulo distinct primes.
pub(crate) struct Crt {
    fields: Vec<Fp64>,
    /// For each prime, the inverse of the product of the others.
    weights: Vec<u64>,
    tree: Node,
    half: UBig,
}

struct Node {
    product: UBig,
    primes: usize,
    below: Below,
}

enum Below {
    /// For each prime, the product of the leaf's other primes.
    Cofactors(Vec<UBig>),
    Halves(Box<[Node; 2]>),
}

impl Crt {
    pub fn new(fields: &[Fp64]) -> Self {
        let tree = Node::new(fields);
        let mut weights = Vec::with_capacity(fields.len());
        tree.weights(fields, &UBig::ONE, &mut weights);
        Self { fields: fields.to_vec(), weights, half: &tree.product >> 1, tree }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &UBig {
        &self.tree.product
    }

    /// The integer of least magnitude with these residues, one for each prime in order.
    pub fn combine(&self, residues: impl IntoIterator<Item = u64>) -> Integer {
        let scaled = residues.into_iter().zip(&self.fields).zip(&self.weights);
        let scaled: Vec<u64> = scaled.map(|((r, field), weight)| field.mul(&r, weight)).collect();
        if scaled.iter().all(|&digit| digit == 0) {
            return Integer::ZERO;
        }
        let value = self.tree.sum(&scaled) % self.modulus();
        if value > self.half { -Integer::from(self.modulus() - value) } else { value.into() }
    }
}

impl Node {
    fn new(fields: &[Fp64]) -> Self {
        let primes = fields.len();
        if primes <= LEAF {
            let product = fields.iter().fold(UBig::ONE, |product, field| product * field.modulus());
            let cofactors = fields.iter().map(|field| &product / field.modulus()).collect();
            return Self { product, primes, below: Below::Cofactors(cofactors) };
        }
        let (left, right) = fields.split_at(primes / 2);
        let halves = Box::new([Self::new(left), Self::new(right)]);
        let product = &halves[0].product * &halves[1].product;
        Self { product, primes, below: Below::Halves(halves) }
    }

    /// `outside` is congruent to the product of the primes that are not under this node.
    fn weights(&self, fields: &[Fp64], outside: &UBig, weights: &mut Vec<u64>) {
        match &self.below {
            Below::Cofactors(cofactors) => {
                weights.extend(fields.iter().zip(cofactors).map(|(field, cofactor)| {
                    let p = field.modulus();
                    let others = field.mul(&(outside % p), &(cofactor % p));
                    field.inverse(&others).expect("the primes are distinct")
                }));
            }
            Below::Halves(halves) => {
                let [left, right] = &**halves;
                let (first, second) = fields.split_at(left.primes);
                left.weights(first, &(outside * &right.product % &left.product), weights);
                right.weights(second, &(outside * &left.product % &right.product), weights);
            }
        }
    }

    /// The sum of each digit times the product of the other primes.
    fn sum(&self, digits: &[u64]) -> UBig {
        match &self.below {
            Below::Cofactors(cofactors) => {
                const WORDS: usize = (u64::BITS / Word::BITS) as usize;
                let mut sum = alloc::vec![0; self.product.as_words().len() + 2 * WORDS];
                for (cofactor, digit) in cofactors.iter().zip(digits) {
                    for k in 0..WORDS {
                        let word = (digit >> (k as u32 * Word::BITS)) as Word;
                        add_multiple(&mut sum[k..], cofactor.as_words(), word);
                    }
                }
                UBig::from_words(&sum)
            }
            Below::Halves(halves) => {
                let [left, right] = &**halves;
                let (first, second) = digits.split_at(left.primes);
                left.sum(first) * &right.product + right.sum(second) * &left.product
            }
        }
    }
}

/// Adds `words * factor` to `sum`, which has room for it.
fn add_multiple(sum: &mut [Word], words: &[Word], factor: Word) {
    let (low, high) = sum.split_at_mut(words.len());
    let mut carry = 0;
    for (digit, &word) in low.iter_mut().zip(words) {
        carry += u128::from(word) * u128::from(factor) + u128::from(*digit);
        *digit = carry as Word;
        carry >>= Word::BITS;
    }
    for digit in high {
        carry += u128::from(*digit);
        *digit = carry as Word;
        carry >>= Word::BITS;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::primes;

    #[test]
    fn recovers_integers_of_both_signs() {
        for (bits, count) in [(31, 1), (31, 65), (64, 3), (62, 300)] {
            let fields: Vec<Fp64> = primes::below(bits).take(count).collect();
            let crt = Crt::new(&fields);
            let half = Integer::from(crt.modulus() >> 1);
            for value in [Integer::ZERO, (-1).into(), &half / 7, -half.clone(), half] {
                assert_eq!(crt.combine(fields.iter().map(|f| f.integer_residue(&value))), value);
            }
        }
    }
}
