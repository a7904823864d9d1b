//! The subresultant algorithm of Collins and Brown, with Lazard's and Ducos's steps.

use alloc::vec;
use alloc::vec::Vec;

use super::long_division::{divide, minus_product, pseudo_divide};
use super::{Domain, trimmed};
use crate::algebra::resultant::shifted;
use crate::algebra::{dot, signed};

/// A polynomial `s * f + t * g`, and `s` if it is wanted.
type Member<T> = [Vec<T>; 2];

/// Shows `visit` each subresultant `S_j` with `j >= lowest` that is not zero, from the highest `j`
/// down. Neither polynomial may be constant. With `cofactor` it also shows the `s` of each, even
/// of the first that is zero.
fn walk<D: Domain>(
    ring: &D,
    [f, g]: [&[D::Elem]; 2],
    lowest: usize,
    cofactor: bool,
    mut visit: impl FnMut(usize, Member<D::Elem>),
) -> Option<()> {
    let (m, n) = (f.len() - 1, g.len() - 1);
    let mut show = |j: usize, member: &Member<D::Elem>| {
        let sign = if m < n { (m - j) & (n - j) } else { 0 };
        let part =
            |part: &Vec<D::Elem>| part.iter().map(|c| signed(ring, sign, c.clone())).collect();
        visit(j, member.each_ref().map(part));
    };
    let mut long = [f.to_vec(), if cofactor { vec![ring.one()] } else { Vec::new() }];
    let mut regular = [g.to_vec(), Vec::new()];
    if m < n {
        core::mem::swap(&mut long, &mut regular);
    }
    let mut principal = ring.pow(regular[0].last()?, m.abs_diff(n) as u64);
    let mut next = step(ring, &long, &regular, &ring.one())?;
    while regular[0].len() - 1 > lowest {
        show(regular[0].len() - 2, &next);
        let Some(leading) = next[0].last().filter(|_| next[0].len() > lowest) else { break };
        let gap = regular[0].len().checked_sub(next[0].len())?;
        let mut lowered = next.clone();
        if gap > 1 {
            let factor = lazard(ring, leading, &principal, gap - 1)?;
            for part in &mut lowered {
                part.iter_mut().for_each(|c| *c = ring.mul(c, &factor));
                *part = ring.quotients(part, &principal)?;
            }
            show(next[0].len() - 1, &lowered);
        }
        if next[0].len() - 1 == lowest {
            break;
        }
        next = if cofactor {
            let divisor = ring.mul(&ring.pow(&principal, gap as u64), regular[0].last()?);
            step(ring, &regular, &next, &divisor)?
        } else {
            [ducos(ring, &regular[0], &next[0], &lowered[0], &principal)?, Vec::new()]
        };
        principal = lowered[0].last()?.clone();
        regular = lowered;
    }
    Some(())
}

/// The pseudo-remainder of `a` by `-b`, over `divisor`.
fn step<D: Domain>(
    ring: &D,
    a: &Member<D::Elem>,
    b: &Member<D::Elem>,
    divisor: &D::Elem,
) -> Option<Member<D::Elem>> {
    let division = pseudo_divide(ring, &a[0], &b[0]);
    let divisor = signed(ring, division.quotient.len(), divisor.clone());
    let cofactor = match a[1].is_empty() && b[1].is_empty() {
        true => Vec::new(),
        false => {
            minus_product(ring, (&division.scale, &a[1]), (&division.quotient, &b[1]), usize::MAX)
        }
    };
    Some([ring.quotients(&division.remainder, &divisor)?, ring.quotients(&cofactor, &divisor)?])
}

