//! List scheduling: how many steps a circuit takes on a given number of processors.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;

use super::netlist::Netlist;

impl Netlist<'_> {
    /// The steps taken on each of these numbers of processors, where every gate takes one step.
    ///
    /// It simulates Hu's list schedule: each step runs the ready gates that have the longest paths
    /// ahead of them. A count of 0 stands for as many processors as can be used.
    ///
    /// ```
    /// let compiled = eliminant::compile("params a, b, c, d\noutput r = a*d - b*c", &Default::default())?;
    /// assert_eq!(compiled.circuit().netlist().steps(&[1, 2, 4]), [3, 2, 2]);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn steps(&self, processors: &[usize]) -> Vec<usize> {
        let tasks = Tasks::new(self);
        processors.iter().map(|&p| tasks.run(if p == 0 { usize::MAX } else { p })).collect()
    }
}

/// The gates and their dependencies.
struct Tasks {
    /// Where each node's list in `readers` begins.
    starts: Vec<u32>,
    readers: Vec<u32>,
    /// How many of each node's operands are gates.
    awaited: Vec<u8>,
    /// The longest path from each node to an output.
    heights: Vec<u32>,
    /// The gates that read only inputs and constants.
    first: Vec<u32>,
}

impl Tasks {
    fn new(netlist: &Netlist<'_>) -> Self {
        let nodes = &netlist.nodes;
        let awaits =
            |node: usize| nodes[node].operands().filter(|&operand| nodes[operand].level > 0);
        let mut starts = vec![0u32; nodes.len() + 1];
        (0..nodes.len()).flat_map(awaits).for_each(|operand| starts[operand] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);

        let mut readers = vec![0; starts[nodes.len()] as usize];
        let (mut awaited, mut heights) = (vec![0; nodes.len()], vec![0; nodes.len()]);
        for node in (0..nodes.len()).rev() {
            for operand in awaits(node) {
                starts[operand] -= 1;
                readers[starts[operand] as usize] = node as u32;
                awaited[node] += 1;
                heights[operand] = heights[operand].max(heights[node] + 1);
            }
        }
        let first = (0..).zip(nodes).filter(|(_, node)| node.level == 1).map(|(k, _)| k).collect();
        Self { starts, readers, awaited, heights, first }
    }

    fn run(&self, processors: usize) -> usize {
        let (mut awaited, mut ready) = (self.awaited.clone(), Ready::default());
        self.first.iter().rev().for_each(|&gate| ready.push(gate, self.heights[gate as usize]));
        let (mut steps, mut running) = (0, Vec::new());
        loop {
            running.extend(core::iter::from_fn(|| ready.pop()).take(processors));
            if running.is_empty() {
                return steps;
            }
            steps += 1;
            for gate in running.drain(..).map(|gate| gate as usize) {
                let readers = self.starts[gate] as usize..self.starts[gate + 1] as usize;
                for &reader in &self.readers[readers] {
                    awaited[reader as usize] -= 1;
                    if awaited[reader as usize] == 0 {
                        ready.push(reader, self.heights[reader as usize]);
                    }
                }
            }
        }
    }
}

/// A priority queue for many gates with few distinct heights.
#[derive(Default)]
struct Ready {
    by_height: Vec<Vec<u32>>,
    occupied: BinaryHeap<u32>,
}

impl Ready {
    fn push(&mut self, gate: u32, height: u32) {
        if self.by_height.len() <= height as usize {
            self.by_height.resize(height as usize + 1, Vec::new());
        }
        let gates = &mut self.by_height[height as usize];
        if gates.is_empty() {
            self.occupied.push(height);
        }
        gates.push(gate);
    }

    fn pop(&mut self) -> Option<u32> {
        let gates = &mut self.by_height[*self.occupied.peek()? as usize];
        if gates.len() == 1 {
            self.occupied.pop();
        }
        gates.pop()
    }
}
