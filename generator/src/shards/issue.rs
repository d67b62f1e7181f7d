//! Running shards for their receipts. Each is a part of its own until the walk is whole.

use super::folder::{CLAIM, by_index, claim, overwrite, read_own, sweep, write_new};
use super::gathering::gather_if_whole;
use super::pipe::{self, Cost};
use super::receipts::{confirm, require_signatures};
use crate::bundle::{keys::Signer, progress};
use anyhow::Result;
use matcert_certificates::Shard;
use matcert_receipts::{Receipt, Sheet, part_name, to_text};
use rayon::prelude::*;
use std::collections::HashSet;
use std::path::Path;

/// Generates and checks those of the shards that have no receipt in the folder yet.
///
/// `note` hears what each new receipt cost, before it is written.
pub fn issue(
    shards: &[Shard],
    folder: &Path,
    signer: Option<&Signer>,
    note: impl Fn(&Shard, Cost) -> Result<()> + Sync,
) -> Result<Cost> {
    let Some(first) = shards.first() else { return Ok(Cost::default()) };
    // Reading every part for each shard of a job array would take quadratic time.
    let only = (shards.len() == 1 && folder.join(CLAIM).exists()).then_some(first.index);
    let sheets = read_own(folder, first, only)?;
    if only.is_none() {
        sweep(folder);
    }
    let done = vouched_for(&sheets, signer)?;
    let missing: Vec<_> = shards.iter().filter(|shard| !done.contains(&shard.index)).collect();
    if missing.len() < shards.len() {
        let (done, all) = (shards.len() - missing.len(), shards.len());
        note!("resuming: {done} of {all} shards have their receipts");
    }
    if !missing.is_empty() {
        claim(folder, first)?;
    }
    let kept = by_index(&sheets)?;
    let bar = progress::bar("searching and checking", missing.len());
    let costs = missing.into_par_iter().with_max_len(1).map(|shard| {
        let (receipt, cost) = pipe::into_checker(shard)?;
        kept.get(&shard.index).map_or(Ok(()), |kept| confirm(kept, &receipt))?;
        note(shard, cost)?;
        write_part(folder, &receipt, signer)?;
        bar.inc(1);
        Ok::<_, anyhow::Error>(cost)
    });
    let cost = costs.try_reduce(Cost::default, |a, b| Ok(a + b))?;
    gather_if_whole(folder, first, signer)?;
    Ok(cost)
}

/// An unsigned receipt does not spare a run that signs: it vouches only for what it has checked.
fn vouched_for(sheets: &[Sheet], signer: Option<&Signer>) -> Result<HashSet<u32>> {
    let counts = |sheet: &&Sheet| signer.is_none() || sheet.signature.is_some();
    let sheets: Vec<&Sheet> = sheets.iter().filter(counts).collect();
    let done = sheets.iter().flat_map(|sheet| &sheet.receipts).map(|r| r.shard.index).collect();
    signer.map_or(Ok(()), |signer| require_signatures(sheets, signer.verifier()))?;
    Ok(done)
}

fn write_part(folder: &Path, receipt: &Receipt, signer: Option<&Signer>) -> Result<()> {
    let Shard { monoid, split, index } = receipt.shard;
    let (path, text) = (folder.join(part_name(index)), to_text(&monoid, split, [receipt]));
    let signature = signer.map(|signer| signer.sign(text.as_bytes())).transpose()?;
    let part = text + &signature.unwrap_or_default();
    if write_new(&path, part.as_bytes())? {
        return Ok(());
    }
    // Another run has done this shard. Its part stays, unless it lacks a signature that this has.
    let sheets = read_own(folder, &receipt.shard, Some(index))?;
    by_index(&sheets)?.get(&index).map_or(Ok(()), |kept| confirm(kept, receipt))?;
    if vouched_for(&sheets, signer)?.contains(&index) {
        return Ok(());
    }
    // A part that was copied here may hold other shards' receipts as well.
    for sheet in sheets.iter().filter(|sheet| sheet.path == path) {
        for other in sheet.receipts.iter().filter(|other| other.shard.index != index) {
            let text = to_text(&monoid, split, [other]);
            write_new(&folder.join(part_name(other.shard.index)), text.as_bytes())?;
        }
    }
    overwrite(&path, part.as_bytes())
}
