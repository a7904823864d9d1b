//! Finds a CSV file's header line, its delimiter, and the column of each parameter.

use std::collections::HashMap;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

pub struct Header {
    pub delimiter: u8,
    /// The column of each parameter.
    pub columns: Vec<usize>,
    pub width: usize,
    /// The width up to the last column that has a name. A shorter row has lost a value somewhere.
    pub named_width: usize,
}

/// Why a line is not the header.
pub struct Mismatch {
    /// How many parameters the line does name.
    pub named: usize,
    pub cause: String,
}

pub fn reader<R: std::io::Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(source)
}

/// A cell without surrounding spaces, and without quotes that stood after a space.
pub fn trim(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).map_or(cell, str::trim)
}

pub fn parse(line: &str, params: &[&str]) -> Result<Header, Mismatch> {
    let mut closest = Mismatch { named: 0, cause: String::new() };
    let mut found: Option<Header> = None;
    for delimiter in DELIMITERS {
        let record = reader(line.as_bytes(), delimiter)
            .into_records()
            .next()
            .and_then(Result::ok)
            .unwrap_or_default();
        let cells: Vec<&str> = record.iter().map(trim).collect();
        match columns(&cells, params) {
            Ok(columns) if found.as_ref().is_none_or(|header| cells.len() > header.width) => {
                let named_width =
                    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
                found = Some(Header { delimiter, columns, width: cells.len(), named_width });
            }
            Err(mismatch) if mismatch.named > closest.named || closest.cause.is_empty() => {
                closest = mismatch
            }
            _ => (),
        }
    }
    found.ok_or(closest)
}

/// Letter case is ignored only for a parameter that no cell names exactly.
pub fn columns(cells: &[&str], params: &[&str]) -> Result<Vec<usize>, Mismatch> {
    let mut exact: HashMap<&str, Vec<usize>> =
        params.iter().map(|&param| (param, Vec::new())).collect();
    let mut folded: HashMap<String, Vec<usize>> = HashMap::new();
    for (column, &cell) in cells.iter().enumerate() {
        match exact.get_mut(cell) {
            Some(columns) => columns.push(column),
            None => folded.entry(cell.to_lowercase()).or_default().push(column),
        }
    }
    let (mut columns, mut missing, mut ambiguous) = (Vec::new(), Vec::new(), None);
    let mut claimed = vec![false; cells.len()];
    for &param in params {
        let candidates = Some(&exact[param])
            .filter(|c| !c.is_empty())
            .or_else(|| folded.get(&param.to_lowercase()));
        match candidates.map_or(&[][..], Vec::as_slice) {
            [] => missing.push(param),
            &[column] if !std::mem::replace(&mut claimed[column], true) => columns.push(column),
            _ => ambiguous = Some(param),
        }
    }
    let cause = match (ambiguous, &missing[..]) {
        (None, []) => return Ok(columns),
        (Some(param), _) => {
            format!("`{param}` is named twice, or only in a letter case that is ambiguous")
        }
        (None, missing) => {
            let more = if missing.len() > 8 {
                format!(" and {} more", missing.len() - 8)
            } else {
                String::new()
            };
            format!(
                "no value is given for `{}`{more}",
                missing[..missing.len().min(8)].join("`, `")
            )
        }
    };
    Err(Mismatch { named: params.len() - missing.len(), cause })
}
