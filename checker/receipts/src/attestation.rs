//! Further attestations of a walk: who else has made its shards anew, and with which checker.
//!
//! An attestation is a folder `attestations/NAME` among the receipts. Each file in it is the
//! testimony of one key about one build of a checker. `docs/attestations.md` specifies the bytes.

use crate::folder::{read_if_there, split_off_signature};
use crate::{Build, Receipt, require_hash, text};
use matcert_certificates::hash;
use matcert_check::PublicKey;
use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

const FOLDER: &str = "attestations";
const TITLE: &str = "# matcert attestation, format 1";
const NO_KEY: &str = "none";

/// The testimonies that stand under one name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attestation {
    /// The name of its folder.
    pub name: String,
    /// Its files, in order of name.
    pub testimonies: Vec<Testimony>,
}

/// That a checker accepted some shards of a walk, and counted in each what its receipt says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Testimony {
    /// The checker.
    pub checker: Build,
    /// The key that signs it, if any does. Reading a testimony verifies that signature.
    pub key: Option<PublicKey>,
    /// The numbers of the shards.
    pub shards: BTreeSet<u32>,
}

impl Attestation {
    /// The folder of the attestation that has this name, among a folder of receipts.
    pub fn folder(receipts: &Path, name: &str) -> PathBuf {
        receipts.join(FOLDER).join(name)
    }

    /// Every attestation in a folder of receipts. `walk` is its [whole walk](crate::whole_walk).
    pub fn read_all(receipts: &Path, walk: &[&Receipt]) -> Result<Vec<Attestation>, String> {
        let mut attestations = Vec::new();
        for name in visible_names(&receipts.join(FOLDER))? {
            if Attestation::folder(receipts, &name).is_dir() {
                attestations.push(Attestation::read(receipts, &name, walk)?);
            }
        }
        Ok(attestations)
    }

    /// The one with this name, which has no testimony if its folder is not there.
    pub fn read(receipts: &Path, name: &str, walk: &[&Receipt]) -> Result<Attestation, String> {
        let folder = Attestation::folder(receipts, name);
        let mut testimonies = Vec::new();
        for file in visible_names(&folder)? {
            if !file.ends_with(".txt") {
                continue;
            }
            let path = folder.join(file);
            if let Some(bytes) = read_if_there(&path).map_err(|error| error.to_string())? {
                let testimony = Testimony::parse(bytes, walk);
                testimonies.push(testimony.map_err(|why| format!("{}: {why}", path.display()))?);
            }
        }
        Ok(Attestation { name: name.into(), testimonies })
    }

    /// The shards that are in some testimony which is believed.
    pub fn shards(&self, is_believed: impl Fn(&Testimony) -> bool) -> BTreeSet<u32> {
        let believed = self.testimonies.iter().filter(|testimony| is_believed(testimony));
        believed.flat_map(|testimony| &testimony.shards).copied().collect()
    }
}

impl Testimony {
    /// One that has no shard yet.
    pub fn new(checker: Build, key: Option<PublicKey>) -> Testimony {
        Testimony { checker, key, shards: BTreeSet::new() }
    }

    /// The text that the key signs. In a file the signature follows it.
    pub fn to_text(&self, walk: &[&Receipt]) -> String {
        let Build { name, hash } = &self.checker;
        let key = self.key.as_ref().map_or(NO_KEY.into(), PublicKey::to_string);
        let shards = to_ranges(&self.shards);
        format!("{}checker {name} {hash}\nkey {key}\nchecked{shards}\n", heading(walk))
    }

