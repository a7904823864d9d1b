//! A circuit as assignments to variables, cut into parts that compilers digest quickly.

use alloc::vec::Vec;

use super::table::Table;
use crate::circuit::Circuit;
use crate::circuit::graph::Source;
use crate::circuit::plan::{Layout, Plan, Step};
use crate::ring::Rational;

/// A circuit with no more terms than this stays one function.
const WHOLE_TERMS: usize = 1024;
const PART_TERMS: usize = 128;
/// A circuit with more terms than this becomes a table.
const WRITTEN_TERMS: usize = 8192;
/// Keeps the nested calls of one sum within the 63 levels that C99 guarantees.
const SUM_TERMS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Value {
    Constant(usize),
    Variable(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub negated: bool,
    pub left: Option<Value>,
    pub right: Value,
}

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Sum {
        variable: usize,
        terms: Vec<Term>,
    },
    Output {
        index: usize,
        value: Value,
    },
    /// Sets an output to `rank`, if there is no witness or it is not zero.
    Rank {
        index: usize,
        rank: u32,
        witness: Option<Value>,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Variable {
    /// The part that defines it. The inputs of a circuit in several parts belong to none.
    pub part: Option<usize>,
    /// Its place in scratch, if another part reads it.
    pub slot: usize,
    pub is_read_here: bool,
    pub is_read_later: bool,
}

#[derive(Debug)]
pub(super) struct Lowered {
    pub parts: Vec<Vec<Statement>>,
    /// The inputs come first.
    pub variables: Vec<Variable>,
    pub constants: Vec<Rational>,
    pub is_whole: bool,
    /// If there is one, it holds all sums, and the parts only deliver the outputs.
    pub table: Option<Table>,
    /// What each slot holds now.
    slots: Vec<Value>,
    /// How many more terms the last part takes.
    room: usize,
}

impl Lowered {
    pub fn new(circuit: &Circuit) -> Self {
        let plan = Plan::new(circuit, Layout::Dense);
        let size = plan.steps.iter().map(|step| match step {
            Step::Sum { plus, minus, .. } => plus.len() + minus.len(),
            Step::Output(source) => source.values().count(),
        });
        let size = size.sum::<usize>();
        let is_whole = size <= WHOLE_TERMS;
        let constants = (0..plan.constants.len()).map(Value::Constant);
        let mut lowered = Self {
            parts: alloc::vec![Vec::new()],
            variables: Vec::new(),
            constants: plan.constants.clone(),
            is_whole,
            table: None,
            slots: (0..plan.inputs).map(Value::Variable).chain(constants).collect(),
            room: if is_whole { usize::MAX } else { PART_TERMS },
        };
        // The slot after the plan's last one holds the beginning of a long sum.
        lowered.slots.resize(plan.slots + 1, Value::Constant(0));
        (0..plan.inputs).for_each(|slot| _ = lowered.define(is_whole.then_some(0), slot));

        if size > WRITTEN_TERMS {
            lowered.tabulate(&plan)
        } else {
            lowered.write_out(&plan)
        }
        lowered
    }

    fn tabulate(&mut self, plan: &Plan) {
        let table = Table::new(plan);
        self.slots.resize(table.slots, Value::Constant(0));
        (table.one + 1..table.slots).for_each(|slot| _ = self.define(None, slot));
        table.outputs.iter().enumerate().for_each(|(index, source)| self.output(index, source));
        self.table = Some(table);
    }

    fn write_out(&mut self, plan: &Plan) {
        let mut outputs = 0;
        for step in &plan.steps {
            match step {
                _ if outputs == plan.outputs => break,
                Step::Sum { target, plus, minus } => {
                    let plus = plan.pairs(plus).iter().map(|&pair| (false, pair));
                    let minus = plan.pairs(minus).iter().map(|&pair| (true, pair));
                    self.sum(plan, *target as usize, &plus.chain(minus).collect::<Vec<_>>());
                }
                Step::Output(source) => {
                    self.output(outputs, source);
                    outputs += 1;
                }
            }
        }
    }

    fn sum(&mut self, plan: &Plan, target: usize, pairs: &[(bool, [u32; 2])]) {
        let pieces = pairs.len().div_ceil(SUM_TERMS).max(1);
        for piece in 0..pieces {
            let pairs = pairs.chunks(SUM_TERMS).nth(piece).unwrap_or_default();
            self.make_room(pairs.len());
            let mut terms = Vec::new();
            if piece > 0 {
                let right = self.read(plan.slots as u32);
                terms.push(Term { negated: false, left: None, right });
            }
            for &(negated, [left, right]) in pairs {
                let left = (Some(left) != plan.one).then(|| self.read(left));
                terms.push(Term { negated, left, right: self.read(right) });
            }
            let slot = if piece + 1 == pieces { target } else { plan.slots };
            let variable = self.define(Some(self.part()), slot);
            self.add(Statement::Sum { variable, terms });
        }
    }

    fn output(&mut self, index: usize, source: &Source<u32>) {
        self.make_room(1);
        match source {
            Source::Value(slot) => {
                let value = self.read(*slot);
                self.add(Statement::Output { index, value });
            }
            Source::Rank(witnesses) => {
                self.add(Statement::Rank { index, rank: 0, witness: None });
                for &(rank, slot) in witnesses {
                    self.make_room(1);
                    let witness = Some(self.read(slot));
                    self.add(Statement::Rank { index, rank, witness });
                }
            }
        }
    }

    fn part(&self) -> usize {
        self.parts.len() - 1
    }

    fn make_room(&mut self, terms: usize) {
        if self.room < terms {
            self.parts.push(Vec::new());
            self.room = PART_TERMS;
        }
        self.room -= terms;
    }

    fn add(&mut self, statement: Statement) {
        let part = self.part();
        self.parts[part].push(statement);
    }

    fn define(&mut self, part: Option<usize>, slot: usize) -> usize {
        self.slots[slot] = Value::Variable(self.variables.len());
        self.variables.push(Variable { part, slot, is_read_here: false, is_read_later: false });
        self.variables.len() - 1
    }

    fn read(&mut self, slot: u32) -> Value {
        let (value, part) = (self.slots[slot as usize], self.part());
        if let Value::Variable(index) = value {
            let variable = &mut self.variables[index];
            match variable.part == Some(part) {
                true => variable.is_read_here = true,
                false => variable.is_read_later = true,
            }
        }
        value
    }
}
