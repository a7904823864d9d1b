//! Turns a recording with reciprocals into numerators over one common denominator.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::arena::{Arena, Node, Signed};
use super::graph::{Output, Source};

/// A product of powers of the wires that were inverted.
type Denominator = BTreeMap<Signed, u64>;

/// The outputs' numerators, then the denominator; `None` if there is nothing to guard, or a rank.
///
/// No inverted wire vanishes identically, so "numerator = denominator × value" is an identity of
/// polynomials, and holds on every row.
pub(super) fn clear_denominators(
    arena: &mut Arena,
    outputs: &[Output<Signed>],
) -> Option<Vec<Output<Signed>>> {
    let values = outputs.iter().map(|output| match output.source {
        Source::Value(wire) => Some(wire),
        Source::Rank(_) => None,
    });
    let values: Vec<Signed> = values.collect::<Option<_>>()?;
    let uses = arena.uses(0, values.iter().copied());

    let mut fractions = Fractions::default();
    for node in (0..uses.len() as u32).filter(|&node| uses[node as usize] > 0) {
        if let Node::Reciprocal(operand) = arena.nodes[node as usize] {
            let (numerator, denominator) = fractions.of(operand);
            let raised = cofactor(arena, &denominator, &Denominator::new());
            fractions.0.insert(node, (raised, Denominator::from([(numerator, 1)])));
        } else if arena
            .terms(node)
            .iter()
            .any(|t| fractions.0.contains_key(&t.left) || fractions.0.contains_key(&t.right))
        {
            let sum = fractions.sum(arena, node);
            fractions.0.insert(node, sum);
        }
    }
    let mut common = Denominator::new();
    values.iter().for_each(|&wire| cover(&mut common, &fractions.of(wire).1));
    if common.is_empty() {
        return None;
    }

    let mut cleared = Vec::new();
    for (output, wire) in outputs.iter().zip(values) {
        let (numerator, denominator) = fractions.of(wire);
        let scale = cofactor(arena, &common, &denominator);
        cleared.push(Output {
            name: output.name.clone(),
            source: Source::Value(arena.product(numerator, scale)),
        });
    }
    let denominator = cofactor(arena, &common, &Denominator::new());
    cleared.push(Output { name: "denominator".into(), source: Source::Value(denominator) });
    Some(cleared)
}

/// The nodes that depend on a reciprocal, as fractions.
#[derive(Default)]
struct Fractions(BTreeMap<u32, (Signed, Denominator)>);

impl Fractions {
    fn of(&self, wire: Signed) -> (Signed, Denominator) {
        match self.0.get(&wire.node()) {
            Some((numerator, denominator)) => {
                (numerator.negated_if(wire.is_negated()), denominator.clone())
            }
            None => (wire, Denominator::new()),
        }
    }

    fn sum(&self, arena: &mut Arena, node: u32) -> (Signed, Denominator) {
        let mut common = Denominator::new();
        let mut products = Vec::new();
        for term in arena.terms(node) {
            let (left, mut denominator) = self.of(Signed::new(term.left, term.negated));
            let (right, other) = self.of(Signed::new(term.right, false));
            for (wire, power) in other {
                let sum = denominator.entry(wire).or_default();
                *sum = sum.checked_add(power).unwrap_or(u64::MAX);
            }
            cover(&mut common, &denominator);
            products.push((left, right, denominator));
        }
        let mut pairs = Vec::new();
        for (left, right, denominator) in products {
            let scale = cofactor(arena, &common, &denominator);
            pairs.push([arena.product(left, scale), right]);
        }
        (arena.sum(&pairs), common)
    }
}

/// Raises `common` to the least common multiple.
fn cover(common: &mut Denominator, other: &Denominator) {
    for (&wire, &power) in other {
        let highest = common.entry(wire).or_default();
        *highest = power.max(*highest);
    }
}

/// The wire for `whole / part`.
fn cofactor(arena: &mut Arena, whole: &Denominator, part: &Denominator) -> Signed {
    let mut product = Signed::ONE;
    for (&wire, &power) in whole {
        if power == u64::MAX {
            return arena.fail(crate::Error::limit("the degree of a denominator passed 2^64"));
        }
        let (mut square, mut missing) = (wire, power - part.get(&wire).unwrap_or(&0));
        while missing > 0 {
            if missing & 1 == 1 {
                product = arena.product(product, square);
            }
            square = arena.product(square, square);
            missing >>= 1;
        }
    }
    product
}