    fn parse(mut bytes: Vec<u8>, walk: &[&Receipt]) -> Result<Testimony, String> {
        let signature = split_off_signature(&mut bytes);
        let text = String::from_utf8_lossy(&bytes);
        if text.contains('\r') {
            return Err("a line ends in a carriage return".into());
        }
        if text.lines().next() != Some(TITLE) {
            return Err(format!("line 1: expected `{TITLE}`"));
        }
        let Some(body) = text.strip_prefix(&heading(walk)) else {
            return Err("it is about another walk, or other counts, than the receipts".into());
        };
        let testimony = Testimony::parse_body(body, walk.len())?;
        if testimony.to_text(walk).as_bytes() != bytes {
            return Err("it departs from the canonical spelling".into());
        }
        match (&testimony.key, signature) {
            (None, None) => {}
            (None, Some(_)) => return Err("it has a signature, but names no key".into()),
            (Some(_), None) => return Err("its signature is missing".into()),
            (Some(key), Some(signature)) => {
                let verified = key.verify(&bytes, &signature);
                verified.map_err(|why| format!("its signature is broken: {why}"))?;
            }
        }
        Ok(testimony)
    }

    /// Reads the three lines after the heading, for a walk of this many shards.
    fn parse_body(body: &str, shards: usize) -> Result<Testimony, String> {
        let mut lines = body.lines().map(|line| Vec::from_iter(line.split(' ')));
        let ["checker", name, hash] = lines.next().unwrap_or_default()[..] else {
            return Err("line 4: expected `checker NAME HASH`".into());
        };
        if !name.chars().all(|c| c.is_ascii_graphic()) {
            return Err("line 4: the checker's name is not in visible ASCII".into());
        }
        require_hash("line 4: the last word", hash)?;
        let key = match lines.next().unwrap_or_default()[..] {
            ["key", NO_KEY] => None,
            ["key", key] => Some(PublicKey::parse(key).map_err(|why| format!("line 5: {why}"))?),
            _ => return Err("line 5: expected `key KEY`".into()),
        };
        let checked = match &lines.next().unwrap_or_default()[..] {
            ["checked", ranges @ ..] => from_ranges(ranges, shards),
            _ => None,
        };
        let shards = checked.ok_or("line 6: expected `checked` and rising shards of the walk")?;
        Ok(Testimony { checker: Build { name: name.into(), hash: hash.into() }, key, shards })
    }
}

/// The lines that tie a testimony to a walk, and to the count in each of its receipts.
fn heading(walk: &[&Receipt]) -> String {
    let shard = walk.first().map(|receipt| receipt.shard);
    let named = shard.map(|shard| text::walk_line(&shard.monoid, shard.split)).unwrap_or_default();
    let counts: String = walk.iter().map(|receipt| format!("{}\n", receipt.generators)).collect();
    format!("{TITLE}\n{named}\ncounts {}\n", hash(counts.as_bytes()))
}

/// As in ` 0-17 19 23-40`.
fn to_ranges(shards: &BTreeSet<u32>) -> String {
    let shards = Vec::from_iter(shards.iter().copied());
    let mut text = String::new();
    for run in shards.chunk_by(|a, b| a + 1 == *b) {
        text += &format!(" {}", run[0]);
        if let [_, .., last] = run {
            text += &format!("-{last}");
        }
    }
    text
}

/// The members of some ranges, which must rise and stay below `limit`.
fn from_ranges(ranges: &[&str], limit: usize) -> Option<BTreeSet<u32>> {
    let mut shards = BTreeSet::new();
    for range in ranges {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        let (first, last): (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
        let rises = shards.last().is_none_or(|&before| before < first);
        if !rises || last as usize >= limit {
            return None;
        }
        shards.extend(first..=last);
    }
    Some(shards)
}

/// The names in a folder that do not start with a dot, in order. A missing folder has none.
fn visible_names(folder: &Path) -> Result<Vec<String>, String> {
    let unreadable = |error| format!("cannot read {}: {error}", folder.display());
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(unreadable)?,
    };
    let mut names = Vec::new();
    for entry in entries {
        let name = entry.map_err(unreadable)?.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') {
            names.push(name);
        }
    }
    names.sort();
    Ok(names)
}
