//! Polynomial remainder sequences, and the extended Euclidean scheme by repeated division.

use alloc::vec;
use alloc::vec::Vec;

use super::Domain;
use super::long_division::{divide, minus_product, pseudo_divide};

/// The members after `f` and `g` of the sequence in which `shrink` turns each pseudo-remainder into
/// the next member. It is also shown the pseudo-division's scale. `g` is not the longer.
pub(crate) fn sequence<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    g: &[D::Elem],
    mut shrink: impl FnMut(Vec<D::Elem>, D::Elem) -> Option<Vec<D::Elem>>,
) -> Option<Vec<Vec<D::Elem>>> {
    let mut members = vec![f.to_vec(), g.to_vec()];
    while let [.., a, b] = &members[..]
        && b.len() > 1
    {
        let division = pseudo_divide(ring, a, b);
        if division.remainder.is_empty() {
            break;
        }
        members.push(shrink(division.remainder, division.scale)?);
    }
    Some(members.split_off(2))
}

/// Collins's reduced sequence: each pseudo-remainder is divided by the scale of the step before.
pub(crate) fn reduced<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    g: &[D::Elem],
) -> Option<Vec<Vec<D::Elem>>> {
    let mut before = ring.one();
    sequence(ring, f, g, |rest, scale| {
        ring.quotients(&rest, &core::mem::replace(&mut before, scale))
    })
}

/// A remainder, and its multipliers of `f` and of `g`.
pub(crate) type Row<T> = [Vec<T>; 3];

/// The rows from `[f, 1, 0]` to the last remainder that is not zero, or `None` if one of them has a
/// coefficient outside the ring.
pub(crate) fn extended<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    g: &[D::Elem],
) -> Option<Vec<Row<D::Elem>>> {
    let one = ring.one();
    let mut rows = vec![[f.to_vec(), vec![one.clone()], Vec::new()]];
    if !g.is_empty() {
        rows.push([g.to_vec(), Vec::new(), vec![one.clone()]]);
    }
    while let [.., a, b] = &rows[..]
        && b[0].len() > 1
    {
        let Some((quotient, remainder)) = divide(ring, &a[0], &b[0]) else {
            // The last quotient is in no row, so it may be a fraction.
            return pseudo_divide(ring, &a[0], &b[0]).remainder.is_empty().then_some(rows);
        };
        if remainder.is_empty() {
            break;
        }
        let next = |k: usize| minus_product(ring, (&one, &a[k]), (&quotient, &b[k]), usize::MAX);
        rows.push([remainder, next(1), next(2)]);
    }
    Some(rows)
}
