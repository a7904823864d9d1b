//! The outputs' images in finite fields: evaluation, the black box, interpolation.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::geometric::{Geometric, ratio};
use super::grid::Grid;
use super::{BlackBox, Plan};
use crate::algebra::dot;
use crate::error::Result;
use crate::exact::finite::Finite;
use crate::exact::{Field, Settings, dense, tasks};
use crate::parallel::multi_prime::MultiPrime;

/// A task holds at most this many rows, each a field and a point, and about this many values.
const MOST_ROWS: usize = 512;
const MOST_VALUES: usize = 1 << 19;
/// A task without lanes takes about this many products, so that progress shows.
const TASK_COST: f64 = 1e7;

pub(super) struct Images<'a, F: Field, B> {
    plan: &'a Plan<'a, F, B>,
    grid: &'a Grid,
    lanes: Option<&'a MultiPrime>,
    /// The distinct exponents along the last axis, and the distinct monomials in the others.
    powers: Vec<u32>,
    monomials: Vec<Vec<u32>>,
    /// Each term's monomial, by its place in `monomials`, and its coefficient.
    terms: Vec<(usize, &'a F::Elem)>,
    /// A place in `powers`, and the terms of one input that have this power.
    groups: Vec<(usize, Range<usize>)>,
    /// The groups of each input.
    inputs: Vec<Range<usize>>,
}

/// The place of `key` in `keys`, to which it is added if it is new.
fn number<T: Ord + Clone>(keys: &mut Vec<T>, places: &mut BTreeMap<T, usize>, key: T) -> usize {
    *places.entry(key).or_insert_with_key(|key| {
        keys.push(key.clone());
        keys.len() - 1
    })
}

impl<'a, F: Field, B: BlackBox> Images<'a, F, B> {
    pub fn new(plan: &'a Plan<'a, F, B>, grid: &'a Grid, lanes: Option<&'a MultiPrime>) -> Self {
        let (powers, monomials, terms, groups, inputs) = Default::default();
        let mut images = Self { plan, grid, lanes, powers, monomials, terms, groups, inputs };
        let (mut power_places, mut monomial_places, mut sorted) = <(_, _, Vec<_>)>::default();
        for input in plan.inputs {
            for (monomial, coefficient) in input.iter() {
                let mut rest: Vec<u32> =
                    plan.shape.axes.iter().map(|a| a.exponent(monomial)).collect();
                let power = number(&mut images.powers, &mut power_places, rest.pop().unwrap_or(0));
                let rest = number(&mut images.monomials, &mut monomial_places, rest);
                sorted.push((power, (rest, coefficient)));
            }
            sorted.sort_by_key(|term| term.0);
            let first = images.groups.len();
            for group in sorted.chunk_by(|a, b| a.0 == b.0) {
                let start = images.terms.len();
                images.terms.extend(group.iter().map(|term| term.1));
                images.groups.push((group[0].0, start..images.terms.len()));
            }
            images.inputs.push(first..images.groups.len());
            sorted.clear();
        }
        images
    }

    /// For each output, its coefficients in the first field, then those in the second, and so on.
    pub fn coefficients<K: Finite>(
        &self,
        fields: &[K],
        settings: &Settings<'_>,
    ) -> Result<Vec<Vec<u64>>> {
        let (points, outputs) = (self.grid.len(), self.plan.black_box.outputs());
        let longest = self.plan.shape.axes.last().map_or(0, |axis| axis.degree as usize) + 1;
        let ratios: Vec<u64> = fields.iter().map(|field| ratio(field, longest)).collect();
        let (rows, cost) = (fields.len() * points, self.plan.cost());
        let by_cost = if self.lanes.is_some() { f64::MAX } else { TASK_COST * rows as f64 / cost };
        let width = self.inputs.len() + self.powers.len() + outputs + 1;
        let size = (MOST_VALUES / width).min(by_cost as usize).clamp(1, MOST_ROWS);
        let task = |k: usize| self.rows(fields, &ratios, k * size..rows.min((k + 1) * size));
        let chunks = tasks::map(settings, "evaluating", rows.div_ceil(size), cost, &task)?;

        let mut all: Vec<Vec<u64>> = (0..outputs).map(|_| Vec::with_capacity(rows)).collect();
        for chunk in chunks {
            for (k, values) in all.iter_mut().enumerate() {
                values.extend(chunk[k..].iter().step_by(outputs));
            }
        }
        if points == 1 {
            return Ok(all);
        }
        let cost = (rows * outputs) as f64 * longest as f64;
        let in_field = |f: usize| {
            let geometric = Geometric::new(&fields[f], ratios[f], longest);
            let one = |values: &Vec<u64>| {
                let mut values = values[f * points..][..points].to_vec();
                geometric.interpolate(self.grid, &mut values);
                values
            };
            Ok(all.iter().map(one).collect::<Vec<_>>())
        };
        let by_field = tasks::map(settings, "interpolating", fields.len(), cost, &in_field)?;
        for (f, outputs) in by_field.into_iter().enumerate() {
            for (values, coefficients) in all.iter_mut().zip(outputs) {
                values[f * points..][..points].copy_from_slice(&coefficients);
            }
        }
        Ok(all)
    }

