//! One evaluation of a wide circuit, a level at a time, on rayon's threads.

mod schedule;

use alloc::vec::Vec;

use crate::circuit::graph::Source;
use crate::circuit::{Circuit, Gate};
use crate::ring::{Ring, big};
use crate::tape::EvalError;
use schedule::{Schedule, Stage};

/// The products that make a task worth handing to another thread, for word-sized elements.
const GRAIN: usize = 4096;
/// How much dearer a product is taken to be if elements live on the heap.
const HEAP_COST: usize = 32;

/// Evaluates a circuit on one input at a time, spreading each wide level over the threads.
///
/// A level holds the sums of products whose operands all lie on earlier levels. Runs of thin
/// levels are merged and run on one thread, and a small circuit never touches the thread pool.
/// Each sum is added in one fixed order, so results are bit-identical for any number of threads.
///
/// ```
/// use eliminant::{compile, parallel::Levels, ring::F64};
///
/// let compiled = compile("params a, b\noutput r = a*b + 2", &Default::default())?;
/// let mut levels = Levels::new(compiled.circuit(), F64)?;
/// let mut outputs = [0.0];
/// levels.eval(&[3.0, 4.0], &mut outputs)?;
/// assert_eq!((outputs, levels.is_parallel()), ([14.0], false));
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Levels<R: Ring> {
    ring: R,
    schedule: Schedule,
    /// The inputs, one, the constants, then the sums level by level.
    values: Vec<R::Elem>,
    inputs: usize,
}

impl<R: Ring<Elem: Send + Sync> + Sync> Levels<R> {
    /// Schedules `circuit`. It fails if the circuit has no meaning in `ring`.
    pub fn new(circuit: &Circuit, ring: R) -> Result<Self, EvalError> {
        if let Some(expected) = circuit.modulus().filter(|&p| p != ring.characteristic()) {
            return Err(EvalError::Modulus { expected });
        }
        let grain = if core::mem::needs_drop::<R::Elem>() { GRAIN / HEAP_COST } else { GRAIN };
        let (schedule, inputs) = (Schedule::new(circuit, grain), circuit.inputs.len());
        if !ring.is_domain() && schedule.outputs.iter().any(|o| matches!(o, Source::Rank(_))) {
            return Err(EvalError::InexactRank);
        }
        let mut values = alloc::vec![ring.one(); inputs + 1];
        for gate in circuit.graph.node_weights() {
            if let Gate::Constant(value) = gate {
                values.push(big::embed(&ring, value).ok_or(EvalError::Constant)?);
            }
        }
        values.resize(values.len() + schedule.sums(), ring.zero());
        Ok(Self { ring, schedule, values, inputs })
    }

    /// Whether the circuit is wide enough for threads to be used, where there are several.
    pub fn is_parallel(&self) -> bool {
        self.schedule.stages.iter().any(|stage| stage.is_wide)
    }

    /// Evaluates one row in the current rayon pool; `ThreadPool::install` chooses another.
    pub fn eval(&mut self, inputs: &[R::Elem], outputs: &mut [R::Elem]) -> Result<(), EvalError> {
        if inputs.len() != self.inputs {
            return Err(EvalError::Inputs { expected: self.inputs, found: inputs.len() });
        }
        if outputs.len() != self.schedule.outputs.len() {
            let expected = self.schedule.outputs.len();
            return Err(EvalError::Outputs { expected, found: outputs.len() });
        }
        let is_threaded = self.is_parallel() && rayon::current_num_threads() > 1;
        let (run, values) = (Run { ring: &self.ring, schedule: &self.schedule }, &mut self.values);
        values.iter_mut().zip(inputs).for_each(|(value, input)| *value = run.ring.canonical(input));
        if is_threaded {
            // Entering the pool once spares every level the wait for a sleeping thread.
            rayon::scope(|_| run.schedule.stages.iter().for_each(|stage| run.stage(stage, values)));
        } else {
            run.in_order(0..run.schedule.sums(), values);
        }
        for (output, source) in outputs.iter_mut().zip(&self.schedule.outputs) {
            *output = source.read(&self.ring, |&place| &self.values[place as usize])?;
        }
        Ok(())
    }
}

struct Run<'a, R> {
    ring: &'a R,
    schedule: &'a Schedule,
}

impl<R: Ring<Elem: Send + Sync> + Sync> Run<'_, R> {
    fn stage(&self, stage: &Stage, values: &mut [R::Elem]) {
        if !stage.is_wide {
            return self.in_order(stage.sums.clone(), values);
        }
        let (earlier, rest) = values.split_at_mut(self.schedule.first_sum + stage.sums.start);
        self.in_parallel(stage.sums.start, earlier, &mut rest[..stage.sums.len()]);
    }

    fn in_order(&self, sums: core::ops::Range<usize>, values: &mut [R::Elem]) {
        for sum in sums {
            values[self.schedule.first_sum + sum] = self.sum(sum, values);
        }
    }

    /// Halves the work, not the number of sums, since their lengths differ widely.
    fn in_parallel(&self, first: usize, earlier: &[R::Elem], results: &mut [R::Elem]) {
        let Some(half) = self.schedule.split(first..first + results.len()) else {
            return (first..)
                .zip(results)
                .for_each(|(sum, result)| *result = self.sum(sum, earlier));
        };
        let (left, right) = results.split_at_mut(half);
        rayon::join(
            || self.in_parallel(first, earlier, left),
            || self.in_parallel(first + half, earlier, right),
        );
    }

    #[inline(always)]
    fn sum(&self, sum: usize, values: &[R::Elem]) -> R::Elem {
        let fetch = |&[a, b]: &[u32; 2]| (&values[a as usize], &values[b as usize]);
        let [plus, minus] = self.schedule.pairs(sum);
        self.ring.dot(plus.iter().map(fetch), minus.iter().map(fetch))
    }
}
