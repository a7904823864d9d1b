//! `eliminant eval` on a circuit: numbers go through batches, polynomials one row at a time.

use std::fmt::Debug;
use std::str::FromStr;

use eliminant::algebra::{Poly, Polynomials};
use eliminant::exact::Field;
use eliminant::lang::Symbols;
use eliminant::parallel::{Batch, BatchRing};
use eliminant::ring::{Fp64, Rational, Rationals};
use eliminant::tape::Tape;

use super::eval::Job;
use crate::failure::{Failure, Outcome};
use crate::flags;
use crate::table::{Rows, TableWriter, cells};

/// About this many values are held at a time, however long the input is.
const HELD_VALUES: usize = 1 << 19;

pub fn rationals(mut job: Job<'_>) -> Outcome {
    let (tape, mut table) =
        (job.tape, TableWriter::new(job.output, job.tape.output_names(), job.json)?);
    let mut outputs = vec![Rational::ZERO; tape.outputs()];
    let mut scratch = vec![Rational::ZERO; tape.scratch_len()];
    let mut row = Vec::new();
    while job.rows.read(&mut row, cells::rational)? {
        match row.drain(..).collect::<Option<Vec<Rational>>>() {
            Some(numbers) => {
                tape.eval(&Rationals, &numbers, &mut outputs, &mut scratch)?;
                outputs.iter().for_each(|value| table.text(value));
                table.end_row()?;
            }
            None => polynomial_row(Rationals, &tape, &job.rows, &mut table)?,
        }
    }
    table.commit()
}

pub fn residues(field: Fp64, mut job: Job<'_>) -> Outcome {
    let mut table = TableWriter::new(job.output, job.tape.output_names(), job.json)?;
    let mut held = Held::new(&job.tape, &field, job.threads, |table, value| table.number(value))?;
    let mut row = Vec::new();
    while job.rows.read(&mut row, |cell| cells::residue(field, cell))? {
        if row.contains(&None) {
            held.flush(&mut table)?;
            polynomial_row(field, &job.tape, &job.rows, &mut table)?;
            row.clear();
        } else {
            held.push(row.drain(..).flatten(), &mut table)?;
        }
    }
    held.flush(&mut table)?;
    table.commit()
}

pub fn floats<T, R: BatchRing<Elem = T>>(ring: R, mut job: Job<'_>) -> Outcome
where
    T: Copy + Default + Into<f64> + FromStr + Debug + Send + Sync,
{
    let mut table = TableWriter::new(job.output, job.tape.output_names(), job.json)?;
    let mut held = Held::new(&job.tape, &ring, job.threads, TableWriter::float)?;
    let mut row = Vec::new();
    while job.rows.read(&mut row, cells::float)? {
        held.push(row.drain(..), &mut table)?;
    }
    held.flush(&mut table)?;
    table.commit()
}

/// Evaluates the row last read, in which some value is a polynomial.
fn polynomial_row<F: Field>(
    field: F,
    tape: &Tape<'_>,
    rows: &Rows,
    table: &mut TableWriter,
) -> Outcome {
    let mut symbols = Symbols::default();
    let inputs =
        rows.cells().map(|cell| symbols.parse(field, &cell)).collect::<Result<Vec<_>, _>>();
    let inputs = inputs.map_err(|error| rows.failure(error.message()))?;
    let mut outputs = vec![Poly::default(); tape.outputs()];
    tape.eval(
        &Polynomials::new(field),
        &inputs,
        &mut outputs,
        &mut vec![Poly::default(); tape.scratch_len()],
    )?;
    outputs.iter().for_each(|value| table.text(symbols.format(field, value)));
    table.end_row()
}

/// Rows that wait to be evaluated together.
struct Held<T> {
    batch: Batch<T>,
    inputs: Vec<T>,
    rows: usize,
    most_rows: usize,
    width: usize,
    write: fn(&mut TableWriter, T),
}

impl<T: Copy + Default + Send + Sync> Held<T> {
    fn new(
        tape: &Tape<'_>,
        ring: &impl BatchRing<Elem = T>,
        threads: usize,
        write: fn(&mut TableWriter, T),
    ) -> Result<Self, Failure> {
        flags::use_threads(threads)?;
        let most_rows = (HELD_VALUES / (tape.inputs() + tape.outputs() + 1)).max(256);
        Ok(Self {
            batch: Batch::new(tape, ring)?,
            inputs: Vec::new(),
            rows: 0,
            most_rows,
            width: tape.outputs(),
            write,
        })
    }

    fn push(&mut self, row: impl Iterator<Item = T>, table: &mut TableWriter) -> Outcome {
        self.inputs.extend(row);
        self.rows += 1;
        if self.rows < self.most_rows { Ok(()) } else { self.flush(table) }
    }

    fn flush(&mut self, table: &mut TableWriter) -> Outcome {
        let mut outputs = vec![T::default(); self.rows * self.width];
        self.batch.eval_parallel(&self.inputs, &mut outputs)?;
        for row in 0..std::mem::take(&mut self.rows) {
            outputs[row * self.width..][..self.width]
                .iter()
                .for_each(|&value| (self.write)(table, value));
            table.end_row()?;
        }
        self.inputs.clear();
        Ok(())
    }
}
