//! Writes results as CSV, or as one JSON object per row.

use std::fmt::{Display, Write as _};
use std::io::Write;

use crate::failure::Outcome;
use crate::files::Pending;

pub struct TableWriter {
    output: Pending,
    /// For JSON, each column's quoted name.
    keys: Option<Vec<String>>,
    line: String,
    column: usize,
}

impl TableWriter {
    pub fn new<'a>(
        mut output: Pending,
        names: impl Iterator<Item = &'a str>,
        json: bool,
    ) -> Outcome<Self> {
        let mut keys = None;
        if json {
            keys = Some(names.map(|name| serde_json::Value::from(name).to_string()).collect());
        } else {
            writeln!(output, "{}", names.map(csv_name).collect::<Vec<_>>().join(","))?;
        }
        Ok(Self { output, keys, line: String::new(), column: 0 })
    }

    /// A value that is a number in JSON.
    pub fn number(&mut self, value: impl Display) {
        self.cell(value, "");
    }

    /// A value that is a string in JSON. It holds no quote, comma or line break.
    pub fn text(&mut self, value: impl Display) {
        self.cell(value, if self.keys.is_some() { "\"" } else { "" });
    }

    /// The shortest digits that read back as `value`. JSON has no number for NaN or infinity.
    pub fn float<T: Into<f64> + Copy + std::fmt::Debug>(&mut self, value: T) {
        let digits = format!("{value:?}");
        let digits = digits.strip_suffix(".0").unwrap_or(&digits);
        if value.into().is_finite() { self.number(digits) } else { self.text(digits) }
    }

    pub fn end_row(&mut self) -> Outcome {
        match self.keys {
            Some(_) => writeln!(self.output, "{{{}}}", self.line)?,
            None => writeln!(self.output, "{}", self.line)?,
        }
        self.line.clear();
        self.column = 0;
        Ok(())
    }

    pub fn commit(self) -> Outcome {
        self.output.commit()
    }

    fn cell(&mut self, value: impl Display, quote: &str) {
        let comma = if self.column == 0 { "" } else { "," };
        // Writing to a string cannot fail.
        let _ = match &self.keys {
            Some(keys) => write!(self.line, "{comma}{}:{quote}{value}{quote}", keys[self.column]),
            None => write!(self.line, "{comma}{value}"),
        };
        self.column += 1;
    }
}

/// Quotes a name where needed, and keeps a spreadsheet from running it as a formula.
fn csv_name(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    match name.is_empty() || name.contains([',', '"', '\n', '\r']) {
        true => format!("\"{guard}{}\"", name.replace('"', "\"\"")),
        false => format!("{guard}{name}"),
    }
}
