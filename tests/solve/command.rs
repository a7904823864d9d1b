//! `eliminant solve`.

use serde_json::{Value, json};

use crate::common::Folder;

fn printed(args: &[&str]) -> Value {
    serde_json::from_str(&Folder::new().run(&[&["solve"], args, &["--json"]].concat())).unwrap()
}

#[test]
fn json_has_its_promised_shape() {
    let point = |x: f64| json!({"values": [[0.0, x]], "multiplicity": 2, "real": false});
    assert_eq!(
        printed(&["-(x^2 + 1)^2"]),
        json!({"status": "finite", "variables": ["x"], "degree": 4, "solutions": [point(-1.0), point(1.0)]})
    );
    assert_eq!(
        printed(&["--mod", "7", "3*i = 1", "--vars", "i"])["solutions"][0]["values"],
        json!([5])
    );
    assert_eq!(printed(&["x = 1", "-x"])["status"], "none");
    assert_eq!(printed(&["x = y"])["status"], "infinite");
    assert_eq!(printed(&["t^2 = 2", "--rur"])["rur"]["polynomial"], "t_^2 - 2");
    assert_eq!(printed(&["x^2 = i/2", "--coordinates"])["coordinates"], json!(["2*x^2 - i"]));
}

#[test]
fn numbers_beyond_floats_are_written_out() {
    let text = Folder::new().run(&["solve", "x = 1e-400", "y = 1e400", "--json"]);
    assert!(text.contains("[[1e-400, 0.0], [1e400, 0.0]]"), "{text}");
}

#[test]
fn a_file_gives_a_table() {
    let folder = Folder::new();
    folder.write("lens", "2\r\n x**2 - 2;\r\n 2*y - 1;\r\nnotes");
    let table = "2 solutions, 2 real\n\nx       y    multiplicity  real\n\
                 -1.414  0.5  1             yes\n1.414   0.5  1             yes\n";
    assert_eq!(folder.run(&["solve", "lens", "--digits", "4"]), table);
}

#[test]
fn bad_input_is_refused() {
    let folder = Folder::new();
    folder.write("bad.ms", "x\n0\nx^2 +* 1");
    assert!(folder.refused(&["solve", "bad.ms"]).contains("bad.ms:3:6"));
    for missing in ["missing.ms", "katsura5", "some/folder"] {
        assert!(folder.refused(&["solve", missing]).contains("cannot read"));
    }
    assert!(folder.refused(&["solve", "x = 1", "--jsn"]).contains("--json"));
    assert!(folder.refused(&["solve", "x^999999 = 2"]).contains("--max-matrix"));
    assert!(
        folder
            .refused(&["solve", "x^2 = x", "y^2 = y", "--mod", "2", "--rur"])
            .contains("too small")
    );
}
