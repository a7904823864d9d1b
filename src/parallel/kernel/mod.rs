//! Arithmetic on blocks of rows, one kernel for each kind of number.

pub(super) mod float;
pub(super) mod narrow;
pub(super) mod parity;
pub(super) mod wide;

use super::code::{Code, Op, Terms};
use super::simd::Isa;
use crate::circuit::graph::Source;
use crate::ring::Fp64;

/// One slot's values in `N` rows: 256 bytes, on a cache line's edge.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Block<T, const N: usize>(pub [T; N]);

impl<T: Copy, const N: usize> Block<T, N> {
    pub fn splat(value: T) -> Self {
        Self([value; N])
    }
}

pub(super) trait Word: Copy + Default + PartialOrd + Send + Sync + 'static {
    fn from_count(count: u32) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {
        $(impl Word for $word {
            fn from_count(count: u32) -> Self {
                count as Self
            }
        })*
    };
}
words!(u32, u64, f32, f64);

/// Every method is inlined into a caller that has entered the kernel's instruction set.
pub(super) trait Kernel<const N: usize>: Copy + Send + Sync {
    type Word: Word;
    type Isa: Isa;
    /// Whether [`sum`](Self::sum) takes plain summands apart from products.
    const HAS_SUMMANDS: bool = false;

    fn isa(self) -> Self::Isa;

    /// Stores a sum in `slots[target]`, which may be one of its operands.
    fn sum(self, slots: &mut [Block<Self::Word, N>], target: usize, terms: Terms<'_>);

    /// Transposes `N` rows into one block per column.
    #[inline(always)]
    fn load(self, rows: &[Self::Word], columns: &mut [Block<Self::Word, N>]) {
        load_by_words(rows, columns);
    }

    /// Runs the program on filled slots.
    #[inline(never)]
    fn run(
        self,
        code: &Code,
        slots: &mut [Block<Self::Word, N>],
        outputs: &mut [Block<Self::Word, N>],
    ) {
        self.isa().enter(
            #[inline(always)]
            move || {
                let (mut pairs, mut emitted) = (&code.pairs[..], 0);
                for op in &code.ops {
                    match op {
                        Op::Sum { target, counts } => {
                            self.sum(slots, *target as usize, Terms::take(&mut pairs, counts))
                        }
                        Op::Output(source) => {
                            emit(source, slots, &mut outputs[emitted]);
                            emitted += 1;
                        }
                    }
                }
            },
        );
    }
}

/// A kernel for a prime field. Each product is divided by the radix, as in Montgomery's method.
pub(super) trait Montgomery<const N: usize>:
    Kernel<N, Word: Into<u64> + TryFrom<u64> + Ord>
{
    /// The radix modulo the prime.
    fn radix(field: Fp64) -> u64;

    /// Multiplies `a` by `b`. Only `b` has to be reduced.
    #[inline(never)]
    fn multiply(self, a: &mut Block<Self::Word, N>, b: &Block<Self::Word, N>) {
        self.isa().enter(
            #[inline(always)]
            move || self.multiply_inline(a, b),
        );
    }

    fn multiply_inline(self, a: &mut Block<Self::Word, N>, b: &Block<Self::Word, N>);

    fn word(residue: u64) -> Self::Word {
        residue.try_into().unwrap_or_default()
    }
}

#[inline(always)]
fn load_by_words<T: Copy, const N: usize>(rows: &[T], columns: &mut [Block<T, N>]) {
    let width = columns.len();
    for first in (0..N).step_by(4) {
        // Four rows a pass spread the loop's overhead and fill a vector's worth of each block.
        let rows = &rows[first * width..][..4 * width];
        let (a, b, c, d) = (
            &rows[..width],
            &rows[width..][..width],
            &rows[2 * width..][..width],
            &rows[3 * width..][..width],
        );
        for k in 0..width {
            columns[k].0.as_chunks_mut().0[first / 4] = [a[k], b[k], c[k], d[k]];
        }
    }
}

#[inline(always)]
fn emit<T: Word, const N: usize>(
    source: &Source<u32>,
    slots: &[Block<T, N>],
    output: &mut Block<T, N>,
) {
    match source {
        Source::Value(slot) => *output = slots[*slot as usize],
        Source::Rank(witnesses) => {
            *output = Block::splat(T::default());
            for &(rank, slot) in witnesses {
                for (found, witness) in output.0.iter_mut().zip(&slots[slot as usize].0) {
                    *found = if *witness == T::default() { *found } else { T::from_count(rank) };
                }
            }
        }
    }
}

/// `1 / odd` modulo 2^32. An odd number is its own inverse to three bits, and each step doubles them.
#[inline]
pub(crate) fn word_inverse(odd: u32) -> u32 {
    (0..4)
        .fold(odd, |inverse, _| inverse.wrapping_mul(2u32.wrapping_sub(odd.wrapping_mul(inverse))))
}
