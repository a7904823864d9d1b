//! The arithmetic that generated functions call, from the templates in `templates/`.
//!
//! A template is a list of blocks, each after a line `//: NAME` or `//: NAME CONDITION`. A block
//! may use only blocks before it, and a file gets only those it uses. `$` begins a private name,
//! and `@NAME@` stands for a type or a constant.

use alloc::format;
use alloc::string::String;

use super::unit::{Language, UNLINTED, Unit};
use crate::ring::Ring;

pub(super) fn used_by(unit: &Unit, functions: &str) -> String {
    let template = match unit.language {
        Language::Rust => include_str!("templates/helpers.rs.in"),
        Language::C => include_str!("templates/helpers.c.in"),
    };
    let mut helpers = String::new();
    for block in template.rsplit("//: ") {
        let Some((title, body)) = block.split_once('\n') else { continue };
        let (name, condition) = title.trim().split_once(' ').unwrap_or((title.trim(), ""));
        let name = unit.private(name);
        if holds(unit, condition) && (mentions(functions, &name) || mentions(&helpers, &name)) {
            helpers.insert_str(0, &format!("\n{}\n", filled(unit, body.trim_end())));
        }
    }
    helpers
}

fn holds(unit: &Unit, condition: &str) -> bool {
    unit.numbers.modulus().map_or(matches!(condition, "always" | "float"), |p| match condition {
        "32" => unit.numbers.bits() == 32,
        "64" => unit.numbers.bits() == 64,
        "float" => false,
        "two" => p == 2,
        "odd" => p != 2,
        _ => true,
    })
}

fn mentions(text: &str, name: &str) -> bool {
    let continues = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    text.match_indices(name).any(|(start, _)| {
        !text[..start].ends_with(continues) && !text[start + name.len()..].starts_with(continues)
    })
}

fn filled(unit: &Unit, body: &str) -> String {
    let mut text = body.replace("@UNLINTED@", UNLINTED).replace("@T@", unit.element());
    if let Some(field) = unit.field {
        let (p, bits) = (field.ring.modulus(), field.bits);
        // An odd p is its own inverse to three bits, and each Newton step doubles the bits.
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        for (name, value) in [
            ("@P@", unit.word(p)),
            ("@P_INVERSE@", unit.word(inverse & u64::MAX >> (64 - bits))),
            ("@WORD@", unit.word(field.word)),
            ("@ONE_SQUARED@", unit.word(field.ring.mul(&field.one, &field.one))),
            ("@BITS@", format!("{bits}")),
            ("@WIDE@", format!("u{}", 2 * bits)),
        ] {
            text = text.replace(name, &value);
        }
    }
    text.replace('$', &unit.private(""))
}
