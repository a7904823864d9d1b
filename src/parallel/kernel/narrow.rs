//! Odd primes below 2^31: a word a row, radix 2^32, one reduction per sum.
//!
//! Range argument. Let `P = p * 2^32`, so that `2P < 2^64` and two products are below `P`. A sum
//! is kept in `0..P`. Two more products take it into `0..2P`, or into `-P..P` if subtracted. One
//! *fold* brings it back: of the high word and the high word `∓ p`, the unsigned smaller is right.
//! Montgomery's step then gives `high(sum) - high(m * p)`, in `-p..p`, and one more fold.

use super::super::code::Pair;
use super::{Block, Isa, Kernel, Montgomery, Terms, load_by_words, word_inverse};
use crate::ring::Fp64;

pub const ROWS: usize = 64;
/// Vectors per pass: enough independent sums to hide the latency, few enough to stay in registers.
const GROUP: usize = 4;

type Words = Block<u32, ROWS>;
/// The 64-bit sums of the even rows and of the odd rows of each vector of a group.
type Sums<I> = [[<I as Isa>::Vector; 2]; GROUP];

/// Where the rows' primes come from.
pub trait Moduli: Copy + Send + Sync {
    /// The primes of a vector of rows from `row` on, and their inverses modulo 2^32.
    fn at<I: Isa>(self, isa: I, row: usize) -> [I::Vector; 2];
}

/// One prime for all rows, and its inverse, each in both words of a pair.
#[derive(Clone, Copy)]
pub struct Uniform([u64; 2]);

impl Uniform {
    pub fn new(p: u32) -> Self {
        Self([p, word_inverse(p)].map(|word| u64::from(word) * 0x1_0000_0001))
    }
}

impl Moduli for Uniform {
    #[inline(always)]
    fn at<I: Isa>(self, isa: I, _row: usize) -> [I::Vector; 2] {
        [isa.splat(self.0[0]), isa.splat(self.0[1])]
    }
}

/// A prime and an inverse for each row.
impl Moduli for &[Words; 2] {
    #[inline(always)]
    fn at<I: Isa>(self, isa: I, row: usize) -> [I::Vector; 2] {
        [isa.load32(&self[0].0[row..]), isa.load32(&self[1].0[row..])]
    }
}

#[derive(Clone, Copy)]
pub struct Narrow<I, M> {
    pub isa: I,
    pub moduli: M,
}

impl<I: Isa, M: Moduli> Narrow<I, M> {
    #[inline(always)]
    fn products(self, a: &Words, b: &Words, row: usize) -> [I::Vector; 2] {
        let isa = self.isa;
        let (a, b) = (isa.load32(&a.0[row..]), isa.load32(&b.0[row..]));
        [isa.mul_low(a, b), isa.mul_low(isa.dup_high(a), isa.dup_high(b))]
    }

    #[inline(always)]
    fn accumulate<const MINUS: bool>(
        self,
        sums: &mut Sums<I>,
        slots: &[Words],
        [a, b]: Pair,
        first: usize,
    ) {
        let (isa, a, b) = (self.isa, &slots[a as usize], &slots[b as usize]);
        for (k, sum) in sums.iter_mut().enumerate() {
            let [even, odd] = self.products(a, b, first + k * I::WORDS);
            *sum = match MINUS {
                true => [isa.sub64(sum[0], even), isa.sub64(sum[1], odd)],
                false => [isa.add64(sum[0], even), isa.add64(sum[1], odd)],
            };
        }
    }

    /// Into `0..p`, from `-p..p` if `UP` and from `0..2p` if not. Words where `p` is 0 stay.
    #[inline(always)]
    fn fold<const UP: bool>(self, value: I::Vector, p: I::Vector) -> I::Vector {
        self.isa.min32(value, if UP { self.isa.add32(value, p) } else { self.isa.sub32(value, p) })
    }

    #[inline(always)]
    fn fold_sums<const UP: bool>(self, sums: &mut Sums<I>, first: usize) {
        let isa = self.isa;
        for (k, [even, odd]) in sums.iter_mut().enumerate() {
            let [p, _] = self.moduli.at(isa, first + k * I::WORDS);
            *even = self.fold::<UP>(*even, isa.shl32(p));
            *odd = self.fold::<UP>(*odd, isa.shl32(isa.dup_high(p)));
        }
    }

    /// Montgomery's step, given the packed high words already in `0..p`.
    #[inline(always)]
    fn reduce(
        self,
        [even, odd]: [I::Vector; 2],
        high: I::Vector,
        [p, inverse]: [I::Vector; 2],
    ) -> I::Vector {
        let isa = self.isa;
        let even = isa.mul_low(isa.mul_low(even, inverse), p);
        let odd = isa.mul_low(isa.mul_low(odd, isa.dup_high(inverse)), isa.dup_high(p));
        self.fold::<true>(isa.sub32(high, isa.pack_high(even, odd)), p)
    }

    /// The last fold is made on the packed high words, where it costs half.
    #[inline(always)]
    fn finish<const UP: bool>(self, sums: &Sums<I>, values: &mut [I::Vector; GROUP], first: usize) {
        for k in 0..GROUP {
            let sum = sums[k];
            let moduli = self.moduli.at(self.isa, first + k * I::WORDS);
            values[k] = self.reduce(
                sum,
                self.fold::<UP>(self.isa.pack_high(sum[0], sum[1]), moduli[0]),
                moduli,
            );
        }
    }

