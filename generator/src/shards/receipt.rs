//! A receipt: what the checker found in one shard, in one canonical spelling.

use crate::bundle::{self, keys::Verifier};
use crate::status::Refused;
use anyhow::{Result, anyhow, ensure};
use matcert_certificates::{Digest, FileEntry, Shard, ShardCount};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const FORMAT: u64 = 1;
pub const EXTENSION: &str = "receipt";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Receipt {
    format: u64,
    pub shard: Shard,
    /// The length and hash of the shard's file.
    #[serde(flatten)]
    pub digest: Digest,
    pub steps: u64,
    pub generators: u64,
}

/// Where a shard's receipt is kept.
pub fn path(folder: &Path, index: u32) -> PathBuf {
    folder.join(format!("shard-{index:05}.{EXTENSION}"))
}

/// Where a receipt's signature is kept, which is where minisign looks for it.
pub fn signature_path(receipt: &Path) -> PathBuf {
    receipt.with_extension(format!("{EXTENSION}.minisig"))
}

impl Receipt {
    pub fn of(count: &ShardCount) -> Receipt {
        let ShardCount { shard, digest, steps, generators } = count.clone();
        Receipt { format: FORMAT, shard, digest, steps, generators }
    }

    /// Reads a receipt, which the key must have signed if one is given.
    pub fn read(path: &Path, key: Option<&Verifier>) -> Result<Receipt> {
        let bytes = bundle::read_small(path)?;
        let receipt = Receipt::from_bytes(&bytes)
            .map_err(|why| anyhow!(Refused(format!("{}: {why}", path.display()))))?;
        if let Some(key) = key {
            key.verify(&signature_path(path), &bytes)?;
        }
        Ok(receipt)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let text = serde_json::to_string_pretty(self).expect("every key is a string");
        (text + "\n").into_bytes()
    }

    fn from_bytes(bytes: &[u8]) -> Result<Receipt> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u64,
        }
        let Versioned { format } = serde_json::from_slice(bytes)?;
        ensure!(format == FORMAT, "format {format} is unknown; this release reads format {FORMAT}");
        let receipt: Receipt = serde_json::from_slice(bytes)?;
        ensure!(receipt.to_bytes() == bytes, "it departs from the canonical spelling");
        let hash = blake3::Hash::from_hex(&receipt.digest.blake3).map(|hash| hash.to_string());
        ensure!(hash.ok().as_ref() == Some(&receipt.digest.blake3), "blake3 is not a hash");
        let Shard { monoid, split, index } = receipt.shard;
        super::admit(&monoid, Some(split.shards))?;
        let possible = index < split.shards && (1..=monoid.n).contains(&split.depth);
        ensure!(possible, "there is no {}", receipt.shard);
        Ok(receipt)
    }

    /// The shard's entry in the manifest of the whole bundle.
    pub fn file(&self) -> FileEntry {
        FileEntry::new(self.shard.file_name(), self.digest.clone())
    }

    /// Refuses, with each difference, unless this is what the receipt at `path` says.
    pub fn confirm(&self, kept: &Receipt, path: &Path) -> Result<()> {
        let fields = |receipt: &Receipt| {
            [
                ("length", receipt.digest.length.to_string()),
                ("blake3", receipt.digest.blake3.clone()),
                ("steps", receipt.steps.to_string()),
                ("generators", receipt.generators.to_string()),
            ]
        };
        let differences: Vec<_> = std::iter::zip(fields(kept), fields(self))
            .filter(|(kept, found)| kept != found)
            .map(|((name, kept), (_, found))| format!("{name} {kept}, where the shard has {found}"))
            .collect();
        let reason =
            format!("{} does not match: it says {}", path.display(), differences.join("; "));
        ensure!(self == kept, Refused(reason));
        Ok(())
    }
}
