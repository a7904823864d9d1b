//! The field of two elements, where Montgomery's method does not apply.

use super::{Block, Isa, Kernel, Terms, load_by_words};

const ROWS: usize = 64;

#[derive(Clone, Copy)]
pub struct Parity<I>(pub I);

impl<I: Isa> Kernel<ROWS> for Parity<I> {
    type Word = u32;
    type Isa = I;

    fn isa(self) -> I {
        self.0
    }

    #[inline(always)]
    fn sum(self, slots: &mut [Block<u32, ROWS>], target: usize, terms: Terms<'_>) {
        let mut sums = [0; ROWS];
        for &[a, b] in terms.plus.iter().chain(terms.minus) {
            let (a, b) = (&slots[a as usize].0, &slots[b as usize].0);
            for row in 0..ROWS {
                sums[row] ^= a[row] & b[row];
            }
        }
        slots[target].0 = sums;
    }

    fn load(self, rows: &[u32], columns: &mut [Block<u32, ROWS>]) {
        load_by_words(rows, columns);
        columns.iter_mut().flat_map(|column| &mut column.0).for_each(|value| *value &= 1);
    }
}
