//! Walks JSON without building a tree, which for a large circuit would not fit in memory.
//!
//! Only the brackets are read here; `serde_json` reads every other value.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::ToString;
use core::ops::Range;

use serde_json::{Deserializer, Value};

use crate::error::{Error, Result};

pub(super) struct Cursor<'a> {
    text: &'a str,
    position: usize,
}

/// A string's contents or a number's digits, and where they stand.
#[derive(Clone, Debug)]
pub(super) struct Atom<'a> {
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: text.len() - text.trim_start_matches('\u{feff}').len() }
    }

    /// The place of the next character that is not blank.
    pub fn here(&mut self) -> Range<usize> {
        let rest = self.text[self.position..].trim_ascii_start();
        self.position = self.text.len() - rest.len();
        self.position..self.position + rest.chars().next().map_or(0, char::len_utf8)
    }

    pub fn take(&mut self, word: &str) -> bool {
        let is_next = self.text[self.here().start..].starts_with(word);
        self.position += if is_next { word.len() } else { 0 };
        is_next
    }

    fn expected(&mut self, what: &str) -> Error {
        let place = self.here();
        let found = if place.is_empty() { ", but the file ends" } else { "" };
        Error::input(format!("expected {what}{found}")).at(&place)
    }

    pub fn end(&mut self) -> Result<()> {
        if self.here().is_empty() { Ok(()) } else { Err(self.expected("the end of the file")) }
    }

    /// Calls `item` at each element of a list.
    pub fn list(&mut self, item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.bracketed(["[", "]"], item)
    }

    /// Calls `field` at each value of an object. It returns whether it knew the key and read the value.
    pub fn object(&mut self, mut field: impl FnMut(&mut Self, &str) -> Result<bool>) -> Result<()> {
        let mut known = smallvec::SmallVec::<[Cow<'a, str>; 6]>::new();
        self.bracketed(["{", "}"], |cursor| {
            if !cursor.text[cursor.here().start..].starts_with('"') {
                return Err(cursor.expected("a key in double quotes"));
            }
            let key = cursor.atom()?;
            if known.contains(&key.text) {
                return Err(Error::input(format!("`{}` is given twice", key.text)).at(&key.span));
            }
            if !cursor.take(":") {
                return Err(cursor.expected("`:`"));
            }
            if !field(cursor, &key.text)? {
                return cursor.value().map(drop);
            }
            known.push(key.text);
            Ok(())
        })
    }

    fn bracketed(
        &mut self,
        [open, close]: [&str; 2],
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if !self.take(open) {
            return Err(self.expected(&format!("`{open}`")));
        }
        if self.take(close) {
            return Ok(());
        }
        loop {
            item(self)?;
            if self.take(close) {
                return Ok(());
            }
            if !self.take(",") {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
    }

    /// A string, or a number as it is written.
    pub fn atom(&mut self) -> Result<Atom<'a>> {
        let start = self.here().start;
        let rest = &self.text[start..];
        let text = if rest.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
            let after =
                rest.trim_start_matches(|c: char| c.is_ascii_digit() || "+-.eE".contains(c));
            self.position = self.text.len() - after.len();
            Cow::Borrowed(&self.text[start..self.position])
        } else if let Some(Value::String(text)) =
            rest.starts_with('"').then(|| self.value()).transpose()?
        {
            let written = &self.text[start + 1..self.position - 1];
            if written == text { Cow::Borrowed(written) } else { Cow::Owned(text) }
        } else {
            return Err(self.expected("a string or a number"));
        };
        Ok(Atom { text, span: start..self.position })
    }

    fn value(&mut self) -> Result<Value> {
        let place = self.here();
        let mut values = Deserializer::from_str(&self.text[place.start..]).into_iter::<Value>();
        let value = values.next().ok_or_else(|| self.expected("a value"))?.map_err(|error| {
            // The error's own line and column count from this value.
            let message = error.to_string();
            let cause = message.split(" at line").next().unwrap_or_default();
            Error::input(format!("this is not valid JSON: {cause}")).at(&place)
        })?;
        self.position += values.byte_offset();
        Ok(value)
    }
}
