//! A compiled solver, read in place from a tape.

use super::engine::{floats, modular};
use super::section::Body;
use super::{Solutions, SolverRing, Status};
use crate::tape::format::Section;
use crate::tape::reader::Reader;
use crate::tape::{EvalError, LoadError, Tape};

/// A validated solver, borrowing its tape's bytes. It never allocates, and its loops are bounded.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use eliminant::ring::F32;
/// use eliminant::roots::{Solutions, Solver, Status};
///
/// let source = "params r, s\nvars x, y\noutput p = solve([x^2 + y^2 = r^2, x + y = s], [x, y])";
/// let bytes = eliminant::compile(source, &Default::default())?.to_tape();
///
/// let solver = Solver::load(&bytes)?;
/// let found: Solutions<f32, 2, 2> = solver.solve(&F32, &[5.0, 7.0], &mut [0.0; 200])?;
/// assert_eq!((found.status(), found.len()), (Status::Ok, 2));
/// assert!((found[0][0] - 3.0).abs() < 1e-5 && (found[0][1] - 4.0).abs() < 1e-5);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Solver<'a> {
    pub(crate) body: Body<'a>,
    modulus: Option<u64>,
}

impl<'a> Solver<'a> {
    /// Checks a tape and returns its first solver.
    pub fn load(bytes: &'a [u8]) -> Result<Self, LoadError> {
        let tape = Tape::load(bytes)?;
        Self::read(&tape, tape.sections(Section::Solver).next().ok_or(LoadError::NoSolver)?)
    }

    /// Checks and returns each solver of a tape, in the order of the problem file's outputs.
    pub fn all(tape: &Tape<'a>) -> impl Iterator<Item = Result<Self, LoadError>> + use<'a> {
        let tape = *tape;
        tape.sections(Section::Solver).map(move |bytes| Self::read(&tape, bytes))
    }

    fn read(tape: &Tape<'a>, bytes: &'a [u8]) -> Result<Self, LoadError> {
        let body = Body::load(bytes).filter(|body| body.coefficients.inputs == tape.inputs());
        Ok(Self { body: body.ok_or(LoadError::Malformed)?, modulus: tape.modulus() })
    }

    /// The name of the output that this solver is.
    pub fn name(&self) -> &'a str {
        self.body.name
    }

    /// The formulations that the compiler chose, in words.
    pub fn method(&self) -> &'a str {
        self.body.method
    }

    /// How many parameters it takes.
    pub fn inputs(&self) -> usize {
        self.body.coefficients.inputs
    }

    /// How many values a solution has.
    pub fn unknowns(&self) -> usize {
        self.body.shape.unknowns
    }

    /// The name of each unknown.
    pub fn unknown_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let mut reader = Reader(self.body.unknown_names);
        core::iter::from_fn(move || reader.text())
    }

    /// The most solutions that it lists.
    pub fn capacity(&self) -> usize {
        self.body.shape.capacity
    }

    /// How many elements of scratch let it use every method it has.
    pub fn scratch_len(&self) -> usize {
        self.scratch_with(true)
    }

    /// The least scratch that it runs in.
    ///
    /// Below [`scratch_len`](Self::scratch_len) the matrix of last resort is left out, so some
    /// special positions, and all primes below 1000, give [`Status::Degenerate`].
    pub fn least_scratch_len(&self) -> usize {
        self.scratch_with(self.body.shape.routes[0].is_none())
    }

    fn scratch_with(&self, matrix: bool) -> usize {
        let shape = &self.body.shape;
        floats::scratch_len(shape, matrix).max(modular::scratch_len(shape, matrix))
    }

    /// Solves for one row of parameters. `scratch` may hold anything.
    ///
    /// `UNKNOWNS` must be [`unknowns`](Self::unknowns), and `CAPACITY` at least
    /// [`capacity`](Self::capacity).
    pub fn solve<R: SolverRing, const UNKNOWNS: usize, const CAPACITY: usize>(
        &self,
        ring: &R,
        params: &[R::Elem],
        scratch: &mut [R::Elem],
    ) -> Result<Solutions<R::Elem, UNKNOWNS, CAPACITY>, EvalError> {
        if UNKNOWNS != self.unknowns() {
            return Err(EvalError::Outputs { expected: self.unknowns(), found: UNKNOWNS });
        }
        let mut points = heapless::Vec::from_array([[ring.zero(); UNKNOWNS]; CAPACITY]);
        let (status, count) = self.solve_into(ring, params, points.as_flattened_mut(), scratch)?;
        points.truncate(count);
        Ok(Solutions { status, points })
    }

    /// As [`solve`](Self::solve), for sizes known only at run time.
    ///
    /// It writes one solution after another to `out`, which has room for
    /// [`capacity`](Self::capacity) of them, and returns the status and their number.
    pub fn solve_into<R: SolverRing>(
        &self,
        ring: &R,
        params: &[R::Elem],
        out: &mut [R::Elem],
        scratch: &mut [R::Elem],
    ) -> Result<(Status, usize), EvalError> {
        let (room, needed) = (self.capacity() * self.unknowns(), self.least_scratch_len());
        if let Some(expected) = self.modulus.filter(|&p| p != ring.characteristic()) {
            return Err(EvalError::Modulus { expected });
        }
        if params.len() != self.inputs() {
            return Err(EvalError::Inputs { expected: self.inputs(), found: params.len() });
        }
        if out.len() < room {
            return Err(EvalError::Outputs { expected: room, found: out.len() });
        }
        if scratch.len() < needed {
            return Err(EvalError::Scratch { needed, found: scratch.len() });
        }
        let verdict = ring.solve(&self.body, params, out, scratch);
        if !verdict.vouched
            && self.body.coefficients.constants().any(|c| ring.fraction(c).is_none())
        {
            return Err(EvalError::Constant);
        }
        Ok((if verdict.vouched { Status::Ok } else { Status::Degenerate }, verdict.solutions))
    }
}
