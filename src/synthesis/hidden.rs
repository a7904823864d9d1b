//! Hidden-variable resultants: square matrices of polynomials in the last unknown, `t`.
//!
//! Every row is a polynomial in the other unknowns that vanishes at the solutions. So the
//! determinant vanishes there, and the cofactors of a row are the values of the monomials.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::traced::{Traced, TracedRing, monomials, times};
use crate::algebra::poly::Monomial;
use crate::algebra::{Matrix, Poly, dot, minors, signed};
use crate::exact::gauss::Echelon;
use crate::ring::Ring;

const LARGEST_ORDER: usize = 8;
/// A bound on the terms of Dixon's polynomial, above which its matrix is never small.
const MOST_DIXON_TERMS: f64 = 100_000.0;
const MOST_MINOR_PRODUCTS: usize = 2000;
/// Where the rank is tested. The coefficients are random, so any large value serves.
const PROBE: u64 = 0x0002_3f6a_8885_a308;

/// What a matrix's rows are made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rows {
    /// The coefficients of Dixon's polynomial, which for two equations is Bézout's.
    Dixon,
    /// The multiples of the equations up to a degree.
    Sylvester(u64),
    /// Both, up to a degree.
    Hybrid(u64),
}

impl Rows {
    /// The formulations worth trying for equations whose degrees are at most `degree`.
    pub fn all(unknowns: usize, degree: u64) -> Vec<Self> {
        if unknowns == 1 {
            return alloc::vec![Self::Sylvester(0)];
        }
        let degrees = (1..2 * degree).take_while(|&d| d as usize * (unknowns - 1) < LARGEST_ORDER);
        [Self::Dixon]
            .into_iter()
            .chain(degrees.flat_map(|d| [Self::Hybrid(d), Self::Sylvester(d)]))
            .collect()
    }

    pub fn name(self, unknowns: usize) -> &'static str {
        match self {
            Self::Dixon if unknowns == 2 => "Bézout",
            Self::Dixon => "Dixon",
            Self::Sylvester(_) => "Sylvester",
            Self::Hybrid(_) => "hybrid",
        }
    }
}

pub(super) struct Resultant {
    pub matrix: Matrix<Traced>,
    /// The column of 1, then that of each unknown but `t`.
    places: Vec<usize>,
}

impl Resultant {
    /// The matrix for as many equations as unknowns, if it is small, square and regular.
    pub fn new(ring: &TracedRing<'_>, equations: &[Traced], kind: Rows) -> Option<Self> {
        let hidden = equations.len() - 1;
        let others: Vec<usize> = (0..hidden).collect();
        let mut pool: Vec<Traced> = Vec::new();
        if let Rows::Sylvester(degree) | Rows::Hybrid(degree) = kind {
            for f in equations {
                let room = degree.checked_sub(f.split(&others).total_degree());
                pool.extend(
                    room.into_iter().flat_map(|room| monomials(hidden, room)).map(|m| times(f, &m)),
                );
            }
        }
        match kind {
            Rows::Dixon => pool = dixon_rows(ring, equations)?,
            Rows::Hybrid(degree) => {
                let rows = dixon_rows(ring, equations)?.into_iter();
                pool.extend(rows.filter(|row| row.split(&others).total_degree() <= degree));
            }
            Rows::Sylvester(_) => (),
        }
        // Rows of low degree make the determinant's degree the least, and its minors the cheapest.
        pool.sort_by_key(Poly::total_degree);
        Self::select(ring, hidden, &pool.iter().map(|row| row.split(&others)).collect::<Vec<_>>())
    }

    fn select(ring: &TracedRing<'_>, hidden: usize, pool: &[Poly<Traced>]) -> Option<Self> {
        let field = ring.base().field;
        let columns: BTreeSet<&Monomial> =
            pool.iter().flat_map(Poly::iter).map(|(m, _)| m).collect();
        let columns: Vec<_> = columns.into_iter().collect();
        let place = |monomial: &Monomial| columns.iter().position(|&other| other == monomial);
        let places = monomials(hidden, 1).iter().map(place).collect::<Option<_>>()?;
        if columns.len() > LARGEST_ORDER {
            return None;
        }
        let entries = |row: &Poly<Traced>| -> Vec<Traced> {
            let entry =
                |monomial| row.iter().find(|(other, _)| *other == monomial).map(|(_, c)| c.clone());
            columns.iter().map(|&monomial| entry(monomial).unwrap_or_default()).collect()
        };
        let at_probe = |entry: &Traced| {
            dot(&field, entry.iter().map(|(m, c)| (c.value, field.pow(&PROBE, m.degree()))))
        };
        let mut echelon = Echelon::new(columns.len());
        let is_new = |row: &Vec<Traced>| {
            echelon.push(&field, &row.iter().map(at_probe).collect::<Vec<_>>()).is_some()
        };
        let rows: Vec<_> = pool.iter().map(entries).filter(is_new).collect();
        (rows.len() == columns.len())
            .then_some(Self { matrix: Matrix::from_rows(rows).ok()?, places })
    }

    /// The determinant, and up to a common factor the value of 1 and of each unknown but `t`.
    pub fn expand(&self, ring: &TracedRing<'_>, row: usize) -> Option<(Traced, Vec<Traced>)> {
        let order = self.matrix.rows();
        let without = |k: usize| (0..order).filter(|&other| other != k).collect::<Vec<_>>();
        let cofactor = |j: usize| {
            let minor = minors::det(
                ring,
                &self.matrix.select(&without(row), &without(j)),
                MOST_MINOR_PRODUCTS,
            )?;
            Some(signed(ring, j, minor))
        };
        let cofactors: Vec<Traced> = (0..order).map(cofactor).collect::<Option<_>>()?;
        let determinant = dot(ring, self.matrix.row(row).iter().zip(&cofactors));
        Some((determinant, self.places.iter().map(|&j| cofactors[j].clone()).collect()))
    }
}

/// The coefficients of Dixon's polynomial in its second set of unknowns, which follow `t`.
fn dixon_rows(ring: &TracedRing<'_>, equations: &[Traced]) -> Option<Vec<Traced>> {
    let k = equations.len();
    if k > LARGEST_ORDER
        || equations.iter().map(|f| f.len() as f64).product::<f64>() > MOST_DIXON_TERMS
    {
        return None;
    }
    let entry = |j: usize, i: usize| {
        if j + 1 < k { difference(ring, &equations[i], j, k) } else { equations[i].clone() }
    };
    let polynomial = minors::det(ring, &Matrix::from_fn(k, k, entry), MOST_MINOR_PRODUCTS)?;
    let seconds: Vec<usize> = (k..2 * k - 1).collect();
    Some(polynomial.split(&seconds).into_terms().map(|(_, row)| row).collect())
}

/// The divided difference of `f` in unknown `j`, after the earlier unknowns became their seconds.
fn difference(ring: &TracedRing<'_>, f: &Traced, j: usize, k: usize) -> Traced {
    ring.collect(f.iter().flat_map(|(monomial, &c)| {
        let moved = (0..j).fold(monomial.clone(), |m, i| {
            m.with_exponent(i, 0).with_exponent(k + i, m.exponent(i))
        });
        let power = monomial.exponent(j);
        (0..power).map(move |e| (moved.with_exponent(j, e).with_exponent(k + j, power - 1 - e), c))
    }))
}
