//! A program decoded once into the form that the kernels read.

use alloc::vec::Vec;

use crate::circuit::graph::Source;
use crate::circuit::plan::{Plan, Step};
use crate::ring::{Fp64, Rational, Ring};

/// The slots of two factors.
pub(super) type Pair = [u32; 2];

/// A sum's terms, by kind. A summand is the second slot of its pair.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub plus: &'a [Pair],
    pub minus: &'a [Pair],
    pub added: &'a [Pair],
    pub subtracted: &'a [Pair],
}

pub(super) enum Op {
    /// Takes the next pairs: so many of each kind of [`Terms`].
    Sum {
        target: u32,
        counts: [u32; 4],
    },
    Output(Source<u32>),
}

pub(super) struct Code {
    pub inputs: usize,
    pub outputs: usize,
    pub slots: usize,
    pub constants: Vec<Rational>,
    pub ops: Vec<Op>,
    pub pairs: Vec<Pair>,
}

impl Code {
    /// Without `summands`, a plain summand stays a product with the constant 1.
    pub fn new(plan: &Plan, summands: bool) -> Self {
        let (mut ops, mut pairs) = (Vec::new(), Vec::new());
        for step in &plan.steps {
            ops.push(match step {
                Step::Output(source) => Op::Output(source.clone()),
                Step::Sum { target, plus, minus } => {
                    let kinds = [(plus, false), (minus, false), (plus, true), (minus, true)];
                    let counts = kinds.map(|(range, is_summand)| {
                        let before = pairs.len();
                        let is_of_kind =
                            |pair: &&Pair| is_summand == (summands && Some(pair[0]) == plan.one);
                        pairs.extend(plan.pairs(range).iter().filter(is_of_kind));
                        (pairs.len() - before) as u32
                    });
                    Op::Sum { target: *target, counts }
                }
            });
        }
        let constants = plan.constants.clone();
        Self {
            inputs: plan.inputs,
            outputs: plan.outputs,
            slots: plan.slots,
            constants,
            ops,
            pairs,
        }
    }

    /// The factor by which each output is off, if inputs carry `input_scale`; `None` for a rank.
    ///
    /// Constants carry `radix`, and each product loses it once, as in Montgomery's arithmetic.
    /// In a homogeneous circuit the terms of every sum agree whatever the inputs carry, so plain
    /// inputs need no conversion. The whole result is `None` where terms disagree.
    pub fn output_scales(
        &self,
        field: Fp64,
        radix: u64,
        input_scale: u64,
    ) -> Option<Vec<Option<u64>>> {
        let per_product = field.inverse(&radix)?;
        let mut scales = alloc::vec![radix; self.slots];
        scales[..self.inputs].fill(input_scale);
        let (mut outputs, mut pairs) = (Vec::new(), &self.pairs[..]);
        for op in &self.ops {
            match op {
                Op::Output(Source::Value(slot)) => outputs.push(Some(scales[*slot as usize])),
                Op::Output(Source::Rank(_)) => outputs.push(None),
                Op::Sum { target, counts } => {
                    let terms = Terms::take(&mut pairs, counts);
                    let all = [terms.plus, terms.minus, terms.added, terms.subtracted]
                        .into_iter()
                        .flatten();
                    let mut products =
                        all.map(|&[a, b]| field.mul(&scales[a as usize], &scales[b as usize]));
                    let first = products.next().unwrap_or_else(|| field.mul(&radix, &radix));
                    products.all(|other| other == first).then_some(())?;
                    scales[*target as usize] = field.mul(&first, &per_product);
                }
            }
        }
        Some(outputs)
    }
}

impl<'a> Terms<'a> {
    #[inline(always)]
    pub fn take(pairs: &mut &'a [Pair], counts: &[u32; 4]) -> Self {
        let (plus, rest) = pairs.split_at(counts[0] as usize);
        let (minus, rest) = rest.split_at(counts[1] as usize);
        let (added, rest) = rest.split_at(counts[2] as usize);
        let (subtracted, rest) = rest.split_at(counts[3] as usize);
        *pairs = rest;
        Self { plus, minus, added, subtracted }
    }
}
