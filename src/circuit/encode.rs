//! Writes circuits in the tape format.

use alloc::vec::Vec;

use super::graph::{Circuit, Source};
use super::plan::{Layout, Plan, Step};
use crate::ring::Rational;
use crate::ring::big::Digits;
use crate::tape::format::{HEADER_LEN, MAGIC, Section, VERSION, checksum};
use crate::tape::instruction::{OUTPUT, PADDING, RANK, STRIDED};

/// A program this small keeps the short instructions, which run faster than strided ones.
const SMALL_PROGRAM: usize = 4096;

impl Circuit {
    /// The circuit as tape bytes. The same circuit always gives the same bytes.
    ///
    /// ```
    /// use eliminant::{circuit::Builder, tape::Tape};
    ///
    /// let builder = Builder::new();
    /// builder.output("same", builder.input("a"));
    /// assert_eq!(Tape::load(&builder.finish()?.to_tape())?.scratch_len(), 1);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn to_tape(&self) -> Vec<u8> {
        tape(self.modulus(), &[(Section::Names, names(self)), (Section::Main, program(self))])
    }
}

/// Wraps section bodies in the header and checksum.
pub(crate) fn tape(modulus: Option<u64>, sections: &[(Section, Vec<u8>)]) -> Vec<u8> {
    let mut body = Writer::default();
    for (section, bytes) in sections {
        body.0.push(*section as u8);
        body.block(bytes);
    }
    let length = (HEADER_LEN + body.0.len() + 4) as u32;
    let modulus = modulus.unwrap_or(0).to_le_bytes();
    let mut bytes =
        [&MAGIC[..], &VERSION.to_le_bytes(), &length.to_le_bytes(), &modulus, &body.0].concat();
    bytes.extend(checksum(&bytes).to_le_bytes());
    bytes
}

/// The body of the names section.
pub(crate) fn names(circuit: &Circuit) -> Vec<u8> {
    let mut writer = Writer::default();
    circuit
        .input_names()
        .chain(circuit.output_names())
        .for_each(|name| writer.block(name.as_bytes()));
    writer.0
}

/// The body of a program section, strided if that makes a large program much smaller.
pub(crate) fn program(circuit: &Circuit) -> Vec<u8> {
    let dense = encode(circuit, Layout::Dense);
    if dense.len() <= SMALL_PROGRAM {
        return dense;
    }
    let strided = encode(circuit, Layout::Vectors);
    if 3 * strided.len() < 2 * dense.len() { strided } else { dense }
}

/// The counterpart of the tape's reader.
#[derive(Debug, Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn number(&mut self, mut value: usize) {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    pub fn signed(&mut self, value: i64) {
        self.number((value << 1 ^ value >> 63) as usize);
    }

    pub fn block(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.0.extend_from_slice(bytes);
    }

    pub fn fraction(&mut self, value: &Rational) {
        let digits = Digits::of(value);
        let fraction = digits.as_fraction();
        self.0.push(fraction.negative.into());
        self.block(fraction.numerator);
        self.block(fraction.denominator);
    }
}

type Pair = [u32; 2];

fn encode(circuit: &Circuit, layout: Layout) -> Vec<u8> {
    let plan = Plan::new(circuit, layout);
    let (mut out, mut constants) = (Writer::default(), Writer::default());
    [plan.inputs, plan.outputs, plan.slots].into_iter().for_each(|count| out.number(count));
    plan.constants.iter().for_each(|value| constants.fraction(value));
    out.block(&constants.0);

    let mut steps = &plan.steps[..];
    while let Some(step) = steps.first() {
        let mut taken = 1;
        match step {
            Step::Output(Source::Value(slot)) => {
                out.0.push(OUTPUT);
                out.number(*slot as usize);
            }
            Step::Output(Source::Rank(witnesses)) => {
                let mut pairs = Writer::default();
                witnesses
                    .iter()
                    .flat_map(|&(rank, slot)| [rank, slot])
                    .for_each(|n| pairs.number(n as usize));
                out.0.push(RANK);
                out.block(&pairs.0);
            }
            Step::Sum { target, plus, minus } => {
                match short(*target, plan.pairs(plus), plan.pairs(minus)) {
                    Some(bytes) if layout == Layout::Dense => out.0.extend(bytes),
                    listed => {
                        let (bytes, repeats) = strided(&plan, steps);
                        match listed.filter(|listed| listed.len() * repeats <= bytes.len()) {
                            Some(listed) => out.0.extend(listed),
                            None => {
                                out.0.extend(bytes);
                                taken = repeats;
                            }
                        }
                    }
                }
            }
        }
        steps = &steps[taken..];
    }
    out.0.extend([0; PADDING]);
    out.0
}

