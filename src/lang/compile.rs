//! Problem files to circuits.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cell::RefCell;

use super::evaluate::{Backend, Evaluator};
use super::functions::{self, Call};
use super::syntax::Statement;
use super::value::Value;
use super::{parser, print};
use crate::algebra::{Poly, Polynomials};
use crate::circuit::formulations::{Entry, Recorder};
use crate::circuit::graph::{Output, Source};
use crate::circuit::{Builder, Circuit, Goal, Wire, encode};
use crate::error::{Error, Result};
use crate::limits;
use crate::ring::{Fp64, Rational, Ring};
use crate::roots::Solver;
use crate::synthesis::{Problem, synthesize};
use crate::tape::Tape;
use crate::tape::format::Section;

/// How to compile.
///
/// ```
/// let mut options = eliminant::Options::default();
/// options.modulus = Some(101);
/// let compiled = eliminant::compile("params a\noutput r = a^2", &options)?;
/// assert_eq!(compiled.circuit().modulus(), Some(101));
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What to minimise.
    pub goal: Goal,
    /// The prime that the circuit will run modulo. Without one it runs on any ring.
    pub modulus: Option<u64>,
    /// For [`Goal::Depth`], the most two-input gates to spend on a shallower circuit.
    pub size_budget: Option<usize>,
}

/// A compiled problem file.
///
/// ```
/// use eliminant::{Compiled, ring::F64, tape::Tape};
///
/// let bytes = eliminant::compile("params a\noutput r = a^2", &Default::default())?.to_tape();
/// let again = Compiled::from_tape(&Tape::load(&bytes)?)?;
/// assert_eq!(again.circuit().eval(&F64, &[3.0])?, [9.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Compiled {
    pub(crate) circuit: Circuit,
    /// Yields the outputs' numerators, then their common denominator. For prime fields only.
    pub(crate) guarded: Option<Circuit>,
    /// The tape section of each solver.
    pub(crate) solvers: Vec<Vec<u8>>,
}

impl Compiled {
    /// The circuits and the solvers of a tape.
    pub fn from_tape(tape: &Tape<'_>) -> Result<Self> {
        Solver::all(tape).try_for_each(|solver| solver.map(drop))?;
        let solvers = tape.sections(Section::Solver).map(<[u8]>::to_vec).collect();
        let guarded = tape.guarded.as_ref().map(|program| Circuit::from_program(tape, program));
        Ok(Self { circuit: Circuit::from_tape(tape)?, guarded: guarded.transpose()?, solvers })
    }

    /// The same problem with its circuit [`optimized`](Circuit::optimized).
    ///
    /// ```
    /// use eliminant::circuit::Goal;
    ///
    /// let compiled = eliminant::compile("params a, b, c, d\noutput r = a*b*c*d", &Default::default())?;
    /// assert_eq!(compiled.optimized(Goal::Depth, None)?.circuit().depth(), 2);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn optimized(mut self, goal: Goal, size_budget: Option<usize>) -> Result<Self> {
        // A circuit for depth never branches on data.
        self.guarded.take_if(|_| goal == Goal::Depth);
        Ok(Self { circuit: self.circuit.optimized(goal, size_budget)?, ..self })
    }

    /// The circuit that prime fields try first, which only [`Goal::Speed`] makes. It yields the
    /// outputs' numerators, then their common denominator.
    ///
    /// ```
    /// let compiled = eliminant::compile("params a\noutput r = a^4", &Default::default())?;
    /// assert!(compiled.guarded().is_none());
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn guarded(&self) -> Option<&Circuit> {
        self.guarded.as_ref()
    }

    /// The division-free circuit of the outputs that are not solvers. It is right on every input.
    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// The tape. The same source and options always give the same bytes.
    pub fn to_tape(&self) -> Vec<u8> {
        let mut sections = vec![
            (Section::Names, encode::names(&self.circuit)),
            (Section::Main, encode::program(&self.circuit)),
        ];
        sections.extend(
            self.guarded.iter().map(|guarded| (Section::Guarded, encode::program(guarded))),
        );
        sections.extend(self.solvers.iter().map(|body| (Section::Solver, body.clone())));
        encode::tape(self.circuit.modulus(), &sections)
    }
}

