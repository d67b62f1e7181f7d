//! Certificate files: bincode records in bounded chunks, each linked to the one before.
//!
//! A chunk is a length of four bytes, that many bytes of records, and a link: the BLAKE3 hash of
//! the previous link followed by the records.

use bincode::{config::Config, enc::write::SizeWriter};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::io::{self, BufRead, Write};

/// No chunk holds more bytes of records than this.
const MAX_CHUNK: usize = 1 << 20;
/// A writer closes a chunk at the first record that brings it to this length.
const FULL_CHUNK: usize = 1 << 16;

type Link = [u8; 32];

fn next_link(previous: &Link, records: &[u8]) -> Link {
    let mut hasher = blake3::Hasher::new();
    hasher.update(previous).update(records).finalize().into()
}

/// The limit keeps a forged length from being allocated. No record within a chunk reaches it.
fn encoding() -> impl Config {
    bincode::config::standard().with_limit::<{ 16 * MAX_CHUNK }>()
}

/// The length and hash of a whole file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digest {
    /// The length in bytes.
    pub length: u64,
    /// The BLAKE3 hash, as `b3sum` prints it.
    pub blake3: String,
}

impl Digest {
    fn of(file: &blake3::Hasher) -> Digest {
        let (length, blake3) = (file.count(), file.finalize().to_string());
        Digest { length, blake3 }
    }
}

/// Reads the records of a certificate file, holding one chunk at a time.
pub struct Reader<R> {
    source: R,
    file: blake3::Hasher,
    link: Link,
    chunk: Vec<u8>,
    offset: usize,
    records: u64,
}

impl<R: BufRead> Reader<R> {
    /// Starts at the beginning of a file.
    pub fn new(source: R) -> Self {
        let (file, link, chunk) = Default::default();
        Reader { source, file, link, chunk, offset: 0, records: 0 }
    }

    /// The number, from 1, of the record last asked for.
    pub fn position(&self) -> u64 {
        self.records
    }

    /// The next record, which must be a `T` in its shortest encoding.
    pub fn read<T: Serialize + DeserializeOwned>(&mut self) -> Result<T, String> {
        self.records += 1;
        if self.offset == self.chunk.len() {
            self.read_chunk()?;
        }
        let (record, length) =
            bincode::serde::decode_from_slice(&self.chunk[self.offset..], encoding())
                .map_err(|error| format!("the record cannot be decoded: {error}"))?;
        let mut shortest = SizeWriter::default();
        let encoded = bincode::serde::encode_into_writer(&record, &mut shortest, encoding());
        if encoded.is_err() || shortest.bytes_written != length {
            return Err("the record holds a number in an overlong encoding".into());
        }
        self.offset += length;
        Ok(record)
    }

    /// Confirms that nothing is left, and gives the digest of all that was read.
    pub fn finish(&mut self) -> Result<Digest, String> {
        let unread = self.source.fill_buf().map_err(|error| error.to_string())?;
        if self.offset < self.chunk.len() || !unread.is_empty() {
            return Err("extra data follows the end of the proof".into());
        }
        Ok(Digest::of(&self.file))
    }

    fn read_chunk(&mut self) -> Result<(), String> {
        let start = self.file.count();
        let mut fill = |buffer: &mut [u8]| {
            let read = self.source.read_exact(buffer);
            self.file.update(buffer);
            read.map_err(|error| format!("the file ends before the proof does ({error})"))
        };
        let (mut length, mut link) = ([0; 4], Link::default());
        fill(&mut length)?;
        let length = u32::from_le_bytes(length) as usize;
        if !(1..=MAX_CHUNK).contains(&length) {
            return Err(format!("the chunk at byte {start} has the impossible length {length}"));
        }
        self.chunk.resize(length, 0);
        self.offset = 0;
        fill(&mut self.chunk)?;
        fill(&mut link)?;
        if link != next_link(&self.link, &self.chunk) {
            return Err(format!("the chunk at byte {start} is damaged: its hash link is wrong"));
        }
        self.link = link;
        Ok(())
    }
}

/// Writes a certificate file. No verdict depends on this half of the module.
pub struct Writer<W> {
    sink: W,
    file: blake3::Hasher,
    link: Link,
    chunk: Vec<u8>,
}

impl<W: Write> Writer<W> {
    /// Starts a file.
    pub fn new(sink: W) -> Self {
        let (file, link, chunk) = Default::default();
        Writer { sink, file, link, chunk }
    }

    /// Appends a record.
    pub fn push(&mut self, record: &impl Serialize) -> io::Result<()> {
        bincode::serde::encode_into_std_write(record, &mut self.chunk, encoding())
            .map_err(io::Error::other)?;
        match self.chunk.len() {
            0..FULL_CHUNK => Ok(()),
            FULL_CHUNK..=MAX_CHUNK => self.write_chunk(),
            _ => Err(io::Error::other("a record passes the limit of 1 MiB for a chunk")),
        }
    }

    /// Writes the last chunk, and gives the digest of the file.
    pub fn finish(mut self) -> io::Result<Digest> {
        if !self.chunk.is_empty() {
            self.write_chunk()?;
        }
        self.sink.flush()?;
        Ok(Digest::of(&self.file))
    }

    fn write_chunk(&mut self) -> io::Result<()> {
        self.link = next_link(&self.link, &self.chunk);
        let length = (self.chunk.len() as u32).to_le_bytes();
        for part in [&length[..], &self.chunk, &self.link] {
            self.file.update(part);
            self.sink.write_all(part)?;
        }
        self.chunk.clear();
        Ok(())
    }
}
