//! The SVG page: a summary, the width profile, and a small circuit's graph.

use alloc::format;
use alloc::vec::Vec;
use core::fmt::{Formatter, Result};

use super::Labels;
use super::picture::Picture;

const MARGIN: f64 = 24.0;
const NARROWEST: f64 = 720.0;
const CHART_LEFT: f64 = 90.0;
const CHART_TOP: f64 = 90.0;
const CHART_HEIGHT: f64 = 180.0;
const PICTURE_TOP: f64 = 350.0;
/// A deeper circuit has several levels in each bar.
const MOST_BARS: usize = 200;

const STYLE: &str = "<style>
text{font-family:sans-serif;font-size:12px;fill:#222;text-anchor:middle}
.title{font-size:16px;font-weight:bold}.title,.note{text-anchor:start}.scale{text-anchor:end}
.grid{stroke:#ddd}.bar{fill:#4477aa}.output{font-weight:bold;stroke:#fff;stroke-width:3;paint-order:stroke}
.edge{fill:none;stroke:#a5adb8}.minus{stroke-dasharray:4 3}.node{stroke:#556}
.input{fill:#e3f1e0}.const{fill:#eee}.mul{fill:#d6e5f5}.add,.sub,.neg{fill:#fff4d6}
.critical{stroke:#d62728;stroke-width:2.5}
</style>";

pub(super) fn svg(f: &mut Formatter<'_>, labels: &Labels<'_>) -> Result {
    let (stats, picture) = (labels.netlist.stats(), Picture::new(labels));
    let [across, down] = picture.as_ref().map_or([0.0; 2], Picture::size);
    let (width, height) = (NARROWEST.max(across + 2.0 * MARGIN), PICTURE_TOP + down + MARGIN);
    write!(f, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#)?;
    writeln!(f, r#"viewBox="0 0 {width} {height}">{STYLE}"#)?;
    writeln!(f, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    let summary =
        format!("{} gates, {} products, depth {}", stats.gates, stats.products, stats.depth);
    text(f, "title", [MARGIN, 34.0], &summary)?;
    profile(f, &stats.widths, width - CHART_LEFT - MARGIN)?;
    let note = match picture {
        Some(_) => "The graph. A longest path is red, and a dashed operand is subtracted.",
        None => "The graph is too large to draw.",
    };
    text(f, "note", [MARGIN, PICTURE_TOP - 12.0], note)?;
    if let Some(picture) = picture {
        writeln!(f, r#"<g transform="translate({:.0} {PICTURE_TOP})">"#, (width - across) / 2.0)?;
        picture.draw(f)?;
        writeln!(f, "</g>")?;
    }
    writeln!(f, "</svg>")
}

/// `content` is escaped already.
pub(super) fn text(
    f: &mut Formatter<'_>,
    class: &str,
    [x, y]: [f64; 2],
    content: impl core::fmt::Display,
) -> Result {
    writeln!(f, r#"<text class="{class}" x="{x:.1}" y="{y:.1}">{content}</text>"#)
}

/// The width of each level as a bar; on a logarithmic scale if some are wide.
fn profile(f: &mut Formatter<'_>, widths: &[usize], across: f64) -> Result {
    let (levels_per_bar, bottom) =
        (widths.len().div_ceil(MOST_BARS).max(1), CHART_TOP + CHART_HEIGHT);
    let bars: Vec<usize> =
        widths.chunks(levels_per_bar).filter_map(|c| c.iter().copied().max()).collect();
    let widest = bars.iter().copied().max().unwrap_or(1);
    let is_logarithmic = widest > 200;
    let marks: Vec<usize> = match is_logarithmic {
        true => (0..=(widest - 1).ilog10() + 1).map(|k| 10usize.pow(k)).collect(),
        false => (0..widest + round_step(widest, 5)).step_by(round_step(widest, 5)).collect(),
    };
    let scaled = |n: usize| if is_logarithmic { libm::log10(2.0 * n as f64) } else { n as f64 };
    let rise = |n: usize| CHART_HEIGHT * scaled(n) / scaled(marks[marks.len() - 1]);
    let scale = if is_logarithmic { ", on a logarithmic scale" } else { "" };
    text(f, "note", [MARGIN, CHART_TOP - 20.0], format_args!("Gates on each level{scale}"))?;
    for &mark in &marks {
        let y = bottom - rise(mark);
        writeln!(f, r#"<path class="grid" d="M{CHART_LEFT} {y:.1}h{across}"/>"#)?;
        text(f, "scale", [CHART_LEFT - 8.0, y + 4.0], mark)?;
    }
    let pitch = across / bars.len().max(1) as f64;
    for (k, &bar) in bars.iter().enumerate() {
        let (x, y, level) =
            (CHART_LEFT + (k as f64 + 0.1) * pitch, bottom - rise(bar), k * levels_per_bar + 1);
        write!(f, r#"<rect class="bar" x="{x:.1}" y="{y:.1}" width="{:.1}" "#, 0.8 * pitch)?;
        writeln!(f, r#"height="{:.1}"><title>level {level}: {bar}</title></rect>"#, rise(bar))?;
    }
    let step = round_step(widths.len(), 12);
    for level in (step..=widths.len()).step_by(step) {
        let x = CHART_LEFT + (level as f64 - 0.5) / levels_per_bar as f64 * pitch;
        text(f, "level", [x, bottom + 16.0], level)?;
    }
    text(f, "level", [CHART_LEFT + across / 2.0, bottom + 34.0], "level")
}

/// The least of 1, 2, 5, 10, 20, ... that covers `range` in `most` steps.
fn round_step(range: usize, most: usize) -> usize {
    let steps = (0..).flat_map(|k| [1, 2, 5].map(|digit| digit * 10usize.pow(k)));
    steps.take(30).find(|step| step * most >= range).unwrap_or(range)
}
