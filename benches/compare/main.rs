//! Times eliminant beside its peers, compares their answers, and prints one Markdown table a group.
//!
//! `cargo bench --bench compare` runs every group; `cargo bench --bench compare -- batch exact`
//! runs some. A peer that is not installed is reported as missing.

mod batch;
mod elimination;
mod exact;
mod flint;
mod report;
mod solve;
mod solvers;
mod threads;

const GROUPS: [(&str, fn()); 6] = [
    ("batch", batch::run),
    ("threads", threads::run),
    ("exact", exact::run),
    ("elimination", elimination::run),
    ("solve", solve::run),
    ("solvers", solvers::run),
];

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let Some(unknown) = wanted.iter().find(|word| GROUPS.iter().all(|(name, _)| name != word)) {
        eprintln!(
            "there is no group `{unknown}`; the groups are {:?}",
            GROUPS.map(|(name, _)| name)
        );
        std::process::exit(2);
    }
    for (name, run) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            run();
        }
    }
}
