//! The ring whose elements are wires.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::arena::{Arena, Node, Signed};
use super::graph::{Circuit, Output, Source};
use super::measure::{Cost, Measures};
use super::{Goal, finish, guard};
use crate::error::{Error, Result};
use crate::ring::{Fp64, Fraction, Rational, Rationals, Ring};

/// A value in a circuit that is being recorded. It belongs to one [`Builder`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wire {
    signed: Signed,
    owner: u32,
}

/// Records formulas as a circuit. It is a [`Ring`], so any generic algorithm can run on it.
///
/// ```
/// use eliminant::{algebra::discriminant, circuit::Builder, ring::{F64, Ring}};
///
/// let builder = Builder::new();
/// let f = ["c", "b", "a"].map(|name| builder.input(name));
/// builder.output("twice", builder.mul(&builder.integer(2), &discriminant(&builder, &f)));
/// assert_eq!(builder.finish()?.eval(&F64, &[6.0, 5.0, 1.0])?, [2.0]);
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Debug)]
pub struct Builder {
    /// Boxed so that its address tells this builder's wires from another's.
    state: Box<RefCell<State>>,
    field: Option<Fp64>,
}

/// Constants stay rational until the end, so that a circuit's shape does not depend on the prime.
#[derive(Debug)]
struct State {
    arena: Arena,
    measures: Measures,
    inputs: Vec<String>,
    outputs: Vec<Output<Wire>>,
}

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl Builder {
    /// A builder of a circuit that runs on any ring.
    pub fn new() -> Self {
        Self::over(None)
    }

    /// A builder of a circuit that runs only in the characteristic of `field`.
    pub fn modulo(field: Fp64) -> Self {
        Self::over(Some(field))
    }

    pub(crate) fn over(field: Option<Fp64>) -> Self {
        let (inputs, outputs) = Default::default();
        let state =
            State { arena: Arena::new(None), measures: Measures::default(), inputs, outputs };
        Self { state: Box::new(RefCell::new(state)), field }
    }

    /// Adds a run-time input after those added before.
    pub fn input(&self, name: &str) -> Wire {
        let state = &mut *self.state.borrow_mut();
        state.inputs.push(name.into());
        self.wire(state.arena.push(Node::Input(state.inputs.len() - 1)))
    }

    /// A wire that always carries `value`.
    pub fn constant(&self, value: Rational) -> Wire {
        self.wire(self.state.borrow_mut().arena.constant(value))
    }

    /// Adds an output after those added before.
    pub fn output(&self, name: &str, value: Wire) {
        self.add_output(Output { name: name.into(), source: Source::Value(value) });
    }

    /// The optimised circuit from all inputs to the outputs.
    ///
    /// It fails if the circuit passed a size limit, or used a wire of another builder.
    pub fn finish(&self) -> Result<Circuit> {
        let outputs = self.state.borrow().outputs.clone();
        self.extract(&outputs)
    }

    /// As [`constant`](Self::constant), or `None` if the prime divides the denominator.
    pub(crate) fn embed(&self, value: Rational) -> Option<Wire> {
        self.field.is_none_or(|field| field.residue(&value).is_some()).then(|| self.constant(value))
    }

    pub(crate) fn add_output(&self, output: Output<Wire>) {
        self.state.borrow_mut().outputs.push(output);
    }

    /// As [`finish`](Self::finish), for outputs other than those added.
    pub(crate) fn extract(&self, outputs: &[Output<Wire>]) -> Result<Circuit> {
        self.extract_over(self.field, outputs)
    }

    /// As [`extract`](Self::extract), with the constants reduced in `field` or not at all.
    pub(crate) fn extract_over(
        &self,
        field: Option<Fp64>,
        outputs: &[Output<Wire>],
    ) -> Result<Circuit> {
        let state = &mut *self.state.borrow_mut();
        let outputs: Vec<_> =
            outputs.iter().map(|o| o.map(|&wire| self.open(&mut state.arena, wire))).collect();
        state.arena.status()?;
        finish::finish(&state.arena, &state.inputs, &outputs, field)
    }

    /// The circuit of the outputs' numerators and, last, their common denominator.
    ///
    /// `None` if no [`reciprocal`](Self::reciprocal) was recorded, or an output is a rank.
    pub(crate) fn finish_guarded(&self) -> Result<Option<Circuit>> {
        let state = &mut *self.state.borrow_mut();
        let outputs: Vec<_> =
            state.outputs.iter().map(|output| output.map(|wire| wire.signed)).collect();
        let cleared = guard::clear_denominators(&mut state.arena, &outputs);
        state.arena.status()?;
        cleared
            .map(|outputs| finish::finish(&state.arena, &state.inputs, &outputs, self.field))
            .transpose()
    }

    /// `1 / wire`, for a circuit that ends in [`finish_guarded`](Self::finish_guarded).
    pub(crate) fn reciprocal(&self, wire: Wire) -> Wire {
        if wire.signed.node() == Signed::ONE.node() {
            return wire;
        }
        self.wire(self.state.borrow_mut().arena.push(Node::Reciprocal(wire.signed)))
    }

    /// The value of a wire that does not depend on the inputs.
    pub(crate) fn value(&self, wire: Wire) -> Option<Rational> {
        self.state.borrow().arena.value(wire.signed)
    }

    /// Whether a wire is zero for all rational inputs.
    ///
    /// It is tested at one fixed random point modulo a 64-bit prime, so a wire of degree `d` is
    /// wrongly called zero with probability at most `d / 2^63`. "Not zero" is always right.
    pub(crate) fn vanishes(&self, wire: Wire) -> bool {
        let state = &mut *self.state.borrow_mut();
        state.measures.fingerprint(&state.arena, wire.signed.node()) == 0
    }

    /// The first failure so far.
    pub(crate) fn status(&self) -> Result<()> {
        self.state.borrow().arena.status()
    }

    /// A place in the recording, for [`cost`](Self::cost) and [`roll_back`](Self::roll_back).
    pub(crate) fn mark(&self) -> usize {
        self.state.borrow().arena.nodes.len()
    }

    /// Forgets all since `mark`. Wires made since then must not be used again.
    pub(crate) fn roll_back(&self, mark: usize) {
        let state = &mut *self.state.borrow_mut();
        state.arena.truncate(mark);
        state.measures.truncate(mark);
    }

    /// What the gates recorded since `mark` add to the cost of `wires`.
    pub(crate) fn cost(&self, goal: Goal, mark: usize, wires: &[Wire]) -> Cost {
        let state = &mut *self.state.borrow_mut();
        state.measures.cost(&state.arena, goal, mark, wires.iter().map(|wire| wire.signed))
    }

    fn owner(&self) -> u32 {
        (core::ptr::from_ref(&*self.state).addr() >> 3) as u32
    }

    fn wire(&self, signed: Signed) -> Wire {
        Wire { signed, owner: self.owner() }
    }

    fn open(&self, arena: &mut Arena, wire: Wire) -> Signed {
        if wire.owner == self.owner() && (wire.signed.node() as usize) < arena.nodes.len() {
            return wire.signed;
        }
        arena.fail(Error::input("a wire was used with a builder that did not make it"))
    }
}

