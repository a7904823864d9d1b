//! Text as people save it, turned into UTF-8 with `\n` line ends.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufRead, Read};
use std::string::String;
use std::vec::Vec;

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a whole file as [`TextReader`] does.
///
/// ```
/// assert_eq!(eliminant::lang::decode_text(b"\xef\xbb\xbfx\r\n# caf\xe9"), "x\n# café\n");
/// ```
pub fn decode_text(bytes: &[u8]) -> String {
    let mut text = String::new();
    match TextReader::new(bytes).read_to_string(&mut text) {
        Ok(_) => text,
        Err(_) => String::from_utf8_lossy(bytes).into_owned(),
    }
}

/// Streams text as UTF-8 in which every line, the last too, ends in `\n`.
///
/// It reads UTF-8 and UTF-16, with or without a byte-order mark, and CRLF or CR line ends. A line
/// that is not UTF-8 is read as Windows-1252.
///
/// ```
/// use std::io::BufRead;
///
/// let reader = eliminant::lang::TextReader::new(&b"a,b\r1,2"[..]);
/// assert_eq!(reader.lines().collect::<Result<Vec<_>, _>>()?, ["a,b", "1,2"]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct TextReader<R> {
    source: R,
    /// `None` until the first bytes have been seen; then a decoder if they are UTF-16.
    utf16: Option<Option<Decoder>>,
    /// The start of a line whose end has not been read.
    partial: Vec<u8>,
    ready: io::Cursor<Vec<u8>>,
    after_return: bool,
    is_finished: bool,
}

impl<R: fmt::Debug> fmt::Debug for TextReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextReader").field("source", &self.source).finish_non_exhaustive()
    }
}

const CHUNK: u64 = 1 << 16;
const LONGEST_LINE: usize = 1 << 28;

impl<R: Read> TextReader<R> {
    /// Wraps a source of bytes.
    pub fn new(source: R) -> Self {
        Self {
            source,
            utf16: None,
            partial: Vec::new(),
            ready: io::Cursor::default(),
            after_return: false,
            is_finished: false,
        }
    }

    /// Reads one chunk and makes its complete lines ready.
    fn refill(&mut self) -> io::Result<()> {
        let mut chunk = Vec::new();
        let is_last = (&mut self.source).take(CHUNK).read_to_end(&mut chunk)? < CHUNK as usize;
        if let Some(decoder) = self.utf16.get_or_insert_with(|| sniff(&mut chunk)) {
            let mut text = String::with_capacity(3 * chunk.len() + 16);
            let _ = decoder.decode_to_string(&chunk, &mut text, is_last);
            chunk = text.into_bytes();
        }
        if self.after_return || chunk.contains(&b'\r') {
            chunk.retain_mut(|byte| {
                let follows_return = std::mem::replace(&mut self.after_return, *byte == b'\r');
                let is_kept = !(follows_return && *byte == b'\n');
                *byte = if self.after_return { b'\n' } else { *byte };
                is_kept
            });
        }
        if is_last && chunk.last().or(self.partial.last()).is_some_and(|&byte| byte != b'\n') {
            chunk.push(b'\n');
        }
        let complete = chunk
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(0, |end| self.partial.len() + end + 1);
        self.partial.extend(chunk);
        if self.partial.len() > LONGEST_LINE {
            return Err(io::Error::new(
                io::ErrorKind::InvalidData,
                "a line is longer than the limit of 256 MiB",
            ));
        }
        let mut lines: Vec<u8> = self.partial.drain(..complete).collect();
        if str::from_utf8(&lines).is_err() {
            lines = lines
                .split_inclusive(|&byte| byte == b'\n')
                .map(decode_line)
                .collect::<String>()
                .into_bytes();
        }
        self.ready = io::Cursor::new(lines);
        self.is_finished = is_last;
        Ok(())
    }
}

/// Removes a byte-order mark, and returns a decoder if the text is UTF-16.
fn sniff(start: &mut Vec<u8>) -> Option<Decoder> {
    let marked = Encoding::for_bom(start);
    start.drain(..marked.map_or(0, |(_, length)| length));
    let encoding = marked.map(|(encoding, _)| encoding).or(match start[..] {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    });
    encoding
        .filter(|&e| e == UTF_16LE || e == UTF_16BE)
        .map(Encoding::new_decoder_without_bom_handling)
}

fn decode_line(line: &[u8]) -> Cow<'_, str> {
    str::from_utf8(line)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::Borrowed)
}

impl<R: Read> BufRead for TextReader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.ready.fill_buf()?.is_empty() && !self.is_finished {
            self.refill()?;
        }
        self.ready.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.ready.consume(amount);
    }
}

impl<R: Read> Read for TextReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.ready.read(buffer)
    }
}
