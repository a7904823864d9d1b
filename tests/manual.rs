//! Runs the `console` examples of the README and the manual, and follows their links.
//!
//! Their `rust` examples are doctests, included from `src/lib.rs`.

#![cfg(all(feature = "cli", unix))]

mod common;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use common::Folder;

fn files(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn pages() -> Vec<PathBuf> {
    files("docs")
        .filter(|path| path.extension().is_some_and(|e| e == "md"))
        .chain(["README.md".into()])
        .collect()
}

/// Each command of a page with the lines that it should print. `> ` continues a command.
fn examples(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut examples: Vec<(String, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => examples.push((command.into(), Vec::new())),
                (None, Some((command, printed)))
                    if printed.is_empty() && (line.starts_with('>') || command.ends_with('\\')) =>
                {
                    *command += &format!("\n{}", line.trim_start_matches('>').trim_start());
                }
                (None, last) => {
                    last.expect("a block starts with a command").1.push(line.trim_end())
                }
            }
        }
    }
    examples
}

/// A line of `...` stands for any lines, and a line that ends in `...` for any ending.
fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        (["...", rest @ ..], _) => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        ([first, rest @ ..], [line, later @ ..]) => {
            first.strip_suffix("...").map_or(first == line, |start| line.starts_with(start))
                && matches(rest, later)
        }
        _ => expected.is_empty() && printed.is_empty(),
    }
}

#[test]
fn console_examples_print_what_the_pages_say() {
    let binary = Path::new(env!("CARGO_BIN_EXE_eliminant"));
    let search = format!("{}:{}", binary.parent().unwrap().display(), env::var("PATH").unwrap());
    let (mut count, mut failures) = (0, Vec::new());
    for page in pages() {
        let folder = Folder::new();
        fs::create_dir(folder.path("circuits")).unwrap();
        files("circuits")
            .for_each(|file| folder.write(file.to_str().unwrap(), fs::read(&file).unwrap()));
        for (command, expected) in examples(&fs::read_to_string(&page).unwrap()) {
            let script =
                format!("exec 2>&1\n{}", command.replace("cargo run --release --", "eliminant"));
            let done = Command::new("sh")
                .args(["-c", &script])
                .env("PATH", &search)
                .current_dir(folder.path(""))
                .output();
            let printed = String::from_utf8(done.unwrap().stdout).unwrap();
            if !matches(&expected, &printed.lines().map(str::trim_end).collect::<Vec<_>>()) {
                failures.push(format!("{}: $ {command}\n{printed}", page.display()));
            }
            count += 1;
        }
    }
    assert!(count > 0 && failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn links_lead_to_files_and_rust_examples_are_doctests() {
    let library = fs::read_to_string("src/lib.rs").unwrap();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            // The packaged crate leaves out the firmware example and the fuzz targets.
            let is_elsewhere =
                ["://", "examples/firmware", "tests/fuzz"].iter().any(|part| target.contains(part));
            assert!(
                is_elsewhere || page.with_file_name("").join(target).exists() || target.is_empty(),
                "{page:?}: {target}"
            );
        }
        assert!(
            !text.contains("```rust") || library.contains(page.to_str().unwrap()),
            "{page:?} is not in src/lib.rs"
        );
    }
}

#[test]
fn every_ready_problem_compiles() {
    for file in files("circuits").filter(|path| path.extension().is_some_and(|e| e == "elim")) {
        let source = fs::read_to_string(&file).unwrap();
        assert!(source.starts_with('#'), "{file:?} opens with a comment");
        assert_eq!(eliminant::compile(&source, &Default::default()).err(), None, "{file:?}");
    }
}