impl From<Circuit> for Compiled {
    fn from(circuit: Circuit) -> Self {
        Self { circuit, guarded: None, solvers: Vec::new() }
    }
}

/// In a smaller field, so many rows have a zero pivot that guards do not pay.
const SMALLEST_GUARDED_PRIME: u64 = 1000;
/// What sharing an inversion and applying it cost a row of a batch, in products.
const INVERSION_COST: u64 = 40;

/// Compiles the text of a problem file.
///
/// ```
/// use eliminant::{Options, circuit::Goal, compile};
///
/// let mut options = Options::default();
/// options.goal = Goal::Speed;
/// let compiled = compile("params m0..m3\noutput r = det([[m0, m1], [m2, m3]])", &options)?;
/// assert_eq!(compiled.circuit().products(), 2);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn compile(source: &str, options: &Options) -> Result<Compiled> {
    compile_statements(source, options).map_err(|error| error.locate(source))
}

fn compile_statements(source: &str, options: &Options) -> Result<Compiled> {
    let field = options.modulus.map(Fp64::new).transpose()?;
    let statements = parser::statements(source)?;
    let record = |options: &Options, guarded: bool| {
        let builder = Builder::over(field);
        let solvers = Recording::new(&builder, options, guarded).run(&statements);
        solvers.map(|solvers| (builder, solvers))
    };
    let (circuit, solvers) =
        Circuit::best_recorded(options.goal, options.size_budget, |goal, size_budget| {
            let (builder, solvers) = record(&Options { goal, size_budget, ..*options }, false)?;
            Ok((builder.finish()?, solvers))
        })?;
    let mut guarded = None;
    if options.goal == Goal::Speed && options.modulus.is_none_or(|p| p >= SMALLEST_GUARDED_PRIME) {
        // The first circuit is complete in itself, so a guarded one that fails is only left out.
        guarded =
            record(options, true).and_then(|(builder, _)| builder.finish_guarded()).unwrap_or(None);
        guarded.take_if(|guarded| guarded.work() + INVERSION_COST >= circuit.work());
    }
    Ok(Compiled { circuit, guarded, solvers })
}

/// The backend that records a circuit.
pub(crate) struct Recording<'b> {
    pub recorder: Recorder<'b>,
    /// The name of each unknown.
    pub unknowns: RefCell<Vec<String>>,
    /// What each call of `solve` asked for. Only those that are outputs become solvers.
    pub problems: RefCell<Vec<Problem>>,
    solvers: RefCell<Vec<Vec<u8>>>,
}

impl<'b> Recording<'b> {
    fn new(builder: &'b Builder, options: &Options, guarded: bool) -> Self {
        let recorder = Recorder {
            size_budget: options.size_budget,
            ..Recorder::new(builder, options.goal, guarded)
        };
        let (unknowns, problems, solvers) = Default::default();
        Self { recorder, unknowns, problems, solvers }
    }

