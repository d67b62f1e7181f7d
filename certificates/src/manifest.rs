//! The manifest: a bundle's claim and the hashes of its files, in one canonical spelling.

use crate::{Claim, Digest};
use serde::{Deserialize, Serialize};

/// The format version that this crate reads and writes.
pub const FORMAT: u64 = 1;
/// The name of the manifest in a bundle's folder.
pub const MANIFEST: &str = "manifest.json";
/// The name of the manifest's signature, in minisign's format.
pub const SIGNATURE: &str = "manifest.json.minisig";
/// The name of the one certificate file of any claim that is not proved by a walk.
pub const WITNESS: &str = "witness.cert";
/// The name of the subfolder that holds the bundle which this one builds on.
pub const BASE: &str = "base";

/// The contents of `manifest.json`. Its [`hash`] is the bundle's name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Manifest {
    /// The format version.
    pub format: u64,
    /// What the files are to prove.
    pub claim: Claim,
    /// The certificate files, in order of name.
    pub files: Vec<FileEntry>,
}

/// One certificate file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileEntry {
    /// Its name in the bundle's folder.
    pub name: String,
    /// Its length in bytes.
    pub length: u64,
    /// Its hash.
    pub blake3: String,
}

impl FileEntry {
    /// The entry for a file of this name, length and hash.
    pub fn new(name: impl Into<String>, Digest { length, blake3 }: Digest) -> FileEntry {
        FileEntry { name: name.into(), length, blake3 }
    }

    /// Its length and hash.
    pub fn digest(&self) -> Digest {
        Digest { length: self.length, blake3: self.blake3.clone() }
    }
}

impl Manifest {
    /// The canonical spelling.
    pub fn to_bytes(&self) -> Vec<u8> {
        let text = serde_json::to_string_pretty(self).expect("every key is a string");
        (text + "\n").into_bytes()
    }

    /// Reads the canonical spelling and no other, which rules out unknown and repeated keys.
    pub fn from_bytes(bytes: &[u8]) -> Result<Manifest, String> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u64,
        }
        let Versioned { format } = serde_json::from_slice(bytes).map_err(|e| e.to_string())?;
        if format != FORMAT {
            return Err(format!("format {format} is unknown; this release reads format {FORMAT}"));
        }
        let manifest: Manifest = serde_json::from_slice(bytes).map_err(|e| e.to_string())?;
        let canonical = manifest.to_bytes();
        if canonical != bytes {
            let agreed = bytes.iter().zip(&canonical).take_while(|(a, b)| a == b);
            let line = 1 + agreed.filter(|(byte, _)| **byte == b'\n').count();
            return Err(format!("line {line} departs from the canonical spelling"));
        }
        Ok(manifest)
    }
}

/// The BLAKE3 hash of some bytes, as `b3sum` prints it.
pub fn hash(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_string()
}
