//! Receipts as a ledger's evidence: where a monoid's are, who signed them, and what they add up to.

use crate::{Receipt, Sheet, Table};
use matcert_certificates::{
    Claim, FORMAT, Family, Manifest, Method, Monoid, RankClaim, Shard, hash,
};
use matcert_check::{PublicKey, attested_rank};
use std::cmp::Ordering;
use std::fs;
use std::path::{Path, PathBuf};

/// Whether the receipts of one monoid serve for another. The walk of `full` is that of `total` too,
/// and by the Hall theorem its primes are those of `hall`.
pub fn serves(walked: &Monoid, wanted: &Monoid) -> bool {
    let shares_the_primes = matches!(wanted.family, Family::Total | Family::Hall);
    wanted == walked || (shares_the_primes && *walked == full(wanted))
}

fn full(monoid: &Monoid) -> Monoid {
    Monoid { family: Family::Full, ..*monoid }
}

/// The subfolder of `home` that holds a monoid's receipts: its own, or else one that serves for it.
pub fn folder_for(home: &Path, monoid: &Monoid) -> PathBuf {
    let own = home.join(monoid.name());
    let shared = home.join(full(monoid).name());
    let is_present = |path: &Path| path.symlink_metadata().is_ok();
    if serves(&full(monoid), monoid) && !is_present(&own) && is_present(&shared) {
        shared
    } else {
        own
    }
}

/// The one public key that lies among some receipts. Whoever can change them can replace it.
pub fn key_beside(folder: &Path) -> Result<PublicKey, String> {
    let mut keys = Vec::new();
    if let Ok(entries) = fs::read_dir(folder) {
        for entry in entries.flatten() {
            if entry.path().extension().is_some_and(|ending| ending == "pub") {
                keys.push(entry.path());
            }
        }
    }
    match &keys[..] {
        [file] => PublicKey::load(file).map_err(|why| why.to_string()),
        _ => Err(format!("{} needs one public key, NAME.pub", folder.display())),
    }
}

/// The first of the keys that signed every file.
pub fn signer<'a>(keys: &'a [PublicKey], sheets: &[Sheet]) -> Result<&'a PublicKey, String> {
    let mut faults = Vec::new();
    for key in keys {
        match sheets.iter().try_for_each(|sheet| require_signature(sheet, key)) {
            Ok(()) => return Ok(key),
            Err(fault) => faults.push(fault),
        }
    }
    Err(faults.join("; "))
}

fn require_signature(sheet: &Sheet, key: &PublicKey) -> Result<(), String> {
    let verified = match &sheet.signature {
        Some(signature) => key.verify(&sheet.text, signature).map_err(|why| why.to_string()),
        None => Err("no signature".into()),
    };
    verified.map_err(|why| format!("{} is not signed by {key}: {why}", sheet.path.display()))
}

/// The receipts in order, if they hold each shard of one walk exactly once and their tables add up
/// to a symmetric one.
pub fn whole_walk(sheets: &[Sheet]) -> Result<Vec<&Receipt>, String> {
    let mut receipts: Vec<&Receipt> = sheets.iter().flat_map(|sheet| &sheet.receipts).collect();
    receipts.sort_by_key(|receipt| receipt.shard.index);
    let Shard { monoid, split, .. } = receipts.first().ok_or("there is no receipt")?.shard;
    for (expected, Receipt { shard, .. }) in receipts.iter().enumerate() {
        if shard.monoid != monoid || shard.split != split {
            return Err(format!("{shard} is foreign"));
        }
        match (shard.index as usize).cmp(&expected) {
            Ordering::Less => return Err(format!("shard {} is repeated", shard.index)),
            Ordering::Greater => return Err(format!("shard {expected} is missing")),
            Ordering::Equal => {}
        }
    }
    if receipts.len() < split.shards as usize {
        return Err(format!("shard {} is missing", receipts.len()));
    }
    Table::of_walk(&receipts)?;
    Ok(receipts)
}

/// The rank that the checker makes of the counts of a whole walk, and the hash of its bundle.
pub fn total(receipts: &[&Receipt], monoid: &Monoid) -> Result<(u64, String), String> {
    let Shard { monoid: walked, split, .. } = receipts.first().ok_or("there is no receipt")?.shard;
    if !serves(&walked, monoid) {
        return Err(format!("its receipts are for {walked}"));
    }
    let counts: Vec<u64> = receipts.iter().map(|receipt| receipt.generators).collect();
    let rank_of = |monoid| attested_rank(monoid, split, &counts).map_err(|why| why.to_string());
    let rank = rank_of(monoid)?;
    // The bundle would have claimed the rank of the monoid that was walked.
    let hash = bundle_hash(receipts, rank_of(&walked)?).ok_or("there is no receipt")?;
    Ok((rank, hash))
}

/// The hash that the bundle would have had, had the files of a whole walk been kept. The receipts
/// are in order, and `rank` is that of their own monoid.
pub fn bundle_hash(receipts: &[&Receipt], rank: u64) -> Option<String> {
    let Shard { monoid, split, .. } = receipts.first()?.shard;
    let claim = Claim::Rank(RankClaim { monoid, method: Method::Walk(split), rank: Some(rank) });
    let files = receipts.iter().map(|receipt| receipt.file()).collect();
    Some(hash(&Manifest { format: FORMAT, claim, files }.to_bytes()))
}
