//! Outputs are whole or absent, and pipes behave.

use std::io::Write;
use std::process::Stdio;

use crate::common::Folder;

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let folder = Folder::new();
    folder.write("good.elim", "params a\noutput r = a");
    folder.write("bad.elim", "params a\noutput r = b");
    folder.write("rows.csv", "a\n".to_owned() + &"1\n".repeat(50_000) + "1 1\n");
    folder.write("out", "before");
    assert!(folder.refused(&["compile", "bad.elim", "-o", "out"]).contains("bad.elim:2:12"));
    assert!(
        folder
            .refused(&["eval", "good.elim", "--inputs", "rows.csv", "-o", "out"])
            .contains("rows.csv:50002")
    );
    assert_eq!(std::fs::read(folder.path("out")).unwrap(), b"before");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 4, "no temporary file is left");
}

#[test]
fn an_output_never_replaces_its_input() {
    let folder = Folder::new();
    folder.write("p.elim", "params a\noutput r = a");
    folder.write("rows.csv", "a\n1\n");
    folder.refused(&["compile", "p.elim", "-o", "./p.elim"]);
    assert!(
        folder
            .refused(&["eval", "p.elim", "--inputs", "rows.csv", "-o", "rows.csv"])
            .contains("also an input")
    );
}

#[test]
fn an_unwritable_output_is_a_failure_of_status_1() {
    let folder = Folder::new();
    folder.write("p.elim", "params a\noutput r = a");
    let done = folder.command(&["compile", "p.elim", "-o", "nowhere/p.tape"]).output().unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert!(String::from_utf8(done.stderr).unwrap().contains("cannot write nowhere/p.tape"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    folder.write("p.elim", "params a\noutput r = a");
    let mut command = folder.command(&["eval", "p.elim", "--inputs", "-"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"a\n1\n2\n").unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), &done.stderr[..]), (Some(0), &[][..]));
}
