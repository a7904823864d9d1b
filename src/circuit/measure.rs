//! What is known of each recorded node: its cost, its arrival time, its value at a random point.

use alloc::vec::Vec;

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::Goal;
use super::arena::{Arena, Node, ONE, Signed};
use crate::ring::{Fp64, Ring};

/// Compared in order: the goal's own measure, then a tie-breaker.
pub(crate) type Cost = (u64, u64);

/// What a sum's dispatch and reduction cost, in products.
pub(super) const REDUCTION_COST: u64 = 3;

/// A prime with no special form, so that no ordinary constant is a multiple of it.
const FINGERPRINTS: Fp64 = match Fp64::new(0xd3a9_5c17_64be_8f63) {
    Ok(field) => field,
    Err(_) => panic!("the modulus is not prime"),
};

/// Each list covers a prefix of the nodes and grows on demand.
#[derive(Debug, Default)]
pub(super) struct Measures {
    fingerprints: Vec<u64>,
    arrivals: Vec<u32>,
}

impl Measures {
    pub fn truncate(&mut self, length: usize) {
        self.fingerprints.truncate(length);
        self.arrivals.truncate(length);
    }

    pub fn fingerprint(&mut self, arena: &Arena, node: u32) -> u64 {
        let (field, known) = (FINGERPRINTS, &mut self.fingerprints);
        let random = |seed: usize| field.element(Pcg64Mcg::seed_from_u64(seed as u64).next_u64());
        for next in known.len()..=node as usize {
            let value = match arena.nodes[next] {
                Node::Input(_) => Some(random(next)),
                Node::Constant(_) => (arena.value(Signed::new(next as u32, false)))
                    .and_then(|value| field.residue(&value).filter(|&r| r != 0 || value.is_zero())),
                Node::Reciprocal(operand) => (field.inverse(&known[operand.node() as usize]))
                    .map(|value| if operand.is_negated() { field.neg(&value) } else { value }),
                Node::Sum(_) => {
                    let pairs = |negated: bool| {
                        let terms = arena
                            .terms(next as u32)
                            .iter()
                            .filter(move |term| term.negated == negated);
                        terms.map(|term| (&known[term.left as usize], &known[term.right as usize]))
                    };
                    Some(field.dot(pairs(false), pairs(true)))
                }
            };
            // What has no image modulo the prime is treated as one more input.
            known.push(value.unwrap_or_else(|| random(next)));
        }
        known[node as usize]
    }

    /// The node's depth in two-input gates.
    pub fn arrival(&mut self, arena: &Arena, node: u32) -> u32 {
        let (known, mut times) = (&mut self.arrivals, Vec::new());
        for next in known.len() as u32..=node {
            times.clear();
            times.extend(arena.terms(next).iter().map(|term| {
                known[term.left as usize].max(known[term.right as usize])
                    + u32::from(term.left != ONE)
            }));
            known.push(sum_arrival(&mut times));
        }
        known[node as usize]
    }

    pub fn cost(
        &mut self,
        arena: &Arena,
        goal: Goal,
        mark: usize,
        roots: impl Iterator<Item = Signed> + Clone,
    ) -> Cost {
        let (mut gates, mut terms, mut products) = (0, 0, 0);
        for (node, _) in
            (mark as u32..).zip(arena.uses(mark, roots.clone())).filter(|&(_, uses)| uses > 0)
        {
            let sum = arena.terms(node);
            gates += u64::from(!sum.is_empty());
            terms += sum.len() as u64;
            products += sum.iter().filter(|term| term.left != ONE).count() as u64;
        }
        match goal {
            Goal::Size => (products, terms),
            Goal::Speed => (terms + REDUCTION_COST * gates, products),
            Goal::Depth => (
                roots.map(|root| self.arrival(arena, root.node())).max().unwrap_or(0).into(),
                terms,
            ),
        }
    }
}

/// When a sum is ready if its two earliest parts are always added first, which is optimal.
pub(super) fn sum_arrival(times: &mut [u32]) -> u32 {
    times.sort_unstable();
    let (mut now, mut waiting) = (0, 0usize);
    for &time in times.iter() {
        waiting = waiting.div_ceil(1 << (time - now).min(31)) + 1;
        now = time;
    }
    now + waiting.next_power_of_two().ilog2()
}
