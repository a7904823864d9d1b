//! Matrix functions by direct arithmetic on sparse polynomials.

use alloc::vec::Vec;

use crate::algebra::sequences::{bareiss, system::fresh_unknown};
use crate::algebra::{Matrix, Poly, berkowitz, minors, shallow, signed};
use crate::exact::budget::Budgeted;
use crate::exact::{Field, Method};
use crate::ring::Ring;

type Entries<F> = Matrix<Poly<<F as Ring>::Elem>>;

/// Unless it is asked for, expansion by minors gives way to elimination beyond so many products.
const FEW_MINORS: usize = 300_000;
const MOST_MINORS: usize = 25_000_000;

fn shallow(method: Option<Method>) -> Option<shallow::Method> {
    match method? {
        Method::ParallelBerkowitz => Some(shallow::Method::ParallelBerkowitz),
        Method::Chistov => Some(shallow::Method::Chistov),
        Method::Csanky => Some(shallow::Method::Csanky),
        _ => None,
    }
}

/// About how many products of entries a determinant of this order takes.
pub(in crate::exact) fn operations(method: Option<Method>, order: usize) -> f64 {
    let n = order as f64;
    match (method, shallow(method)) {
        (_, Some(shallow)) => shallow.cost(order, 0),
        (Some(Method::Berkowitz), _) => n * n * n * n / 4.0,
        // Each minor is kept, which costs far more than its products.
        (Some(Method::Minors), _) if order > 20 => 1e3 * n * libm::exp2(n),
        (Some(Method::Minors), _) => n * libm::exp2(n),
        _ => n * n * n,
    }
}

/// The determinant by minors, if that is likely to beat elimination, whose products are of two
/// large polynomials. With one unknown they stay dense, and that does no harm.
pub(in crate::exact) fn by_few_minors<F: Field>(
    ring: &Budgeted<'_, F>,
    matrix: &Entries<F>,
) -> Option<Poly<F::Elem>> {
    let is_likely = matrix.order() <= 4 || has_several_unknowns(matrix.entries().iter());
    is_likely.then(|| minors::det(ring, matrix, FEW_MINORS))?
}

pub(in crate::exact) fn has_several_unknowns<'a, T: 'a>(
    polys: impl Iterator<Item = &'a Poly<T>>,
) -> bool {
    let occurring = |(e, _): (&'a [u32], _)| (0..e.len()).filter(move |&k| e[k] > 0);
    let mut unknowns = polys.flat_map(Poly::terms).flat_map(occurring);
    unknowns.next().is_some_and(|first| unknowns.any(|other| other != first))
}

pub(in crate::exact) fn det<F: Field>(
    ring: &Budgeted<'_, F>,
    method: Option<Method>,
    matrix: &Entries<F>,
) -> Option<Poly<F::Elem>> {
    let n = matrix.order();
    match method {
        Some(Method::Bareiss) => bareiss::det(ring, matrix),
        Some(Method::Minors) => {
            let most = if n > 20 { FEW_MINORS } else { MOST_MINORS };
            minors::det(ring, matrix, most).or_else(|| ring.afford(f64::MAX).map(|()| ring.zero()))
        }
        Some(_) => Some(signed(ring, n, charpoly(ring, method, matrix)?.swap_remove(0))),
        None => by_few_minors(ring, matrix).or_else(|| bareiss::det(ring, matrix)),
    }
}

pub(super) fn charpoly<F: Field>(
    ring: &Budgeted<'_, F>,
    method: Option<Method>,
    matrix: &Entries<F>,
) -> Option<Vec<Poly<F::Elem>>> {
    let (n, t) = (matrix.order(), fresh_unknown(matrix.entries()));
    let shifted = || {
        let diagonal = |i, j| if i == j { ring.ring.unknown(t) } else { ring.zero() };
        Matrix::from_fn(n, n, |i, j| ring.sub(&diagonal(i, j), &matrix[(i, j)]))
    };
    let as_det = match (method, shallow(method)) {
        (_, Some(shallow)) => {
            ring.afford(shallow.cost(n, 0))?;
            return shallow.quotient(ring, matrix, 0);
        }
        (Some(Method::Bareiss | Method::Minors), _) => Some(det(ring, method, &shifted())?),
        (None, _) if t > 0 => by_few_minors(ring, &shifted()),
        _ => None,
    };
    as_det.map(|det| det.coefficients(t)).or_else(|| {
        ring.afford(berkowitz::cost(ring, matrix))?;
        Some(berkowitz::charpoly(ring, matrix))
    })
}

/// Row by row.
pub(super) fn adjugate<F: Field>(
    ring: &Budgeted<'_, F>,
    method: Option<Method>,
    matrix: &Entries<F>,
) -> Option<Vec<Poly<F::Elem>>> {
    let n = matrix.order();
    let has_unknowns = fresh_unknown(matrix.entries()) > 0;
    if matches!(method, Some(Method::Bareiss | Method::Minors)) || method.is_none() && has_unknowns
    {
        ring.afford(libm::pow(n as f64, 4.0))?;
        let without = |k: usize| (0..n).filter(|&other| other != k).collect::<Vec<_>>();
        let cofactor = |k: usize| {
            ring.spend((n * n * n) as f64)?;
            let minor = matrix.select(&without(k % n), &without(k / n));
            Some(signed(ring, k / n + k % n, det(ring, method, &minor)?))
        };
        return (0..n * n).map(cofactor).collect();
    }
    let adjugate = if shallow(method).is_some() {
        shallow::adjugate_by_powers(ring, matrix, &charpoly(ring, method, matrix)?)
    } else {
        ring.afford(berkowitz::cost(ring, matrix) + 2.0 * libm::pow(n as f64, 3.5))?;
        berkowitz::adjugate(ring, matrix)
    };
    Some(adjugate.entries().to_vec())
}
