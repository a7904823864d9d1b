//! Streams rows of cells in the order of the parameters.

use std::fmt::Display;
use std::io::{BufRead, Read};
use std::path::{Path, PathBuf};

use eliminant::lang::TextReader;

use super::decimal::DecimalMarks;
use super::header::{self, Header, Mismatch};
use crate::failure::{Failure, Outcome};
use crate::files;

/// The header must be among this many lines that are not empty.
const MOST_TITLE_LINES: usize = 100;

pub struct Rows {
    params: Vec<String>,
    source: Source,
}

enum Source {
    /// The one row, and whether it has been read.
    Arguments(Vec<String>, bool),
    Csv(Box<Csv>),
}

struct Csv {
    path: PathBuf,
    reader: csv::Reader<TextReader<Box<dyn Read>>>,
    record: csv::StringRecord,
    header: Header,
    header_line: u64,
    /// The line of `record`.
    line: u64,
    marks: DecimalMarks,
    commas_are_decimal: bool,
}

impl Rows {
    pub fn from_arguments(arguments: &[String], params: &[&str]) -> Outcome<Self> {
        let mut pairs = Vec::new();
        for argument in arguments {
            let pair = argument.split_once('=').map(|(name, value)| (name.trim(), value.trim()));
            pairs.push(pair.ok_or_else(|| {
                Failure::input(format_args!("expected NAME=VALUE, found `{argument}`"))
            })?);
        }
        let names: Vec<&str> = pairs.iter().map(|&(name, _)| name).collect();
        if let Some(name) = names.iter().find(|name| !params.contains(name)) {
            return Err(Failure::input(format_args!(
                "there is no parameter `{name}`; they are {}",
                params.join(", ")
            )));
        }
        let columns =
            header::columns(&names, params).map_err(|mismatch| Failure::input(mismatch.cause))?;
        Ok(Self::new(
            params,
            Source::Arguments(columns.iter().map(|&k| pairs[k].1.into()).collect(), false),
        ))
    }

    pub fn from_csv(path: &Path, params: &[&str], commas_are_decimal: bool) -> Outcome<Self> {
        let mut text = TextReader::new(files::open(path)?);
        let mut closest: Option<(u64, Mismatch)> = None;
        let mut lines = (1..).zip((&mut text).lines());
        for _ in 0..MOST_TITLE_LINES {
            let next =
                lines.find(|(_, line)| !line.as_ref().is_ok_and(|line| line.trim().is_empty()));
            let Some((header_line, line)) = next else { break };
            match header::parse(&line.map_err(|error| files::unreadable(path, &error))?, params) {
                Ok(header) => {
                    let (path, reader) = (path.into(), header::reader(text, header.delimiter));
                    let (record, marks) = Default::default();
                    let csv = Csv {
                        path,
                        reader,
                        record,
                        header,
                        header_line,
                        line: 0,
                        marks,
                        commas_are_decimal,
                    };
                    return Ok(Self::new(params, Source::Csv(csv.into())));
                }
                Err(mismatch)
                    if closest.as_ref().is_none_or(|(_, best)| mismatch.named > best.named) =>
                {
                    closest = Some((header_line, mismatch));
                }
                Err(_) => (),
            }
        }
        Err(match closest {
            Some((line, mismatch)) => at(
                path,
                line,
                format_args!("the header must name every parameter: {}", mismatch.cause),
            ),
            None => at(path, 1, "the file is empty; expected a header that names the parameters"),
        })
    }

    fn new(params: &[&str], source: Source) -> Self {
        Self { params: params.iter().map(|&param| param.into()).collect(), source }
    }

    /// Appends the next row to `values`, or returns `false` after the last one.
    pub fn read<T>(
        &mut self,
        values: &mut Vec<T>,
        mut parse: impl FnMut(&str) -> Result<T, String>,
    ) -> Outcome<bool> {
        let csv = match &mut self.source {
            Source::Csv(csv) => csv,
            Source::Arguments(row, is_read) => {
                if std::mem::replace(is_read, true) {
                    return Ok(false);
                }
                for (param, cell) in self.params.iter().zip(row) {
                    values.push(parse(cell).map_err(|cause| {
                        Failure::input(format_args!("{param}={cell}: {cause}"))
                    })?);
                }
                return Ok(true);
            }
        };
        let Some(line) = csv.advance()? else { return Ok(false) };
        let named = || self.params.iter().zip(&csv.header.columns);
        // In files joined end to end, a header would otherwise be read as a row of unknowns.
        if csv.line > 0
            && named().len() > 1
            && named().all(|(param, &k)| header::trim(&csv.record[k]).eq_ignore_ascii_case(param))
        {
            return Err(at(&csv.path, line, "the header is repeated here; remove this line"));
        }
        for (param, &column) in named() {
            let cell = header::trim(&csv.record[column]);
            if cell.is_empty() {
                return Err(at(&csv.path, line, format_args!("the value of `{param}` is empty")));
            }
            let value = parse(&csv.marks.normalize(cell, line));
            values.push(value.map_err(|cause| {
                at(&csv.path, line, format_args!("`{param}` is `{cell}`: {cause}"))
            })?);
        }
        csv.line = line;
        Ok(true)
    }

    /// The cells of the row last read.
    pub fn cells(&self) -> impl Iterator<Item = String> {
        (0..self.params.len()).map(|k| match &self.source {
            Source::Arguments(row, _) => row[k].clone(),
            Source::Csv(csv) => DecimalMarks::default()
                .normalize(header::trim(&csv.record[csv.header.columns[k]]), 0)
                .into(),
        })
    }

    /// An error about the row last read.
    pub fn failure(&self, cause: impl Display) -> Failure {
        match &self.source {
            Source::Arguments(..) => Failure::input(cause),
            Source::Csv(csv) => at(&csv.path, csv.line, cause),
        }
    }
}

impl Csv {
    /// Reads the next record that is not empty, and returns its line.
    fn advance(&mut self) -> Outcome<Option<u64>> {
        while self
            .reader
            .read_record(&mut self.record)
            .map_err(|error| files::unreadable(&self.path, &error))?
        {
            let line = self.header_line + self.reader.position().line() - 1;
            let last = self.record.iter().next_back().unwrap_or_default();
            if last.ends_with('\n')
                && self.reader.is_done()
                    | self.reader.get_mut().fill_buf().is_ok_and(<[u8]>::is_empty)
            {
                let opened = line + 1 - last.matches('\n').count() as u64;
                return Err(at(&self.path, opened, "a quote is never closed"));
            }
            let is_empty = |cell: &str| header::trim(cell).is_empty();
            if self.record.iter().all(is_empty) {
                continue;
            }
            let (found, width) = (self.record.len(), self.header.width);
            if found < self.header.named_width || !self.record.iter().skip(width).all(is_empty) {
                let hint = if found > width && self.header.delimiter == b',' {
                    "; quote a value that holds a comma"
                } else {
                    ""
                };
                return Err(at(
                    &self.path,
                    line,
                    format_args!("the row has {found} values, but the header has {width}{hint}"),
                ));
            }
            return Ok(Some(line));
        }
        match self.marks.doubt(self.commas_are_decimal) {
            Some((line, cause)) => Err(at(&self.path, line, cause)),
            None => Ok(None),
        }
    }
}

fn at(path: &Path, line: u64, cause: impl Display) -> Failure {
    Failure::input(format_args!("{}:{line}: {cause}", path.display()))
}
