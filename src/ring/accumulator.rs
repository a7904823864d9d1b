//! Sums of products, one product at a time.

use core::borrow::Borrow;

use super::Ring;

/// An open sum, which lets the interpreter unroll what [`Ring::dot`] loops over.
///
/// At most four products may be added or subtracted between calls of `make_room`.
pub trait Accumulator<E> {
    /// Whether a product is so cheap that unrolling is worth its code.
    const IS_CHEAP: bool = true;

    fn add(&mut self, a: &E, b: &E);

    fn sub(&mut self, a: &E, b: &E);

    #[inline(always)]
    fn make_room(&mut self) {}

    /// The sum's value. The sum is then empty again.
    fn take(&mut self) -> E;

    /// The same value as `take`, where flash matters more than a call.
    #[inline(always)]
    fn take_compactly(&mut self) -> E {
        self.take()
    }
}

/// [`Ring::dot`] on an empty accumulator.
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
    sum.take_compactly()
}

/// The accumulator of a ring that has no better one.
pub struct Plain<'r, R: Ring + ?Sized> {
    pub ring: &'r R,
    pub sum: R::Elem,
}

impl<R: Ring + ?Sized> Accumulator<R::Elem> for Plain<'_, R> {
    const IS_CHEAP: bool = cfg!(target_pointer_width = "64");

    /// On a microcontroller, copies of this in the unrolled interpreter would waste flash.
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn add(&mut self, a: &R::Elem, b: &R::Elem) {
        self.sum = self.ring.add(&self.sum, &self.ring.mul(a, b));
    }

    fn sub(&mut self, a: &R::Elem, b: &R::Elem) {
        self.sum = self.ring.sub(&self.sum, &self.ring.mul(a, b));
    }

    fn take(&mut self) -> R::Elem {
        core::mem::replace(&mut self.sum, self.ring.zero())
    }
}
