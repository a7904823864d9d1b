//! Draws how the time per row grows, into the file that `ELIMINANT_PLOT` names.

#[path = "../../../examples/plot/mod.rs"]
mod plot;

use plot::{Axis, Chart};

use super::{Growth, vector_sets};

/// Each chart is a title, the name of its size, and its times.
pub fn write(charts: [(&str, &'static str, Growth); 3]) {
    let Some(path) = std::env::var_os("ELIMINANT_PLOT") else { return };
    let ours: Vec<String> = vector_sets().map(|simd| format!("eliminant, {simd:?}")).collect();
    let legend: Vec<&str> =
        ["the fastest peer"].into_iter().chain(ours.iter().map(String::as_str)).collect();
    let charts = charts.map(|(title, label, growth)| {
        let line = |k: usize| {
            growth
                .iter()
                .filter_map(|(size, times)| Some([*size as f64, 1e9 * times[k]?]))
                .collect()
        };
        Chart {
            title: title.into(),
            x: Axis {
                label,
                ticks: growth.iter().map(|&(size, _)| size as f64).collect(),
                scale: f64::ln,
            },
            y: Axis {
                label: "nanoseconds per row",
                ticks: (0..=6).map(|k| 10f64.powi(k)).collect(),
                scale: f64::ln,
            },
            lines: (0..legend.len()).map(line).collect(),
        }
    });
    std::fs::write(path, plot::svg(&legend, &charts)).expect("the plot can be written");
}
