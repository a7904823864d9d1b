//! Sums of products in a machine's registers, one product at a time.

use core::borrow::Borrow;

/// An unreduced sum, which lets the interpreter unroll what [`Ring::dot`](super::Ring::dot) loops over.
///
/// At most two products may be added or subtracted between calls of `make_room`.
pub trait Accumulator<E> {
    fn add(&mut self, a: &E, b: &E);

    fn sub(&mut self, a: &E, b: &E);

    fn make_room(&mut self) {}

    fn finish(self) -> E;
}

/// [`Ring::dot`](super::Ring::dot) on an empty accumulator.
#[inline(always)]
pub fn dot<E, B: Borrow<E>>(
    mut sum: impl Accumulator<E>,
    plus: impl Iterator<Item = (B, B)>,
    minus: impl Iterator<Item = (B, B)>,
) -> E {
    plus.for_each(|(a, b)| {
        sum.add(a.borrow(), b.borrow());
        sum.make_room();
    });
    minus.for_each(|(a, b)| {
        sum.sub(a.borrow(), b.borrow());
        sum.make_room();
    });
    sum.finish()
}

/// The accumulator of rings that have none.
pub enum Absent {}

impl<E> Accumulator<E> for Absent {
    fn add(&mut self, _: &E, _: &E) {}

    fn sub(&mut self, _: &E, _: &E) {}

    fn finish(self) -> E {
        match self {}
    }
}
