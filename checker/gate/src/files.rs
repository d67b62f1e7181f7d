//! Files of text that the gate reads and may rewrite, in the encoding in which they were saved.

use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
    /// Any other bytes are read as Latin-1, which gives each back unchanged.
    Latin1,
}

/// A file as it was when the gate read it.
pub struct TextFile {
    pub path: PathBuf,
    /// Its text, less any byte-order mark.
    pub text: String,
    pub encoding: Encoding,
    has_mark: bool,
    bytes: Vec<u8>,
}

impl TextFile {
    pub fn read(path: &Path) -> Result<TextFile> {
        let read = || TextFile::decode(path, fs::read(path)?);
        read().with_context(|| format!("cannot read {}", path.display()))
    }

    /// A file that is yet to be written.
    pub fn absent(path: &Path) -> TextFile {
        let (text, bytes) = (String::new(), Vec::new());
        TextFile { path: path.into(), text, encoding: Encoding::Utf8, has_mark: false, bytes }
    }

    fn decode(path: &Path, bytes: Vec<u8>) -> Result<TextFile> {
        let encoding = match bytes[..] {
            [0xff, 0xfe, ..] => Encoding::Utf16LittleEndian,
            [0xfe, 0xff, ..] => Encoding::Utf16BigEndian,
            _ if str::from_utf8(&bytes).is_ok() => Encoding::Utf8,
            _ => Encoding::Latin1,
        };
        let whole = match encoding {
            Encoding::Utf8 => String::from_utf8(bytes.clone())?,
            Encoding::Utf16LittleEndian => from_utf16(&bytes, u16::from_le_bytes)?,
            Encoding::Utf16BigEndian => from_utf16(&bytes, u16::from_be_bytes)?,
            Encoding::Latin1 => bytes.iter().copied().map(char::from).collect(),
        };
        ensure!(!whole.contains('\0'), "it is binary, or in UTF-16: save it as UTF-8");
        let has_mark = whole.starts_with(BYTE_ORDER_MARK);
        let text = whole.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&whole).into();
        Ok(TextFile { path: path.into(), text, encoding, has_mark, bytes })
    }

    pub fn require_unedited(&self) -> Result<()> {
        ensure!(
            fs::read(&self.path).unwrap_or_default() == self.bytes,
            "{} was edited while the gate ran, and is left as it is; run the gate again",
            self.path.display()
        );
        Ok(())
    }

    /// Gives the file a new text, which adds nothing but ASCII to the old one.
    pub fn rewrite(&self, text: &str) -> Result<()> {
        self.require_unedited()?;
        let whole = if self.has_mark { format!("{BYTE_ORDER_MARK}{text}") } else { text.into() };
        let bytes: Vec<u8> = match self.encoding {
            Encoding::Utf8 => whole.into_bytes(),
            Encoding::Utf16LittleEndian => {
                whole.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            Encoding::Utf16BigEndian => whole.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Latin1 => whole.chars().map(u8::try_from).collect::<Result<_, _>>()?,
        };
        write_whole(&self.path, &bytes)
            .with_context(|| format!("cannot write {}", self.path.display()))
    }
}

/// Decodes UTF-16. `to_unit` joins two bytes in the order that the file has them.
fn from_utf16(bytes: &[u8], to_unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, left_over) = bytes.as_chunks::<2>();
    ensure!(left_over.is_empty(), "it is in UTF-16, and cut short");
    let units: Vec<u16> = pairs.iter().map(|&pair| to_unit(pair)).collect();
    Ok(String::from_utf16(&units)?)
}

/// Writes a file whole or not at all, by renaming a new one. A link and permissions are kept.
fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let path = real_path(path);
    let folder = path.parent().context("it is a folder")?;
    fs::create_dir_all(folder)?;
    let mut new = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    if let Ok(old) = fs::metadata(&path) {
        ensure!(!old.permissions().readonly(), "it is read-only");
        new.as_file().set_permissions(old.permissions())?;
    }
    new.write_all(bytes)?;
    new.as_file().sync_all()?;
    new.persist(path)?;
    Ok(())
}

/// The one name that all spellings of a path share, whether or not the file is there yet.
pub fn real_path(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    match (path.canonicalize(), path.parent(), path.file_name()) {
        (Ok(real), ..) => real,
        (Err(_), Some(folder), Some(name)) => real_path(folder).join(name),
        (Err(_), ..) => path,
    }
}

/// A carriage return alone ends a line too. This makes it a line feed, and moves no position.
pub fn with_line_feeds(text: &str) -> String {
    // Between two Windows line ends, every carriage return is alone.
    let pieces: Vec<String> = text.split("\r\n").map(|piece| piece.replace('\r', "\n")).collect();
    pieces.join("\r\n")
}

pub fn count_line_ends(text: &str) -> usize {
    with_line_feeds(text).matches('\n').count()
}

/// The line, counted from 1, on which a position of a text lies.
pub fn line_number(text: &str, position: usize) -> usize {
    1 + with_line_feeds(text).bytes().take(position).filter(|&byte| byte == b'\n').count()
}
