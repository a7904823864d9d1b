//! The exponents within the degree bounds, which also index the evaluation points.
//!
//! The set is closed downwards, so Newton's interpolation needs no point outside it: with `k`
//! unknowns and a bound on the total degree, that saves a factor of up to `k!`.

use alloc::vec;
use alloc::vec::Vec;

use super::shape::Shape;

pub(super) struct Grid {
    axes: usize,
    len: usize,
    /// The coordinates of each point; the points are in ascending lexicographic order.
    coordinates: Vec<u32>,
    /// For each axis and point, the point one step further along the axis, or 0 if there is none.
    next: Vec<Vec<u32>>,
}

impl Grid {
    pub fn new(shape: &Shape) -> Self {
        let limits: Vec<u32> = shape.axes.iter().map(|axis| axis.degree as u32).collect();
        let (axes, total) = (limits.len(), shape.total_degree() as u32);
        let can_step = |point: &[u32], j: usize, sum: u32| point[j] < limits[j] && sum < total;
        let (mut point, mut sum) = (vec![0; axes], 0);
        let (mut coordinates, mut sums) = (Vec::new(), Vec::new());
        'points: loop {
            coordinates.extend(&point);
            sums.push(sum);
            for j in (0..axes).rev() {
                if can_step(&point, j, sum) {
                    (point[j], sum) = (point[j] + 1, sum + 1);
                    continue 'points;
                }
                sum -= core::mem::take(&mut point[j]);
            }
            break;
        }
        let mut grid = Self { axes, len: sums.len(), coordinates, next: Vec::new() };
        // A step along an axis keeps the order, so sources and targets pair off in turn.
        for j in 0..axes {
            let mut targets = (0..grid.len).filter(|&k| grid.point(k)[j] > 0);
            let step = |k| can_step(grid.point(k), j, sums[k]).then(|| targets.next()).flatten();
            let next = (0..grid.len).map(step).map(|target| target.unwrap_or(0) as u32).collect();
            grid.next.push(next);
        }
        grid
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn point(&self, index: usize) -> &[u32] {
        &self.coordinates[index * self.axes..][..self.axes]
    }

    /// Lets `change` rewrite the values on each line of points, one axis after another.
    pub fn along_lines(&self, values: &mut [u64], mut change: impl FnMut(&mut [u64])) {
        let (mut places, mut line) = (Vec::new(), Vec::new());
        for (j, next) in self.next.iter().enumerate() {
            for start in (0..self.len).filter(|&k| self.point(k)[j] == 0 && next[k] != 0) {
                let step = |&k: &usize| Some(next[k] as usize).filter(|&k| k != 0);
                places.extend(core::iter::successors(Some(start), step));
                line.extend(places.iter().map(|&k| values[k]));
                change(&mut line);
                places.drain(..).zip(line.drain(..)).for_each(|(k, value)| values[k] = value);
            }
        }
    }
}
