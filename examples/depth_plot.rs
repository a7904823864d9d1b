//! Plots depth, size and simulated speed-up of each characteristic polynomial algorithm.
//!
//! `cargo run --release --example depth_plot -- docs/depth.svg` also prints the figures as tables.

mod plot;

use std::error::Error;

use eliminant::algebra::{self, Matrix};
use eliminant::circuit::{Builder, Circuit, Goal, Wire};
use eliminant::ring::Fp64;
use plot::{Axis, Chart};

const PRIME: u64 = 2013265921;
const ORDERS: [usize; 9] = [2, 3, 4, 6, 8, 12, 16, 24, 32];
const PROCESSORS: [usize; 11] = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024];

type Made = Result<Circuit, eliminant::Error>;
type Maker = fn(usize) -> Made;

const ALGORITHMS: [(&str, Maker); 7] = [
    ("Berkowitz", |n| recorded(n, algebra::charpoly)),
    ("Chistov", |n| recorded(n, algebra::chistov_charpoly)),
    ("parallel Berkowitz", |n| recorded(n, algebra::parallel_berkowitz_charpoly)),
    ("graded Berkowitz", |n| recorded(n, algebra::graded_berkowitz_charpoly)),
    ("Csanky", |n| recorded(n, |b, m| algebra::csanky_charpoly(b, m).expect("the prime is large"))),
    ("--optimize depth", |n| compiled(n, None)),
    ("the same with --mod", |n| compiled(n, Some(PRIME))),
];

fn recorded(n: usize, charpoly: fn(&Builder, &Matrix<Wire>) -> Vec<Wire>) -> Made {
    let builder = Builder::modulo(Fp64::new(PRIME)?);
    let matrix = Matrix::from_fn(n, n, |i, j| builder.input(&format!("m{i}_{j}")));
    for (k, coefficient) in charpoly(&builder, &matrix).into_iter().enumerate() {
        builder.output(&format!("c{k}"), coefficient);
    }
    builder.finish()
}

fn compiled(n: usize, modulus: Option<u64>) -> Made {
    let row =
        |i: usize| (i * n..(i + 1) * n).map(|k| format!("m{k}")).collect::<Vec<_>>().join(", ");
    let rows = (0..n).map(row).collect::<Vec<_>>().join("], [");
    let source = format!("params m0..m{}\nvars t\noutput c = charpoly([[{rows}]], t)", n * n - 1);
    let mut options = eliminant::Options::default();
    (options.goal, options.modulus) = (Goal::Depth, modulus);
    Ok(eliminant::compile(&source, &options)?.circuit().clone())
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of the SVG file to write")?;
    let [mut depths, mut sizes, mut gains] = [(); 3].map(|()| Vec::new());
    println!(
        "| algorithm | depth, n = 8 | 16 | 32 | gates, n = 32 | steps on 32 processors | on 1,024 |"
    );
    println!("|{}", " --- |".repeat(7));
    for (name, make) in ALGORITHMS {
        let circuits = ORDERS.into_iter().map(make).collect::<Result<Vec<_>, _>>()?;
        let line = |measure: fn(&Circuit) -> usize| {
            ORDERS.iter().zip(&circuits).map(|(&n, c)| [n as f64, measure(c) as f64]).collect()
        };
        let steps = circuits[ORDERS.len() - 1].netlist().steps(&PROCESSORS);
        let [a, b, c] = [4, 6, 8].map(|k| circuits[k].depth());
        println!("| {name} | {a} | {b} | {c} | {} | {} | {} |", steps[0], steps[5], steps[10]);
        depths.push(line(Circuit::depth));
        sizes.push(line(Circuit::gates));
        gains.push(
            PROCESSORS
                .iter()
                .zip(&steps)
                .map(|(&p, &s)| [p as f64, steps[0] as f64 / s as f64])
                .collect(),
        );
    }
    let axis = |label, ticks: &[f64], scale| Axis { label, ticks: ticks.to_vec(), scale };
    let (orders, fours) = ([2.0, 4.0, 8.0, 16.0, 32.0], [1.0, 4.0, 16.0, 64.0, 256.0, 1024.0]);
    let charts = [
        Chart {
            title: "Depth: log² n is a straight line".into(),
            x: axis("n, spaced as log² n", &orders, |n| n.ln().powi(2)),
            y: axis("two-input gates on a longest path", &[0.0, 20.0, 40.0, 60.0, 80.0], |y| y),
            lines: depths,
        },
        Chart {
            title: "Size".into(),
            x: axis("n", &orders, f64::ln),
            y: axis("two-input gates", &[1.0, 10.0, 100.0, 1e3, 1e4, 1e5, 1e6, 1e7], f64::ln),
            lines: sizes,
        },
        Chart {
            title: "Simulated speed-up, n = 32".into(),
            x: axis("processors", &fours, f64::ln),
            y: axis("gates per step", &fours, f64::ln),
            lines: gains,
        },
    ];
    Ok(std::fs::write(path, plot::svg(&ALGORITHMS.map(|(name, _)| name), &charts))?)
}
