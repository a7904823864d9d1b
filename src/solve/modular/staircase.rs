//! The standard monomials of a basis, and how an unknown times each of them is reduced.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::monomials::{Id, Monomials, ONE};
use crate::error::Result;
use crate::limits::Limit;
use crate::solve::size::Budget;

/// Reached only by hundreds of unknowns together with hundreds of solutions.
const EXPONENTS: Limit = Limit::new("exponents in the quotient's monomials", 1 << 26);

/// Where the normal form of a border monomial comes from.
#[derive(Clone, Copy)]
pub(super) enum Recipe {
    /// It leads the basis polynomial with this number.
    Lead(usize),
    /// It is `unknown` times a smaller border monomial, which exceeds `terms` standard ones.
    Multiple { unknown: usize, border: usize, terms: usize },
}

/// The standard monomials take the places `0..degree` in ascending order, and the border, their
/// other multiples by one unknown, takes the places after them.
pub(super) struct Staircase {
    pub standard: Vec<Vec<u32>>,
    /// For each standard monomial but 1, an unknown and the place of its quotient by that unknown.
    pub parents: Vec<(usize, usize)>,
    /// The place of each unknown times each standard monomial.
    pub products: Vec<Vec<usize>>,
    pub border: Vec<Recipe>,
}

/// Whether finitely many monomials are multiples of none of `leads`.
pub(super) fn is_finite(table: &Monomials, leads: &[Id]) -> bool {
    let is_power = |lead: Id, k: usize| u64::from(table.exponents(lead)[k]) == table.degree(lead);
    (0..table.unknowns()).all(|k| leads.iter().any(|&lead| is_power(lead, k)))
}

impl Staircase {
    /// Also returns the place of each monomial.
    pub fn new(
        table: &mut Monomials,
        leads: &[Id],
        budget: &Budget,
    ) -> Result<(Self, HashMap<Id, usize>)> {
        let unknowns: Vec<Id> = (0..table.unknowns()).map(|k| table.unknown(k)).collect();
        let (standard, border) = explore(table, &unknowns, leads, budget)?;
        let places: HashMap<Id, usize> = standard.iter().chain(&border).copied().zip(0..).collect();
        let products = unknowns
            .iter()
            .map(|&x| standard.iter().map(|&m| places[&table.product(x, m)]).collect())
            .collect();
        // The last unknown that fits is taken, since its matrix needs the fewest reductions.
        let divide = |table: &mut Monomials, m: Id, from: usize| {
            (0..unknowns.len()).rev().find_map(|k| {
                let quotient =
                    (table.exponents(m)[k] > 0).then(|| table.quotient(m, unknowns[k]))?;
                Some((k, *places.get(&quotient).filter(|&&place| place >= from)?))
            })
        };
        let parents = standard.iter().filter_map(|&m| divide(table, m, 0)).collect();
        let numbers: HashMap<Id, usize> = leads.iter().copied().zip(0..).collect();
        let recipe = |&m: &Id| match divide(table, m, standard.len()) {
            None => Recipe::Lead(numbers[&m]),
            Some((unknown, place)) => {
                let smaller = place - standard.len();
                let terms =
                    standard.partition_point(|&s| table.compare(s, border[smaller]).is_lt());
                Recipe::Multiple { unknown, border: smaller, terms }
            }
        };
        let border = border.iter().map(recipe).collect();
        let standard = standard.iter().map(|&m| table.exponents(m).to_vec()).collect();
        Ok((Self { standard, parents, products, border }, places))
    }

    pub fn degree(&self) -> usize {
        self.standard.len()
    }

    /// Which border monomials must be reduced to know every unknown, and to multiply by `factors`.
    pub fn needed(&self, factors: &[usize]) -> Vec<bool> {
        let mut is_needed = vec![false; self.degree() + self.border.len()];
        let of_factors = factors.iter().flat_map(|&k| &self.products[k]);
        let unknowns = self.products.iter().map(|places| &places[0]);
        of_factors.chain(unknowns).for_each(|&place| is_needed[place] = true);
        for (number, recipe) in self.border.iter().enumerate().rev() {
            if let Recipe::Multiple { unknown, border, terms } = *recipe
                && is_needed[self.degree() + number]
            {
                is_needed[self.degree() + border] = true;
                self.products[unknown][..terms].iter().for_each(|&place| is_needed[place] = true);
            }
        }
        is_needed.split_off(self.degree())
    }
}

/// The standard monomials and the border, each in ascending order.
fn explore(
    table: &mut Monomials,
    unknowns: &[Id],
    leads: &[Id],
    budget: &Budget,
) -> Result<(Vec<Id>, Vec<Id>)> {
    let (mut standard, mut border, mut seen) = (vec![ONE], Vec::new(), HashSet::new());
    let mut next = 0;
    while let Some(&monomial) = standard.get(next) {
        budget.check_degree(standard.len())?;
        EXPONENTS.check_running(seen.len() * unknowns.len())?;
        for &unknown in unknowns {
            let product = table.product(unknown, monomial);
            if seen.insert(product) {
                let is_reducible = leads.iter().any(|&lead| table.divides(lead, product));
                if is_reducible { &mut border } else { &mut standard }.push(product);
            }
        }
        next += 1;
    }
    standard.sort_unstable_by(|&a, &b| table.compare(a, b));
    border.sort_unstable_by(|&a, &b| table.compare(a, b));
    Ok((standard, border))
}
