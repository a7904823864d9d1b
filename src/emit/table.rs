//! The sums of a very large circuit as a table of slot numbers, which one loop works through.
//!
//! Compilers take about a millisecond for each product that is written out, and such code would
//! outgrow every instruction cache.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::unit::{Language, UNLINTED, Unit};
use crate::circuit::graph::Source;
use crate::circuit::plan::{Plan, Step};

#[derive(Debug)]
pub(super) struct Table {
    /// For each sum: its slot, how many products it adds and subtracts, and their factors' slots.
    pub words: Vec<u32>,
    /// A slot after the plan's, which must hold 1.
    pub one: usize,
    /// The outputs, on copies in the slots after `one`, since the plan reuses the originals' slots.
    pub outputs: Vec<Source<u32>>,
    pub slots: usize,
}

impl Table {
    pub fn new(plan: &Plan) -> Self {
        let one = plan.slots as u32;
        let (mut words, mut outputs, mut last) = (Vec::new(), Vec::new(), one);
        for step in &plan.steps {
            match step {
                Step::Sum { target, plus, minus } => {
                    words.extend([*target, plus.len() as u32, minus.len() as u32]);
                    words.extend([plus, minus].iter().flat_map(|r| plan.pairs(r).as_flattened()));
                }
                Step::Output(source) => outputs.push(source.map(|&slot| {
                    last += 1;
                    words.extend([last, 1, 0, one, slot]);
                    last
                })),
            }
        }
        Self { words, one: plan.slots, outputs, slots: last as usize + 1 }
    }
}

impl Unit {
    /// The definition of a constant array that is not empty.
    pub(super) fn array(&self, name: &str, element: &str, values: &[impl ToString]) -> String {
        let mut lines = String::new();
        for line in values.chunks(16) {
            let line: Vec<String> = line.iter().map(ToString::to_string).collect();
            lines += &format!("    {},\n", line.join(", "));
        }
        let length = values.len();
        match self.language {
            Language::Rust => format!(
                "{UNLINTED}\n#[allow(non_upper_case_globals)]\n#[rustfmt::skip]\n\
                 static {name}: [{element}; {length}] = [\n{lines}];\n\n"
            ),
            Language::C => format!("static const {element} {name}[{length}] = {{\n{lines}}};\n\n"),
        }
    }
}
