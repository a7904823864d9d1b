//! All complex roots of a square-free polynomial, each proven alone in a disc.
//!
//! This is Bini and Robol's secular iteration. With nodes `b` and Weierstrass's corrections
//! `w_i = p(b_i) / (lc ∏ (b_i - b_j))`, the roots of `p` are those of `1 + Σ w_j / (z - b_j)`.
//! Only `p(b_i)` takes long numbers. Aberth's iteration solves that equation in double precision,
//! and its results are the next nodes. By Gerschgorin's theorem, disjoint discs of radius
//! `degree · |w_i|` around the nodes hold one root each.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;

use rand_core::Rng;

use super::ball::{Ball, EXACT, sum};
use super::polynomial::Polynomial;
use super::root::Root;
use super::wide::Wide;
use crate::error::{Error, Result};
use crate::exact::Settings;

/// A disc is final when it is this many bits smaller than its distance from others, over the degree.
const MARGIN: f64 = 16.0;
const SWEEPS: usize = 24;
/// A cluster shrinks by some bits a round, and the limit on numbers bounds how tight it is.
const ROUNDS: usize = 1 << 20;

struct Node {
    exact: Ball,
    /// The node to twice double precision.
    parts: [Wide; 2],
    /// The polynomial there, once known.
    value: Option<Ball>,
}

impl Node {
    fn new(exact: Ball) -> Self {
        let high = exact.approximate();
        // Truncating first makes the two parts add up, whatever `float` drops.
        let high = Ball::float(high);
        Self { parts: [high.approximate(), exact.sub(&high).approximate()], exact, value: None }
    }

    /// The difference, to nearly double precision however close the two are.
    #[inline(always)]
    fn minus(&self, other: &Self) -> Wide {
        let high = self.parts[0] - other.parts[0];
        if high.is_below(self.parts[0].scaled(1e-14)) {
            return self.exact.sub(&other.exact).approximate();
        }
        high + (self.parts[1] - other.parts[1])
    }
}

pub(super) fn roots(p: &Polynomial<'_>, settings: &Settings<'_>) -> Result<Vec<Root>> {
    let mut rng = settings.rng();
    let mut nodes: Vec<Node> = starting_points(&p.sizes).map(Ball::float).map(Node::new).collect();
    for _ in 0..ROUNDS {
        let (weights, roots): (Vec<Wide>, Vec<Root>) =
            (0..nodes.len()).map(|i| weigh(p, &mut nodes, i)).unzip();
        let is_open = |root: &Root| !root.is_within(MARGIN + p.length());
        let open: Vec<usize> = (0..nodes.len()).filter(|&i| is_open(&roots[i])).collect();
        if open.is_empty() {
            return Ok(roots);
        }
        settings.report("isolating roots", (nodes.len() - open.len()) as u64, nodes.len() as u64);
        let moves = aberth(&nodes, &weights, open.clone());
        for i in open {
            // Noise in the last bits parts nodes that meet, and lets them leave any symmetry.
            let reach = moves[i].size().max(roots[i].gap.min(roots[i].ball.radius) - 8.0);
            let reach = if reach == EXACT { roots[i].ball.size() - 64.0 } else { reach };
            let noise = Wide::polar(reach - 50.0, f64::from(rng.next_u32()));
            let moved = nodes[i].exact.add(&Ball::float(moves[i] + noise));
            nodes[i] = Node::new(moved.widened(reach - 54.0).centre());
        }
    }
    Err(Error::failed("the roots could not be told apart"))
}

/// Points on the circles that the Newton polygon gives (Bini).
fn starting_points(sizes: &[f64]) -> impl Iterator<Item = Wide> {
    let slope = |a: usize, b: usize| (sizes[b] - sizes[a]) / (b - a) as f64;
    let mut hull: Vec<usize> = Vec::new();
    for k in (0..sizes.len()).filter(|&k| sizes[k] > EXACT) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, k) + 1e-6) {
            hull.pop();
        }
        hull.push(k);
    }
    let mut points = vec![Wide::ZERO; hull[0]];
    for (&a, &b) in hull.iter().zip(&hull[1..]) {
        let angle = |k: usize| TAU * k as f64 / (b - a) as f64 + 2.4 * a as f64 + 0.7;
        points.extend((0..b - a).map(|k| Wide::polar(-slope(a, b), angle(k))));
    }
    points.into_iter()
}

/// Weierstrass's correction at node `i`, and the disc that it gives.
fn weigh(p: &Polynomial<'_>, nodes: &mut [Node], i: usize) -> (Wide, Root) {
    let mut slope = Ball::integer(&p.coefficients[nodes.len()]).approximate();
    let mut nearest = None;
    for other in nodes[..i].iter().chain(&nodes[i + 1..]) {
        let difference = nodes[i].minus(other);
        slope = slope * difference;
        if nearest.is_none_or(|nearest| difference.is_below(nearest)) {
            nearest = Some(difference);
        }
    }
    let node = &mut nodes[i];
    let size = node.exact.size();
    // The taxicab norm misjudges by half a bit, and the other roots are nearly at their nodes.
    let gap = nearest.map_or(size.max(0.0) + 64.0, |nearest| nearest.size() - 1.0);
    if slope.is_zero() {
        let ball = Ball { radius: f64::INFINITY, ..node.exact.clone() };
        return (Wide::ZERO, Root { ball, gap, slope: EXACT });
    }
    let error = slope.size() + gap.min(size) - 64.0;
    node.value.take_if(|value| value.radius > error + 8.0);
    let value = node.value.get_or_insert_with(|| p.at(&node.exact, error));
    let radius = sum(value.size(), value.radius) - slope.size() + p.length() + 0.1;
    let ball = Ball { radius, ..node.exact.clone() };
    (value.approximate() * slope.inverse(), Root { ball, gap, slope: slope.size() })
}

/// How far each open node is from a root of the secular equation.
fn aberth(nodes: &[Node], weights: &[Wide], mut open: Vec<usize>) -> Vec<Wide> {
    let mut moves = vec![Wide::ZERO; nodes.len()];
    for _ in 0..SWEEPS {
        open.retain(|&i| {
            let Some(step) = correction(nodes, weights, &moves, i) else { return false };
            moves[i] = moves[i] - step;
            moves[i].scaled(1e-9).is_below(step)
        });
    }
    moves
}

/// Aberth's correction for root `i`; `None` once the equation's value is rounding error.
fn correction(nodes: &[Node], weights: &[Wide], moves: &[Wide], i: usize) -> Option<Wide> {
    let (mut secular, mut magnitude) = (Wide::ONE, Wide::ONE);
    let (mut derivative, mut repulsion) = (Wide::ZERO, Wide::ZERO);
    for j in (0..i).chain(i + 1..nodes.len()) {
        let from_node = nodes[i].minus(&nodes[j]) + moves[i];
        let inverse = from_node.inverse();
        let term = weights[j] * inverse;
        secular = secular + term;
        magnitude = magnitude + term.taxicab();
        derivative = derivative + term * inverse;
        if !moves[j].is_zero() {
            repulsion = repulsion + (inverse - (from_node - moves[j]).inverse());
        }
    }
    // Multiplying the equation by `z - b_i` removes its pole at this root's own node.
    let value = weights[i] + moves[i] * secular;
    let noise = (weights[i].taxicab() + moves[i].taxicab() * magnitude).scaled(4e-15);
    let slope = secular - moves[i] * derivative + value * repulsion;
    noise.is_below(value).then(|| value * slope.inverse())
}
