//! Format 4: the least number of idempotents that generate a finite semigroup.
//!
//! The records are those of [format 2](crate::semigroup), and `docs/format-4.md` says how they are
//! read differently.

use crate::semigroup::Kind;
use crate::{FileEntry, manifest};
use serde::{Deserialize, Serialize};

/// The number of this format.
pub const FORMAT: u64 = 4;

/// What a bundle claims of the idempotents of the semigroup that some elements generate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct IdempotentsClaim {
    /// What the elements are.
    pub kind: Kind,
    /// How many are given, and their [digest](crate::semigroup::digest).
    pub given: (usize, String),
    /// The number of elements of the semigroup.
    pub size: usize,
    /// A lower and an upper bound on its idempotent rank as a semigroup. If there are none, the
    /// claim is that its idempotents do not generate it.
    pub bounds: Option<[usize; 2]>,
}

impl IdempotentsClaim {
    /// A claim with these fields.
    pub fn new(
        kind: Kind,
        given: (usize, String),
        size: usize,
        bounds: Option<[usize; 2]>,
    ) -> IdempotentsClaim {
        IdempotentsClaim { kind, given, size, bounds }
    }
}

/// The contents of `manifest.json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct IdempotentsManifest {
    /// The format version.
    pub format: u64,
    /// What the file is to prove.
    pub idempotents: IdempotentsClaim,
    /// The certificate file.
    pub files: Vec<FileEntry>,
}

impl IdempotentsManifest {
    /// The manifest of this claim and these files.
    pub fn new(idempotents: IdempotentsClaim, files: Vec<FileEntry>) -> IdempotentsManifest {
        IdempotentsManifest { format: FORMAT, idempotents, files }
    }

    /// The canonical spelling.
    pub fn to_bytes(&self) -> Vec<u8> {
        manifest::spelling(self)
    }

    /// Reads the canonical spelling. A manifest in another format gives nothing.
    pub fn from_bytes(bytes: &[u8]) -> Result<Option<IdempotentsManifest>, String> {
        if manifest::format_number(bytes)? != FORMAT {
            return Ok(None);
        }
        manifest::read_canonical(bytes).map(Some)
    }
}
