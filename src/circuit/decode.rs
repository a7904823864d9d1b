//! Reads a tape back into a circuit.

use alloc::vec::Vec;

use super::graph::{Circuit, Output, Source};
use super::{Builder, Wire};
use crate::error::Result;
use crate::limits;
use crate::ring::{Fp64, Ring};
use crate::tape::instruction::{Instruction, Runs, witnesses};
use crate::tape::program::Program;
use crate::tape::reader::Reader;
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
        limits::PRODUCTS.check(program.slots as f64)?;
        let builder = Builder::over(tape.modulus().map(Fp64::new).transpose()?);
        let names = tape.input_names().chain(core::iter::repeat(""));
        let mut slots: Vec<Wire> =
            names.take(program.inputs).map(|name| builder.input(name)).collect();
        for constant in program.constants() {
            slots.push(builder.fraction(constant).ok_or(EvalError::Constant)?);
        }
        slots.resize(program.slots, builder.zero());

        let mut names = tape.output_names();
        let mut output = |source| {
            builder.add_output(Output { name: names.next().unwrap_or_default().into(), source })
        };
        let mut code = Reader(program.code);
        while let Some(instruction) = Instruction::read(&mut code) {
            match instruction {
                Instruction::Short { target, plus, minus } => {
                    let operands =
                        [plus, minus].map(|pairs| pairs.iter().map(|pair| pair.map(usize::from)));
                    slots[target] = sum(&builder, &slots, operands);
                }
                Instruction::Strided { target, repeats, plus, minus } => {
                    for repeat in 0..repeats {
                        let operands = [plus, minus].map(|runs| Runs::new(runs, repeat, repeats));
                        slots[target + usize::from(repeat)] = sum(&builder, &slots, operands);
                    }
                    builder.status()?;
                }
                Instruction::Output { slot } => output(Source::Value(slots[slot])),
                Instruction::Rank { witnesses: bytes } => {
                    output(Source::Rank(
                        witnesses(bytes).map(|(rank, slot)| (rank, slots[slot])).collect(),
                    ));
                }
            }
        }
        builder.finish()
    }
}

fn sum(builder: &Builder, slots: &[Wire], operands: [impl Iterator<Item = [usize; 2]>; 2]) -> Wire {
    let [plus, minus] = operands.map(|pairs| pairs.map(|[a, b]| (&slots[a], &slots[b])));
    builder.dot(plus, minus)
}
