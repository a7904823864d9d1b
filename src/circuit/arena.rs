//! The gates recorded so far, kept in a normal form so that equal sums are one gate.

use alloc::vec::Vec;
use core::ops::Range;

use dashu_base::Sign;
use hashbrown::{HashMap, HashTable};

use crate::error::{Error, Result};
use crate::limits;
use crate::ring::{Fp64, Rational, big};

/// A node and a sign. Carrying the sign here makes negation free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Signed(u32);

impl Signed {
    pub const ONE: Self = Self::new(ONE, false);
    pub const ZERO: Self = Self::new(ZERO, false);

    pub const fn new(node: u32, negated: bool) -> Self {
        Self(node << 1 | (negated && node != ZERO) as u32)
    }

    pub fn node(self) -> u32 {
        self.0 >> 1
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, negate: bool) -> Self {
        Self::new(self.node(), self.is_negated() != negate)
    }
}

pub(super) const ONE: u32 = 0;
const ZERO: u32 = 1;

/// `±left * right`. A constant factor is always on the left, and a summand has [`ONE`] there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    pub left: u32,
    pub right: u32,
    pub negated: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Input(usize),
    /// The index of a constant that is not negative.
    Constant(usize),
    /// Sorted terms, the first of them positive.
    Sum(Range<u32>),
    /// Only while a guarded circuit is being recorded.
    Reciprocal(Signed),
}

/// Operands always come before their uses.
#[derive(Debug, Default)]
pub(super) struct Arena {
    pub nodes: Vec<Node>,
    terms: Vec<Term>,
    constants: Vec<Rational>,
    constant_nodes: HashMap<Rational, u32>,
    /// The hash and node of each sum.
    sums: HashTable<(u32, u32)>,
    /// If set, constants fold to the residues nearest zero.
    field: Option<Fp64>,
    /// The first failure and the node count at that time. Every later sum is zero.
    failure: Option<(usize, Error)>,
}

impl Arena {
    pub fn new(field: Option<Fp64>) -> Self {
        let mut arena = Self { field, ..Self::default() };
        arena.constant(Rational::ONE);
        arena.constant(Rational::ZERO);
        arena
    }

    pub fn push(&mut self, node: Node) -> Signed {
        self.nodes.push(node);
        Signed::new(self.nodes.len() as u32 - 1, false)
    }

    /// The terms of a sum; none for any other node.
    pub fn terms(&self, node: u32) -> &[Term] {
        match &self.nodes[node as usize] {
            Node::Sum(range) => &self.terms[range.start as usize..range.end as usize],
            _ => &[],
        }
    }

    pub fn is_constant(&self, node: u32) -> bool {
        matches!(self.nodes[node as usize], Node::Constant(_))
    }

    pub fn value(&self, wire: Signed) -> Option<Rational> {
        let Node::Constant(index) = self.nodes[wire.node() as usize] else { return None };
        Some(if wire.is_negated() {
            -&self.constants[index]
        } else {
            self.constants[index].clone()
        })
    }

    pub fn fail(&mut self, error: Error) -> Signed {
        self.failure.get_or_insert((self.nodes.len(), error));
        Signed::ZERO
    }

    pub fn status(&self) -> Result<()> {
        self.failure.as_ref().map_or(Ok(()), |(_, error)| Err(error.clone()))
    }

    pub fn constant(&mut self, mut value: Rational) -> Signed {
        if let Err(error) = limits::NUMBER_BITS.check(big::bits(&value) as f64) {
            return self.fail(error);
        }
        if let Some(field) = self.field {
            let p = field.modulus();
            value = match field.residue(&value) {
                Some(residue) if residue > p / 2 => -Rational::from(p - residue),
                Some(residue) => residue.into(),
                None => {
                    return self
                        .fail(Error::input(alloc::format!("{value} has no value modulo {p}")));
                }
            };
        }
        let negated = value.sign() == Sign::Negative;
        let magnitude = if negated { -value } else { value };
        let node = *self.constant_nodes.entry(magnitude).or_insert_with_key(|magnitude| {
            self.nodes.push(Node::Constant(self.constants.len()));
            self.constants.push(magnitude.clone());
            self.nodes.len() as u32 - 1
        });
        Signed::new(node, negated)
    }

    /// The sum of the products of `pairs`.
    pub fn sum(&mut self, pairs: &[[Signed; 2]]) -> Signed {
        if self.failure.is_some() {
            return Signed::ZERO;
        }
        let mut terms = self.like_terms_combined(pairs);
        let Some(first) = terms.first().copied() else { return Signed::ZERO };
        if terms.len() == 1 && first.left == ONE {
            return Signed::new(first.right, first.negated);
        }
        terms.iter_mut().for_each(|term| term.negated ^= first.negated);
        self.intern(&terms).negated_if(first.negated)
    }

    pub fn product(&mut self, a: Signed, b: Signed) -> Signed {
        self.sum(&[[a, b]])
    }

