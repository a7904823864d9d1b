//! Reverse-mode derivatives of a circuit, as a circuit (Baur and Strassen).

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use petgraph::graph::NodeIndex;

use super::graph::Source;
use super::{Builder, Circuit, Wire};
use crate::algebra::dot;
use crate::error::{Error, Result};
use crate::ring::Ring;

impl Circuit {
    /// The circuit of the output with this index, and then its derivative by each input in order.
    ///
    /// It has at most three times the products of this circuit. A rank has no derivative.
    ///
    /// ```
    /// use eliminant::{circuit::Builder, ring::{F64, Ring}};
    ///
    /// let builder = Builder::new();
    /// let [a, b] = ["a", "b"].map(|name| builder.input(name));
    /// builder.output("r", builder.mul(&builder.mul(&a, &a), &b));
    /// let gradient = builder.finish()?.gradient(0)?;
    /// assert!(gradient.output_names().eq(["r", "dr_da", "dr_db"]));
    /// assert_eq!(gradient.eval(&F64, &[3.0, 5.0])?, [45.0, 30.0, 9.0]);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn gradient(&self, output: usize) -> Result<Self> {
        let count = self.outputs.len();
        if output >= count {
            return Err(Error::input(format!("there is no output {output} among {count}")));
        }
        self.differentiate(output..output + 1)
    }

    /// As [`gradient`](Self::gradient) for every output: all values, then the Jacobian row by row.
    pub fn jacobian(&self) -> Result<Self> {
        self.differentiate(0..self.outputs.len())
    }

    fn differentiate(&self, outputs: core::ops::Range<usize>) -> Result<Self> {
        let (builder, inputs) = self.fresh_builder();
        let values = self.gate_values(&builder, &inputs)?;
        let mut roots = Vec::new();
        for output in &self.outputs[outputs] {
            let (name, Source::Value(node)) = (&output.name, &output.source) else {
                return Err(Error::input(format!("the rank `{}` has no derivative", output.name)));
            };
            builder.output(name, values[node.index()]);
            roots.push((name, *node));
        }
        for (name, root) in roots {
            for (input, slope) in self.input_names().zip(self.slopes(&builder, &values, root)) {
                builder.output(&format!("d{name}_d{input}"), slope);
            }
            builder.status()?;
        }
        builder.finish()
    }

    /// The derivative of `root` by each node. A node's is one sum over the gates that read it.
    fn slopes(&self, builder: &Builder, values: &[Wire], root: NodeIndex) -> Vec<Wire> {
        let one = builder.one();
        let mut summands: Vec<Vec<(Wire, Wire)>> = vec![Vec::new(); values.len()];
        summands[root.index()].push((one, one));
        let mut slopes = vec![builder.zero(); values.len()];
        for node in (0..=root.index()).rev() {
            if summands[node].is_empty() {
                continue;
            }
            slopes[node] = dot(builder, core::mem::take(&mut summands[node]).into_iter());
            for term in self.terms(NodeIndex::new(node)) {
                let slope = if term.negated { builder.neg(&slopes[node]) } else { slopes[node] };
                let left = term.left.map_or(one, |left| values[left.index()]);
                summands[term.right.index()].push((slope, left));
                if let Some(left) = term.left {
                    summands[left.index()].push((slope, values[term.right.index()]));
                }
            }
        }
        slopes
    }
}
