//! Faugère's F4: Macaulay matrices of only the rows that matter, eliminated degree by degree.

use alloc::vec;
use alloc::vec::Vec;

use rand_pcg::Pcg64Mcg;

use super::Image;
use super::matrix::{Matrix, Row};
use super::monomials::{Id, Monomials, ONE};
use super::pairs::{Member, Pairs};
use super::trace::Step;
use crate::algebra::Poly;
use crate::error::Result;
use crate::exact::Settings;
use crate::ring::Fp64;
use crate::solve::size::Budget;

/// A monomial and the number of the polynomial that it multiplies.
type Multiple = (Id, usize);

const UNSEEN: u32 = u32::MAX;

/// What looking up a monomial costs, in multiplications.
const LOOKUP: usize = 12;

/// A Gröbner basis under construction. The polynomials are numbered: the equations, then the
/// constant 1, then each new one.
pub(in crate::solve) struct Basis {
    field: Fp64,
    pub(super) table: Monomials,
    supports: Vec<Vec<Id>>,
    pub(super) coefficients: Vec<Vec<u64>>,
    pub(super) pairs: Pairs,
    pub(super) steps: Vec<Step>,
    /// The degree and number of each equation that has not entered a matrix yet.
    unused: Vec<(u64, usize)>,
    equations: usize,
    budget: Budget,
    rng: Pcg64Mcg,
}

impl Basis {
    pub fn new<T>(image: Image<'_, T>, budget: Budget, settings: &Settings<'_>) -> Self {
        let Image { field, unknowns, shapes, mut coefficients } = image;
        let mut table = Monomials::new(unknowns);
        let support = |f: &Poly<T>| f.terms().map(|(m, _)| table.intern(m)).collect();
        let supports = shapes.iter().map(support).chain([vec![ONE]]).collect();
        coefficients.push(vec![1]);
        let unused = shapes.iter().map(Poly::total_degree).zip(0..).collect();
        let (pairs, steps, equations) = (Pairs::default(), Vec::new(), shapes.len());
        Self {
            field,
            table,
            supports,
            coefficients,
            pairs,
            steps,
            unused,
            equations,
            budget,
            rng: settings.rng(),
        }
    }

    /// Eliminates until the basis is complete.
    pub fn complete(&mut self) -> Result<()> {
        while let Some(degree) = self.next_degree().filter(|_| !self.has_one()) {
            self.step(degree)?;
        }
        Ok(())
    }

    pub fn has_one(&self) -> bool {
        self.pairs.minimal.iter().any(|member| member.lead == ONE)
    }

    /// Whether 1 is in the span of all the equations' multiples up to this degree. The basis must
    /// be new, so that nothing else takes part.
    pub fn multiples_span_one(&mut self, degree: u64) -> Result<bool> {
        let unknowns: Vec<Id> = (0..self.table.unknowns()).map(|k| self.table.unknown(k)).collect();
        let (mut rows, mut multipliers) = (Vec::new(), vec![ONE]);
        for room in (0..=degree).rev() {
            for &(_, equation) in self.unused.iter().filter(|&&(own, _)| own <= room) {
                rows.extend(multipliers.iter().map(|&multiplier| (multiplier, equation)));
            }
            if self.unused.iter().all(|&(own, _)| own >= room) {
                break;
            }
            self.budget.check_columns(multipliers.len())?;
            self.budget.spend(multipliers.len() * unknowns.len() * (LOOKUP + unknowns.len()))?;
            let products = multipliers.iter().flat_map(|&m| unknowns.iter().map(move |&x| (m, x)));
            multipliers = products.map(|(m, x)| self.table.product(m, x)).collect();
            multipliers.sort_unstable_by(|&a, &b| self.table.compare(a, b));
            multipliers.dedup();
        }
        let (matrix, monomials) = self.matrix(&[], &rows)?;
        let found =
            matrix.echelon(self.field, &self.coefficients, &mut self.budget, &mut self.rng)?;
        Ok(found.iter().any(|(_, row)| monomials[row.columns[0] as usize] == ONE))
    }

    /// A matrix whose remainders are the normal forms of `monomials`, and its columns.
    pub(super) fn normal_forms(&mut self, monomials: &[Id]) -> Result<(Matrix, Vec<Id>)> {
        self.matrix(&[], &monomials.iter().map(|&m| (m, self.equations)).collect::<Vec<_>>())
    }

    fn next_degree(&self) -> Option<u64> {
        let of_equations = self.unused.iter().map(|&(degree, _)| degree);
        of_equations.chain(self.pairs.lowest_degree(&self.table)).min()
    }

