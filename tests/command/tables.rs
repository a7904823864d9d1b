//! CSV and problem files as people save them.

use crate::common::Folder;

const PROBLEM: &str = "# Größe\nparams a, b\noutput r = a - b\n";
const EXPECTED: &str = "r\n-1/2\n7\n";

fn eval(folder: &Folder, rows: impl AsRef<[u8]>) -> [&'static str; 4] {
    folder.write("p.elim", PROBLEM);
    folder.write("rows.csv", rows);
    ["eval", "p.elim", "--inputs", "rows.csv"]
}

/// The same text in each encoding and with each line end.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for text in [
        text.into(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.trim_end().into(),
        text.replace(' ', "\u{a0}"),
    ] {
        for text in [format!("\u{feff}{text}"), text] {
            all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            all.extend(text.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<u8>>>());
            all.push(text.into_bytes());
        }
    }
    all
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let folder = Folder::new();
    for (problem, rows) in
        encodings(PROBLEM).into_iter().zip(encodings("a, b, größe\n1.5, 2, é\n4, -3,\n"))
    {
        let args = eval(&folder, rows);
        folder.write("p.elim", problem);
        assert_eq!(folder.run(&args), EXPECTED);
    }
}

#[test]
fn dialects_do_not_matter() {
    let folder = Folder::new();
    for rows in [
        "a;b\n1,5;2\n4;-3\n",
        "a\tb\n1,5\t2\n4\t−3\n",
        "sep=;\na;b\n1.5;2\n4;-3\n",
        "\"a\", \"b\"\n\"1,5\", \"2\"\n 4 , -3 \n",
        "note,B,A\n\"two\nlines, and a comma\",2,3/2\n,-3,+4\n",
        "Readings of a, by day\n\na,b,\n\n1.5,2,\n,,\n  \n4,-3\n\n",
        "A,a,b\n9,1.5,2\n9,4,-3\n",
        "a;b\n1,500;2,0\n4;-3\n",
    ] {
        assert_eq!(folder.run(&eval(&folder, rows)), EXPECTED, "{rows}");
    }
    assert_eq!(
        folder.run(&[&eval(&folder, "a;b\n1,500;2\n4;-3\n")[..], &["--decimal-comma"]].concat()),
        EXPECTED
    );
    assert_eq!(folder.run(&eval(&folder, "a,b\n")), "r\n");
}

#[test]
fn what_is_ambiguous_or_missing_is_named_with_its_line() {
    let folder = Folder::new();
    for (rows, message) in [
        ("", "rows.csv:1: the file is empty"),
        ("1,2\n", "rows.csv:1: the header must name every parameter"),
        (
            "title\na,c\n1,2\n",
            "rows.csv:2: the header must name every parameter: no value is given for `b`",
        ),
        ("a,b,a\n1,2,3\n", "`a` is named twice"),
        ("a,b\n1,2\n\n3\n", "rows.csv:4: the row has 1 values"),
        ("a,b\n1,5,2\n", "rows.csv:2: the row has 3 values"),
        ("a,b,note\n1,2,x\n3,x\n", "rows.csv:3: the row has 2 values"),
        ("a,b\r\n1,2\r\n,2\r\n", "rows.csv:3: the value of `a` is empty"),
        ("a,b\n1,2 3\n", "rows.csv:2: `b` is `2 3`"),
        ("a,b\n1,2024-01-05\n", "rows.csv:2: `b` is `2024-01-05`"),
        ("a,b\n1,(2)\n", "rows.csv:2: `b` is `(2)`: spreadsheets write a negative"),
        ("a,b\n1,NaN\n", "rows.csv:2: `b` is `NaN`"),
        ("a,b\n1,2\na,b\n3,4\n", "rows.csv:3: the header is repeated"),
        ("a;b\n1;2\n1,500;2\n", "rows.csv:3: the comma in `1,500` may mark decimals or thousands"),
        ("a;b\n1.500;2\n1;2,5\n", "rows.csv:3: `2,5` has a comma, but `1.500` on line 2"),
        ("a;b\n1.234,5;2\n", "rows.csv:2: `a` is `1.234,5`"),
        ("a,b,note\n1,2,\"open\n3,4,x\n", "rows.csv:2: a quote is never closed"),
    ] {
        let printed = folder.refused(&eval(&folder, rows));
        assert!(printed.contains(message), "{rows}: {printed}");
    }
}
