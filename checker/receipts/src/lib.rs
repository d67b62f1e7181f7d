//! Receipts: what the checker found in shards whose files were not kept.
//!
//! A receipt proves nothing, and the checker does not use this crate. `docs/format.md` specifies
//! both formats. Reading verifies no signature: [`signer`] does. [`Subject`] is what the gate and
//! the generator share in matching a ledger's row with a verdict.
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
pub use evidence::{folder_for, key_beside, serves, signer, total};
pub use folder::{GATHERED, PART, RECEIPTS, Sheet, is_receipts_file, part_name};
pub use folder::{read_folder, read_for_shard};
pub use program::{Build, Program};
pub use subject::Subject;
pub use table::Table;
pub use text::to_text;

use matcert_certificates::{Claim, Digest, FORMAT, FileEntry, Manifest, Method, RankClaim, Shard};
use matcert_certificates::{ShardCount, hash};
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
        let ([count], [leaves]) = (&verdict.report().shards[..], &verdict.report().leaves[..])
        else {
            return Err("the checker did not report on exactly one shard".into());
        };
        let ShardCount { shard, digest, steps, generators } = count.clone();
        let leaves = Some(Leaves { digest: leaves.clone(), table });
        Ok((Receipt { shard, generators, leaves, digest, steps }, verdict))
    }

    /// Requires another receipt to agree with this one in all that no search can change.
    pub fn confirm(&self, found: &Receipt) -> Result<(), String> {
        let fields = |receipt: &Receipt| {
            let leaves = receipt.leaves.as_ref();
            [
                ("", Some(receipt.shard.to_string())),
                ("generators ", Some(receipt.generators.to_string())),
                ("leaves ", leaves.map(|leaves| leaves.digest.clone())),
                ("table ", leaves.map(|leaves| leaves.table.to_string())),
            ]
        };
        let differences: Vec<String> = std::iter::zip(fields(self), fields(found))
            .filter_map(|((name, said), (_, found))| Some((name, said?, found?)))
            .filter(|(_, said, found)| said != found)
            .map(|(name, said, found)| format!("{name}{said}, where the shard has {found}"))
            .collect();
        match differences.is_empty() {
            true => Ok(()),
            false => Err(format!("it says {}", differences.join("; "))),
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
    is_hash.then_some(()).ok_or_else(|| format!("{name} is not a hash"))
}

/// The receipts in order, if they hold each shard of one walk exactly once and their tables add up
/// to a symmetric one.
pub fn whole_walk(sheets: &[Sheet]) -> Result<Vec<&Receipt>, String> {
    let mut receipts: Vec<&Receipt> = sheets.iter().flat_map(|sheet| &sheet.receipts).collect();
    receipts.sort_by_key(|receipt| receipt.shard.index);
    let Shard { monoid, split, .. } = receipts.first().ok_or("there is no receipt")?.shard;
    for (index, Receipt { shard, .. }) in (0..).zip(&receipts) {
        if (shard.monoid, shard.split) != (monoid, split) {
            return Err(format!("{shard} is foreign"));
        } else if shard.index < index {
            return Err(format!("shard {} is repeated", shard.index));
        } else if shard.index > index {
            return Err(format!("shard {index} is missing"));
        }
    }
    if receipts.len() < split.shards as usize {
        return Err(format!("shard {} is missing", receipts.len()));
    }
    Table::of_walk(&receipts)?;
    Ok(receipts)
}

/// The hash that the bundle would have had, had the files of a whole walk been kept. The receipts
/// are in order, and `rank` is that of their own monoid.
pub fn bundle_hash(receipts: &[&Receipt], rank: u64) -> Option<String> {
    let Shard { monoid, split, .. } = receipts.first()?.shard;
    let claim = Claim::Rank(RankClaim { monoid, method: Method::Walk(split), rank: Some(rank) });
    let files = receipts.iter().map(|receipt| receipt.file()).collect();
    Some(hash(&Manifest { format: FORMAT, claim, files }.to_bytes()))
}
