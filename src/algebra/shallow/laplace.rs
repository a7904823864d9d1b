//! Laplace's expansion with each minor computed once, for small or banded matrices.

use alloc::rc::Rc;
use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::algebra::Matrix;
use crate::limits::binomial;
use crate::ring::Ring;

/// Row or column indices, in ascending order.
type Set = Vec<u32>;

/// Along how many rows a minor is expanded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Along {
    /// For few products.
    LastRow,
    /// For little depth.
    HalfTheRows,
}

/// The minors of one matrix. Every method gives `None` once the budget is spent.
pub(crate) struct Minors<'a, R: Ring> {
    ring: &'a R,
    matrix: &'a Matrix<R::Elem>,
    along: Along,
    /// How many more products may be spent.
    budget: f64,
    known: HashMap<Set, OnRows<R::Elem>>,
}

/// What is known of one set of rows.
struct OnRows<T> {
    /// For each column, whether the upper and the lower rows have an entry there.
    filled: Rc<[[bool; 2]]>,
    minors: HashMap<Set, T>,
}

impl<'a, R: Ring> Minors<'a, R> {
    pub fn new(ring: &'a R, matrix: &'a Matrix<R::Elem>, along: Along, budget: f64) -> Self {
        Self { ring, matrix, along, budget, known: HashMap::new() }
    }

    pub fn det(&mut self) -> Option<R::Elem> {
        let all = first(self.matrix.order());
        self.minor(&all, &all)
    }

    /// The minor without one row and one column.
    pub fn complement(&mut self, row: usize, column: usize) -> Option<R::Elem> {
        let [rows, columns] = [row, column].map(|left_out| {
            let mut set = first(self.matrix.order());
            set.remove(left_out);
            set
        });
        self.minor(&rows, &columns)
    }

    /// All minors of one order.
    pub fn of_order(&mut self, order: usize) -> Option<Vec<R::Elem>> {
        let rows = self.subsets(&first(self.matrix.rows()), order)?;
        let columns = self.subsets(&first(self.matrix.columns()), order)?;
        self.spend(rows.len() as f64 * columns.len() as f64)?;
        let pairs = rows.iter().flat_map(|rows| columns.iter().map(move |columns| (rows, columns)));
        pairs.map(|(rows, columns)| self.minor(rows, columns)).collect()
    }

    fn minor(&mut self, rows: &[u32], columns: &[u32]) -> Option<R::Elem> {
        match (rows, columns) {
            ([], _) => return Some(self.ring.one()),
            (&[i], &[j]) => return Some(self.matrix[(i as usize, j as usize)].clone()),
            _ => (),
        }
        let (upper, lower) = rows.split_at(if self.along == Along::LastRow {
            rows.len() - 1
        } else {
            rows.len() / 2
        });
        let on_rows = self.known.entry_ref(rows).or_insert_with(|| {
            let has_entry = |half: &[u32], j: usize| {
                half.iter().rev().any(|&i| !self.ring.is_zero(&self.matrix[(i as usize, j)]))
            };
            let filled =
                (0..self.matrix.columns()).map(|j| [upper, lower].map(|h| has_entry(h, j)));
            OnRows { filled: filled.collect(), minors: HashMap::new() }
        });
        if let Some(value) = on_rows.minors.get(columns) {
            return Some(value.clone());
        }
        let (filled, mut terms) = (on_rows.filled.clone(), [Vec::new(), Vec::new()]);
        for below in self.shares(&filled, columns, lower.len())? {
            let factor = self.minor(lower, &below)?;
            if !self.ring.is_zero(&factor) {
                let above: Set =
                    columns.iter().copied().filter(|j| below.binary_search(j).is_err()).collect();
                let crossings: usize =
                    below.iter().map(|j| above.len() - above.partition_point(|i| i < j)).sum();
                terms[crossings % 2].push((self.minor(upper, &above)?, factor));
            }
        }
        let [plus, minus] = terms.map(Vec::into_iter);
        let value = self.ring.dot(plus, minus);
        self.known.get_mut(rows)?.minors.insert(columns.to_vec(), value.clone());
        Some(value)
    }

    /// The ways to give `count` columns to the lower rows and leave neither part a column of zeros.
    fn shares(&mut self, filled: &[[bool; 2]], columns: &[u32], count: usize) -> Option<Vec<Set>> {
        let with = |kind: [bool; 2]| {
            columns.iter().copied().filter(|&j| filled[j as usize] == kind).collect::<Set>()
        };
        // Long sets cost time and memory of their own.
        self.spend(columns.len() as f64 / 64.0)?;
        let forced = with([false, true]);
        if forced.len() > count || !with([false, false]).is_empty() {
            return Some(Vec::new());
        }
        let mut shares = self.subsets(&with([true, true]), count - forced.len())?;
        for share in &mut shares {
            share.extend(&forced);
            share.sort();
        }
        Some(shares)
    }

    fn subsets(&mut self, set: &[u32], size: usize) -> Option<Vec<Set>> {
        self.spend(binomial(set.len() as f64, size as f64))?;
        let mut found = Vec::new();
        extend(&mut Set::new(), set, size, &mut found);
        Some(found)
    }

    fn spend(&mut self, products: f64) -> Option<()> {
        self.budget -= products;
        (self.budget >= 0.0).then_some(())
    }
}

/// Lists every union of `chosen` with `size` members of `rest`.
fn extend(chosen: &mut Set, rest: &[u32], size: usize, found: &mut Vec<Set>) {
    if size == 0 {
        return found.push(chosen.clone());
    }
    for k in 0..(rest.len() + 1).saturating_sub(size) {
        chosen.push(rest[k]);
        extend(chosen, &rest[k + 1..], size - 1, found);
        chosen.pop();
    }
}

fn first(count: usize) -> Set {
    (0..count as u32).collect()
}
