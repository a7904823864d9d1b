//! What the pattern of a matrix says about the work on it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::Entry;
use crate::algebra::Matrix;
use crate::limits::binomial;

/// The diagonal blocks of the block triangular form, or `None` if there is just one.
pub(super) fn diagonal_blocks(matrix: &Matrix<Entry>) -> Option<Vec<Matrix<Entry>>> {
    let n = matrix.order() as u32;
    let places = (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
    let edges = places.filter(|&(i, j)| i == j || !matrix[(i as usize, j as usize)].is_empty());
    let components = kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges));
    let block = |component: &Vec<petgraph::graph::NodeIndex>| {
        let mut indices: Vec<usize> = component.iter().map(|node| node.index()).collect();
        indices.sort_unstable();
        matrix.select(&indices, &indices).detect_symmetry()
    };
    (components.len() > 1).then(|| components.iter().map(block).collect())
}

/// How the terms of polynomial entries multiply up. All figures are estimates.
pub(super) struct Growth {
    order: f64,
    /// For each unknown, the mean over the rows of its highest degree.
    degrees: Vec<f64>,
    total_degree: f64,
    monomials: f64,
    terms_per_row: f64,
    terms_per_entry: f64,
}

impl Growth {
    pub fn of(matrix: &Matrix<Entry>) -> Self {
        let order = matrix.rows().max(1) as f64;
        let filled: Vec<Vec<&Entry>> = (0..matrix.rows())
            .map(|i| matrix.row(i).iter().filter(|entry| !entry.is_empty()).collect())
            .collect();
        let mean_of_highest = |measure: &dyn Fn(&Entry) -> u64| {
            let highest = filled.iter().filter_map(|row| row.iter().map(|e| measure(e)).max());
            highest.sum::<u64>() as f64 / order
        };
        let entries = || filled.iter().flatten();
        let unknowns = entries().map(|entry| entry.unknowns()).max().unwrap_or(0);
        let terms = entries().map(|entry| entry.len()).sum::<usize>() as f64;
        let monomials: BTreeSet<_> = entries().flat_map(|e| e.iter().map(|(m, _)| m)).collect();
        Self {
            order,
            degrees: (0..unknowns).map(|k| mean_of_highest(&|e| e.degree(k).into())).collect(),
            total_degree: mean_of_highest(&Entry::total_degree),
            monomials: monomials.len() as f64,
            terms_per_row: terms / order,
            terms_per_entry: terms / entries().count().max(1) as f64,
        }
    }

    /// The terms of a minor whose order is this share of the matrix's.
    pub fn terms(&self, share: f64) -> f64 {
        let k = libm::ceil(share * self.order);
        let unknowns = self.degrees.iter().filter(|&&degree| degree > 0.0).count() as f64;
        let bounds = [
            self.degrees.iter().map(|degree| k * degree + 1.0).product(),
            binomial(libm::ceil(k * self.total_degree) + unknowns, unknowns),
            binomial(self.monomials + k - 1.0, k),
            libm::pow(self.terms_per_row, k),
        ];
        bounds.into_iter().fold(f64::INFINITY, f64::min).max(1.0)
    }

    /// The products in multiplying a typical intermediate value by an entry.
    pub fn stepping(&self) -> f64 {
        self.terms_per_entry.max(1.0) * self.terms(0.4)
    }

    /// The products in multiplying two typical intermediate values, where exponents double.
    pub fn doubling(&self) -> f64 {
        self.terms(0.125) * self.terms(0.125)
    }
}
