//! Elimination of several unknowns: every method against the others, and against identities.

#![cfg(feature = "alloc")]

mod circuits;
#[path = "../common/mod.rs"]
mod common;
mod language;
mod products;
mod resultants;
mod systems;

use common::Random;
use eliminant::algebra::{Poly, Polynomials};
use eliminant::lang::Calculator;
use eliminant::ring::Ring;

/// The exponents of all monomials of one degree.
fn monomials(unknowns: usize, degree: u32) -> Vec<Vec<u32>> {
    if unknowns == 1 {
        return vec![vec![degree]];
    }
    let with = |e: u32| {
        monomials(unknowns - 1, degree - e).into_iter().map(move |m| [vec![e], m].concat())
    };
    (0..=degree).flat_map(with).collect()
}

/// A form that is not zero. Small and sparse coefficients make degenerate systems common.
fn form<R: Ring>(ring: &R, unknowns: usize, degree: u32, random: &mut Random) -> Poly<R::Elem> {
    let (all, sparsity) = (monomials(unknowns, degree), 1 + random.below(3));
    loop {
        let mut coefficient = || random.between(-2, 2) * i64::from(random.below(sparsity) == 0);
        let terms = all.iter().map(|m| (&m[..], ring.integer(coefficient())));
        let form = Polynomials::new(ring).polynomial(terms);
        if form.terms().len() > 0 {
            return form;
        }
    }
}

fn square_system<R: Ring>(ring: &R, degrees: &[u32], random: &mut Random) -> Vec<Poly<R::Elem>> {
    degrees.iter().map(|&degree| form(ring, degrees.len(), degree, random)).collect()
}

/// The text of forms in `x0, x1, ...` whose coefficients are `c0, c1, ...`, and how many those are.
fn generic_forms(unknowns: usize, degrees: &[u32]) -> (String, usize) {
    let mut count = 0;
    let mut term = |m: Vec<u32>| {
        count += 1;
        m.iter()
            .enumerate()
            .fold(format!("c{}", count - 1), |text, (k, e)| format!("{text}*x{k}^{e}"))
    };
    let mut form = |&d: &u32| {
        monomials(unknowns, d).into_iter().map(&mut term).collect::<Vec<_>>().join(" + ")
    };
    let forms: Vec<String> = degrees.iter().map(&mut form).collect();
    (format!("[{}]", forms.join(", ")), count)
}

fn names(stem: &str, count: usize) -> String {
    (0..count).map(|k| format!("{stem}{k}")).collect::<Vec<_>>().join(", ")
}

fn calc(
    modulus: Option<u64>,
    method: Option<&str>,
    source: &str,
) -> Result<String, eliminant::Error> {
    let mut calculator = Calculator::default();
    (calculator.modulus, calculator.method) = (modulus, method);
    calculator.eval(source)
}
