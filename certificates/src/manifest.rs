//! The manifest: a bundle's claim and the hashes of its files, in one canonical spelling.

use crate::{Claim, Digest, semigroup};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// The format version of a [`Manifest`].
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
    pub fn new(name: impl Into<String>, digest: Digest) -> FileEntry {
        FileEntry { name: name.into(), length: digest.length, blake3: digest.blake3 }
    }

    /// Its length and hash.
    pub fn digest(&self) -> Digest {
        Digest { length: self.length, blake3: self.blake3.clone() }
    }
}

impl Manifest {
    /// The canonical spelling.
    pub fn to_bytes(&self) -> Vec<u8> {
        spelling(self)
    }

    /// Reads the canonical spelling and no other, which rules out unknown and repeated keys.
    pub fn from_bytes(bytes: &[u8]) -> Result<Manifest, String> {
        match format_number(bytes)? {
            FORMAT => read_canonical(bytes),
            semigroup::FORMAT | crate::orbits::FORMAT | crate::idempotents::FORMAT => {
                Err("its claim is about a semigroup given by generators".into())
            }
            other => Err(format!("format {other} is unknown; this release reads formats 1 to 4")),
        }
    }
}

/// The canonical spelling of a manifest of any format: indented JSON, and the end of a line.
pub(crate) fn spelling(manifest: &impl Serialize) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(manifest).expect("every key is a string");
    bytes.push(b'\n');
    bytes
}

/// The value of the key `format`, whatever else the manifest holds.
pub(crate) fn format_number(bytes: &[u8]) -> Result<u64, String> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u64,
    }
    let versioned: Versioned = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
    Ok(versioned.format)
}

/// Decodes a manifest, and confirms that writing it again gives the same bytes.
pub(crate) fn read_canonical<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    let manifest: T = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
    let canonical = spelling(&manifest);
    if canonical != bytes {
        let line = line_of_first_difference(bytes, &canonical);
        return Err(format!("line {line} departs from the canonical spelling"));
    }
    Ok(manifest)
}

/// The number, from 1, of the line in which two texts first differ, or one of them ends.
fn line_of_first_difference(text: &[u8], other: &[u8]) -> usize {
    let mut line = 1;
    for (&byte, &other_byte) in text.iter().zip(other) {
        if byte != other_byte {
            break;
        }
        if byte == b'\n' {
            line += 1;
        }
    }
    line
}

/// The BLAKE3 hash of some bytes, as `b3sum` prints it.
pub fn hash(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_string()
}
