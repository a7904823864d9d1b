//! Cuts text into lines and pieces, keeping their places.

use alloc::vec::Vec;

use crate::lang::syntax::Span;

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// `span` without the blanks at its ends.
pub(super) fn trimmed(source: &str, span: Span) -> Span {
    let rest = source[span.clone()].trim_start_matches(is_blank);
    let start = span.end - rest.len();
    start..start + rest.trim_end_matches(is_blank).len()
}

/// The lines that hold more than blanks and a comment, without those.
pub(super) fn lines(source: &str) -> impl Iterator<Item = Span> {
    let mut end = 0;
    source.split_inclusive(['\n', '\r']).filter_map(move |line| {
        let start = end;
        end += line.len();
        let code = line.find('#').unwrap_or(line.len());
        Some(trimmed(source, start..start + code)).filter(|span| !span.is_empty())
    })
}

/// The places of `separator` in `span`, outside comments. A comma inside brackets does not count.
pub(super) fn separators(source: &str, span: Span, separator: char) -> impl Iterator<Item = usize> {
    let (mut depth, mut in_comment, start) = (0usize, false, span.start);
    source[span].char_indices().filter_map(move |(offset, c)| {
        match c {
            '\n' | '\r' => in_comment = false,
            '#' => in_comment = true,
            '(' | '[' if !in_comment => depth += 1,
            ')' | ']' if !in_comment => depth = depth.saturating_sub(1),
            _ => (),
        }
        (c == separator && !in_comment && (depth == 0 || c != ',')).then_some(start + offset)
    })
}

/// The parts of `span` between one-byte separators. The last separator may end the list.
pub(super) fn pieces(source: &str, span: Span, separator: char) -> Vec<Span> {
    let (mut pieces, mut start) = (Vec::new(), span.start);
    for end in separators(source, span.clone(), separator) {
        pieces.push(trimmed(source, start..end));
        start = end + 1;
    }
    if lines(&source[start..span.end]).next().is_some() {
        pieces.push(trimmed(source, start..span.end));
    }
    pieces
}

/// The start of a line in `span` that would silently multiply the line before it, as `y` does in
/// `x - 1`, `y - 2` with the separator forgotten.
pub(super) fn run_on(source: &str, span: &Span) -> Option<Span> {
    let text = &source[span.clone()];
    let opens = |c: char| c.is_alphanumeric() || matches!(c, '_' | '(');
    let closes = |c: char| c.is_alphanumeric() || matches!(c, '_' | ')' | ']' | '.');
    let mut pairs = lines(text).zip(lines(text).skip(1));
    let (_, line) = pairs
        .find(|(a, b)| text[a.clone()].ends_with(closes) && text[b.clone()].starts_with(opens))?;
    Some(span.start + line.start..span.start + line.end)
}
