//! The six problems of `circuits/`, and random instances of them with a known solution.

use std::f64::consts::{PI, TAU};

use eliminant::roots::{Solver, SolverRing, Status};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

pub struct Draw(Pcg64Mcg);

impl Draw {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * (1.0 - self.uniform(0.0, 1.0)).ln()).sqrt() * self.uniform(0.0, TAU).cos()
    }

    fn cosine_and_sine(&mut self) -> [f64; 2] {
        let angle = self.uniform(-PI, PI);
        [angle.cos(), angle.sin()]
    }

    /// A point 2 to 7 in front of a camera and up to 2 to each side.
    pub fn landmark(&mut self) -> [f64; 3] {
        [self.uniform(-2.0, 2.0), self.uniform(-2.0, 2.0), self.uniform(2.0, 7.0)]
    }
}

/// The parameters, and one of their solutions.
pub type Instance = (Vec<f64>, Vec<f64>);

pub struct Problem {
    pub name: &'static str,
    pub source: &'static str,
    pub instance: fn(&mut Draw) -> Instance,
}

macro_rules! problems {
    ($($name:ident),*) => {
        [$(Problem {
            name: stringify!($name),
            source: include_str!(concat!("../../circuits/", stringify!($name), ".elim")),
            instance: $name,
        }),*]
    };
}

pub const PROBLEMS: [Problem; 6] = problems![arm, leg, trilateration, conics, p3p, quadrics];

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn arm(draw: &mut Draw) -> Instance {
    let [l, m] = [(); 2].map(|()| draw.uniform(0.5, 1.0));
    let [[c1, s1], [c2, s2]] = [(); 2].map(|()| draw.cosine_and_sine());
    (vec![l, m, l * c1 + m * c2, l * s1 + m * s2], vec![c1, s1, c2, s2])
}

fn leg(draw: &mut Draw) -> Instance {
    let [hip, thigh, shin] =
        [draw.uniform(0.1, 0.4), draw.uniform(0.5, 1.0), draw.uniform(0.5, 1.0)];
    let [[c1, s1], [c2, s2], [c3, s3]] = [(); 3].map(|()| draw.cosine_and_sine());
    let reach = hip + thigh * c2 + shin * c3;
    (
        vec![hip, thigh, shin, c1 * reach, s1 * reach, thigh * s2 + shin * s3],
        vec![c1, s1, c2, s2, c3, s3],
    )
}

fn trilateration(draw: &mut Draw) -> Instance {
    let [tag, anchors @ ..] = [(); 4].map(|()| [(); 3].map(|()| draw.uniform(-5.0, 5.0)));
    let row = |anchor: &[f64; 3]| [anchor[0], anchor[1], anchor[2], distance(anchor, &tag)];
    (anchors.iter().flat_map(row).collect(), tag.to_vec())
}

/// Normal coefficients for these monomials, and the constant that makes each equation hold.
fn through(draw: &mut Draw, monomials: &[f64], equations: usize) -> Vec<f64> {
    let mut equation = || {
        let coefficients: Vec<f64> = monomials.iter().map(|_| draw.normal()).collect();
        [&coefficients[..], &[-dot(&coefficients, monomials)]].concat()
    };
    (0..equations).flat_map(|_| equation()).collect()
}

fn conics(draw: &mut Draw) -> Instance {
    let [x, y] = [(); 2].map(|()| draw.normal());
    (through(draw, &[x * x, x * y, y * y, x, y], 2), vec![x, y])
}

fn quadrics(draw: &mut Draw) -> Instance {
    let [x, y, z] = [(); 3].map(|()| draw.normal());
    (through(draw, &[x * x, y * y, z * z, x * y, x * z, y * z, x, y, z], 3), vec![x, y, z])
}

fn p3p(draw: &mut Draw) -> Instance {
    let points = [(); 3].map(|()| draw.landmark());
    let depths = points.map(|point| dot(&point, &point).sqrt());
    let pair = |(i, j): (usize, usize)| {
        [dot(&points[i], &points[j]) / (depths[i] * depths[j]), distance(&points[i], &points[j])]
    };
    ([(0, 1), (0, 2), (1, 2)].into_iter().flat_map(pair).collect(), depths.to_vec())
}

/// A solver with its buffers, taking and giving `f64` whatever it computes in.
pub struct Runner<'a, R: SolverRing> {
    solver: Solver<'a>,
    ring: R,
    round: fn(f64) -> R::Elem,
    scratch: Vec<R::Elem>,
}

impl<'a, R: SolverRing<Elem: Into<f64>>> Runner<'a, R> {
    /// Without `spacious` it has the least scratch, as firmware would give it.
    pub fn new(tape: &'a [u8], ring: R, round: fn(f64) -> R::Elem, spacious: bool) -> Self {
        let solver = Solver::load(tape).unwrap();
        let length = if spacious { solver.scratch_len() } else { solver.least_scratch_len() };
        Self { solver, ring, round, scratch: vec![round(f64::NAN); length] }
    }

    pub fn solve(&mut self, params: &[f64]) -> (Status, Vec<Vec<f64>>) {
        let (n, params) = (self.solver.unknowns(), params.iter().map(|&value| (self.round)(value)));
        let mut out = vec![self.ring.zero(); n * self.solver.capacity()];
        let (status, count) = self
            .solver
            .solve_into(&self.ring, &params.collect::<Vec<_>>(), &mut out, &mut self.scratch)
            .unwrap();
        let widen = |point: &[R::Elem]| point.iter().map(|&value| value.into()).collect();
        (status, out.chunks(n).take(count).map(widen).collect())
    }

    /// The shares of instances whose planted solution is found, and whose status is `ok`.
    pub fn rates(&mut self, problem: &Problem, instances: u32, tolerance: f64) -> [f64; 2] {
        let (mut draw, mut counts) = (Draw::new(7), [0; 2]);
        for _ in 0..instances {
            let (params, planted) = (problem.instance)(&mut draw);
            let (status, points) = self.solve(&params);
            counts[0] +=
                u32::from(points.iter().any(|point| distance(point, &planted) < tolerance));
            counts[1] += u32::from(status == Status::Ok);
        }
        counts.map(|count| f64::from(count) / f64::from(instances))
    }
}