    #[inline(always)]
    fn sum_of_products(
        self,
        slots: &[Words],
        terms: Terms<'_>,
        first: usize,
    ) -> [I::Vector; GROUP] {
        let zero = self.isa.splat(0);
        let (mut sums, mut values) = ([[zero; 2]; GROUP], [zero; GROUP]);
        // The commonest short sums are spelt out, which spares their loops and first additions.
        match (terms.plus, terms.minus) {
            ([], []) => (),
            (&[a], []) => {
                self.accumulate::<false>(&mut sums, slots, a, first);
                for k in 0..GROUP {
                    let sum = sums[k];
                    let moduli = self.moduli.at(self.isa, first + k * I::WORDS);
                    values[k] = self.reduce(sum, self.isa.pack_high(sum[0], sum[1]), moduli);
                }
            }
            (&[a], &[b]) => {
                self.accumulate::<false>(&mut sums, slots, a, first);
                self.accumulate::<true>(&mut sums, slots, b, first);
                self.finish::<true>(&sums, &mut values, first);
            }
            (&[a], &[b, c]) => {
                self.accumulate::<false>(&mut sums, slots, a, first);
                self.accumulate::<true>(&mut sums, slots, b, first);
                self.accumulate::<true>(&mut sums, slots, c, first);
                self.finish::<true>(&sums, &mut values, first);
            }
            (&[a, b], &[c]) => {
                self.accumulate::<false>(&mut sums, slots, a, first);
                self.accumulate::<false>(&mut sums, slots, b, first);
                self.accumulate::<true>(&mut sums, slots, c, first);
                self.finish::<true>(&sums, &mut values, first);
            }
            (plus, minus) => {
                self.accumulate_all::<false>(&mut sums, slots, plus, 4, first);
                if minus.is_empty() {
                    self.finish::<false>(&sums, &mut values, first);
                } else {
                    if plus.len() > 2 {
                        self.fold_sums::<false>(&mut sums, first);
                    }
                    self.accumulate_all::<true>(&mut sums, slots, minus, 2, first);
                    self.finish::<true>(&sums, &mut values, first);
                }
            }
        }
        values
    }

    /// Takes `room` products before the first fold and two after each, and leaves one fold due.
    #[inline(always)]
    fn accumulate_all<const MINUS: bool>(
        self,
        sums: &mut Sums<I>,
        slots: &[Words],
        pairs: &[Pair],
        mut room: usize,
        first: usize,
    ) {
        for &pair in pairs {
            if room == 0 {
                self.fold_sums::<MINUS>(sums, first);
                room = 2;
            }
            self.accumulate::<MINUS>(sums, slots, pair, first);
            room -= 1;
        }
    }

    #[inline(always)]
    fn add_summands<const MINUS: bool>(
        self,
        values: &mut [I::Vector; GROUP],
        slots: &[Words],
        pairs: &[Pair],
        first: usize,
    ) {
        let isa = self.isa;
        for &[_, slot] in pairs {
            let summand = &slots[slot as usize];
            for (k, value) in values.iter_mut().enumerate() {
                let row = first + k * I::WORDS;
                let (summand, [p, _]) = (isa.load32(&summand.0[row..]), self.moduli.at(isa, row));
                *value = self.fold::<MINUS>(
                    if MINUS { isa.sub32(*value, summand) } else { isa.add32(*value, summand) },
                    p,
                );
            }
        }
    }
}

impl<I: Isa, M: Moduli> Kernel<ROWS> for Narrow<I, M> {
    type Word = u32;
    type Isa = I;
    const HAS_SUMMANDS: bool = true;

    fn isa(self) -> I {
        self.isa
    }

    #[inline(always)]
    fn sum(self, slots: &mut [Words], target: usize, terms: Terms<'_>) {
        for pass in 0..ROWS / (GROUP * I::WORDS) {
            let first = pass * GROUP * I::WORDS;
            let mut values = self.sum_of_products(slots, terms, first);
            self.add_summands::<false>(&mut values, slots, terms.added, first);
            self.add_summands::<true>(&mut values, slots, terms.subtracted, first);
            let target = &mut slots[target];
            for (k, &value) in values.iter().enumerate() {
                self.isa.store32(&mut target.0[first + k * I::WORDS..], value);
            }
        }
    }

    /// Four columns at a time; the last four may overlap those before.
    #[inline(always)]
    fn load(self, rows: &[u32], columns: &mut [Words]) {
        let width = columns.len();
        if width < 4 {
            return load_by_words(rows, columns);
        }
        for strip in 0..width.div_ceil(4) {
            let left = (4 * strip).min(width - 4);
            let columns = &mut columns[left..left + 4];
            for row in (0..ROWS).step_by(I::WORDS) {
                let vectors = self.isa.load_columns(&rows[row * width + left..], width);
                for k in 0..4 {
                    self.isa.store32(&mut columns[k].0[row..], vectors[k]);
                }
            }
        }
    }
}

impl<I: Isa, M: Moduli> Montgomery<ROWS> for Narrow<I, M> {
    fn radix(field: Fp64) -> u64 {
        field.element(1 << 32)
    }

    #[inline(always)]
    fn multiply_inline(self, a: &mut Words, b: &Words) {
        for row in (0..ROWS).step_by(I::WORDS) {
            let product = self.products(a, b, row);
            let high = self.isa.pack_high(product[0], product[1]);
            self.isa.store32(
                &mut a.0[row..],
                self.reduce(product, high, self.moduli.at(self.isa, row)),
            );
        }
    }
}