    /// Records the outputs in the builder, and returns the sections of those that are solvers.
    fn run(&self, statements: &[Statement]) -> Result<Vec<Vec<u8>>> {
        let (builder, ring) = (self.recorder.builder, self.ring());
        let mut evaluator = Evaluator::new(self);
        let mut params = 0;
        for statement in statements {
            match statement {
                Statement::Params(names) => {
                    for name in names {
                        params += 1;
                        limits::NAMES
                            .check_running(params)
                            .map_err(|error| error.at(&name.span))?;
                        evaluator
                            .define(name, Value::Poly(ring.constant(builder.input(&name.text))))?;
                    }
                }
                Statement::Vars(names) => {
                    for name in names {
                        let mut unknowns = self.unknowns.borrow_mut();
                        limits::UNKNOWNS
                            .check_running(unknowns.len() + 1)
                            .map_err(|error| error.at(&name.span))?;
                        evaluator.define(name, Value::Poly(ring.unknown(unknowns.len())))?;
                        unknowns.push(name.text.clone());
                    }
                }
                Statement::Define(name, expr) | Statement::Output(name, expr) => {
                    let value = evaluator.value(expr)?;
                    if matches!(statement, Statement::Output(..)) {
                        self.flatten(name.text.clone(), &value)
                            .map_err(|error| error.at(&expr.span))?;
                    }
                    builder.status().map_err(|error| error.at(&expr.span))?;
                    evaluator.define(name, value)?;
                }
                Statement::Expression(expr) => {
                    let message = "this value is not used; write `output NAME = ...`, \
                                   or end the line before in an operator to continue it";
                    return Err(Error::input(message).at(&expr.span));
                }
            }
        }
        if !statements.iter().any(|statement| matches!(statement, Statement::Output(..))) {
            return Err(Error::input(
                "there is nothing to compute; add a line `output NAME = ...`",
            ));
        }
        Ok(self.solvers.take())
    }

    /// Adds the outputs that a value consists of.
    fn flatten(&self, name: String, value: &Value<Wire>) -> Result<()> {
        let builder = self.recorder.builder;
        match value {
            Value::List(items) => {
                return items
                    .iter()
                    .enumerate()
                    .try_for_each(|(k, item)| self.flatten(format!("{name}[{k}]"), item));
            }
            Value::Rank(witnesses) => {
                builder.add_output(Output { name, source: Source::Rank(witnesses.clone()) })
            }
            // A guarded recording is the file's second, and the first made the solvers.
            Value::Solver(_) if self.recorder.guarded => (),
            Value::Solver(number) => {
                let section = synthesize(builder, &name, &self.problems.borrow()[*number])?;
                self.solvers.borrow_mut().push(section);
            }
            other => self.flatten_polynomial(
                &name,
                &self.recorder.trimmed(&self.polynomial(other.clone())?),
            ),
        }
        Ok(())
    }

    /// One unknown gives every coefficient from the constant term up; several give each term.
    fn flatten_polynomial(&self, name: &str, f: &Entry) {
        let (builder, ring, unknowns) =
            (self.recorder.builder, self.ring(), self.unknowns.borrow());
        let output = |exponents: &[u32], wire: Wire| {
            builder.output(&format!("{name}[{}]", print::monomial(exponents, &unknowns)), wire);
        };
        match (0..f.unknowns()).filter(|&unknown| f.degree(unknown) > 0).collect::<Vec<_>>()[..] {
            [] => builder.output(name, ring.scalar(f).unwrap_or_else(|| builder.zero())),
            [unknown] => {
                let mut exponents = vec![0; unknown + 1];
                for coefficient in f.coefficients(unknown) {
                    output(&exponents, ring.scalar(&coefficient).unwrap_or_else(|| builder.zero()));
                    exponents[unknown] += 1;
                }
            }
            _ => f.iter().rev().for_each(|(monomial, &wire)| output(monomial.exponents(), wire)),
        }
    }
}

impl<'b> Backend for Recording<'b> {
    type Ring = &'b Builder;

    fn ring(&self) -> &Polynomials<&'b Builder> {
        &self.recorder.ring
    }

    fn embed(&self, value: &Rational) -> Option<Wire> {
        self.recorder.builder.embed(value.clone())
    }

    fn number(&self, coefficient: &Wire) -> Option<Rational> {
        self.recorder.builder.value(*coefficient)
    }

    fn free_name(&self, _name: &str) -> Option<Result<Poly<Wire>>> {
        None
    }

    fn call(&self, call: &Call<'_, Self>) -> Result<Value<Wire>> {
        let value = functions::record(self, call)?;
        limits::DEGREE.check(value.degree().into()).map(|()| value)
    }

    fn simplified(&self, f: Entry) -> Entry {
        self.recorder.trimmed(&f)
    }
}
