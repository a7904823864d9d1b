//! One circuit as a private function, with its parts if it is large.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::expression::{Factor, Product};
use super::lower::{Lowered, Statement, Term, Value};
use super::table::Table;
use super::unit::{Language, UNLINTED, Unit};
use crate::circuit::Circuit;
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role<'a> {
    Whole,
    /// Runs only on the rare rows that a guarded circuit gives up on.
    Fallback,
    /// The last output is the others' denominator. Where it is zero, `fallback` runs.
    Guarded {
        fallback: &'a str,
    },
}

pub(super) struct Function<'a> {
    unit: &'a Unit,
    name: &'a str,
    role: Role<'a>,
    inputs: usize,
    outputs: usize,
    lowered: Lowered,
    constants: Vec<Factor>,
    /// How many subtracted products each value is a factor of.
    negations: BTreeMap<Value, usize>,
}

impl<'a> Function<'a> {
    pub fn new(unit: &'a Unit, name: &'a str, circuit: &Circuit, role: Role<'a>) -> Result<Self> {
        let lowered = Lowered::new(circuit);
        let constants = lowered.constants.iter().map(|value| unit.constant(value));
        let constants = constants.collect::<Result<_>>()?;
        let mut negations = BTreeMap::new();
        for statement in lowered.parts.iter().flatten() {
            let Statement::Sum { terms, .. } = statement else { continue };
            let subtracted = terms.iter().filter(|term| term.negated);
            for factor in subtracted.filter_map(|term| Some([term.left?, term.right])).flatten() {
                *negations.entry(factor).or_default() += 1;
            }
        }
        let inputs = circuit.input_names().len();
        let outputs = circuit.outputs.len() - usize::from(matches!(role, Role::Guarded { .. }));
        Ok(Self { unit, name, role, inputs, outputs, lowered, constants, negations })
    }

    /// How many elements of scratch the function uses.
    pub fn work(&self) -> usize {
        let stored = self.lowered.variables.iter().filter(|variable| variable.is_read_later);
        let least = if self.lowered.is_whole { 0 } else { self.inputs };
        let least = self.lowered.table.as_ref().map_or(least, |table| table.slots);
        stored.map(|variable| variable.slot + 1).fold(least, usize::max)
    }

    pub fn text(&self) -> String {
        let mut parts = (0..self.lowered.parts.len()).map(|part| self.part(part));
        if self.lowered.is_whole {
            let read = (0..self.inputs).filter(|&k| self.lowered.variables[k].is_read_here);
            let entered = |k| self.bind(&format!("v{k}"), &self.entered(&format!("input[{k}]")));
            let body = read.map(entered).chain(parts.next().unwrap_or_default()).collect();
            return self.definition(self.name, self.role == Role::Fallback, body);
        }
        let mut text = String::new();
        let mut body = self.each(self.inputs, &format!("work[k] = {};", self.entered("input[k]")));
        if let Some(table) = &self.lowered.table {
            text += &self.table(table, &mut body);
        }
        for (part, lines) in parts.enumerate() {
            let name = format!("{}_part{part}", self.name);
            text += &(self.definition(&name, true, lines) + "\n");
            body.push(format!("{name}(input, output, work);"));
        }
        text + &self.definition(self.name, self.role == Role::Fallback, body)
    }

    /// Adds the lines that run the table to `body`, and returns the arrays that they read.
    fn table(&self, table: &Table, body: &mut Vec<String>) -> String {
        let (unit, is_c) = (self.unit, self.unit.language == Language::C);
        let [sums, constants] = ["sums", "constants"].map(|kind| format!("{}_{kind}", self.name));
        let mut text = unit.array(&sums, if is_c { "uint32_t" } else { "u32" }, &table.words);
        if !self.constants.is_empty() {
            let values: Vec<String> = self.constants.iter().map(|c| unit.factor(c)).collect();
            text += &unit.array(&constants, unit.element(), &values);
            let copy = format!("work[{} + k] = {constants}[k];", self.inputs);
            body.extend(self.each(values.len(), &copy));
        }
        let one = unit.field.map_or("1.0".into(), |field| unit.word(field.one));
        let words =
            if is_c { format!("{sums}, {}", table.words.len()) } else { format!("&{sums}") };
        body.push(format!("work[{}] = {one};", table.one));
        body.push(unit.call("run_table", &[&words, "work"]) + ";");
        text
    }

    fn entered(&self, input: &str) -> String {
        self.unit.converted("enter", input)
    }

