//! The tables that the run time reads: supports, scaling weights, and the matrix's columns.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::system::System;
use super::traced::monomials;
use crate::algebra::Poly;
use crate::algebra::poly::Monomial;
use crate::roots::engine::complex;
use crate::roots::engine::quotient::{self, Quotient, Thresholds};
use crate::roots::engine::shape::{Pair, Shape};
use crate::roots::rings::Residues;

pub(super) struct Tables<'s> {
    system: &'s System,
    lengths: Vec<Pair>,
    exponents: Vec<u8>,
    balance: Vec<Pair>,
    matrix_degree: usize,
    shifts: Vec<Pair>,
}

pub(super) fn pair(number: usize) -> Pair {
    (number as u16).to_le_bytes()
}

impl<'s> Tables<'s> {
    /// The matrix gets the least degree that yields the quotient ring, if one has few enough columns.
    pub fn new(system: &'s System, most_columns: usize) -> Self {
        let n = system.unknowns;
        let terms = system.equations.iter().flat_map(Poly::iter);
        let mut tables = Self {
            system,
            lengths: system.equations.iter().map(|f| pair(f.len())).collect(),
            exponents: terms.flat_map(|(m, _)| (0..n).map(|j| m.exponent(j) as u8)).collect(),
            balance: balance(system),
            matrix_degree: 0,
            shifts: Vec::new(),
        };
        let lowest = system.equations.iter().map(Poly::total_degree).max();
        for degree in lowest.unwrap_or(1) as usize..=u8::MAX.into() {
            if crate::limits::binomial((degree + n) as f64, n as f64) > most_columns as f64 {
                break;
            }
            (tables.matrix_degree, tables.shifts) = (degree, shifts(n, degree));
            if tables.closes() {
                return tables;
            }
        }
        Self { matrix_degree: 0, shifts: Vec::new(), ..tables }
    }

    /// The shape without its routes.
    pub fn shape(&self) -> Shape<'_> {
        let System { unknowns, counted, count, .. } = *self.system;
        Shape {
            unknowns,
            lengths: &self.lengths,
            exponents: &self.exponents,
            balance: &self.balance,
            counted,
            count,
            // Only with more equations than unknowns can special parameters add isolated solutions.
            capacity: if counted > unknowns { (2 * count + 4).min(255) } else { count },
            routes: [None; 2],
            width: 0,
            slots: 0,
            matrix_degree: self.matrix_degree,
            shifts: &self.shifts,
        }
    }

    pub fn columns(&self) -> Option<usize> {
        (self.matrix_degree > 0).then(|| self.shape().columns())
    }

    /// Runs the run time's own elimination at the random point.
    fn closes(&self) -> bool {
        let (shape, field) = (self.shape(), Residues(&self.system.field));
        let terms = self.system.equations.iter().flat_map(Poly::iter);
        let coefficients: Vec<u64> = terms.map(|(_, &c)| c).collect();
        let mut scratch = vec![0; quotient::scratch_len(&shape)];
        let mut quotient = Quotient::new(&field, &shape, &mut &mut scratch[..]);
        while quotient.sweep(shape.counted, &coefficients, Thresholds { noise: 0.0, pivot: 0.0 }) {
            if quotient.close() == Some(shape.count) {
                return true;
            }
        }
        false
    }
}

fn shifts(unknowns: usize, degree: usize) -> Vec<Pair> {
    let all = monomials(unknowns, degree as u64);
    let columns: BTreeMap<&Monomial, usize> = all.iter().zip(0..).collect();
    let lower = all.iter().filter(|monomial| monomial.degree() < degree as u64);
    let products = lower.flat_map(|m| (0..unknowns).map(|j| m.times(&Monomial::power(j, 1))));
    products.map(|product| pair(columns[&product])).collect()
}

/// The pseudo-inverse of the exponents, each taken relative to its equation's mean.
fn balance(system: &System) -> Vec<Pair> {
    let n = system.unknowns;
    let centred = |f: &Poly<u64>| -> Vec<Vec<f64>> {
        let mean = |j: usize| {
            f.iter().map(|(m, _)| f64::from(m.exponent(j))).sum::<f64>() / f.len() as f64
        };
        let means: Vec<f64> = (0..n).map(mean).collect();
        f.iter()
            .map(|(m, _)| (0..n).map(|j| f64::from(m.exponent(j)) - means[j]).collect())
            .collect()
    };
    let rows: Vec<Vec<f64>> = system.equations.iter().flat_map(centred).collect();
    // The ridge leaves alone a scale that the equations do not determine.
    let gram = |i: usize, j: usize| {
        rows.iter().map(|row| row[i] * row[j]).sum::<f64>() + if i == j { 1e-3 } else { 0.0 }
    };
    let gram: Vec<_> = (0..n * n).map(|k| [gram(k / n, k % n), 0.0]).collect();
    let weights = rows.iter().flat_map(|row| {
        let mut solution: Vec<_> = row.iter().map(|&entry| [entry, 0.0]).collect();
        complex::solve(&mut gram.clone(), &mut solution, 0.0);
        solution
    });
    weights.map(|[weight, _]| (libm::round(4096.0 * weight) as i16).to_le_bytes()).collect()
}
