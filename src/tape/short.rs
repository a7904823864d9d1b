//! The hot loop: a stretch of short instructions.
//!
//! It has one bounds check for each list of products and none for a product. The code is padded, so
//! a fixed window covers any list, and slot numbers are masked, which changes no valid one.

use super::instruction::{PADDING, STRIDED};
use crate::ring::Ring;
use crate::ring::accumulator::Accumulator;

/// Runs the leading short instructions of `code`, and returns the rest.
#[inline(never)]
pub(super) fn run<'a, R: Ring>(
    ring: &R,
    mut code: &'a [u8],
    slots: &mut [R::Elem],
    mask: u8,
) -> &'a [u8] {
    let mask = usize::from(mask);
    if mask >= slots.len() {
        return code;
    }
    while let Some((&[opcode @ ..STRIDED, target], operands)) = code.split_first_chunk() {
        let masked = Masked { slots, mask };
        let counts = [opcode >> 4, opcode & 15].map(usize::from);
        let done = match ring.accumulator() {
            Some(sum) => unrolled(sum, operands, counts, masked),
            None => looped(ring, operands, counts, masked),
        };
        let Some((sum, rest)) = done else { break };
        let Some(slot) = slots.get_mut(usize::from(target) & mask) else { break };
        *slot = sum;
        code = rest;
    }
    code
}

/// The optimiser sees that `mask` is a valid index, and drops the checks.
struct Masked<'s, E> {
    slots: &'s [E],
    mask: usize,
}

impl<'s, E> Masked<'s, E> {
    #[inline(always)]
    fn fetch(&self, pair: &[u8; 2]) -> Option<(&'s E, &'s E)> {
        let pair = usize::from(u16::from_le_bytes(*pair));
        Some((self.slots.get(pair & self.mask)?, self.slots.get(pair >> 8 & self.mask)?))
    }
}

/// The first `count` pairs, which is below 16, and the bytes after them.
#[inline(always)]
fn list(operands: &[u8], count: usize) -> Option<(&[[u8; 2]], &[u8])> {
    let window = operands.first_chunk::<PADDING>()?;
    Some((window.as_chunks().0.get(..count)?, operands.get(2 * count..)?))
}

#[inline(always)]
fn looped<'a, R: Ring>(
    ring: &R,
    operands: &'a [u8],
    [plus, minus]: [usize; 2],
    slots: Masked<'_, R::Elem>,
) -> Option<(R::Elem, &'a [u8])> {
    let (plus, rest) = list(operands, plus)?;
    let (minus, rest) = list(rest, minus)?;
    let factors = |pairs: &'a [[u8; 2]]| pairs.iter().rev().map_while(|pair| slots.fetch(pair));
    Some((ring.dot(factors(plus), factors(minus)), rest))
}

/// Lists are stored last product first, so one jump into a row of products runs a list in order.
#[inline(always)]
fn unrolled<'a, E>(
    mut sum: impl Accumulator<E>,
    operands: &'a [u8],
    [mut plus, minus]: [usize; 2],
    slots: Masked<'_, E>,
) -> Option<(E, &'a [u8])> {
    let pairs = operands.first_chunk::<PADDING>()?.as_chunks().0;
    let mut rest = operands.get(2 * plus..)?;
    macro_rules! add {
        ($position:expr) => {
            plus = $position;
            let (a, b) = slots.fetch(pairs.get(plus)?)?;
            sum.add(a, b);
        };
    }
    macro_rules! row {
        ($($position:literal)*) => {$(
            if plus == $position + 1 {
                add!($position);
                if plus > 0 && plus % 2 == 0 {
                    sum.make_room();
                }
            }
        )*};
    }
    row!(7 6 5 4 3 2 1 0);
    while plus > 0 {
        add!(plus - 1);
        sum.make_room();
    }
    if minus > 0 {
        let subtracted;
        (subtracted, rest) = list(rest, minus)?;
        for pair in subtracted.iter().rev() {
            sum.make_room();
            let (a, b) = slots.fetch(pair)?;
            sum.sub(a, b);
        }
    }
    Some((sum.finish(), rest))
}
