//! Folders of receipts. Their total is attested by whoever ran the checker, and never verified.

use super::pipe::{self, Cost};
use super::receipt::{self, signature_path};
use super::roster::{Found, Roster};
use crate::bundle::keys::{Signer, Verifier, add_signature};
use crate::bundle::{self, progress, write_atomically};
use crate::status::Refused;
use anyhow::{Context, Result, ensure};
use matcert_certificates::{FORMAT, MANIFEST, Manifest, Monoid, Shard, Split, hash};
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::{fs, slice};

pub use super::receipt::Receipt;

/// What a whole set of receipts adds up to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attestation {
    pub monoid: Monoid,
    pub split: Split,
    pub rank: u64,
    /// The hash that the bundle would have, had its shards been kept.
    pub bundle_hash: String,
}

impl Attestation {
    pub fn of(roster: &Roster<Receipt>) -> Result<Attestation> {
        roster.require_whole()?;
        let Roster { monoid, split, .. } = *roster;
        let receipts = || roster.shards.values().map(|found| &found.item);
        let rank = super::rank(&monoid, receipts().map(|receipt| receipt.generators))?;
        let files = receipts().map(Receipt::file).collect();
        let manifest = Manifest { format: FORMAT, claim: super::claim(monoid, split, rank), files };
        Ok(Attestation { monoid, split, rank, bundle_hash: hash(&manifest.to_bytes()) })
    }
}

/// Adds up a folder that holds each receipt of a walk once. `key` is the text of a public key file.
pub fn attest(folder: &Path, key: Option<&str>) -> Result<Attestation> {
    let key = key.map(Verifier::parse).transpose()?;
    Attestation::of(&gather(slice::from_ref(&folder.into()), key.as_ref())?)
}

/// Reads the receipts in some folders, each signed by the key if one is given.
pub fn gather(folders: &[PathBuf], key: Option<&Verifier>) -> Result<Roster<Receipt>> {
    let mut paths = Vec::new();
    for folder in folders {
        let before = paths.len();
        paths.extend(receipts_in(folder)?.collect::<Result<Vec<_>>>()?);
        ensure!(paths.len() > before, "{} holds no receipts", folder.display());
        paths[before..].sort();
    }
    let read = paths.into_par_iter().map(|place| {
        let item = Receipt::read(&place, key)?;
        Ok(Found { shard: item.shard, place, item })
    });
    // Collected in order first, so that the same fault is named on every run.
    let roster = Roster::call(read.collect::<Vec<_>>().into_iter().collect::<Result<_>>()?)?;
    roster.shards.iter().try_for_each(|(&index, found)| require_name(&found.place, index))?;
    Ok(roster)
}

/// Regenerates one shard, has it checked, and compares the outcome with its receipt.
pub fn reproduce(folder: &Path, index: u32) -> Result<()> {
    let kept = read(folder, index)?;
    let (found, _) = pipe::into_checker(&kept.shard)?;
    found.confirm(&kept, &receipt::path(folder, index))
}

/// One shard's receipt, whoever signed it.
pub fn read(folder: &Path, index: u32) -> Result<Receipt> {
    let path = receipt::path(folder, index);
    let receipt = Receipt::read(&path, None)?;
    require_name(&path, receipt.shard.index)?;
    Ok(receipt)
}

/// Generates and checks those of the shards that have no receipt in the folder yet.
///
/// Several runs may share a folder. `note` hears what each new receipt cost, before it is written.
pub fn issue(
    shards: &[Shard],
    folder: &Path,
    signer: Option<&Signer>,
    note: impl Fn(&Shard, Cost) -> Result<()> + Sync,
) -> Result<Cost> {
    let Some(first) = shards.first() else { return Ok(Cost::default()) };
    prepare(folder, first)?;
    let mut missing = Vec::new();
    for shard in shards {
        if !is_issued(folder, shard, signer)? {
            missing.push(shard);
        }
    }
    if missing.len() < shards.len() {
        let (done, all) = (shards.len() - missing.len(), shards.len());
        note!("resuming: {done} of {all} shards have their receipts");
    }
    let bar = progress::bar("searching and checking", missing.len());
    let costs = missing.into_par_iter().with_max_len(1).map(|shard| {
        let (receipt, cost) = pipe::into_checker(shard)?;
        note(shard, cost)?;
        keep(folder, &receipt, signer)?;
        bar.inc(1);
        Ok(cost)
    });
    costs.try_reduce(Cost::default, |a, b| Ok(a + b))
}