    fn part(&self, part: usize) -> Vec<String> {
        let mut lines = Vec::new();
        let read = |value: Value| self.unit.factor(&self.factor(part, value));
        for statement in &self.lowered.parts[part] {
            match *statement {
                Statement::Sum { variable, ref terms } => {
                    let terms: Vec<_> = terms.iter().map(|&t| self.product(part, t)).collect();
                    lines.extend(self.assignment(variable, self.unit.sum(&terms)));
                }
                Statement::Output { index, value } => lines.extend(self.output(index, read(value))),
                Statement::Rank { index, rank, witness } => {
                    let set = format!("output[{index}] = {rank};");
                    lines.push(match witness {
                        Some(witness) => self.when(&format!("{} != 0", read(witness)), &set),
                        None => set,
                    });
                }
            }
        }
        lines
    }

    fn factor(&self, part: usize, value: Value) -> Factor {
        match value {
            Value::Constant(index) => self.constants[index].clone(),
            Value::Variable(index) => Factor::Text(match self.lowered.variables[index] {
                variable if variable.part == Some(part) => format!("v{index}"),
                variable => format!("work[{}]", variable.slot),
            }),
        }
    }

    /// The sign goes to the factor that is negated most often, so that the compiler shares the work.
    fn product(&self, part: usize, Term { negated, mut left, mut right }: Term) -> Product {
        if let Some(left @ Value::Variable(_)) = &mut left
            && negated
            && self.negations[&right] > self.negations[left]
        {
            core::mem::swap(left, &mut right);
        }
        let left = left.map(|left| self.factor(part, left));
        Product { negated, left, right: self.factor(part, right) }
    }

    fn assignment(&self, index: usize, sum: String) -> Vec<String> {
        let (variable, name) = (self.lowered.variables[index], format!("v{index}"));
        let store = |value: &str| format!("work[{}] = {value};", variable.slot);
        match (variable.is_read_here, variable.is_read_later) {
            (true, true) => vec![self.bind(&name, &sum), store(&name)],
            (true, false) => vec![self.bind(&name, &sum)],
            (false, true) => vec![store(&sum)],
            (false, false) if self.unit.language == Language::C => vec![format!("(void)({sum});")],
            (false, false) => vec![self.bind("_", &sum)],
        }
    }

    /// Numerators wait in stored form, so that their product with a plain scale is plain.
    fn output(&self, index: usize, value: String) -> Vec<String> {
        let unit = self.unit;
        let Role::Guarded { fallback } = self.role else {
            return vec![format!("output[{index}] = {};", unit.converted("leave", &value))];
        };
        if index < self.outputs {
            return vec![format!("output[{index}] = {value};")];
        }
        let scaled = unit.call("reduce", &[&unit.call("mul", &["output[k]", "scale"])]);
        let mut lines = vec![
            self.bind("denominator", &unit.call("leave", &[&value])),
            self.when("denominator == 0", &format!("{fallback}(input, output, work); return;")),
            self.bind("scale", &unit.call("inverse", &["denominator"])),
        ];
        lines.extend(self.each(self.outputs, &format!("output[k] = {scaled};")));
        lines
    }

    fn bind(&self, name: &str, value: &str) -> String {
        let element = self.unit.element();
        match self.unit.language {
            Language::Rust => format!("let {name}: {element} = {value};"),
            Language::C => format!("const {element} {name} = {value};"),
        }
    }

    fn when(&self, condition: &str, action: &str) -> String {
        match self.unit.language {
            Language::Rust => format!("if {condition} {{ {action} }}"),
            Language::C => format!("if ({condition}) {{ {action} }}"),
        }
    }

    fn each(&self, count: usize, action: &str) -> Vec<String> {
        match self.unit.language {
            _ if count == 0 => Vec::new(),
            Language::Rust => vec![format!("for k in 0..{count} {{ {action} }}")],
            Language::C => vec![format!("for (long k = 0; k < {count}; k++) {{ {action} }}")],
        }
    }

    /// A function that is kept `apart` is never inlined, which would undo the split into parts.
    fn definition(&self, name: &str, apart: bool, mut body: Vec<String>) -> String {
        let (element, language) = (self.unit.element(), self.unit.language);
        for parameter in ["work", "output", "input"] {
            let uses = [format!("{parameter}["), "(input, output, work)".into()];
            if !body.iter().any(|line| uses.iter().any(|usage| line.contains(usage))) {
                let ignore = if language == Language::C { "(void)" } else { "let _ = " };
                body.insert(0, format!("{ignore}{parameter};"));
            }
        }
        let mut text = match language {
            Language::Rust => format!(
                "{UNLINTED}\n#[rustfmt::skip]\n#[inline{}]\nfn {name}(input: &[{element}; {}], \
                 output: &mut [{element}; {}], work: &mut [{element}; WORK]) {{\n",
                if apart { "(never)" } else { "" },
                self.inputs,
                self.outputs,
            ),
            Language::C => format!(
                "{}static void {name}(const {element} *restrict input, \
                 {element} *restrict output, {element} *restrict work) {{\n",
                if apart { self.unit.private("APART ") } else { String::new() },
            ),
        };
        text.extend(body.iter().flat_map(|line| ["    ", line, "\n"]));
        text + "}\n"
    }
}