    fn step(&mut self, degree: u64) -> Result<()> {
        let (reducers, rows) = self.select(degree);
        let (mut matrix, monomials) = self.matrix(&reducers, &rows)?;
        let found =
            matrix.echelon(self.field, &self.coefficients, &mut self.budget, &mut self.rng)?;
        matrix.keep(&found.iter().map(|&(origin, _)| origin).collect::<Vec<_>>());
        let (mut results, mut members) = (Vec::new(), Vec::new());
        for (_, row) in found {
            let support: Vec<Id> = row.columns.iter().map(|&c| monomials[c as usize]).collect();
            members.push(Member { number: self.supports.len(), lead: support[0] });
            self.supports.push(support);
            self.coefficients.push(row.values);
            results.push(row.columns);
        }
        // Largest first, so that no leading monomial enters after one of its divisors.
        members.sort_by(|a, b| self.table.compare(b.lead, a.lead));
        for member in members {
            self.budget.spend(self.pairs.insert(&mut self.table, member))?;
        }
        if !results.is_empty() {
            self.steps.push(Step { matrix, results });
        }
        Ok(())
    }

    /// The pairs and equations of one degree: a reducer for each lcm, and the rows to reduce.
    fn select(&mut self, degree: u64) -> (Vec<Multiple>, Vec<Multiple>) {
        let pairs = self.pairs.take(&self.table, degree);
        let mut halves: Vec<(Id, Member)> =
            pairs.iter().flat_map(|pair| pair.members.map(|member| (pair.lcm, member))).collect();
        halves.sort_unstable_by(|a, b| self.table.compare(a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        let equations = self.unused.extract_if(.., |&mut (own, _)| own == degree);
        let mut rows: Vec<Multiple> = equations.map(|(_, number)| (ONE, number)).collect();
        let mut reducers = Vec::new();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let mut multiples = group
                .iter()
                .map(|&(lcm, member)| (self.table.quotient(lcm, member.lead), member.number));
            reducers.extend(multiples.next());
            rows.extend(multiples);
        }
        (reducers, rows)
    }

    /// The matrix of these multiples, with a reducer added for every column that can have one.
    fn matrix(&mut self, reducers: &[Multiple], rows: &[Multiple]) -> Result<(Matrix, Vec<Id>)> {
        let mut columns = Columns { monomials: Vec::new(), places: Vec::new() };
        let mut expand = |multiples: &[Multiple]| -> Result<Vec<Row>> {
            multiples.iter().map(|&multiple| self.row(multiple, &mut columns)).collect()
        };
        let (mut reducers, mut rows) = (expand(reducers)?, expand(rows)?);
        let mut is_led = vec![false; columns.monomials.len()];
        reducers.iter().for_each(|row| is_led[row.columns[0] as usize] = true);
        let mut next = 0;
        while let Some(&monomial) = columns.monomials.get(next) {
            let divides = |member: &&Member| self.table.divides(member.lead, monomial);
            if is_led.get(next) != Some(&true)
                && let Some(&Member { number, lead }) = self.pairs.minimal.iter().find(divides)
            {
                let multiplier = self.table.quotient(monomial, lead);
                reducers.push(self.row((multiplier, number), &mut columns)?);
            }
            next += 1;
        }
        let mut sorted = columns.monomials.clone();
        sorted.sort_unstable_by(|&a, &b| self.table.compare(b, a));
        let mut moved = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(&m, to)| moved[columns.places[m as usize] as usize] = to);
        for row in reducers.iter_mut().chain(&mut rows) {
            row.columns.iter_mut().for_each(|column| *column = moved[*column as usize]);
        }
        Ok((Matrix { columns: sorted.len(), reducers, rows }, sorted))
    }

    fn row(&mut self, (multiplier, polynomial): Multiple, columns: &mut Columns) -> Result<Row> {
        let support = &self.supports[polynomial];
        let known = self.table.len();
        columns.places.resize(known + support.len(), UNSEEN);
        let place = |&term: &Id| columns.place(self.table.product(multiplier, term));
        let row = Row { polynomial, columns: support.iter().map(place).collect() };
        let stored = (self.table.len() - known) * self.table.unknowns();
        self.budget.spend((support.len() + stored) * LOOKUP + self.pairs.minimal.len())?;
        self.budget.check_columns(columns.monomials.len())?;
        Ok(row)
    }
}

/// The monomials of a matrix, numbered as they are met.
struct Columns {
    monomials: Vec<Id>,
    places: Vec<u32>,
}

impl Columns {
    fn place(&mut self, monomial: Id) -> u32 {
        let place = &mut self.places[monomial as usize];
        if *place == UNSEEN {
            *place = self.monomials.len() as u32;
            self.monomials.push(monomial);
        }
        *place
    }
}
