//! Any name, safe inside each format's quotes.

use alloc::string::String;
use core::fmt::{self, Write};

/// For XML text and attributes. What XML cannot hold becomes U+FFFD.
pub(super) struct Xml<'a>(pub &'a str);

/// For a quoted DOT label, in which Graphviz reads backslashes and HTML entities.
pub(super) struct Dot<'a>(pub &'a str);

fn is_printable(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')
}

impl fmt::Display for Xml<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' | '\'' | '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            _ => f.write_char(if is_printable(c) { c } else { char::REPLACEMENT_CHARACTER }),
        })
    }
}

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '\n' => f.write_str("\\n"),
            '"' | '\\' => write!(f, "\\{c}"),
            _ => f.write_char(if is_printable(c) { c } else { char::REPLACEMENT_CHARACTER }),
        })
    }
}

/// `text`, cut to `most` characters with an ellipsis if it is longer.
pub(super) fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.into(),
    }
}
