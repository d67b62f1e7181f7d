//! Certificate files: bincode records in bounded chunks, each linked to the one before.
//!
//! A chunk is a length of four bytes, that many bytes of records, and a link: the BLAKE3 hash of
//! the previous link followed by the records.

use bincode::{config::Config, enc::write::SizeWriter};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::io::{self, BufRead};

/// No chunk holds more bytes of records than this.
pub const MAX_CHUNK: usize = 1 << 20;

/// The hash that ends a chunk.
pub type Link = [u8; 32];

/// What stands for the previous link in the first chunk of a file.
pub const NO_LINK: Link = [0; 32];

/// The link of a chunk that holds these records.
pub fn next_link(previous: &Link, records: &[u8]) -> Link {
    blake3::Hasher::new().update(previous).update(records).finalize().into()
}

/// How records are encoded.
///
/// The limit keeps a forged length from being allocated. No record within a chunk reaches it.
pub fn encoding() -> impl Config {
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
    /// The digest of the bytes that a hasher has taken in.
    pub(crate) fn of(file: &blake3::Hasher) -> Digest {
        Digest { length: file.count(), blake3: file.finalize().to_string() }
    }
}

/// Reads the records of a certificate file, holding one chunk at a time.
///
/// An error of the kind `InvalidData` is the file's fault. Any other came from the source.
pub struct Reader<R> {
    source: R,
    /// Has taken in every byte that was read from the source.
    file: blake3::Hasher,
    /// The link of the chunk in hand.
    link: Link,
    /// The records of that chunk, and how many of their bytes have been decoded.
    chunk: Vec<u8>,
    offset: usize,
    /// How many records have been asked for.
    records: u64,
}

impl<R: BufRead> Reader<R> {
    /// Starts at the beginning of a file.
    pub fn new(source: R) -> Self {
        let file = blake3::Hasher::new();
        Reader { source, file, link: NO_LINK, chunk: Vec::new(), offset: 0, records: 0 }
    }

    /// The number, from 1, of the record last asked for.
    pub fn position(&self) -> u64 {
        self.records
    }

    /// The next record, which must be a `T` in its shortest encoding.
    pub fn read<T: Serialize + DeserializeOwned>(&mut self) -> io::Result<T> {
        self.records += 1;
        if self.offset == self.chunk.len() {
            self.read_chunk()?;
        }
        let unread = &self.chunk[self.offset..];
        let (record, length) = match bincode::serde::decode_from_slice(unread, encoding()) {
            Ok(decoded) => decoded,
            Err(error) => return Err(invalid(format!("the record cannot be decoded: {error}"))),
        };
        if shortest_length(&record) != Some(length) {
            return Err(invalid("the record holds a number in an overlong encoding"));
        }
        self.offset += length;
        Ok(record)
    }

    /// Confirms that nothing is left, and gives the digest of all that was read.
    pub fn finish(&mut self) -> io::Result<Digest> {
        let has_more_chunks = !self.source.fill_buf()?.is_empty();
        let has_more_records = self.offset < self.chunk.len();
        if has_more_chunks || has_more_records {
            return Err(invalid("extra data follows the end of the proof"));
        }
        Ok(Digest::of(&self.file))
    }

    /// Takes the next chunk in hand, if its link is right.
    fn read_chunk(&mut self) -> io::Result<()> {
        let start = self.file.count();
        let fault = |what: &str| invalid(format!("the chunk at byte {start} {what}"));

        let mut length_bytes = [0; 4];
        fill(&mut length_bytes, &mut self.source, &mut self.file)?;
        let length = u32::from_le_bytes(length_bytes) as usize;
        if length == 0 || length > MAX_CHUNK {
            return Err(fault(&format!("has the impossible length {length}")));
        }

        self.chunk.resize(length, 0);
        self.offset = 0;
        fill(&mut self.chunk, &mut self.source, &mut self.file)?;

        let mut link = Link::default();
        fill(&mut link, &mut self.source, &mut self.file)?;
        if link != next_link(&self.link, &self.chunk) {
            return Err(fault("is damaged: its hash link is wrong"));
        }
        self.link = link;
        Ok(())
    }
}

/// Fills a buffer with the next bytes of the source, and adds them to the hash of the file.
fn fill(buffer: &mut [u8], source: &mut impl BufRead, file: &mut blake3::Hasher) -> io::Result<()> {
    match source.read_exact(buffer) {
        Ok(()) => {
            file.update(buffer);
            Ok(())
        }
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
            Err(invalid("the file ends before the proof does"))
        }
        Err(error) => Err(error),
    }
}

/// The number of bytes in which a record would be written. The decoder also takes longer spellings.
fn shortest_length(record: &impl Serialize) -> Option<usize> {
    let mut counter = SizeWriter::default();
    bincode::serde::encode_into_writer(record, &mut counter, encoding()).ok()?;
    Some(counter.bytes_written)
}

/// An error that is the file's fault.
fn invalid(reason: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, reason.into())
}
