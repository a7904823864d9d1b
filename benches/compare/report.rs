//! Timing, and the tables that show it.

use std::process::{Command, Stdio};
use std::time::Instant;

/// The median seconds of one call, over about a third of a second. Slow work runs once.
pub fn seconds(mut work: impl FnMut()) -> f64 {
    let mut time = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| work());
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let first = time(1);
    if first > 1.0 {
        return first;
    }
    let calls = (0.01 / first).clamp(1.0, 1e6) as u32;
    let rounds = (0.3 / (first * f64::from(calls))).clamp(3.0, 31.0) as usize;
    let mut samples: Vec<f64> = (0..rounds).map(|_| time(calls)).collect();
    samples.sort_by(f64::total_cmp);
    samples[rounds / 2]
}

/// The standard output of a peer's program, or `None` if it is missing or fails.
pub fn output(command: &mut Command) -> Option<String> {
    let done = command.stdin(Stdio::null()).output().ok().filter(|done| done.status.success())?;
    String::from_utf8(done.stdout).ok()
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) =
        units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / scale))
}

pub fn three_digits(value: f64) -> String {
    format!(
        "{value:.*}",
        if value >= 100.0 {
            0
        } else if value >= 10.0 {
            1
        } else {
            2
        }
    )
}

/// Starts a table with any columns.
pub fn table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn cells(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

/// Starts a table of [`versus`] rows.
pub fn comparison(title: &str) {
    table(title, &["work", "eliminant", "peer", "peer's time", "times faster"]);
}

/// One row of a comparison, in seconds; `None` is a peer that is not installed.
pub fn versus(work: &str, ours: f64, peer: &str, theirs: Option<f64>) {
    let (time, ratio) =
        theirs.map_or(("missing".into(), String::new()), |t| (duration(t), three_digits(t / ours)));
    cells(&[work.into(), duration(ours), peer.into(), time, ratio]);
}
