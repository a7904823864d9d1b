//! Finds linear equations among the consequences of a system, and uses them to remove unknowns.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::traced::{Trace, Traced, TracedRing, coefficient, mixed, monomials, substitute, times};
use crate::algebra::poly::Monomial;
use crate::algebra::{Matrix, Poly, dot, minors};
use crate::exact::gauss::Echelon;
use crate::limits::binomial;
use crate::ring::Ring;

/// The most polynomials that are combined into a linear one.
const MOST_COMBINED: usize = 6;
/// The most monomials among which multiples of the equations are searched.
const MOST_MONOMIALS: f64 = 500.0;
const MOST_MINOR_PRODUCTS: usize = 2000;

/// Equations in some unknowns, and the original unknowns in terms of those.
pub(super) struct Reduced<T> {
    pub unknowns: usize,
    pub equations: Vec<Poly<T>>,
    /// Each original unknown's numerator, of degree at most 1, and last their constant denominator.
    pub map: Vec<Poly<T>>,
}

/// The system in fewer unknowns, or `None` if it has no linear consequence that is cheap to use.
pub(super) fn reduce(ring: &TracedRing<'_>, system: &Reduced<Trace>) -> Option<Reduced<Trace>> {
    let top = system.equations.iter().map(Poly::total_degree).max()?;
    let k = system.unknowns;
    let fits = |degree: u64| binomial((degree as usize + k) as f64, k as f64) <= MOST_MONOMIALS;
    if !fits(top) {
        return None;
    }
    let mut linear = consequences(ring, k, system.equations.clone());
    if linear.is_empty() && k > 1 && fits(top + 1) {
        let multiples = system.equations.iter().flat_map(|f| {
            monomials(k, top + 1 - f.total_degree()).into_iter().map(|monomial| times(f, &monomial))
        });
        linear = consequences(ring, k, multiples.collect());
    }
    if linear.is_empty() {
        return None;
    }
    let (images, denominator) = parametrize(ring, k, &linear)?;
    let equations = system
        .equations
        .iter()
        .map(|f| substitute(ring, f, f.total_degree(), &images, &denominator));
    Some(Reduced {
        unknowns: k - linear.len(),
        equations: fold_dependent(ring, equations.filter(|f| !f.is_empty()).collect()),
        map: system.map.iter().map(|f| substitute(ring, f, 1, &images, &denominator)).collect(),
    })
}

fn support(rows: &[Traced], keep: impl Fn(&Monomial) -> bool) -> Vec<&Monomial> {
    let all: BTreeSet<_> = rows.iter().flat_map(Poly::iter).map(|(monomial, _)| monomial).collect();
    all.into_iter().rev().filter(|monomial| keep(monomial)).collect()
}

fn numbers(ring: &TracedRing<'_>, f: &Traced, columns: &[&Monomial]) -> Vec<u64> {
    columns.iter().map(|monomial| coefficient(ring.base(), f, monomial).value).collect()
}

/// For each row that on these columns is a combination of earlier ones, those rows and last itself.
fn dependencies(ring: &TracedRing<'_>, rows: &[Traced], columns: &[&Monomial]) -> Vec<Vec<usize>> {
    let field = ring.base().field;
    let (mut echelon, mut found) = (Echelon::new(columns.len() + rows.len()), Vec::new());
    for (i, row) in rows.iter().enumerate() {
        let mut tagged = numbers(ring, row, columns);
        tagged.extend((0..rows.len()).map(|tag| u64::from(tag == i)));
        let (_, rest) = echelon.reduce(&field, &tagged);
        let (left, tags) = rest.split_at(rest.len() - rows.len());
        if left.iter().all(|&entry| entry == 0) {
            found.push((0..=i).filter(|&other| tags[other] != 0).collect());
        } else {
            echelon.push_reduced(&field, &rest);
        }
    }
    found
}

