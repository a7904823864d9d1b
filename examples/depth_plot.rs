//! Plots depth, size and simulated speed-up of each characteristic polynomial algorithm.
//!
//! `cargo run --release --example depth_plot -- docs/depth.svg` also prints the figures as a table.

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

/// What is plotted of one algorithm, for each of [`ORDERS`].
struct Figures {
    depths: Vec<usize>,
    gates: Vec<usize>,
    /// On each number of [`PROCESSORS`].
    steps: Vec<Vec<usize>>,
}

impl Figures {
    fn of(make: Maker) -> Result<Self, eliminant::Error> {
        let circuits = ORDERS.into_iter().map(make).collect::<Result<Vec<_>, _>>()?;
        Ok(Self {
            depths: circuits.iter().map(Circuit::depth).collect(),
            gates: circuits.iter().map(Circuit::gates).collect(),
            steps: circuits.iter().map(|circuit| circuit.netlist().steps(&PROCESSORS)).collect(),
        })
    }
}

fn position(n: usize) -> usize {
    ORDERS.partition_point(|&order| order < n)
}

fn charts(all: &[Figures]) -> [Chart; 4] {
    let axis = |label, ticks: &[f64], scale| Axis { label, ticks: ticks.to_vec(), scale };
    let against_n = |measure: fn(&Figures) -> &[usize]| {
        let points =
            |f| ORDERS.iter().zip(measure(f)).map(|(&n, &y)| [n as f64, y as f64]).collect();
        all.iter().map(points).collect()
    };
    let speed_up = |n: usize| {
        let serial = all[0].gates[position(n)] as f64;
        let points = |f: &Figures| {
            PROCESSORS
                .iter()
                .zip(&f.steps[position(n)])
                .map(|(&p, &s)| [p as f64, serial / s as f64])
                .collect()
        };
        Chart {
            title: format!("Simulated speed-up, n = {n}"),
            x: axis("processors", &[1.0, 4.0, 16.0, 64.0, 256.0, 1024.0], f64::ln),
            y: axis("over Berkowitz on one processor", &[0.1, 1.0, 10.0, 100.0, 1000.0], f64::ln),
            lines: all.iter().map(points).collect(),
        }
    };
    let orders = [2.0, 4.0, 8.0, 16.0, 32.0];
    let depth = Chart {
        title: "Depth: log² n is a straight line".into(),
        x: axis("n, spaced as log² n", &orders, |n| n.ln().powi(2)),
        y: axis("two-input gates on a longest path", &[0.0, 20.0, 40.0, 60.0, 80.0], |y| y),
        lines: against_n(|f| &f.depths),
    };
    let size = Chart {
        title: "Size".into(),
        x: axis("n", &orders, f64::ln),
        y: axis("two-input gates", &[1.0, 10.0, 100.0, 1e3, 1e4, 1e5, 1e6, 1e7], f64::ln),
        lines: against_n(|f| &f.gates),
    };
    [depth, size, speed_up(8), speed_up(32)]
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of the SVG file to write")?;
    let all =
        ALGORITHMS.iter().map(|&(_, make)| Figures::of(make)).collect::<Result<Vec<_>, _>>()?;
    print!("| algorithm | depth, n = 8 | 16 | 32 | gates, n = 32 | steps on 32 processors ");
    println!("| on 1,024 |\n|{}", " --- |".repeat(7));
    for ((name, _), figures) in ALGORITHMS.iter().zip(&all) {
        let [a, b, c] = [8, 16, 32].map(|n| figures.depths[position(n)]);
        let steps = &figures.steps[position(32)];
        println!("| {name} | {a} | {b} | {c} | {} | {} | {} |", steps[0], steps[5], steps[10]);
    }
    Ok(std::fs::write(path, plot::svg(&ALGORITHMS.map(|(name, _)| name), &charts(&all)))?)
}
