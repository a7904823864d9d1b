//! Products and quotients of truncated power series, constant term first.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::triples::{ONE, Place, Table, ZERO};
use crate::algebra::division::divide_with;
use crate::algebra::{dot, signed};
use crate::ring::Ring;

/// A series whose coefficients come with the depths at which they are expected.
pub(super) type Timed<T> = Vec<(T, u32)>;

/// The coefficient of `t^k` in `f(t) g(t^stride)`.
fn coefficient<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    stride: usize,
    k: usize,
) -> R::Elem {
    let pairs = g.iter().zip((0..=k).rev().step_by(stride));
    dot(ring, pairs.filter_map(|(b, i)| Some((f.get(i)?, b))))
}

/// A product, cut to at most `length` coefficients, by a balanced tree. No factor is empty.
///
/// A product of series is a product of lower triangular Toeplitz matrices.
pub(crate) fn tree_product<R: Ring>(
    ring: &R,
    factors: &[Vec<R::Elem>],
    length: usize,
) -> Vec<R::Elem> {
    if factors.len() < 2 {
        return factors.first().cloned().unwrap_or_else(|| vec![ring.one()]);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let [f, g] = [left, right].map(|half| tree_product(ring, half, length));
    (0..length.min(f.len() + g.len() - 1)).map(|k| coefficient(ring, &f, &g, 1, k)).collect()
}

/// As [`tree_product`] for series with constant term 1, halving the degree and not the list.
///
/// Each term of the coefficient of `t^d` has one factor at which its degree reaches `d / 2`, and
/// the factors on either side contribute at most `d / 2`. So a coefficient of high degree, which
/// is ready late, passes through one product and one sum in all.
pub(super) fn graded_product<R: Ring>(
    ring: &R,
    factors: Vec<Timed<R::Elem>>,
    length: usize,
) -> Timed<R::Elem> {
    let mut table = Table::new(ring);
    let mut places = |factor: Timed<R::Elem>| {
        factor.into_iter().map(|(value, depth)| table.insert(value, depth)).collect()
    };
    let factors: Vec<Vec<Place>> = factors.into_iter().map(&mut places).collect();
    let mut runs = Runs { table, factors: &factors, known: HashMap::new() };
    let places: Vec<Place> = (0..length).map(|d| runs.coefficient(0, factors.len(), d)).collect();
    places.into_iter().map(|place| runs.table.get(place)).collect()
}

/// The coefficients of the products of consecutive factors.
struct Runs<'a, R: Ring> {
    table: Table<'a, R>,
    factors: &'a [Vec<Place>],
    known: HashMap<[usize; 3], Place>,
}

impl<R: Ring> Runs<'_, R> {
    fn coefficient(&mut self, start: usize, end: usize, degree: usize) -> Place {
        if degree == 0 || start == end {
            return if degree == 0 { ONE } else { ZERO };
        }
        if let Some(&place) = self.known.get(&[start, end, degree]) {
            return place;
        }
        let (half, mut triples) = (degree / 2 + 1, Vec::new());
        for k in start..end {
            let before: Vec<Place> = (0..half).map(|d| self.coefficient(start, k, d)).collect();
            let after: Vec<Place> =
                (0..=degree - half).map(|d| self.coefficient(k + 1, end, d)).collect();
            for (a, &left) in before.iter().enumerate() {
                triples.extend(after.iter().enumerate().filter_map(|(c, &right)| {
                    Some([left, *self.factors[k].get(degree - a - c)?, right])
                }));
            }
        }
        let place = self.table.sum_of_triples(triples);
        self.known.insert([start, end, degree], place);
        place
    }
}

/// The first `length` coefficients of `f / g`, where `g` has constant term 1.
///
/// Graeffe's step multiplies both by `g(-t)`, which leaves a denominator in `t²`.
pub(super) fn quotient<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    length: usize,
) -> Vec<R::Elem> {
    let mut f: Vec<R::Elem> =
        (0..length).map(|k| f.get(k).cloned().unwrap_or_else(|| ring.zero())).collect();
    let (mut g, mut stride) = (g.to_vec(), 1);
    while stride < length {
        g.truncate(length.div_ceil(stride));
        let mirrored: Vec<R::Elem> =
            g.iter().enumerate().map(|(k, c)| signed(ring, k, c.clone())).collect();
        f = (0..length).map(|k| coefficient(ring, &f, &mirrored, stride, k)).collect();
        stride *= 2;
        let kept = g.len().min(length.div_ceil(stride));
        g = (0..kept).map(|k| coefficient(ring, &g, &mirrored, 1, 2 * k)).collect();
    }
    f
}

/// As [`divide`](crate::algebra::divide), in logarithmically many polynomial products.
///
/// ```
/// use eliminant::{algebra::graeffe_divide, ring::F64};
///
/// let (f, g) = ([3.0, 0.0, 1.0], [1.0, 1.0]);
/// assert_eq!(graeffe_divide(&F64, &f, &g), Some((vec![-1.0, 1.0], vec![4.0])));
/// ```
#[expect(clippy::type_complexity, reason = "a pair of lists reads better than an alias")]
pub fn graeffe_divide<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
) -> Option<(Vec<R::Elem>, Vec<R::Elem>)> {
    divide_with(ring, f, g, |monic| {
        let [f, g] = [f, monic].map(|p| super::reversed(p.to_vec()));
        quotient(ring, &f, &g, f.len() - g.len() + 1)
    })
}
