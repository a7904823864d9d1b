//! Builds and runs the project that `docs/firmware.md` walks through, and checks build errors.

use std::path::{Path, PathBuf};
use std::process::Command;

use eliminant::build::Problem;
use eliminant::emit::Numbers;

use crate::common::Folder;
use crate::toolchain::{self, has};

/// The guide's code block whose first line mentions `file`.
fn listing(file: &str) -> &'static str {
    let blocks = include_str!("../../docs/firmware.md").split("```").skip(1).step_by(2);
    let mut bodies = blocks.map(|block| block.split_once('\n').unwrap().1);
    bodies.find(|body| body.lines().next().unwrap().contains(file)).expect(file)
}

/// Flags that link with the library that this test was built with, which Cargo puts beside it.
fn library_flags() -> [String; 2] {
    let test = std::env::current_exe().unwrap();
    let folder = test.parent().unwrap();
    let built = |path: &Path| path.metadata().unwrap().modified().unwrap();
    let is_library = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libeliminant-") && name.ends_with(".rlib")
    };
    // Builds with other features may lie there too. This test's is the last before the test itself.
    let libraries =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(is_library);
    let library =
        libraries.filter(|path| built(path) <= built(&test)).max_by_key(|path| built(path));
    [
        format!("-Ldependency={}", folder.display()),
        format!("--extern=eliminant={}", library.unwrap().display()),
    ]
}

fn rustc(folder: &Folder, args: &[&str]) {
    let mut command = Command::new("rustc");
    command.args(["--edition=2024", "-Dwarnings"]).args(args).args(library_flags());
    let done =
        command.current_dir(folder.path("")).env("OUT_DIR", folder.path("")).output().unwrap();
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
}

#[test]
fn the_guide_builds_and_runs() {
    let folder = Folder::new();
    for file in ["ellipse.elim", "build.rs", "geometry.rs", "main.c"] {
        folder.write(file, listing(file));
    }
    folder.write("arm.elim", include_str!("../../circuits/arm.elim"));
    let swapped = include_str!("../../circuits/arm.elim").replace("[c1, s1,", "[s1, c1,");
    folder.write(
        "swapped.tape",
        eliminant::compile(&swapped, &Default::default()).unwrap().to_tape(),
    );
    let mut script = Command::new(folder.path("build"));
    script.current_dir(folder.path("")).env("OUT_DIR", folder.path(""));
    rustc(&folder, &["build.rs", "-obuild"]);
    let done = script.output().unwrap();
    assert!(String::from_utf8(done.stdout).unwrap().contains("rerun-if-changed=ellipse.elim"));

    rustc(&folder, &["geometry.rs", "--crate-type=lib"]);
    let checks = r#"fn main() {
        use geometry::*;
        assert_eq!(from_tape(1.0, 0.0), Some(20.0));
        assert_eq!(from_code(1.0, 0.0), 20.0);
        assert_eq!(from_update(include_bytes!("ellipse.tape"), [2.0, 1.0, 0.0]), Some(20.0));
        assert_eq!(from_update(include_bytes!("arm.tape"), [2.0, 1.0, 0.0]), None);
        assert!((first_cosine(1.0, 1.0).unwrap() - 0.5).abs() > 0.49);
        assert!(accepts_solver(include_bytes!("arm.tape")));
        assert!(!accepts_solver(include_bytes!("ellipse.tape")));
        assert!(!accepts_solver(include_bytes!("swapped.tape")));
    }"#;
    folder.write("main.rs", checks);
    rustc(&folder, &["main.rs", "-omain", "--extern=geometry=libgeometry.rlib"]);
    toolchain::run(&folder.path(""), folder.path("main"), &[]);

    if has("gcc") {
        folder.run(&["compile", "ellipse.elim", "-o", "ellipse.c", "--emit", "c", "--ring", "f32"]);
        toolchain::run_c(&folder.path(""), &["ellipse.c"]);
    }

    folder.write("ellipse.elim", "params slope\noutput r = slop");
    let done = script.output().unwrap();
    let report = String::from_utf8(done.stderr).unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert!(report.contains("ellipse.elim:2:12") && !report.contains("panicked"), "{report}");
}

#[test]
fn build_errors_name_their_cause() {
    let folder = Folder::new();
    folder.write("rank.elim", "params a\noutput r = rank([[a]])");
    let problem = |file: &str| Problem::new(folder.path(file)).out_dir(folder.path(""));
    for (result, cause) in [
        (problem("missing.elim").try_tape(), "cannot read"),
        (problem("rank.elim").try_code(Numbers::F32), "exact arithmetic"),
        (problem("rank.elim").try_code(Numbers::Modulo(9)), "not prime"),
        (problem("rank.elim").modulus(5).try_code(Numbers::Modulo(7)), "modulo 5"),
        (problem("rank.elim").name("a/b").try_tape(), "cannot be named"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(problem("rank.elim").try_tape().unwrap(), folder.path("rank.rs"));
}