    fn like_terms_combined(&mut self, pairs: &[[Signed; 2]]) -> Vec<Term> {
        let mut terms: Vec<Term> = Vec::with_capacity(pairs.len());
        // Nodes with constant coefficients; the constant term is the coefficient of ONE.
        let mut linear: Vec<(u32, Signed)> = Vec::new();
        for &[a, b] in pairs.iter().filter(|pair| !pair.contains(&Signed::ZERO)) {
            let negated = a.is_negated() != b.is_negated();
            let (low, high) = (a.node().min(b.node()), a.node().max(b.node()));
            match (self.is_constant(low), self.is_constant(high)) {
                (false, false) => terms.push(Term { left: low, right: high, negated }),
                (true, true) if low != ONE => {
                    let product =
                        self.value(a).unwrap_or_default() * self.value(b).unwrap_or_default();
                    linear.push((ONE, self.constant(product)));
                }
                (true, false) => linear.push((high, Signed::new(low, negated))),
                (_, true) => linear.push((low, Signed::new(high, negated))),
            }
        }
        linear.sort_unstable();
        for like in linear.chunk_by(|a, b| a.0 == b.0) {
            let (node, mut coefficient) = like[0];
            if like.len() > 1 {
                let values = like.iter().filter_map(|&(_, wire)| self.value(wire));
                coefficient = self.constant(values.fold(Rational::ZERO, |sum, value| sum + value));
            }
            let (left, right) =
                if node == ONE { (ONE, coefficient.node()) } else { (coefficient.node(), node) };
            if coefficient != Signed::ZERO {
                terms.push(Term { left, right, negated: coefficient.is_negated() });
            }
        }
        terms.sort_unstable();
        let mut kept = 0usize;
        for k in 0..terms.len() {
            let opposite = Term { negated: !terms[k].negated, ..terms[k] };
            if kept > 0 && terms[kept - 1] == opposite {
                kept -= 1;
            } else {
                terms[kept] = terms[k];
                kept += 1;
            }
        }
        terms.truncate(kept);
        terms
    }

    fn intern(&mut self, terms: &[Term]) -> Signed {
        let hash = hash(terms);
        let is_equal = |&(other, node): &(u32, u32)| other == hash && self.terms(node) == terms;
        if let Some(&(_, node)) = self.sums.find(spread(hash), is_equal) {
            return Signed::new(node, false);
        }
        let (start, end) = (self.terms.len(), self.terms.len() + terms.len());
        if let Err(error) = limits::PRODUCTS.check_running(end) {
            return self.fail(error);
        }
        self.terms.extend_from_slice(terms);
        let wire = self.push(Node::Sum(start as u32..end as u32));
        self.sums.insert_unique(spread(hash), (hash, wire.node()), |&(hash, _)| spread(hash));
        wire
    }

    /// Forgets every node from `length` on, and any failure among them.
    pub fn truncate(&mut self, length: usize) {
        self.failure.take_if(|(at, _)| *at >= length);
        while self.nodes.len() > length {
            let last = self.nodes.len() as u32 - 1;
            let key = spread(hash(self.terms(last)));
            match self.nodes.pop() {
                Some(Node::Sum(range)) => {
                    self.terms.truncate(range.start as usize);
                    if let Ok(entry) = self.sums.find_entry(key, |&(_, node)| node == last) {
                        entry.remove();
                    }
                }
                Some(Node::Constant(index)) => {
                    self.constant_nodes.remove(&self.constants.remove(index));
                }
                _ => (),
            }
        }
    }

    /// How often each node from `first` on is an operand of something that `roots` depend on.
    pub fn uses(&self, first: usize, roots: impl Iterator<Item = Signed>) -> Vec<u32> {
        let mut uses = alloc::vec![0u32; self.nodes.len() - first];
        let count = |uses: &mut [u32], node: u32| {
            if let Some(offset) = (node as usize).checked_sub(first) {
                uses[offset] += 1;
            }
        };
        roots.for_each(|root| count(&mut uses, root.node()));
        for node in (first..self.nodes.len()).rev() {
            if uses[node - first] == 0 {
                continue;
            }
            if let Node::Reciprocal(operand) = self.nodes[node] {
                count(&mut uses, operand.node());
            }
            for term in self.terms(node as u32) {
                if term.left != ONE {
                    count(&mut uses, term.left);
                }
                count(&mut uses, term.right);
            }
        }
        uses
    }
}

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

fn hash(terms: &[Term]) -> u32 {
    let word = |term: &Term| {
        u64::from(term.left) << 32 | u64::from(term.right) << 1 | u64::from(term.negated)
    };
    (terms
        .iter()
        .fold(0u64, |state, term| (state.rotate_left(29) ^ word(term)).wrapping_mul(GOLDEN))
        >> 32) as u32
}

/// The table takes its tag from the top bits and its bucket from the bottom ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
