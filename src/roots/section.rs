//! The solver section of a tape: its validation, and its circuits.

use super::engine::complex::Complex;
use super::engine::real::Real;
use super::engine::shape::{Circuits, Jacobian, Pair, Route, Shape, index, take};
use super::rings::Complexes;
use crate::ring::Ring;
use crate::tape::program::Program;
use crate::tape::reader::Reader;

/// A route's mirror has a bit for each.
pub(crate) const MOST_UNKNOWNS: usize = 32;
pub(crate) const MOST_SOLUTIONS: usize = 128;
pub(crate) const MOST_COLUMNS: usize = 1000;
pub(crate) const MOST_TERMS: usize = 20_000;
pub(crate) const MOST_STAGES: usize = 5;
/// Keeps every sum of scratch lengths far from overflow.
const MOST_SLOTS: usize = 1 << 24;

/// A validated section.
#[derive(Clone, Copy, Debug)]
pub struct Body<'a> {
    pub(crate) name: &'a str,
    pub(crate) method: &'a str,
    pub(crate) unknown_names: &'a [u8],
    pub(crate) shape: Shape<'a>,
    pub(crate) coefficients: Program<'a>,
    pub(crate) jacobian: Program<'a>,
    pub(crate) routes: [Stages<'a>; 2],
}

/// For each stage of a route, the lengths of the groups of its outputs, and its program.
type Stages<'a> = [Option<(&'a [Pair], Program<'a>)>; MOST_STAGES];

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn pairs<'a>(reader: &mut Reader<'a>) -> Option<&'a [Pair]> {
    let (pairs, rest) = reader.block()?.as_chunks();
    rest.is_empty().then_some(pairs)
}

fn program<'a>(reader: &mut Reader<'a>) -> Option<Program<'a>> {
    Program::load(reader.block()?)
        .filter(|program| !program.has_rank && program.slots <= MOST_SLOTS)
}

impl<'a> Body<'a> {
    pub(crate) fn load(bytes: &'a [u8]) -> Option<Self> {
        let reader = &mut Reader(bytes);
        let (name, method, unknown_names) = (reader.text()?, reader.text()?, reader.block()?);
        let mut shape = tables(reader)?;
        let (n, terms) = (shape.unknowns, shape.terms());
        let mut names = Reader(unknown_names);
        require((0..n).all(|_| names.text().is_some()) && names.is_empty())?;

        let (coefficients, jacobian) = (program(reader)?, program(reader)?);
        require(coefficients.outputs == terms && jacobian.inputs == terms + n)?;
        require(jacobian.outputs == shape.lengths.len() + n * n)?;
        shape.width = terms;
        shape.slots = coefficients.slots.max(2 * (jacobian.inputs + jacobian.slots));
        let mut routes = [Stages::default(); 2];
        for number in 0..routes.len() {
            if !reader.is_empty() {
                routes[number] = route(reader, &mut shape, number, &routes[0])?;
            }
        }
        require(reader.is_empty())?;
        Some(Self { name, method, unknown_names, shape, coefficients, jacobian, routes })
    }
}

fn tables<'a>(reader: &mut Reader<'a>) -> Option<Shape<'a>> {
    let shape = Shape {
        unknowns: reader.number()?,
        counted: reader.number()?,
        count: reader.number()?,
        capacity: reader.number()?,
        matrix_degree: reader.byte()?.into(),
        lengths: pairs(reader)?,
        exponents: reader.block()?,
        balance: pairs(reader)?,
        shifts: pairs(reader)?,
        routes: [None; 2],
        width: 0,
        slots: 0,
    };
    let (n, equations) = (shape.unknowns, shape.lengths.len());
    require((1..=MOST_UNKNOWNS).contains(&n) && (n..=equations).contains(&shape.counted))?;
    require((1..=MOST_SOLUTIONS).contains(&shape.count) && equations <= MOST_TERMS)?;
    require((shape.count..=shape.order()).contains(&shape.capacity))?;
    let terms: usize = shape.lengths.iter().map(|&length| index(length)).sum();
    require(terms <= MOST_TERMS && shape.exponents.len() == terms * n)?;
    require(shape.balance.len() == terms * n)?;
    (shape.matrix_degree == 0 && shape.shifts.is_empty() || is_matrix_valid(&shape))
        .then_some(shape)
}

