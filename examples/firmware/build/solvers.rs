//! Test rows for the solvers of `circuits/`, with the solutions that the host finds.

use eliminant::ring::F32;
use eliminant::roots::{Solver, Status};

use crate::rows;

/// Each problem, with parameters for which it has real solutions.
#[rustfmt::skip]
pub const PROBLEMS: [(&str, &[f32]); 6] = [
    ("arm", &[0.8, 0.6, 0.9, 0.5]),
    ("leg", &[0.25, 0.5, 0.75, 0.6, 0.8, -0.5]),
    ("trilateration", &[0.5, 0.2, 0.1, 3.0, 4.0, 0.4, 0.3, 3.5, 0.3, 4.0, 0.6, 3.2]),
    ("conics", &[1.0, 0.2, 4.0, 0.1, -0.3, -4.0, 4.0, -0.4, 1.0, 0.2, 0.1, -4.0]),
    ("p3p", &[0.8, 2.6, 0.85, 2.3, 0.75, 2.9]),
    ("quadrics", &[
        4.0, 1.0, 1.0, 0.2, -0.1, 0.3, 0.1, -0.2, 0.3, -6.0,
        1.0, 4.0, 1.0, -0.3, 0.2, 0.1, 0.2, 0.1, -0.1, -6.0,
        1.0, 1.0, 4.0, 0.1, 0.3, -0.2, -0.3, 0.2, 0.1, -6.0,
    ]),
];

/// The first row is all zeros, and the others vary `typical` by up to a twentieth.
///
/// The outputs are the number of solutions, or -1 for a degenerate row, and then the solutions.
pub fn table(tape: &[u8], typical: &[f32]) -> String {
    let solver = Solver::load(tape).unwrap();
    rows::source(0, "f32", |row| {
        let vary = |(k, value): (usize, &f32)| match row {
            0 => 0.0,
            _ => value * (0.95 + rows::random(row, k, 1000) as f32 / 1e4),
        };
        let input: Vec<f32> = typical.iter().enumerate().map(vary).collect();
        let mut points = vec![0.0; solver.unknowns() * solver.capacity()];
        let mut scratch = vec![0.0; solver.least_scratch_len()];
        let (status, count) = solver.solve_into(&F32, &input, &mut points, &mut scratch).unwrap();
        assert!(row == 0 || status == Status::Ok && count > 0, "{input:?} has no solution");
        points[solver.unknowns() * count..].fill(0.0);
        points.insert(0, if status == Status::Ok { count as f32 } else { -1.0 });
        (input, points)
    })
}
