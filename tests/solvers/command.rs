//! `eliminant eval` on solvers.

use serde_json::{Value, json};

use crate::common::Folder;

const MIXED: &str = "params a\nvars x\noutput d = 4*a\noutput s = solve([x^2 = a], [x])\noutput t = solve([2*x = a], [x])\n";

#[test]
fn a_row_holds_every_solver_and_the_other_outputs() {
    let folder = Folder::new();
    folder.write("mixed.elim", MIXED);
    folder.write("rows.csv", "a\n2\n3\n");
    folder.run(&["compile", "mixed.elim", "-o", "mixed.tape"]);
    let table = folder.run(&["eval", "mixed.tape", "--mod", "7", "--inputs", "rows.csv"]);
    let header = "status,solutions,s[0].x,s[1].x,t.status,t.solutions,t[0].x,d";
    assert_eq!(table, format!("{header}\nok,2,3,4,ok,1,1,1\nok,0,,,ok,1,5,5\n"));

    let row = |value: &str| -> Value {
        serde_json::from_str(&folder.run(&["eval", "mixed.elim", "--json", value])).unwrap()
    };
    let expected = json!({"status": "ok", "solutions": [[-2.0], [2.0]], "t.status": "ok", "t.solutions": [[2.0]], "d": "16"});
    assert_eq!(row("a=4"), expected);
    assert_eq!(row("a=nan")["status"], "degenerate");
    assert!(
        folder.refused(&["eval", "mixed.elim", "--mod", "7", "a=y"]).contains("not polynomials")
    );
}

#[test]
fn outputs_beside_a_solver_stay_exact() {
    let folder = Folder::new();
    folder.write(
        "p.elim",
        "params a\nvars x\noutput s = solve([x = a], [x])\noutput r = [a^2 + 1/3, rank([[a]])]",
    );
    let printed = folder.run(&["eval", "p.elim", "a=100000000001"]);
    assert!(printed.ends_with(",30000000000600000000004/3,1\n"), "{printed}");
}

#[test]
fn a_tape_keeps_its_solvers_when_it_is_made_shallow() {
    let folder = Folder::new();
    folder.write("mixed.elim", MIXED);
    folder.run(&["compile", "mixed.elim", "-o", "a.tape"]);
    folder.run(&["compile", "a.tape", "-o", "b.tape", "--optimize", "depth"]);
    assert_eq!(folder.run(&["eval", "a.tape", "a=9"]), folder.run(&["eval", "b.tape", "a=9"]));
}
