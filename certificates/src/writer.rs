//! Writing certificate files. The checker never calls this module, so no verdict depends on it.

use crate::chunk::{Digest, Link, MAX_CHUNK, NO_LINK, encoding, next_link};
use serde::Serialize;
use std::io::{self, Write};

/// A chunk is closed at the first record that brings it to this length.
const FULL_CHUNK: usize = 1 << 16;

/// Writes the records of a certificate file.
pub struct Writer<W> {
    sink: W,
    /// Has taken in every byte that was written to the sink.
    file: blake3::Hasher,
    /// The link of the last chunk that was written.
    link: Link,
    /// The records that wait to be written.
    chunk: Vec<u8>,
}

impl<W: Write> Writer<W> {
    /// Starts a file.
    pub fn new(sink: W) -> Self {
        Writer { sink, file: blake3::Hasher::new(), link: NO_LINK, chunk: Vec::new() }
    }

    /// Appends a record.
    pub fn push(&mut self, record: &impl Serialize) -> io::Result<()> {
        bincode::serde::encode_into_std_write(record, &mut self.chunk, encoding())
            .map_err(io::Error::other)?;
        if self.chunk.len() > MAX_CHUNK {
            return Err(io::Error::other("a record passes the limit of 1 MiB for a chunk"));
        }
        if self.chunk.len() >= FULL_CHUNK {
            self.write_chunk()?;
        }
        Ok(())
    }

    /// Writes the last chunk, and gives the digest of the file.
    pub fn finish(mut self) -> io::Result<Digest> {
        if !self.chunk.is_empty() {
            self.write_chunk()?;
        }
        self.sink.flush()?;
        Ok(Digest::of(&self.file))
    }

    /// Writes the records that wait, between their length and their link.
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