/// Signs each receipt in a folder as it stands, and says how many there are.
pub fn sign_all(folder: &Path, signer: &Signer) -> Result<usize> {
    let roster = gather(slice::from_ref(&folder.into()), None)?;
    for Found { place, item, .. } in roster.shards.values() {
        add_signature(&signature_path(place), signer, &item.to_bytes())?;
    }
    Ok(roster.shards.len())
}

/// Copies receipts with their signatures into one folder, which may hold some of them already.
pub fn copy_to(folder: &Path, roster: &Roster<Receipt>) -> Result<()> {
    prepare(folder, &Shard { monoid: roster.monoid, split: roster.split, index: 0 })?;
    for (&index, Found { place, item, .. }) in &roster.shards {
        keep(folder, item, None)?;
        let (from, to) = (signature_path(place), signature_path(&receipt::path(folder, index)));
        if from.exists() && !to.exists() {
            write_atomically(&to, &bundle::read_small(&from)?)?;
        }
    }
    Ok(())
}

pub fn holds_receipts(folder: &Path) -> bool {
    !folder.join(MANIFEST).exists() && receipts_in(folder).is_ok_and(|mut r| r.next().is_some())
}

fn receipts_in(folder: &Path) -> Result<impl Iterator<Item = Result<PathBuf>>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let is_receipt = |path: &PathBuf| {
        let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
        !hidden && path.extension().is_some_and(|extension| extension == receipt::EXTENSION)
    };
    let paths = entries.map(|entry| Ok(entry?.path()));
    Ok(paths.filter(move |path| path.as_ref().map_or(true, is_receipt)))
}

fn require_name(path: &Path, index: u32) -> Result<()> {
    let named = path.file_name() == receipt::path(Path::new(""), index).file_name();
    ensure!(named, Refused(format!("{} holds the receipt of shard {index}", path.display())));
    Ok(())
}

/// Makes the folder, or confirms that it is for this walk. One receipt tells: reading them all
/// for each shard of a job array would take quadratic time.
fn prepare(folder: &Path, shard: &Shard) -> Result<()> {
    let shown = folder.display();
    ensure!(!folder.join(MANIFEST).exists(), "{shown} holds a bundle; name another folder");
    fs::create_dir_all(folder).with_context(|| format!("cannot write to {shown}"))?;
    match receipts_in(folder)?.next().transpose()? {
        Some(path) => require_same_walk(&path, &Receipt::read(&path, None)?.shard, shard),
        None => Ok(()),
    }
}

fn require_same_walk(path: &Path, found: &Shard, wanted: &Shard) -> Result<()> {
    let same = (found.monoid, found.split) == (wanted.monoid, wanted.split);
    ensure!(same, "{} is from another walk: {found}; name another folder", path.display());
    Ok(())
}

/// An unsigned receipt does not spare a run that signs: it vouches only for what it has checked.
fn is_issued(folder: &Path, shard: &Shard, signer: Option<&Signer>) -> Result<bool> {
    let path = receipt::path(folder, shard.index);
    if !path.exists() {
        return Ok(false);
    }
    let receipt = read(folder, shard.index)?;
    require_same_walk(&path, &receipt.shard, shard)?;
    let signature = signature_path(&path);
    match signer {
        Some(_) if !signature.exists() => Ok(false),
        Some(signer) => signer.verifier().verify(&signature, &receipt.to_bytes()).map(|()| true),
        None => Ok(true),
    }
}

/// The signature goes first, so that a receipt on disk marks a finished shard.
fn keep(folder: &Path, receipt: &Receipt, signer: Option<&Signer>) -> Result<()> {
    let (path, bytes) = (receipt::path(folder, receipt.shard.index), receipt.to_bytes());
    let present = path.exists();
    if present {
        receipt.confirm(&Receipt::read(&path, None)?, &path)?;
    }
    if let Some(signer) = signer {
        add_signature(&signature_path(&path), signer, &bytes)?;
    }
    if present { Ok(()) } else { write_atomically(&path, &bytes) }
}
