//! Solving in a prime field, where every step is exact.

use super::field::PrimeField;
use super::field_roots::{self, evaluate};
use super::hessenberg;
use super::quotient::{self, Quotient, Thresholds};
use super::shape::{Circuits, Route, Shape, Verdict, insert_sorted, take};

const DIRECTIONS: u32 = 4;
/// A smaller prime may divide a determinant of a circuit's constants, so the matrix is used.
const SMALLEST_CIRCUIT_PRIME: u64 = 1000;

/// The scratch that [`solve`] needs, with or without room for the matrix.
pub const fn scratch_len(shape: &Shape<'_>, matrix: bool) -> usize {
    let circuit = shape.width + shape.slots + shape.count + field_roots::scratch_len(shape.count);
    let matrix = if matrix && shape.matrix_degree > 0 { matrix_len(shape) } else { 0 };
    shape.terms() + shape.unknowns + if circuit > matrix { circuit } else { matrix }
}

const fn matrix_len(shape: &Shape<'_>) -> usize {
    let order = shape.order();
    let polynomials = 2 * (order + 1) * (order + 1) + field_roots::scratch_len(order);
    shape.unknowns * order + quotient::scratch_len(shape) + polynomials
}

/// Writes the solutions in the field to `out`, which has room for the shape's capacity.
pub fn solve<F: PrimeField>(
    field: &F,
    shape: &Shape<'_>,
    circuits: &impl Circuits<F::Elem>,
    params: &[F::Elem],
    out: &mut [F::Elem],
    mut scratch: &mut [F::Elem],
) -> Verdict {
    let (coefficients, point) =
        (take(&mut scratch, shape.terms()), take(&mut scratch, shape.unknowns));
    if !circuits.coefficients(params, coefficients, scratch) {
        return Verdict::DEGENERATE;
    }
    let mut search = Search { field, shape, coefficients, point, out, solutions: 0 };
    let mut vouched = false;
    for direction in 0..DIRECTIONS {
        let number = usize::from(direction > 0 && shape.routes[1].is_some());
        if let (Some(route), false) = (shape.routes[number], vouched) {
            vouched = search.by_circuit(circuits, number, route, direction, scratch).is_some()
                && field.modulus() >= SMALLEST_CIRCUIT_PRIME;
        }
    }
    if !vouched && shape.matrix_degree > 0 && scratch.len() >= matrix_len(shape) {
        vouched = search.by_matrix(0, scratch).is_some();
    }
    Verdict { solutions: search.solutions, vouched }
}

/// Each method gives `None` if it may have missed a solution.
struct Search<'a, F: PrimeField> {
    field: &'a F,
    shape: &'a Shape<'a>,
    coefficients: &'a [F::Elem],
    point: &'a mut [F::Elem],
    out: &'a mut [F::Elem],
    solutions: usize,
}

impl<F: PrimeField> Search<'_, F> {
    fn by_circuit(
        &mut self,
        circuits: &impl Circuits<F::Elem>,
        number: usize,
        route: Route,
        direction: u32,
        mut scratch: &mut [F::Elem],
    ) -> Option<()> {
        let (field, n) = (self.field, self.shape.unknowns);
        let stretch = |j: usize| field.residue(1 + direction * (j * j + 3 * j + 1) as u32 % 997);
        let values = take(&mut scratch, self.shape.width);
        for (term, value) in values.iter_mut().enumerate().take(self.coefficients.len()) {
            *value = self.term(term, stretch);
        }
        circuits.eliminate(number, values, scratch, |_| ()).then_some(())?;
        let (eliminant, fractions) = values.split_at(route.degree + 1);
        let part = |k: usize| &fractions[k * route.length..][..route.length];
        if eliminant[route.degree] == field.zero() || part(n).iter().all(|&c| c == field.zero()) {
            return None;
        }
        let roots = take(&mut scratch, route.degree);
        let found = field_roots::roots(field, eliminant, roots, scratch)?;
        for &root in &roots[..found] {
            let mut values = [root; 2];
            let square = [field.neg(root), field.zero(), field.one()];
            let count = if route.mirror == 0 {
                1
            } else {
                field_roots::roots(field, &square, &mut values, scratch)?
            };
            for &t in &values[..count] {
                // Where the denominator is not zero, at most one solution has this value of `t`.
                let denominator =
                    Some(evaluate(field, part(n), t)).filter(|&d| d != field.zero())?;
                let reciprocal = field.inverse(denominator);
                for (j, coordinate) in self.point.iter_mut().enumerate() {
                    *coordinate =
                        field.mul(field.mul(evaluate(field, part(j), t), reciprocal), stretch(j));
                }
                self.solves(self.shape.counted).then_some(())?;
                self.keep()?;
            }
        }
        Some(())
    }

    /// Finds the solutions that begin with the first `fixed` coordinates of the point.
    fn by_matrix(&mut self, fixed: usize, mut scratch: &mut [F::Elem]) -> Option<()> {
        let field = self.field;
        if fixed == self.shape.unknowns {
            return self.keep();
        }
        let roots = take(&mut scratch, self.shape.order());
        let mut rest = &mut *scratch;
        let mut quotient = Quotient::new(field, self.shape, &mut rest);
        (0..fixed).for_each(|j| quotient.fix(j, self.point[j]));
        let exact = Thresholds { noise: 0.0, pivot: 0.0 };
        let equations = self.shape.lengths.len();
        while quotient.sweep(equations, self.coefficients, exact) && quotient.close().is_none() {}
        let order = quotient.close()?;
        if order == 1 {
            for (j, coordinate) in self.point.iter_mut().enumerate().skip(fixed) {
                *coordinate = quotient.coordinate(j).next()?;
            }
            return self.keep();
        }
        let (matrix, table) =
            (take(&mut rest, order * order), take(&mut rest, (order + 1) * (order + 1)));
        quotient.multiplication(|j| if j == fixed { field.one() } else { field.zero() }, matrix);
        let found = field_roots::roots(
            field,
            hessenberg::charpoly(field, order, matrix, table),
            roots,
            rest,
        )?;
        for &root in &roots[..found] {
            self.point[fixed] = root;
            self.by_matrix(fixed + 1, scratch)?;
        }
        Some(())
    }

    fn term(&self, term: usize, coordinate: impl Fn(usize) -> F::Elem) -> F::Elem {
        self.shape.monomial(term).iter().enumerate().fold(
            self.coefficients[term],
            |product, (j, &power)| {
                (0..power).fold(product, |product, _| self.field.mul(product, coordinate(j)))
            },
        )
    }

    /// Whether the point solves the first `equations`.
    fn solves(&self, equations: usize) -> bool {
        self.shape.equations().take(equations).all(|terms| {
            let values = terms.map(|term| self.term(term, |j| self.point[j]));
            values.fold(self.field.zero(), |sum, value| self.field.add(sum, value))
                == self.field.zero()
        })
    }

    /// Lists the point if it is a new solution.
    fn keep(&mut self) -> Option<()> {
        let n = self.point.len();
        let is_known = (0..self.solutions).any(|k| self.out[k * n..][..n] == *self.point);
        if !is_known && self.solves(self.shape.lengths.len()) {
            (self.solutions < self.shape.capacity).then_some(())?;
            insert_sorted(self.out, self.solutions, self.point);
            self.solutions += 1;
        }
        Some(())
    }
}
