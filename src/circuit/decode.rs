//! Reads a tape back into a plan or a circuit.

use alloc::vec::Vec;

use super::graph::{Circuit, Output, Source};
use super::plan::{Plan, Step};
use super::{Builder, Wire};
use crate::error::Result;
use crate::limits;
use crate::ring::{Fp64, Rationals, Ring};
use crate::tape::instruction::{Decoder, Operation};
use crate::tape::program::Program;
use crate::tape::{EvalError, Tape};

impl Circuit {
    /// The division-free circuit that a tape runs.
    ///
    /// ```
    /// use eliminant::{circuit::Circuit, tape::Tape};
    ///
    /// let bytes = eliminant::compile("params a\noutput r = a^4", &Default::default())?.to_tape();
    /// assert_eq!(Circuit::from_tape(&Tape::load(&bytes)?)?.products(), 2);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn from_tape(tape: &Tape<'_>) -> Result<Self> {
        Self::from_program(tape, &tape.main)
    }

    /// One of the tape's programs, with the tape's prime and names.
    pub(crate) fn from_program(tape: &Tape<'_>, program: &Program<'_>) -> Result<Self> {
        let plan = Plan::from_program(program)?;
        let builder = Builder::over(tape.modulus().map(Fp64::new).transpose()?);
        let names = tape.input_names().chain(core::iter::repeat(""));
        let mut slots: Vec<Wire> =
            names.take(plan.inputs).map(|name| builder.input(name)).collect();
        for constant in program.constants() {
            slots.push(builder.fraction(constant).ok_or(EvalError::Constant)?);
        }
        slots.resize(plan.slots, builder.zero());

        let mut names = tape.output_names();
        for step in &plan.steps {
            match step {
                Step::Sum { target, plus, minus } => {
                    let fetch = |&[a, b]: &[u32; 2]| (&slots[a as usize], &slots[b as usize]);
                    let [plus, minus] = [plus, minus].map(|r| plan.pairs(r).iter().map(fetch));
                    slots[*target as usize] = builder.dot(plus, minus);
                }
                Step::Output(source) => builder.add_output(Output {
                    name: names.next().unwrap_or_default().into(),
                    source: source.map(|&slot| slots[slot as usize]),
                }),
            }
        }
        builder.finish()
    }
}

impl Plan {
    /// The program's own steps, slots and order of terms, with strides written out.
    pub fn from_program(program: &Program<'_>) -> Result<Self> {
        limits::PRODUCTS.check(program.products.max(program.slots) as f64)?;
        let constants = program.constants().map(|value| Rationals.fraction(value));
        let constants: Vec<_> = constants.collect::<Option<_>>().ok_or(EvalError::Constant)?;
        let Program { inputs, outputs, .. } = *program;
        let one = constants.iter().position(|value| value.is_one()).map(|k| (inputs + k) as u32);
        let (slots, steps, pairs) = (inputs + constants.len(), Vec::new(), Vec::new());
        let mut plan = Self { inputs, outputs, slots, constants, one, steps, pairs };
        let mut decoder = Decoder::new(program.code);
        let (mut plus, mut minus, mut witnesses) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            let operation = decoder.next::<false>();
            let [slot, rank, ..] = decoder.operands.map(|operand| operand as u32);
            let run = decoder.run().map(|pair| pair.map(|slot| slot as u32));
            match operation {
                Operation::Add => plus.extend(run),
                Operation::Subtract => minus.extend(run),
                Operation::Store => plan.push_sum(slot, [&mut plus, &mut minus]),
                Operation::Repeat => (),
                Operation::Output => plan.steps.push(Step::Output(Source::Value(slot))),
                Operation::Witness => witnesses.push((rank, slot)),
                Operation::Rank => {
                    plan.steps.push(Step::Output(Source::Rank(core::mem::take(&mut witnesses))));
                }
                Operation::Short => {
                    let Some((added, [target, factors @ ..])) = decoder.short() else { continue };
                    let (added, subtracted) = factors.as_chunks::<2>().0.split_at(added);
                    plus.extend(added.iter().rev().map(|pair| pair.map(u32::from)));
                    minus.extend(subtracted.iter().map(|pair| pair.map(u32::from)));
                    plan.push_sum((*target).into(), [&mut plus, &mut minus]);
                }
                Operation::End => return Ok(plan),
            }
            limits::PRODUCTS.check_running(plan.steps.len())?;
        }
    }

    /// Empties the two lists into a sum.
    fn push_sum(&mut self, target: u32, lists: [&mut Vec<[u32; 2]>; 2]) {
        let [plus, minus] = lists.map(|pairs| {
            let start = self.pairs.len() as u32;
            self.pairs.append(pairs);
            start..self.pairs.len() as u32
        });
        self.slots = self.slots.max(target as usize + 1);
        self.one.take_if(|one| *one == target);
        self.steps.push(Step::Sum { target, plus, minus });
    }
}
