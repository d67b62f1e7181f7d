//! Receipts: what the checker found in shards whose files were not kept.
//!
//! A receipt proves nothing, and the checker does not use this crate. `docs/format.md` specifies
//! both formats. Reading verifies no signature: [`signer`] does. An [`Attestation`] is a further
//! signer's word for the same counts, which some [`Program`] has found again. [`Subject`] is what the
//! gate and the generator share in matching a ledger's row with a verdict.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod attestation;
mod evidence;
mod folder;
mod json;
mod program;
mod subject;
mod table;
mod text;

pub use attestation::{Attestation, Testimony};
pub use evidence::{bundle_hash, folder_for, key_beside, serves, signer, total, whole_walk};
pub use folder::{GATHERED, PART, RECEIPTS, Sheet, is_receipts_file, part_name};
pub use folder::{read_folder, read_for_shard};
pub use program::{Build, Program};
pub use subject::Subject;
pub use table::Table;
pub use text::to_text;

use matcert_certificates::{Digest, FileEntry, Shard, ShardCount};
use matcert_check::{Refusal, Verdict, check_shard_with};
use std::io::BufRead;

const MAX_SHARDS: u32 = 1 << 16;

/// What the checker found in one shard.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Receipt {
    /// The shard.
    pub shard: Shard,
    /// The generators that it adds to the rank.
    pub generators: u64,
    /// Its prime leaves, of which a receipt in format 1 says nothing.
    pub leaves: Option<Leaves>,
    /// The length and hash of the file that was checked. Another search writes another file.
    pub digest: Digest,
    /// The steps in that file.
    pub steps: u64,
}

/// What a receipt says of a shard's prime leaves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leaves {
    /// The checker's digest of them.
    pub digest: String,
    /// The generators that they stand for, by their sparsest row and column.
    pub table: Table,
}

impl Receipt {
    /// Has the checker read one shard's file. Gives the shard's receipt, and the verdict.
    pub fn check(file: impl BufRead) -> Result<(Receipt, Verdict), Refusal> {
        let mut table = Table::default();
        let verdict = check_shard_with(file, &mut |rows, count| table.add(rows, count))?;
        let report = verdict.report();
        if report.shards.len() != 1 || report.leaves.len() != 1 {
            return Err("the checker did not report on exactly one shard".into());
        }
        let ShardCount { shard, digest, steps, generators } = report.shards[0].clone();
        let leaves = Some(Leaves { digest: report.leaves[0].clone(), table });
        Ok((Receipt { shard, generators, leaves, digest, steps }, verdict))
    }

    /// Requires another receipt to agree with this one in all that no search can change.
    pub fn confirm(&self, found: &Receipt) -> Result<(), String> {
        let mut differences = Vec::new();
        let mut compare = |field: &str, said: String, found: String| {
            if said != found {
                differences.push(format!("{field}{said}, where the shard has {found}"));
            }
        };
        compare("", self.shard.to_string(), found.shard.to_string());
        compare("generators ", self.generators.to_string(), found.generators.to_string());
        // A receipt in format 1 says nothing of the leaves.
        if let (Some(said), Some(found)) = (&self.leaves, &found.leaves) {
            compare("leaves ", said.digest.clone(), found.digest.clone());
            compare("table ", said.table.to_string(), found.table.to_string());
        }
        if differences.is_empty() {
            Ok(())
        } else {
            Err(format!("it says {}", differences.join("; ")))
        }
    }

    /// The shard's entry in the manifest of the whole bundle.
    pub fn file(&self) -> FileEntry {
        FileEntry::new(self.shard.file_name(), self.digest.clone())
    }

    /// Refuses what no check could have found.
    fn admit(self) -> Result<Receipt, String> {
        let Shard { monoid, split, index } = self.shard;
        let exists = index < split.shards && split.shards <= MAX_SHARDS;
        if !exists || !(1..=monoid.n).contains(&split.depth) {
            return Err(format!("there is no {}", self.shard));
        }
        require_hash("blake3", &self.digest.blake3)?;
        if let Some(Leaves { digest, table }) = &self.leaves {
            require_hash("leaves", digest)?;
            table.admit(monoid.n, self.generators)?;
        }
        Ok(self)
    }
}

fn require_hash(name: &str, text: &str) -> Result<(), String> {
    let is_hash = blake3::Hash::from_hex(text).is_ok_and(|hash| hash.to_string() == text);
    if is_hash { Ok(()) } else { Err(format!("{name} is not a hash")) }
}