/// Independent combinations of the rows in which all terms of higher degree cancel.
fn consequences(ring: &TracedRing<'_>, unknowns: usize, mut rows: Vec<Traced>) -> Vec<Traced> {
    let field = ring.base().field;
    rows.sort_by_key(Poly::total_degree);
    let (columns, linear) = (support(&rows, |m| m.degree() > 1), monomials(unknowns, 1));
    let linear: Vec<_> = linear[1..].iter().collect();
    let mut groups = dependencies(ring, &rows, &columns);
    groups.sort_by_key(Vec::len);
    let mut known = Echelon::new(unknowns);
    let combinations =
        groups.iter().filter(|group| group.len() <= MOST_COMBINED).filter_map(|group| {
            let mut echelon = Echelon::new(columns.len());
            group
                .iter()
                .for_each(|&i| _ = echelon.push(&field, &numbers(ring, &rows[i], &columns)));
            // The determinant with the rows themselves in the last column has none of the pivots' terms.
            let matrix = Matrix::from_fn(group.len(), group.len(), |column, i| {
                match echelon.pivots().get(column) {
                    Some(&pivot) => {
                        ring.constant(coefficient(ring.base(), &rows[group[i]], columns[pivot]))
                    }
                    None => rows[group[i]].clone(),
                }
            });
            minors::det(ring, &matrix, MOST_MINOR_PRODUCTS)
        });
    combinations.filter(|f| known.push(&field, &numbers(ring, f, &linear)).is_some()).collect()
}

/// The solutions of linear equations by Cramer's rule: a numerator an unknown, and the denominator.
///
/// The unknowns are mixed first, so that the pivots do not vanish in axis-aligned positions.
fn parametrize(
    ring: &TracedRing<'_>,
    unknowns: usize,
    linear: &[Traced],
) -> Option<(Vec<Traced>, Traced)> {
    let rank = linear.len();
    let (involved, others): (Vec<usize>, Vec<usize>) =
        (0..unknowns).partition(|&j| linear.iter().any(|f| f.degree(j) > 0));
    let mix =
        |parts: &[Traced]| if rank < involved.len() { mixed(ring, parts) } else { parts.to_vec() };
    let part =
        |f: &Traced, monomial: Monomial| ring.constant(coefficient(ring.base(), f, &monomial));
    // The mixing matrix is symmetric, so it acts on coefficients as it does on unknowns.
    let row = |f: &Traced| {
        mix(&involved.iter().map(|&j| part(f, Monomial::power(j, 1))).collect::<Vec<_>>())
    };
    let rows: Vec<Vec<Traced>> = linear.iter().map(row).collect();
    let right = |i: usize| {
        let free = rows[i][rank..].iter().cloned().zip((0..).map(|j| ring.unknown(j)));
        ring.neg(&ring.add(&dot(ring, free), &part(&linear[i], Monomial::default())))
    };
    let minor = |replaced: Option<usize>| {
        let entry =
            |i: usize, j: usize| if Some(j) == replaced { right(i) } else { rows[i][j].clone() };
        minors::det(ring, &Matrix::from_fn(rank, rank, entry), MOST_MINOR_PRODUCTS)
    };
    let denominator = minor(None).filter(|det| !det.is_empty())?;
    let mut parts: Vec<Traced> = (0..rank).map(|j| minor(Some(j))).collect::<Option<_>>()?;
    parts.extend((0..unknowns - rank).map(|j| ring.mul(&denominator, &ring.unknown(j))));

    let untouched = parts.split_off(involved.len());
    let mut images = vec![ring.zero(); unknowns];
    for (&j, image) in involved.iter().chain(&others).zip(mix(&parts).into_iter().chain(untouched))
    {
        images[j] = image;
    }
    Some((images, denominator))
}

/// Adds each equation that depends on earlier ones to one of those, which alone might vanish.
fn fold_dependent(ring: &TracedRing<'_>, equations: Vec<Traced>) -> Vec<Traced> {
    let mut folded: Vec<Option<Traced>> = equations.iter().cloned().map(Some).collect();
    for group in dependencies(ring, &equations, &support(&equations, |_| true)) {
        if let [.., kept, dependent] = group[..] {
            let share = ring.scale(&equations[dependent], &ring.base().sixteenths(11));
            folded[kept] = folded[kept].as_ref().map(|f| ring.add(f, &share));
            folded[dependent] = None;
        }
    }
    folded.into_iter().flatten().collect()
}
