//! `eval` and `bench`: rings, output shapes and refusals.

use crate::common::Folder;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("p.elim", "params a, b\nvars x\noutput r = a*b - 1/2\noutput f = a*x + b\n");
    folder
}

#[test]
fn one_tape_runs_on_every_ring() {
    let folder = folder();
    folder.run(&["compile", "p.elim", "-o", "p.tape"]);
    for (flags, row) in [
        (&["a=3", "b=1/4"][..], "1/4,1/4,3"),
        (&["b=-1", "a=10", "--mod", "7"], "0,6,3"),
        (&["a=3", "b=0.25", "--ring", "f32"], "0.25,0.25,3"),
        (&["a=1e200", "b=1e200", "--ring", "f64"], "inf,1e200,1e200"),
        (&["a=t+1", "b=t-s"], "-s*t + t^2 - s + t - 1/2,-s + t,t + 1"),
        (&["a=t", "b=8", "--mod", "7"], "t + 3,1,t"),
    ] {
        for file in ["p.tape", "p.elim"] {
            assert_eq!(
                folder.run(&[&["eval", file], flags].concat()),
                format!("r,f[1],f[x]\n{row}\n")
            );
        }
    }
}

#[test]
fn a_rank_is_a_plain_count_on_polynomial_values_too() {
    let folder = Folder::new();
    folder.write("p.elim", "params a\noutput r = rank([[a, 0, 0], [0, a, 0], [0, 0, a]])");
    for (value, p) in [("a=t", "2"), ("a=t", "3"), ("a=1", "2")] {
        assert_eq!(folder.run(&["eval", "p.elim", value, "--mod", p]), "r\n3\n");
    }
}

#[test]
fn json_has_one_object_a_row() {
    let folder = folder();
    folder.write("rows.csv", "a,b\n1,2\nt,1\n3,4\n");
    let printed = folder.run(&["eval", "p.elim", "--inputs", "rows.csv", "--mod", "7", "--json"]);
    let rows: Vec<serde_json::Value> = printed.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(
        rows.iter().map(|row| row["r"].to_string()).collect::<Vec<_>>(),
        ["5", "\"t + 3\"", "1"]
    );
}

#[test]
fn a_tape_remembers_its_prime() {
    let folder = folder();
    folder.run(&["compile", "p.elim", "-o", "p.tape", "--mod", "7"]);
    assert!(folder.run(&["eval", "p.tape", "a=1", "b=2"]).ends_with("5,2,1\n"));
    assert!(
        folder.refused(&["eval", "p.tape", "a=1", "b=2", "--mod", "11"]).contains("only modulo 7")
    );
    assert!(
        folder
            .refused(&["eval", "p.tape", "a=1", "b=2", "--ring", "f64"])
            .contains("compiled modulo 7")
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = folder();
    folder.run(&["compile", "p.elim", "-o", "p.tape"]);
    let mut bytes = std::fs::read(folder.path("p.tape")).unwrap();
    folder.write("short.tape", &bytes[..bytes.len() - 1]);
    bytes[30] ^= 1;
    folder.write("flipped.tape", &bytes);
    bytes[0] ^= 1;
    folder.write("unmarked.tape", &bytes);
    for (args, cause) in [
        (&["p.tape", "a=1", "b=2", "--mod", "91"][..], "91 is not prime"),
        (&["p.tape", "a=1", "b=2", "--mod", "18446744073709551629"], "below 2^64"),
        (&["p.tape", "a=1", "b=2", "--mod", "2"], "constant 1/2 has no value"),
        (&["p.tape", "a=1"], "no value is given for `b`"),
        (&["p.tape", "a=1", "b=2", "c=3"], "no parameter `c`"),
        (&["p.tape", "a=1", "a=2", "b=2"], "`a` is named twice"),
        (&["p.tape", "1", "2"], "NAME=VALUE"),
        (&["p.tape", "a=1/7", "b=2", "--mod", "7"], "division by zero modulo 7"),
        (&["p.tape", "a=1e39", "b=2", "--ring", "f32"], "too large"),
        (&["p.tape", "a=t", "b=2", "--ring", "f32"], "expected a number"),
        (&["short.tape", "a=1", "b=2"], "damaged"),
        (&["flipped.tape", "a=1", "b=2"], "checksum"),
        (&["unmarked.tape", "a=1", "b=2"], "intact tape"),
        (&["missing.tape", "a=1", "b=2"], "cannot read missing.tape"),
    ] {
        let message = folder.refused(&[&["eval"], args].concat());
        assert!(message.contains(cause), "{args:?}: {message}");
    }
}

#[test]
fn many_rows_give_the_same_bytes_on_any_number_of_threads() {
    let folder = folder();
    folder.write(
        "rows.csv",
        "a,b\n".to_owned() + &(0..200_000).map(|k| format!("{k},2\n")).collect::<String>(),
    );
    let expected: String =
        (0..200_000).map(|k| format!("{},2,{}\n", (2 * k + 50) % 101, k % 101)).collect();
    for threads in ["1", "2"] {
        let printed = folder.run(&[
            "eval",
            "p.elim",
            "--inputs",
            "rows.csv",
            "--mod",
            "101",
            "--threads",
            threads,
        ]);
        assert!(printed == format!("r,f[1],f[x]\n{expected}"));
    }
}

#[test]
fn bench_prints_a_time_per_row() {
    let report: serde_json::Value =
        folder().run(&["bench", "p.elim", "--mod", "65537", "--json"]).parse().unwrap();
    assert!(report["ns_per_row"].as_f64().unwrap() > 0.0);
    let solver = folder();
    solver.write("s.elim", "params a\nvars x\noutput s = solve([x^2 - a], [x])");
    assert!(solver.run(&["bench", "s.elim", "--ring", "f32"]).contains("ns per row"));
    assert!(folder().refused(&["bench", "p.elim"]).contains("--mod"));
}

#[test]
fn every_command_has_examples_and_completions() {
    let folder = Folder::new();
    let script = folder.run(&["completions", "bash"]);
    for command in ["compile", "eval", "calc", "solve", "stats", "export", "bench"] {
        assert!(
            folder.run(&[command, "--help"]).contains(&format!("  eliminant {command} ")),
            "{command}"
        );
        assert!(script.contains(command));
    }
}

#[test]
fn a_constant_that_a_float_cannot_hold_is_named() {
    let folder = Folder::new();
    folder.write("p.elim", "params a\noutput r = a*1e-50");
    let message = folder.refused(&["eval", "p.elim", "a=1e30", "--ring", "f32"]);
    assert!(message.contains("about 1e-50 is out of range"), "{message}");
    assert_eq!(folder.run(&["eval", "p.elim", "a=0", "--ring", "f64"]), "r\n0\n");
}

#[test]
fn a_tape_read_back_keeps_its_guarded_circuit() {
    let folder = Folder::new();
    folder.write("r.elim", crate::common::resultant_problem(8, 8));
    folder.run(&["compile", "r.elim", "-o", "r.tape", "--mod", "65537", "--optimize", "speed"]);
    let bytes = std::fs::read(folder.path("r.tape")).unwrap();
    let compiled = eliminant::Compiled::from_tape(&eliminant::tape::Tape::load(&bytes).unwrap());
    let compiled = compiled.unwrap();
    assert!(compiled.guarded().unwrap().products() < compiled.circuit().products() / 2);
    assert!(
        folder.refused(&["stats", "r.tape", "--size-budget", "9"]).contains("--optimize depth")
    );
}
