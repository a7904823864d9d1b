//! `stats` and `export`, and what networkx and Graphviz make of the files.

use std::process::Command;

use serde_json::Value;

use crate::common::{Folder, matrix_problem, resultant_problem};

fn stats(folder: &Folder, args: &[&str]) -> Value {
    serde_json::from_str(&folder.run(&[&["stats", "--json"], args].concat())).unwrap()
}

#[test]
fn a_file_its_tape_and_its_json_have_the_same_counts() {
    let folder = Folder::new();
    folder.write("r.elim", resultant_problem(8, 8));
    for goal in ["size", "depth", "speed"] {
        folder.run(&["compile", "r.elim", "-o", "r.tape", "--optimize", goal]);
        folder.run(&["export", "r.tape", "-o", "r.json"]);
        let of_file = stats(&folder, &["r.elim", "--optimize", goal]);
        assert_eq!(of_file, stats(&folder, &["r.tape"]));
        assert_eq!(of_file["tape_bytes"], folder.path("r.tape").metadata().unwrap().len());
        assert_eq!(of_file["depth"], stats(&folder, &["r.json"])["depth"]);
        assert_eq!(of_file["schedule"][0]["steps"], of_file["gates"]);
        assert_eq!(of_file["guarded"].is_object(), goal == "speed");
    }
}

#[test]
fn a_json_circuit_is_optimised_and_run() {
    let folder = Folder::new();
    folder.write("p.elim", "params a, b\noutput r = a*b*b*b*b*b*b*b + 1");
    folder.run(&["export", "p.elim", "-o", "p.txt", "--format", "json"]);
    assert_eq!(stats(&folder, &["p.txt"])["depth"], 8);
    assert_eq!(stats(&folder, &["p.txt", "--optimize", "depth"])["depth"], 4);
    assert!(folder.run(&["eval", "p.txt", "--optimize", "depth", "a=3", "b=2"]).contains("385"));
    assert!(folder.refused(&["export", "p.elim", "-o", "p.txt"]).contains("--format"));
    folder.write("bad.json", "{\"nodes\": 3}");
    assert!(folder.refused(&["stats", "bad.json"]).contains("bad.json:1:11"));
}

#[test]
fn a_circuit_without_gates_has_statistics_and_pictures() {
    let folder = Folder::new();
    folder.write("c.elim", "output r = 3");
    assert!(folder.run(&["stats", "c.elim"]).contains("depth                 0"));
    assert!(!folder.run(&["export", "c.elim", "-o", "-", "--format", "svg"]).contains("NaN"));
}

#[test]
fn a_solver_is_described_but_not_exported() {
    let folder = Folder::new();
    folder.write("s.elim", "params a\nvars x\noutput roots = solve([x^2 - a], [x])");
    assert_eq!(stats(&folder, &["s.elim"])["solvers"][0]["name"], "roots");
    assert!(folder.refused(&["export", "s.elim", "-o", "s.dot"]).contains("solver"));
}

/// The output of another program, or `None` if `probe` shows that it is not installed.
fn peer(program: &str, probe: &[&str], args: &[&str], folder: &Folder) -> Option<String> {
    if !Command::new(program).args(probe).output().is_ok_and(|done| done.status.success()) {
        eprintln!("skipped: `{program} {}` fails", probe.join(" "));
        return None;
    }
    let done = Command::new(program).args(args).current_dir(folder.path("")).output().unwrap();
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).ok()
}

#[test]
fn networkx_finds_the_depth_and_graphviz_draws_the_graph() {
    let folder = Folder::new();
    folder.write("m.elim", matrix_problem(8, 8, "[charpoly(M, t), m0^2]"));
    folder.run(&["export", "m.elim", "-o", "m.graphml", "--optimize", "depth"]);
    let script =
        "import networkx as n; print(n.dag_longest_path_length(n.read_graphml('m.graphml')))";
    if let Some(length) = peer("python3", &["-c", "import networkx"], &["-c", script], &folder) {
        assert_eq!(
            length.trim(),
            stats(&folder, &["m.elim", "--optimize", "depth"])["depth"].to_string()
        );
    }
    folder.write("r.elim", resultant_problem(2, 2));
    folder.run(&["export", "r.elim", "-o", "r.dot"]);
    if let Some(picture) = peer("dot", &["-V"], &["-Tsvg", "r.dot"], &folder) {
        assert!(picture.contains(">b2</text>"));
    }
}
