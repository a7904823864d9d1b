//! A small circuit drawn level by level, inputs at the top.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{Formatter, Result};

use super::Labels;
use super::escape::{Xml, shortened};
use super::svg::text;
use crate::circuit::Op;

const MOST_NODES: usize = 300;
const MOST_IN_ROW: usize = 64;
const COLUMN: f64 = 52.0;
const ROW: f64 = 64.0;
const RADIUS: f64 = 11.0;
const SWEEPS: usize = 8;

pub(super) struct Picture<'a> {
    labels: &'a Labels<'a>,
    /// The column of each node.
    places: Vec<f64>,
    columns: f64,
    rows: usize,
}

impl<'a> Picture<'a> {
    /// `None` if the circuit is too large to read.
    pub fn new(labels: &'a Labels<'a>) -> Option<Self> {
        let nodes = Some(&labels.netlist.nodes).filter(|nodes| nodes.len() <= MOST_NODES)?;
        let mut rows = vec![Vec::new(); nodes.iter().map(|node| node.level as usize).max()? + 1];
        let mut neighbours = vec![[Vec::new(), Vec::new()]; nodes.len()];
        for (id, node) in nodes.iter().enumerate() {
            rows[node.level as usize].push(id);
            neighbours[id][0].extend(node.operands());
            node.operands().for_each(|operand| neighbours[operand][1].push(id));
        }
        let columns = rows.iter().map(Vec::len).max().filter(|&most| most <= MOST_IN_ROW)? as f64;
        let mut places: Vec<f64> = (0..nodes.len()).map(|id| id as f64).collect();
        // Each node moves towards its operands, then towards its readers, and so on in turn.
        for sweep in 0..=SWEEPS {
            for k in 0..rows.len() {
                let row = &rows[if sweep % 2 == 0 { k } else { rows.len() - 1 - k }];
                let wish = |&id: &usize| match &neighbours[id][sweep % 2][..] {
                    [] => (places[id], id),
                    near => (near.iter().map(|&n| places[n]).sum::<f64>() / near.len() as f64, id),
                };
                spread(row.iter().map(wish).collect(), columns, &mut places);
            }
        }
        Some(Self { labels, places, columns, rows: rows.len() })
    }

    pub fn size(&self) -> [f64; 2] {
        [self.columns * COLUMN, self.rows as f64 * ROW]
    }

    fn centre(&self, id: usize) -> [f64; 2] {
        [
            (self.places[id] + 0.5) * COLUMN,
            (f64::from(self.labels.netlist.nodes[id].level) + 0.4) * ROW,
        ]
    }

    pub fn draw(&self, f: &mut Formatter<'_>) -> Result {
        let (nodes, path) = (&self.labels.netlist.nodes, self.labels.critical_path());
        // The marked edges come last, so that they lie on top.
        for is_marked in [false, true] {
            for (id, node) in nodes.iter().enumerate() {
                for (position, operand) in node.operands().enumerate() {
                    if path[node.level as usize - 1..].starts_with(&[operand, id]) == is_marked {
                        self.draw_edge(f, [operand, id], position, is_marked)?;
                    }
                }
            }
        }
        (0..nodes.len()).try_for_each(|id| self.draw_node(f, id, path.contains(&id)))
    }

    fn draw_edge(
        &self,
        f: &mut Formatter<'_>,
        ends: [usize; 2],
        position: usize,
        is_marked: bool,
    ) -> Result {
        let ([[x0, y0], [x1, y1]], node) =
            (ends.map(|id| self.centre(id)), self.labels.netlist.nodes[ends[1]]);
        // A bow keeps an edge that skips levels off the nodes between, and a square's two edges apart.
        let is_square = node.op.arity() == 2 && node.operands().all(|operand| operand == ends[0]);
        let bow = match (is_square, y1 - y0 > 1.5 * ROW && (x1 - x0).abs() < COLUMN) {
            (true, _) => 24.0 * position as f64 - 12.0,
            (_, true) => COLUMN,
            _ => 0.0,
        };
        let minus = if node.op == Op::Sub && position == 1 { " minus" } else { "" };
        let (class, x, y) =
            (if is_marked { " critical" } else { "" }, (x0 + x1) / 2.0 + bow, (y0 + y1) / 2.0);
        writeln!(
            f,
            r#"<path class="edge{minus}{class}" d="M{x0:.1} {y0:.1}Q{x:.1} {y:.1} {x1:.1} {y1:.1}"/>"#
        )
    }

    fn draw_node(&self, f: &mut Formatter<'_>, id: usize, is_marked: bool) -> Result {
        let ([x, y], node) = (self.centre(id), self.labels.netlist.nodes[id]);
        let (half, corner) =
            if node.level == 0 { (COLUMN / 2.0 - 2.0, 3.0) } else { (RADIUS, RADIUS) };
        let (op, class) = (node.op.name(), if is_marked { " critical" } else { "" });
        write!(f, r#"<rect class="node {op}{class}" x="{:.1}" y="{:.1}" "#, x - half, y - RADIUS)?;
        write!(f, r#"width="{}" height="{}" rx="{corner}">"#, 2.0 * half, 2.0 * RADIUS)?;
        writeln!(f, "<title>{}</title></rect>", Xml(&self.labels.caption(id, 200)))?;
        text(f, "caption", [x, y + 4.0], Xml(&self.labels.caption(id, 6)))?;
        let name = self.labels.output(id).map(|names| shortened(names, 10));
        name.map_or(Ok(()), |name| text(f, "output", [x, y + RADIUS + 14.0], Xml(&name)))
    }
}

/// Places nodes a column apart or more, in the order of their wishes and near them.
fn spread(mut wishes: Vec<(f64, usize)>, columns: f64, places: &mut [f64]) {
    wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
    // The mean of crowding to the right and crowding to the left is fair to both sides.
    let (mut floor, mut ceiling, count) = (0.0, columns - 1.0, wishes.len());
    for (k, &(wish, id)) in wishes.iter().enumerate() {
        let place = wish.min(columns - (count - k) as f64).max(floor);
        (places[id], floor) = (place / 2.0, place + 1.0);
    }
    for (k, &(wish, id)) in wishes.iter().enumerate().rev() {
        let place = wish.max(k as f64).min(ceiling);
        (places[id], ceiling) = (places[id] + place / 2.0, place - 1.0);
    }
}
