//! Line charts side by side, as one SVG with a shared legend.

use std::fmt::{Result, Write};

const PANEL: [f64; 2] = [400.0, 370.0];
/// The left, top, right and bottom of the plotting area within a panel.
const AREA: [f64; 4] = [72.0, 44.0, 382.0, 320.0];
/// Paul Tol's bright scheme, which colour-blind readers can tell apart.
const COLOURS: [&str; 7] =
    ["#4477aa", "#ee6677", "#228833", "#ccbb44", "#66ccee", "#aa3377", "#888888"];

pub struct Axis {
    pub label: &'static str,
    /// The labelled values, ascending. The axis runs from the first to the last.
    pub ticks: Vec<f64>,
    /// An increasing function in which the axis is linear, such as `f64::ln`.
    pub scale: fn(f64) -> f64,
}

pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// The points of each name in the legend; a line may be empty.
    pub lines: Vec<Vec<[f64; 2]>>,
}

impl Axis {
    fn place(&self, value: f64, from: f64, to: f64) -> f64 {
        let [low, high, value] =
            [self.ticks[0], self.ticks[self.ticks.len() - 1], value].map(self.scale);
        from + (to - from) * (value - low) / (high - low)
    }
}

/// The charts in a row. No text may hold `<` or `&`.
pub fn svg(legend: &[&str], charts: &[Chart]) -> String {
    let mut svg = String::new();
    write_page(&mut svg, legend, charts).expect("a string takes any text");
    svg
}

fn write_page(svg: &mut String, legend: &[&str], charts: &[Chart]) -> Result {
    let per_row = 2 * charts.len();
    let (width, height) = (
        PANEL[0] * charts.len() as f64,
        PANEL[1] + 22.0 * legend.len().div_ceil(per_row) as f64 + 10.0,
    );
    write!(svg, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    writeln!(svg, r#"viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#)?;
    writeln!(svg, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    for (k, chart) in charts.iter().enumerate() {
        writeln!(svg, r#"<g transform="translate({})">"#, PANEL[0] * k as f64)?;
        write_axes(svg, chart)?;
        write_lines(svg, chart, k)?;
        writeln!(svg, "</g>")?;
    }
    for (k, (name, colour)) in legend.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let (x, y) = (
            24.0 + PANEL[0] / 2.0 * (k % per_row) as f64,
            PANEL[1] + 12.0 + 22.0 * (k / per_row) as f64,
        );
        writeln!(svg, r#"<path d="M{x} {y}h20" stroke="{colour}" stroke-width="3"/>"#)?;
        write_text(svg, [x + 26.0, y + 4.0], "start", name)?;
    }
    writeln!(svg, "</svg>")
}

fn write_axes(svg: &mut String, chart: &Chart) -> Result {
    let [left, top, right, bottom] = AREA;
    writeln!(svg, r#"<text x="{left}" y="26" font-weight="bold">{}</text>"#, chart.title)?;
    for &tick in &chart.x.ticks {
        let x = chart.x.place(tick, left, right);
        writeln!(svg, r##"<path d="M{x:.1} {top}V{bottom}" stroke="#e4e4e4"/>"##)?;
        write_text(svg, [x, bottom + 17.0], "middle", &short(tick))?;
    }
    for &tick in &chart.y.ticks {
        let y = chart.y.place(tick, bottom, top);
        writeln!(svg, r##"<path d="M{left} {y:.1}H{right}" stroke="#e4e4e4"/>"##)?;
        write_text(svg, [left - 7.0, y + 4.0], "end", &short(tick))?;
    }
    write_text(svg, [(left + right) / 2.0, bottom + 37.0], "middle", chart.x.label)?;
    writeln!(svg, r#"<g transform="rotate(-90)">"#)?;
    write_text(svg, [-(top + bottom) / 2.0, 22.0], "middle", chart.y.label)?;
    writeln!(svg, "</g>")
}

fn write_lines(svg: &mut String, chart: &Chart, id: usize) -> Result {
    let [left, top, right, bottom] = AREA;
    write!(
        svg,
        r#"<clipPath id="area{id}"><path d="M0 {}H{}V{}H0z"/>"#,
        top - 4.0,
        PANEL[0],
        bottom + 4.0
    )?;
    writeln!(svg, r#"</clipPath><g clip-path="url(#area{id})" stroke-width="2">"#)?;
    for (line, colour) in chart.lines.iter().zip(COLOURS.iter().cycle()) {
        let mut points = String::new();
        for &[x, y] in line {
            let (x, y) = (chart.x.place(x, left, right), chart.y.place(y, bottom, top));
            write!(points, "{x:.1},{y:.1} ")?;
            writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.5" fill="{colour}"/>"#)?;
        }
        writeln!(
            svg,
            r#"<polyline points="{}" fill="none" stroke="{colour}"/>"#,
            points.trim_end()
        )?;
    }
    writeln!(svg, "</g>")
}

fn write_text(svg: &mut String, [x, y]: [f64; 2], anchor: &str, text: &str) -> Result {
    writeln!(svg, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
}

fn short(value: f64) -> String {
    match value {
        1e6.. => format!("{}M", value / 1e6),
        1e4.. => format!("{}k", value / 1e3),
        _ => value.to_string(),
    }
}
