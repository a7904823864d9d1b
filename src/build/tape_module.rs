//! The Rust module that wraps a tape.

use std::format;
use std::string::String;

use crate::Compiled;

use crate::emit::rust::{self, BANNER, UNLINTED, constant, item};
use crate::error::Result;
use crate::tape::Tape;

/// `file` holds `bytes`, and lies beside the module.
pub(super) fn text(compiled: &Compiled, bytes: &[u8], file: &str) -> Result<String> {
    let (circuit, tape) = (compiled.circuit(), Tape::load(bytes)?);
    let embedded = format!(
        "pub static TAPE: [u8; {}] = *include_bytes!(\"{}\");",
        bytes.len(),
        file.escape_default()
    );
    let mut text = String::from(BANNER) + &item("The compiled problem.", &embedded);
    text += &rust::counts(circuit);
    text +=
        &constant("How many elements of scratch the tape needs.", "SCRATCH", tape.scratch_len());
    text += include_str!("templates/load.rs.in");
    if let Some(structs) = rust::structs(circuit, "T") {
        text += &structs;
        text += include_str!("templates/named.rs.in");
    }
    Ok(text.replace("\n@UNLINTED@\n", &format!("\n{UNLINTED}\n")))
}
