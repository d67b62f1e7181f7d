//! A folder of receipts that several runs may share.
//!
//! No lock is used, since cluster file systems often have none, or one that holds on a single
//! machine. Instead each file appears whole, in one step.

use super::receipts;
use super::roster::{Found, Roster};
use anyhow::{Context, Result, ensure};
use matcert_certificates::{MANIFEST, Shard};
use matcert_receipts::{GATHERED, RECEIPTS, Receipt, Sheet, part_name, to_text};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use tempfile::TempPath;

/// A part with a heading and no receipt, which reserves the folder for one walk.
pub const CLAIM: &str = "walk.part";

/// What the folder holds, which must be of this shard's walk.
pub fn read_own(folder: &Path, wanted: &Shard, only: Option<u32>) -> Result<Vec<Sheet>> {
    let shown = folder.display();
    ensure!(!folder.join(MANIFEST).exists(), "{shown} holds a bundle; name another folder");
    fs::create_dir_all(folder).with_context(|| format!("cannot write to {shown}"))?;
    let sheets = receipts::sheets(folder, only)?;
    for Sheet { path, receipts, .. } in &sheets {
        let found = receipts[0].shard;
        let same = (found.monoid, found.split) == (wanted.monoid, wanted.split);
        ensure!(same, "{} is from another walk: {found}; name another folder", path.display());
    }
    Ok(sheets)
}

pub fn by_index(sheets: &[Sheet]) -> Result<BTreeMap<u32, Found<Receipt>>> {
    Ok(if sheets.is_empty() { BTreeMap::new() } else { receipts::roster(sheets)?.shards })
}

/// Reserves the folder. Of two walks that start at once, only one can give the claim its name.
pub fn claim(folder: &Path, shard: &Shard) -> Result<()> {
    let (path, heading) = (folder.join(CLAIM), to_text(&shard.monoid, shard.split, []));
    let shown = path.display();
    let mut attempts = 0..100;
    let is_new = loop {
        match fs::read(&path) {
            Ok(found) => {
                let found = String::from_utf8_lossy(&found);
                let walk = found.lines().nth(1).unwrap_or_default().trim_start_matches("# ");
                let same = found == heading;
                ensure!(same, "{shown} is from another walk: {walk:?}; name another folder");
                break false;
            }
            Err(error) if error.kind() == ErrorKind::NotFound && attempts.next().is_some() => {
                if write_new(&path, heading.as_bytes())? {
                    break true;
                }
            }
            Err(error) => return Err(error).with_context(|| format!("cannot read {shown}")),
        }
    };
    // Another walk may have ended, and given up its claim, since the folder was first read.
    let read = read_own(folder, shard, Some(shard.index));
    if read.is_err() && is_new {
        remove(&path)?;
    }
    read.map(drop)
}

/// A run that is killed here leaves the gathered part, which readers take in place of the pair.
pub fn replace(
    folder: &Path,
    roster: &Roster<Receipt>,
    text: &[u8],
    signature: Option<&[u8]>,
) -> Result<()> {
    overwrite(&folder.join(GATHERED), &[text, signature.unwrap_or_default()].concat())?;
    let signature_path = folder.join(format!("{RECEIPTS}.minisig"));
    match signature {
        Some(signature) => overwrite(&signature_path, signature)?,
        None => remove(&signature_path)?,
    }
    overwrite(&folder.join(RECEIPTS), text)?;
    remove_parts(folder, roster)
}

pub fn remove_parts(folder: &Path, roster: &Roster<Receipt>) -> Result<()> {
    sweep(folder);
    let names = roster.shards.keys().map(|&index| part_name(index));
    names.chain([CLAIM.into(), GATHERED.into()]).try_for_each(|name| remove(&folder.join(name)))
}

/// Removes a file, which another run may have removed already.
pub fn remove(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if path.exists() && error.kind() != ErrorKind::NotFound => {
            Err(error).with_context(|| format!("cannot remove {}", path.display()))
        }
        _ => Ok(()),
    }
}

/// Writes a whole file in one step, and says whether it did: a file that is there is left alone.
pub fn write_new(path: &Path, bytes: &[u8]) -> Result<bool> {
    publish(path, bytes, |draft| match draft.persist_noclobber(path) {
        Ok(()) => Ok(true),
        Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(failed) => Err(failed.error),
    })
}

/// Writes a whole file in one step, in place of any that is there.
pub fn overwrite(path: &Path, bytes: &[u8]) -> Result<()> {
    publish(path, bytes, |draft| Ok(draft.persist(path)?))
}

/// Writes a draft beside `path`, and has `rename` move it. If another run [sweeps](sweep) the draft
/// away, it is written again.
fn publish<T>(path: &Path, bytes: &[u8], rename: impl Fn(TempPath) -> io::Result<T>) -> Result<T> {
    let write = || {
        let folder = std::path::absolute(path)?.with_file_name("");
        let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        rename(draft.into_temp_path())
    };
    let is_gone = |kind| matches!(kind, ErrorKind::NotFound | ErrorKind::StaleNetworkFileHandle);
    let mut attempts = 0..100;
    loop {
        match write() {
            Err(error) if is_gone(error.kind()) && attempts.next().is_some() => {}
            written => return written.with_context(|| format!("cannot write {}", path.display())),
        }
    }
}

/// Removes the drafts that killed runs have left: files named `.tmp` and six letters or digits.
/// They do no harm, so one that cannot be removed is no error.
pub fn sweep(folder: &Path) {
    let is_random = |rest: &str| rest.len() == 6 && rest.chars().all(|c| c.is_ascii_alphanumeric());
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().strip_prefix(".tmp").is_some_and(is_random) {
            let _ = fs::remove_file(entry.path());
        }
    }
}