    /// The outputs on these rows, row by row. Rows run through the points of one field after another.
    fn rows<K: Finite>(
        &self,
        fields: &[K],
        ratios: &[u64],
        rows: Range<usize>,
    ) -> Result<Vec<u64>> {
        let (points, width) = (self.grid.len(), self.inputs.len());
        let (mut values, mut runs) = (Vec::with_capacity(rows.len() * width), Vec::new());
        for f in rows.start / points..rows.end.div_ceil(points) {
            let run = rows.start.saturating_sub(f * points)..points.min(rows.end - f * points);
            runs.push((&fields[f], run.len()));
            self.evaluate(&fields[f], ratios[f], run, &mut values);
        }
        let outputs = self.plan.black_box.outputs();
        let guarded = self.lanes.map(|lanes| on_lanes(lanes, &runs, &values, outputs + 1));
        let (mut results, mut first) = (Vec::with_capacity(rows.len() * outputs), 0);
        for (field, count) in runs {
            let fraction = |row: usize| Some(&guarded.as_ref()?[row * (outputs + 1)..][..=outputs]);
            let denominator = |row| fraction(row).map_or(0, |parts| parts[outputs].into());
            let mut inverses: Vec<u64> = (first..first + count).map(denominator).collect();
            dense::invert_all(field, &mut inverses);
            for (row, inverse) in (first..).zip(inverses) {
                match fraction(row).filter(|_| inverse != 0) {
                    Some(parts) => results.extend(
                        parts[..outputs].iter().map(|&top| field.mul(&top.into(), &inverse)),
                    ),
                    None => results.extend(
                        self.plan.black_box.evaluate(field, &values[row * width..][..width])?,
                    ),
                }
            }
            first += count;
        }
        Ok(results)
    }

    /// Appends the inputs' values at each of `points`. Coordinate `i` stands for `ratio^i`.
    fn evaluate<K: Finite>(
        &self,
        field: &K,
        ratio: u64,
        points: Range<usize>,
        values: &mut Vec<u64>,
    ) {
        let base = field.base();
        let residue = |c| field.include(base.integer_residue(F::view(c).numerator()));
        let residues: Vec<u64> = self.terms.iter().map(|term| residue(term.1)).collect();
        if self.plan.shape.axes.is_empty() {
            let sum = |groups: &Range<usize>| {
                let terms = self.groups[groups.clone()].iter().flat_map(|group| group.1.clone());
                terms.fold(0, |sum, k| field.add(&sum, &residues[k]))
            };
            return values.extend(self.inputs.iter().map(sum));
        }
        let last = self.plan.shape.axes.len() - 1;
        let height = |k: usize| self.grid.point(k)[last];
        let indices: Vec<usize> = points.collect();
        // The powers along the last axis, from which every line of points takes a part.
        let lowest = indices.iter().map(|&k| height(k)).min().unwrap_or(0);
        let span = indices.iter().map(|&k| height(k) - lowest).max().unwrap_or(0) as usize + 1;
        let table = self.power_table(field, ratio, lowest, span);
        let (mut column, mut terms) = (Vec::new(), Vec::new());
        for line in indices.chunk_by(|_, &next| height(next) > 0) {
            let (point, offset) = (self.grid.point(line[0]), (height(line[0]) - lowest) as usize);
            let at_point = |monomial: &Vec<u32>| {
                let steps = monomial.iter().zip(point).map(|(&e, &i)| u64::from(e) * u64::from(i));
                field.pow(&ratio, steps.sum())
            };
            let monomials: Vec<u64> = self.monomials.iter().map(at_point).collect();
            let (first, width) = (values.len(), self.inputs.len());
            values.resize(first + line.len() * width, 0);
            column.resize(line.len(), 0);
            for (k, groups) in self.inputs.iter().enumerate() {
                terms.clear();
                terms.extend(self.groups[groups.clone()].iter().map(|(power, group)| {
                    let pairs = group.clone().map(|t| (residues[t], monomials[self.terms[t].0]));
                    (dot(field, pairs), &table[power * span + offset..])
                }));
                field.combine(&mut column, &terms);
                let places = values[first + k..].iter_mut().step_by(width);
                places.zip(&column).for_each(|(place, &value)| *place = value);
            }
        }
    }

    /// For each of `powers`, its values at `span` points from number `lowest` on.
    fn power_table<K: Finite>(&self, field: &K, ratio: u64, lowest: u32, span: usize) -> Vec<u64> {
        let mut table = vec![0; self.powers.len() * span];
        for (row, &power) in table.chunks_mut(span).zip(&self.powers) {
            let (mut step, mut known) = (field.pow(&ratio, power.into()), 1);
            row[0] = field.pow(&step, lowest.into());
            while known < span {
                let (head, tail) = row.split_at_mut(known);
                field.combine(&mut tail[..known.min(span - known)], &[(step, head)]);
                (step, known) = (field.mul(&step, &step), 2 * known);
            }
        }
        table
    }
}

/// The circuit's `width` outputs for each row of `values`; each run of rows has its own prime field.
fn on_lanes<K: Finite>(
    lanes: &MultiPrime,
    runs: &[(&K, usize)],
    values: &[u64],
    width: usize,
) -> Vec<u32> {
    let moduli = runs.iter().flat_map(|&(k, count)| core::iter::repeat_n(k.order() as u32, count));
    let moduli: Vec<u32> = moduli.collect();
    let values: Vec<u32> = values.iter().map(|&value| value as u32).collect();
    let mut outputs = vec![0; moduli.len() * width];
    lanes.eval(&moduli, &values, &mut outputs);
    outputs
}
