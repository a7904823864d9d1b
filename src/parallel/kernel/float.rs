//! Floats. The operations and their order are the interpreter's, so the bits are too.

use core::marker::PhantomData;
use core::ops::{Add, Mul, Sub};

use super::{Block, Isa, Kernel, Terms, Word};

#[derive(Clone, Copy)]
pub struct Float<I, T>(pub I, pub PhantomData<T>);

impl<I: Isa, T, const N: usize> Kernel<N> for Float<I, T>
where
    T: Word + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    type Word = T;
    type Isa = I;

    fn isa(self) -> I {
        self.0
    }

    /// The compiler turns these fixed-length loops into vectors of the entered instruction set.
    #[inline(always)]
    fn sum(self, slots: &mut [Block<T, N>], target: usize, terms: Terms<'_>) {
        let mut sums = [T::default(); N];
        for &[a, b] in terms.plus {
            let (a, b) = (&slots[a as usize].0, &slots[b as usize].0);
            for row in 0..N {
                sums[row] = sums[row] + a[row] * b[row];
            }
        }
        for &[a, b] in terms.minus {
            let (a, b) = (&slots[a as usize].0, &slots[b as usize].0);
            for row in 0..N {
                sums[row] = sums[row] - a[row] * b[row];
            }
        }
        slots[target].0 = sums;
    }
}