impl Ring for Builder {
    type Elem = Wire;

    fn zero(&self) -> Wire {
        self.wire(Signed::ZERO)
    }

    fn one(&self) -> Wire {
        self.wire(Signed::ONE)
    }

    fn add(&self, a: &Wire, b: &Wire) -> Wire {
        let one = self.one();
        self.dot([(a, &one), (b, &one)].into_iter(), core::iter::empty())
    }

    fn sub(&self, a: &Wire, b: &Wire) -> Wire {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Wire) -> Wire {
        Wire { signed: a.signed.negated_if(true), ..*a }
    }

    fn mul(&self, a: &Wire, b: &Wire) -> Wire {
        self.dot([(a, b)].into_iter(), core::iter::empty())
    }

    fn dot<B: core::borrow::Borrow<Wire>>(
        &self,
        plus: impl Iterator<Item = (B, B)>,
        minus: impl Iterator<Item = (B, B)>,
    ) -> Wire {
        // Collected first, because the iterators may themselves use the builder.
        let pairs: Vec<[Wire; 2]> = plus
            .map(|(a, b)| [*a.borrow(), *b.borrow()])
            .chain(minus.map(|(a, b)| [self.neg(a.borrow()), *b.borrow()]))
            .collect();
        let arena = &mut self.state.borrow_mut().arena;
        let pairs: Vec<[Signed; 2]> =
            pairs.into_iter().map(|pair| pair.map(|w| self.open(arena, w))).collect();
        self.wire(arena.sum(&pairs))
    }

    fn is_zero(&self, a: &Wire) -> bool {
        a.signed == Signed::ZERO
    }

    fn integer(&self, n: i64) -> Wire {
        self.constant(n.into())
    }

    fn fraction(&self, value: Fraction<'_>) -> Option<Wire> {
        self.embed(Rationals.fraction(value)?)
    }

    fn inverse(&self, a: &Wire) -> Option<Wire> {
        let signed = self.open(&mut self.state.borrow_mut().arena, *a);
        self.embed(Rationals.inverse(&self.value(self.wire(signed))?)?)
    }

    fn characteristic(&self) -> u64 {
        self.field.map_or(0, |field| field.modulus())
    }
}
