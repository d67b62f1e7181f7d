//! Writing certificate files. The checker never calls this module, so no verdict depends on it.

use crate::chunk::{Digest, Link, MAX_CHUNK, encoding, next_link};
use serde::Serialize;
use std::io::{self, Write};

/// A chunk is closed at the first record that brings it to this length.
const FULL_CHUNK: usize = 1 << 16;

/// Writes the records of a certificate file.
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
