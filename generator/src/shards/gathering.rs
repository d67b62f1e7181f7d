//! Putting receipts into one file with one signature.
//!
//! Whichever run finds a walk whole gathers its parts; if two do, they write the same text.

use super::folder::{CLAIM, by_index, claim, overwrite, read_own, remove, remove_parts, replace};
use super::receipts::{self, confirm, require_signatures};
use super::resigning::BrokenSignatures;
use super::roster::Roster;
use crate::bundle::keys::{Signer, add_signature};
use anyhow::Result;
use matcert_certificates::Shard;
use matcert_receipts::{RECEIPTS, Receipt, Sheet, part_name, to_text};
use std::collections::HashSet;
use std::path::Path;

/// Looks for a missing shard from the last one down, where a job array leaves it longest.
pub fn gather_if_whole(folder: &Path, walk: &Shard, signer: Option<&Signer>) -> Result<()> {
    let mut seen = HashSet::new();
    for index in (0..walk.split.shards).rev() {
        if !seen.contains(&index) && !folder.join(part_name(index)).exists() {
            let sheets = receipts::sheets(folder, Some(index))?;
            seen.extend(sheets.iter().flat_map(|sheet| &sheet.receipts).map(|r| r.shard.index));
            if !seen.contains(&index) {
                return Ok(());
            }
        }
    }
    gather(folder, walk, signer)
}

/// Puts a whole walk's parts into one file, unless that would lose a signature or add a false one.
fn gather(folder: &Path, walk: &Shard, signer: Option<&Signer>) -> Result<()> {
    let mut sheets = read_own(folder, walk, None)?;
    let roster = receipts::roster(&sheets)?;
    if roster.shortfall().is_some() {
        return Ok(());
    }
    sheets.retain(|sheet| !is_json(sheet));
    let text = text_of(&roster);
    let signature = match (&sheets[..], signer) {
        ([], _) => return remove(&folder.join(CLAIM)),
        ([sheet], _) if sheet.path.ends_with(RECEIPTS) => return remove_parts(folder, &roster),
        (_, Some(signer))
            if require_signatures(sheets.iter().collect(), signer.verifier()).is_ok() =>
        {
            Some(signer.sign(text.as_bytes())?)
        }
        _ if sheets.iter().all(|sheet| sheet.signature.is_none()) => None,
        _ => return remove(&folder.join(CLAIM)),
    };
    replace(folder, &roster, text.as_bytes(), signature.as_ref().map(String::as_bytes))
}

/// Signs the receipts in a folder as they stand, and says how many there are.
pub fn sign_all(folder: &Path, signer: &Signer, broken: BrokenSignatures) -> Result<usize> {
    let sheets = receipts::signed_sheets(&[folder.into()], None)?;
    let roster = receipts::roster(&sheets)?;
    require_replaceable(&sheets, signer)?;
    broken.admit(&sheets, signer)?;
    for sheet in sheets.iter().filter(|sheet| is_json(sheet)) {
        add_signature(&sheet.signature_path, signer, &sheet.text)?;
    }
    let text = text_of(&roster);
    let is_done = |sheet: &Sheet| {
        let is_signed = |found: &Vec<u8>| signer.verifier().check(found, text.as_bytes()).is_ok();
        sheet.path.ends_with(RECEIPTS) && sheet.signature.as_ref().is_some_and(is_signed)
    };
    if !sheets.iter().all(is_json) && !sheets.iter().any(is_done) {
        replace(folder, &roster, text.as_bytes(), Some(signer.sign(text.as_bytes())?.as_bytes()))?;
    }
    Ok(roster.shards.len())
}

/// Copies a whole walk's receipts into one folder, which may hold some of them already.
///
/// Files that were signed apart stay apart, with their signatures, unless a signer vouches for all.
pub fn copy_to(
    folder: &Path,
    sheets: &[Sheet],
    signer: Option<&Signer>,
    broken: BrokenSignatures,
) -> Result<()> {
    let (roster, first) = (receipts::roster(sheets)?, &sheets[0].receipts[0].shard);
    signer.map_or(Ok(()), |signer| broken.admit(sheets, signer))?;
    let present = read_own(folder, first, None)?;
    for (index, kept) in by_index(&present)? {
        confirm(&kept, &roster.shards[&index].item)?;
    }
    if let Some(signer) = signer {
        require_replaceable(&present, signer)?;
        broken.admit(&present, signer)?;
    }
    let is_there = |sheet: &&Sheet| {
        let signs = |found: &Sheet| found.signature.is_some() || sheet.signature.is_none();
        let covers = |found: &Sheet| found.receipts.len() == roster.shards.len();
        present.iter().any(|found| signs(found) && (covers(found) || found.text == sheet.text))
    };
    let wanted: Vec<_> = sheets.iter().filter(|sheet| !is_there(sheet)).collect();
    if !wanted.is_empty() {
        claim(folder, first)?;
    }
    for sheet @ Sheet { path, text, signature, signature_path, receipts, .. } in wanted {
        let signature = signature.as_ref().filter(|_| signer.is_none());
        let beside = |path: &Path| folder.join(path.file_name().unwrap_or_default());
        if is_json(sheet) {
            signature.map_or(Ok(()), |s| overwrite(&beside(signature_path), s))?;
            overwrite(&beside(path), text)?;
        } else if sheets.len() == 1 {
            replace(folder, &roster, text, signature.map(Vec::as_slice))?;
        } else {
            let part = [&text[..], signature.map_or(&[][..], Vec::as_slice)].concat();
            overwrite(&folder.join(part_name(receipts[0].shard.index)), &part)?;
        }
    }
    signer.map(|signer| sign_all(folder, signer, broken)).transpose()?;
    gather(folder, first, None)
}

/// Another key's signature is never replaced.
fn require_replaceable(sheets: &[Sheet], signer: &Signer) -> Result<()> {
    sheets.iter().try_for_each(|Sheet { signature, signature_path, .. }| {
        signature.as_ref().map_or(Ok(()), |found| signer.require_own(found, signature_path))
    })
}

fn is_json(sheet: &Sheet) -> bool {
    sheet.receipts[0].leaves.is_none()
}

fn text_of(roster: &Roster<Receipt>) -> String {
    to_text(&roster.monoid, roster.split, roster.shards.values().map(|found| &found.item))
}