fn short(target: u32, plus: &[Pair], minus: &[Pair]) -> Option<Vec<u8>> {
    if plus.len() > 14 || minus.len() > 15 {
        return None;
    }
    let head = [(16 * plus.len() + minus.len()) as u32, target];
    let pairs = plus.iter().rev().chain(minus.iter().rev());
    head.iter().chain(pairs.flatten()).map(|&n| n.try_into().ok()).collect()
}

/// Operands in arithmetic progression.
#[derive(Clone, Copy)]
struct Run {
    length: usize,
    first: Pair,
    strides: [i64; 2],
}

fn difference(from: Pair, to: Pair) -> [i64; 2] {
    [0, 1].map(|k| i64::from(to[k]) - i64::from(from[k]))
}

fn runs(mut pairs: &[Pair]) -> Vec<Run> {
    let mut runs = Vec::new();
    while let Some(&first) = pairs.first() {
        let strides = pairs.get(1).map_or([0; 2], |&second| difference(first, second));
        let length = 1 + pairs
            .windows(2)
            .take(254)
            .take_while(|w| difference(w[0], w[1]) == strides)
            .count();
        // Two pairs always form a run, but the second may be the start of a longer one.
        let starts_longer =
            pairs.len() > 3 && difference(pairs[1], pairs[2]) == difference(pairs[2], pairs[3]);
        let length = if length == 2 && starts_longer { 1 } else { length };
        runs.push(Run { length, first, strides: if length > 1 { strides } else { [0; 2] } });
        pairs = &pairs[length..];
    }
    runs
}

/// One strided instruction for as many of the leading sums as it can cover, and their number.
fn strided(plan: &Plan, steps: &[Step]) -> (Vec<u8>, usize) {
    let mut sums = steps.iter().take(255).map_while(|step| match step {
        Step::Sum { target, plus, minus } => {
            Some((*target, [plus, minus].map(|range| runs(plan.pairs(range)))))
        }
        Step::Output(_) => None,
    });
    let (target, first) = sums.next().unwrap_or_default();
    let mut offsets: Vec<[i64; 2]> = Vec::new();
    let mut repeats = 1;
    for (next_target, next) in sums {
        let both = || first.iter().flatten().zip(next.iter().flatten());
        if repeats == 1 {
            offsets = both().map(|(a, b)| difference(a.first, b.first)).collect();
        }
        let continues = next_target == target + repeats
            && [0, 1].iter().all(|&side| first[side].len() == next[side].len())
            && both().zip(&offsets).all(|((a, b), offset)| {
                (a.length, a.strides) == (b.length, b.strides)
                    && difference(a.first, b.first) == offset.map(|step| step * i64::from(repeats))
            });
        if !continues {
            break;
        }
        repeats += 1;
    }

    let mut out = Writer(alloc::vec![STRIDED]);
    out.number(target as usize);
    out.0.push(repeats as u8);
    let mut offsets = offsets.into_iter().filter(|_| repeats > 1);
    for side in first {
        let mut block = Writer::default();
        for run in side {
            block.0.push(run.length as u8);
            run.first.into_iter().for_each(|slot| block.number(slot as usize));
            let strides = (run.length > 1).then_some(run.strides);
            strides.into_iter().chain(offsets.next()).flatten().for_each(|step| block.signed(step));
        }
        out.block(&block.0);
    }
    (out.0, repeats as usize)
}