/// Ducos's step: `S_(e-1)` from a multiple `a` of `S_d`, from `b = S_(d-1)` of degree `e`, from `S_e`
/// and from the principal coefficient of `S_d`. It divides as it goes, so that no value is larger
/// than a product of two subresultant coefficients.
fn ducos<D: Domain>(
    ring: &D,
    a: &[D::Elem],
    b: &[D::Elem],
    lowered: &[D::Elem],
    principal: &D::Elem,
) -> Option<Vec<D::Elem>> {
    let (d, e) = (a.len() - 1, b.len() - 1);
    // `lc(S_e) x^j` modulo `b`, for `j` from `e` to `d - 1`.
    let mut powers = vec![lowered[..e].iter().map(|c| ring.neg(c)).collect::<Vec<_>>()];
    for j in 1..d - e {
        let last = &powers[j - 1];
        let multiple: Vec<_> = b[..e].iter().map(|c| ring.mul(c, &last[e - 1])).collect();
        let multiple = ring.quotients(&multiple, &b[e])?;
        powers.push((0..e).map(|k| ring.sub(&shifted(ring, last, 1, k), &multiple[k])).collect());
    }
    let reduced = |k: usize| {
        let high = a[e..d].iter().zip(&powers).map(|(c, power)| (c, &power[k]));
        dot(ring, high.chain([(&a[k], &lowered[e])]))
    };
    let tail = ring.quotients(&(0..e).map(reduced).collect::<Vec<_>>(), &a[d])?;
    let last = powers.last()?;
    let coefficient = |k: usize| {
        let sum = ring.add(&shifted(ring, last, 1, k), &tail[k]);
        ring.dot([(&b[e], &sum)].into_iter(), [(&last[e - 1], &b[k])].into_iter())
    };
    let scaled = trimmed(ring, (0..e).map(coefficient).collect());
    ring.quotients(&scaled, &signed(ring, d - e + 1, principal.clone()))
}

/// `x^exponent / y^(exponent - 1)`, by squaring; every quotient on the way is exact.
fn lazard<D: Domain>(ring: &D, x: &D::Elem, y: &D::Elem, exponent: usize) -> Option<D::Elem> {
    (0..exponent.ilog2()).rev().try_fold(x.clone(), |power, bit| {
        let square = ring.quotient(&ring.mul(&power, &power), y)?;
        if exponent >> bit & 1 == 1 {
            ring.quotient(&ring.mul(&square, x), y)
        } else {
            Some(square)
        }
    })
}

/// The subresultants `S_j` for `j` in `wanted`, which ends at or below the smaller degree.
pub(crate) fn subresultants<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    g: &[D::Elem],
    wanted: core::ops::Range<usize>,
) -> Option<Vec<Vec<D::Elem>>> {
    let mut found = vec![Vec::new(); wanted.len()];
    walk(ring, [f, g], wanted.start, false, |j, [member, _]| {
        if let Some(place) = found.get_mut(j - wanted.start) {
            *place = member;
        }
    })?;
    Some(found)
}

/// The resultant of polynomials that are not zero.
pub(crate) fn resultant<D: Domain>(ring: &D, f: &[D::Elem], g: &[D::Elem]) -> Option<D::Elem> {
    if let ([constant], other) | (other, [constant]) = (f, g) {
        return Some(ring.pow(constant, other.len() as u64 - 1));
    }
    Some(subresultants(ring, f, g, 0..1)?.pop()?.pop().unwrap_or_else(|| ring.zero()))
}

/// The `s` and `t` with `s * f + t * g = Res(f, g)` whose coefficients are minors of the Sylvester
/// matrix. Neither polynomial may be constant.
pub(crate) fn cofactors<D: Domain>(
    ring: &D,
    f: &[D::Elem],
    g: &[D::Elem],
) -> Option<[Vec<D::Elem>; 2]> {
    let mut last = Member::default();
    walk(ring, [f, g], 0, true, |j, member| {
        if j == 0 {
            last = member;
        }
    })?;
    let [resultant, s] = last;
    let multiple = minus_product(ring, (&ring.one(), &resultant), (&s, f), usize::MAX);
    Some([s, divide(ring, &multiple, g)?.0])
}
