//! `eliminant eval` on a circuit: words go through batches, all else one row at a time.

use std::fmt::Debug;
use std::str::FromStr;

use eliminant::exact::{Algebra, Field, Settings};
use eliminant::lang::Symbols;
use eliminant::parallel::{Batch, BatchRing};
use eliminant::ring::{Fp64, Rationals};
use eliminant::tape::Tape;

use super::eval::Job;
use crate::failure::{Failure, Outcome};
use crate::flags;
use crate::table::{Rows, TableWriter, cells};

/// About this many values are held at a time, however long the input is.
const HELD_VALUES: usize = 1 << 19;

pub fn rationals(mut job: Job<'_>) -> Outcome {
    let mut table = TableWriter::new(job.output, job.tape.output_names(), job.json)?;
    let (algebra, mut row) = (algebra(Rationals, job.threads), Vec::new());
    let mut symbols = Symbols::default();
    while job.rows.read(&mut row, |cell| cells::polynomial(Rationals, &mut symbols, cell))? {
        let outputs = algebra.eval(&job.tape, &row).map_err(|error| job.rows.failure(error))?;
        outputs.iter().for_each(|value| table.text(symbols.format(Rationals, value)));
        table.end_row()?;
        (row, symbols) = Default::default();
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
            let outputs = exact_row(field, job.threads, &job.tape, &job.rows)?;
            outputs.iter().for_each(|value| table.text(value));
            table.end_row()?;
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

/// The outputs for the row last read, whose values may be polynomials.
pub fn exact_row<F: Field>(
    field: F,
    threads: usize,
    tape: &Tape<'_>,
    rows: &Rows,
) -> Outcome<Vec<String>> {
    let (algebra, mut symbols) = (algebra(field, threads), Symbols::default());
    let inputs = rows.cells().map(|cell| cells::polynomial(field, &mut symbols, &cell));
    let inputs = inputs.collect::<Result<Vec<_>, _>>().map_err(|cause| rows.failure(cause))?;
    let outputs = algebra.eval(tape, &inputs).map_err(|error| rows.failure(error))?;
    Ok(outputs.iter().map(|value| symbols.format(field, value)).collect())
}

fn algebra<F: Field>(field: F, threads: usize) -> Algebra<'static, F> {
    let mut settings = Settings::default();
    settings.threads = threads;
    Algebra::new(field, settings)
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
