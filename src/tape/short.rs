//! The hot loop: a stretch of short instructions.
//!
//! It has one bounds check for each sum and none for a product. The code is padded, so a fixed
//! window covers any instruction, and slot numbers are masked, which changes no valid one.

use super::instruction::{PADDING, SHORT_SLOTS};
use crate::ring::Ring;
use crate::ring::accumulator::Accumulator;

/// Runs the leading short instructions of `code`, and returns the rest.
#[inline(never)]
pub(super) fn run<'a, R: Ring>(ring: &R, mut code: &'a [u8], slots: &mut [R::Elem]) -> &'a [u8] {
    let window = slots.len().min(SHORT_SLOTS).checked_ilog2().map_or(0, |bits| 1 << bits);
    let Some(slots @ [_, ..]) = slots.get_mut(..window) else { return &[] };
    if code.len() <= PADDING + 1 {
        return code;
    }
    let mut sum = ring.accumulator();
    while let Some(rest) = step(&mut sum, code, slots) {
        code = rest;
        // The optimiser moves `step`'s own check here, which saves a jump for each sum.
        if code.len() <= PADDING + 1 {
            break;
        }
    }
    code
}

/// The added products are stored last first, so one jump into a row of them runs them in order.
#[inline(always)]
fn step<'a, E, A: Accumulator<E>>(
    sum: &mut A,
    code: &'a [u8],
    slots: &mut [E],
) -> Option<&'a [u8]> {
    let pairs: &[[u8; 2]; 1 + PADDING / 2] = code.as_chunks().0.first_chunk()?;
    let opcode = usize::from(pairs[0][0]);
    let (added_end, end, mask) = (opcode >> 4, opcode & 15, slots.len() - 1);
    let mut position = added_end;
    macro_rules! product {
        ($operation:ident) => {
            let pair = usize::from(u16::from_le_bytes(pairs[position & 15]));
            sum.$operation(slots.get(pair & mask)?, slots.get(pair >> 8 & mask)?);
        };
    }
    macro_rules! row {
        ($($position:literal)*) => {$(
            if position == $position {
                position -= 1;
product!(add);
                if position == 5 {
                    sum.make_room();
                }
            }
        )*};
    }
    if position == 0 {
        return None;
    }
    if A::IS_CHEAP {
        row!(9 8 7 6 5 4 3 2);
    }
    while position != 1 {
        position -= 1;
        product!(add);
        sum.make_room();
    }
    position = added_end;
    while position < end {
        if end > 5 {
            sum.make_room();
        }
        product!(sub);
        position += 1;
    }
    let value = sum.take();
    *slots.get_mut(usize::from(pairs[0][1]) & mask)? = value;
    code.get(2 * end..)
}
