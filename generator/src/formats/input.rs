//! From a path to bytes, and from bytes to text: the one place that opens a user's file.

use super::{escape, limits};
use anyhow::{Result, bail};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use std::fs::File;
use std::io::{self, Cursor, Read, Write};
use std::path::Path;

const GZIP: &[u8] = b"\x1f\x8b";

/// Files that users may take for text, by their first bytes, with what to do about each.
const FOREIGN: [(&[u8], &str); 8] = [
    (b"PK\x03\x04", "a workbook or a zip archive: save it as CSV, or unpack it"),
    (b"\xd0\xcf\x11\xe0", "a workbook: save it as CSV"),
    (b"\x93NUMPY", "numpy's binary format: write it with numpy.savetxt"),
    (b"%PDF-", "a PDF"),
    (b"\xfd7zXZ", "packed by xz: unpack it first"),
    (b"BZh91AY", "packed by bzip2: unpack it first"),
    (b"\x28\xb5\x2f\xfd", "packed by zstd: unpack it first"),
    (GZIP, "gzipped more than once: unpack it first"),
];

/// A file as messages name it, safe to print.
pub fn source_name(path: &Path) -> String {
    if path == Path::new("-") {
        return "standard input".into();
    }
    escape::terminal(&path.to_string_lossy())
}

/// The unpacked bytes of a file, and the name by which to tell the user how it was read.
pub struct Input<'a> {
    /// The first bytes, which tell the forms apart. `bytes` yields them too.
    pub head: Vec<u8>,
    pub bytes: Box<dyn Read + 'a>,
    /// Bytes that came from no file have no name, and no notes.
    pub name: Option<String>,
}

impl<'a> Input<'a> {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Input<'a>> {
        if path == Path::new("-") {
            return Input::new(io::stdin(), Some(source_name(path)));
        }
        let file = File::open(path)?;
        if file.metadata()?.len() > limits::BYTES {
            return Err(too_long().into());
        }
        Input::new(file, Some(source_name(path)))
    }

    pub fn new(source: impl Read + 'a, name: Option<String>) -> Result<Input<'a>> {
        let (mut head, mut bytes) = peek(source)?;
        if head.starts_with(GZIP) {
            (head, bytes) = peek(Unpacked(MultiGzDecoder::new(bytes)))?;
        }
        if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
            bail!("the file is {what}");
        }
        Ok(Input { head, bytes, name })
    }

    /// The text, with `\n` at the end of each line and no byte-order mark.
    pub fn text(mut self) -> Result<String> {
        let (encoding, mark) = Encoding::for_bom(&self.head).unwrap_or((unmarked(&self.head), 0));
        // Looking at the head first refuses a binary file without reading it all.
        refuse_binary(&encoding.decode_without_bom_handling(&self.head).0)?;
        let mut bytes = Vec::new();
        self.bytes.read_to_end(&mut bytes)?;
        let text = if encoding == UTF_8 {
            String::from_utf8(bytes).or_else(|error| {
                let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
                let line = 1 + bytes[..valid].iter().filter(|&&byte| byte == b'\n').count();
                if mark > 0 || !bytes[..valid].is_ascii() {
                    bail!("line {line} is not UTF-8, though what comes before it is");
                }
                // Code pages agree on digits and separators, so a wrong guess spoils only a name.
                let what = format!("line {line} is not UTF-8; reading it as Windows-1252");
                note(self.name.as_deref(), &what);
                Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned())
            })?
        } else {
            match encoding.decode_without_bom_handling_and_without_replacement(&bytes) {
                Some(text) => text.into_owned(),
                None => bail!("the file starts as {}, but is damaged", encoding.name()),
            }
        };
        let text = tidy(text);
        refuse_binary(&text)?;
        Ok(text)
    }
}

/// Tells the user of a choice that was made in reading a file.
pub fn note(name: Option<&str>, what: &str) {
    if let Some(name) = name {
        let _ = writeln!(io::stderr(), "note: {name}: {}", escape::terminal(what));
    }
}

/// Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters.
fn unmarked(head: &[u8]) -> &'static Encoding {
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (4 * zeros(0) > head.len(), 4 * zeros(1) > head.len()) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => UTF_8,
    }
}

fn refuse_binary(text: &str) -> Result<()> {
    if let Some(at) = text.find('\0') {
        let line = 1 + text[..at].matches('\n').count();
        bail!("line {line} holds a zero byte, so this is not text in UTF-8 or UTF-16");
    }
    Ok(())
}

/// Files that were joined keep each one's mark, web pages leave spaces of no width in what is
/// copied from them, and a CSV writer on Windows may double the CR.
const CLEANED: [(&str, &str); 5] =
    [("\u{feff}", ""), ("\u{200b}", ""), ("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n")];

fn tidy(mut text: String) -> String {
    for (found, clean) in CLEANED {
        if text.contains(found) {
            text = text.replace(found, clean);
        }
    }
    // DOS ends a file with this character.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text
}

/// The first bytes of a source, and the whole of it up to the limit.
fn peek<'a>(mut source: impl Read + 'a) -> io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut head = Vec::new();
    source.by_ref().take(256).read_to_end(&mut head)?;
    // A terminal that has given its end of file once would be asked for another.
    let rest = source.take(if head.len() < 256 { 0 } else { u64::MAX });
    Ok((head.clone(), Box::new(Limited(Cursor::new(head).chain(rest), limits::BYTES))))
}

fn too_long() -> io::Error {
    let limit = limits::BYTES >> 20;
    let reason = format!("the file passes the limit of {limit} MiB, packed or unpacked");
    io::Error::new(io::ErrorKind::FileTooLarge, reason)
}

/// Fails at the limit, where `Read::take` would cut the file short in silence.
struct Limited<R>(R, u64);

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1 = self.1.checked_sub(length as u64).ok_or_else(too_long)?;
        Ok(length)
    }
}

/// Says of an error that it arose in unpacking.
struct Unpacked<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted | io::ErrorKind::FileTooLarge => error,
            _ => io::Error::other(format!("the gzip data is damaged or cut short ({error})")),
        })
    }
}