/// Whether every equation fits in the matrix, and every shift raises the degree by one.
fn is_matrix_valid(shape: &Shape<'_>) -> bool {
    let (n, top) = (shape.unknowns, shape.matrix_degree);
    let start = |degree: usize| shape.monomials_below(degree);
    let raises = |degree: usize| {
        let shifts = &shape.shifts[start(degree) * n..start(degree + 1) * n];
        shifts.iter().all(|&to| (start(degree + 1)..start(degree + 2)).contains(&index(to)))
    };
    let fits =
        |term: usize| shape.monomial(term).iter().map(|&e| usize::from(e)).sum::<usize>() <= top;
    (0..=top).all(|degree| start(degree + 1) <= MOST_COLUMNS)
        && shape.shifts.len() == start(top) * n
        && (0..top).all(raises)
        && (0..shape.terms()).all(fits)
}

/// Reads a route into the shape, and returns its stages.
fn route<'a>(
    reader: &mut Reader<'a>,
    shape: &mut Shape<'a>,
    number: usize,
    first: &Stages<'a>,
) -> Option<Stages<'a>> {
    let (degree, length) = (reader.number()?, reader.number()?);
    let mirror = u32::from_le_bytes(reader.bytes(4)?.try_into().ok()?);
    require(degree * (1 + usize::from(mirror != 0)) == shape.count && length <= MOST_TERMS)?;
    let (mut unread, mut width) = (Reader(reader.block()?), shape.terms());
    let mut stages = Stages::default();
    for (place, shared) in stages.iter_mut().zip(first) {
        if !unread.is_empty() {
            let (groups, stage) = match pairs(&mut unread)? {
                [] => (*shared)?,
                groups => (groups, program(&mut unread)?),
            };
            let grouped =
                groups.iter().try_fold(0usize, |sum, &length| sum.checked_add(index(length)));
            require(
                stage.inputs == width
                    && Some(stage.outputs) == grouped
                    && stage.outputs <= MOST_SLOTS,
            )?;
            width = stage.outputs;
            shape.width = shape.width.max(width);
            shape.slots = shape.slots.max(stage.inputs + stage.slots);
            *place = Some((groups, stage));
        }
    }
    require(unread.is_empty() && width == degree + 1 + (shape.unknowns + 1) * length)?;
    shape.routes[number] = Some(Route { degree, length, mirror });
    Some(stages)
}

/// A section's programs on a ring.
pub(super) struct Programs<'a, R> {
    pub body: &'a Body<'a>,
    pub ring: &'a R,
}

impl<R: Ring<Elem: Copy>> Circuits<R::Elem> for Programs<'_, R> {
    fn coefficients(
        &self,
        params: &[R::Elem],
        coefficients: &mut [R::Elem],
        slots: &mut [R::Elem],
    ) -> bool {
        self.body.coefficients.run::<_, false>(self.ring, params, coefficients, slots).is_ok()
    }

    fn eliminate(
        &self,
        route: usize,
        values: &mut [R::Elem],
        slots: &mut [R::Elem],
        rescale: fn(&mut [R::Elem]),
    ) -> bool {
        for (groups, stage) in self.body.routes[route].iter().flatten() {
            let (inputs, slots) = slots.split_at_mut(stage.inputs);
            inputs.copy_from_slice(&values[..stage.inputs]);
            if stage.run::<_, false>(self.ring, inputs, values, slots).is_err() {
                return false;
            }
            let mut rest = &mut *values;
            groups.iter().for_each(|&length| rescale(take(&mut rest, index(length))));
        }
        true
    }
}

impl<T: Real, R: Ring<Elem = T>> Jacobian<T> for Programs<'_, R> {
    fn shape(&self) -> &Shape<'_> {
        &self.body.shape
    }

    fn jacobian(
        &self,
        coefficients: &[T],
        point: &[Complex<T>],
        values: &mut [Complex<T>],
        slots: &mut [T],
    ) {
        let program = &self.body.jacobian;
        let (inputs, slots) = slots.as_chunks_mut().0.split_at_mut(program.inputs);
        let known = coefficients.iter().map(|&c| [c, T::ZERO]).chain(point.iter().copied());
        inputs.iter_mut().zip(known).for_each(|(input, value)| *input = value);
        if program.run::<_, false>(&Complexes(self.ring), inputs, values, slots).is_err() {
            values.fill([T::of(f32::NAN); 2]);
        }
    }
}
