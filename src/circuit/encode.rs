//! Writes circuits in the tape format.

use alloc::vec::Vec;

use super::graph::{Circuit, Source};
use super::plan::{Layout, Plan, Step};
use crate::ring::Rational;
use crate::ring::big::Digits;
use crate::tape::format::{HEADER_LEN, MAGIC, Section, VERSION, checksum};
use crate::tape::instruction::{LONG_FORMS, Operation, PADDING};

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

    /// A long instruction, in the first form that holds every operand that is not zero.
    fn operation(&mut self, operation: Operation, operands: &[i64]) {
        let needed = operands.iter().rposition(|&operand| operand != 0).map_or(0, |last| last + 1);
        let fits = |&(kind, count): &(Operation, u8)| kind == operation && needed <= count.into();
        let form = LONG_FORMS.iter().position(fits).unwrap_or_default();
        self.0.push(form as u8);
        for (k, &operand) in operands.iter().take(LONG_FORMS[form].1.into()).enumerate() {
            if k < 3 { self.number(operand as usize) } else { self.signed(operand) }
        }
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
    out.number(plan.inputs);
    plan.constants.iter().for_each(|value| constants.fraction(value));
    out.block(&constants.0);

    let mut steps = &plan.steps[..];
    while let Some(step) = steps.first() {
        let mut taken = 1;
        match step {
            Step::Output(Source::Value(slot)) => {
                out.operation(Operation::Output, &[(*slot).into()])
            }
            Step::Output(Source::Rank(witnesses)) => {
                for &(rank, slot) in witnesses {
                    out.operation(Operation::Witness, &[slot.into(), rank.into()]);
                }
                out.operation(Operation::Rank, &[]);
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
    if plus.len() + minus.len() > 14 {
        return None;
    }
    let head = [(17 * (1 + plus.len()) + minus.len()) as u32, target];
    let pairs = plus.iter().rev().chain(minus);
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

/// One loop for as many of the leading sums as it can cover, and their number.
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
        if !continues || first.iter().all(Vec::is_empty) {
            break;
        }
        repeats += 1;
    }

    let mut out = Writer::default();
    if repeats > 1 {
        out.operation(Operation::Repeat, &[(repeats - 1).into()]);
    }
    let mut offsets = offsets.into_iter().filter(|_| repeats > 1);
    for (operation, side) in [Operation::Add, Operation::Subtract].into_iter().zip(first) {
        for Run { length, first: [a, b], strides: [a_stride, b_stride] } in side {
            let [a_offset, b_offset] = offsets.next().unwrap_or_default();
            let more = length as i64 - 1;
            out.operation(
                operation,
                &[a.into(), b.into(), more, a_stride, b_stride, a_offset, b_offset],
            );
        }
    }
    out.operation(Operation::Store, &[target.into()]);
    (out.0, repeats as usize)
}
