//! The critical pairs of a growing basis, thinned by Gebauer and Möller's criteria.

use alloc::vec::Vec;

use super::monomials::{Id, Monomials};

/// A polynomial of the basis: its number, and its leading monomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Member {
    pub number: usize,
    pub lead: Id,
}

pub(super) struct Pair {
    pub lcm: Id,
    pub members: [Member; 2],
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The members whose leading monomial no other's divides.
    pub minimal: Vec<Member>,
    waiting: Vec<Pair>,
}

impl Pairs {
    pub fn lowest_degree(&self, table: &Monomials) -> Option<u64> {
        self.waiting.iter().map(|pair| table.degree(pair.lcm)).min()
    }

    pub fn take(&mut self, table: &Monomials, degree: u64) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| table.degree(pair.lcm) == degree).collect()
    }

    /// Adds a member that no leading monomial divides. Returns the comparisons that took.
    pub fn insert(&mut self, table: &mut Monomials, new: Member) -> usize {
        self.waiting.retain(|pair| {
            !table.divides(new.lead, pair.lcm)
                || pair.members.iter().any(|old| table.lcm(old.lead, new.lead) == pair.lcm)
        });
        // Coprime pairs come to zero, and among minimal members they make no other pair needless.
        let mut fresh = Vec::new();
        for &old in &self.minimal {
            if !table.are_coprime(old.lead, new.lead) {
                fresh.push(Pair { lcm: table.lcm(old.lead, new.lead), members: [old, new] });
            }
        }
        fresh.sort_by_key(|pair| table.degree(pair.lcm));
        let (candidates, mut kept) = (fresh.len(), Vec::<Pair>::new());
        for pair in fresh {
            if !kept.iter().any(|earlier| table.divides(earlier.lcm, pair.lcm)) {
                kept.push(pair);
            }
        }
        let comparisons = self.waiting.len() + candidates * (kept.len() + 12 * table.unknowns());
        self.waiting.extend(kept);
        self.minimal.retain(|old| !table.divides(new.lead, old.lead));
        self.minimal.push(new);
        comparisons
    }
}
