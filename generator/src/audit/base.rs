//! The bundle for the rank, which an audit's bundle holds in a subfolder.

use crate::bundle::{self, Draft};
use crate::certify::Request;
use crate::{boolean, ranks};
use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::{BASE, Claim, MANIFEST, Matrix, Method, Monoid, RankClaim};
use matcert_certificates::{Manifest, hash};
use matcert_check::Options;
use std::fs;
use std::path::{Path, PathBuf};

pub struct Base {
    folder: PathBuf,
    claim: RankClaim,
    pub rank: u64,
    pub hash: String,
}

impl Base {
    /// Has the checker verify a bundle that a user offers, before anything is read from it.
    pub fn admit(folder: &Path, monoid: &Monoid) -> Result<()> {
        let (claim, _) = rank_claim(&bundle::read_manifest(folder)?, folder, monoid)?;
        let usual = Request::new(*monoid).admit()?;
        let is_usual = std::mem::discriminant(&claim.method) == std::mem::discriminant(&usual);
        ensure!(is_usual, "{} was made by a --method that no audit builds on", folder.display());
        bundle::check(folder, Options::default()).map(drop)
    }

    /// Puts a copy of an admitted bundle in the draft, or else computes the rank there.
    pub fn new(draft: &Draft, monoid: &Monoid, given: Option<&Path>) -> Result<Base> {
        let folder = draft.folder().join(BASE);
        match given {
            Some(given) => {
                copy(given, &folder).with_context(|| format!("cannot copy {}", given.display()))?
            }
            None => Request::new(*monoid).write(&folder)?.unchecked(None)?,
        }
        let manifest = bundle::read_manifest(&folder)?;
        let (claim, rank) = rank_claim(&manifest, &folder, monoid)?;
        Ok(Base { folder, claim, rank, hash: hash(&manifest.to_bytes()) })
    }

    /// Streams the certified generating set, with any primes in least form.
    pub fn generators(&self, visit: &mut dyn FnMut(&Matrix) -> Result<()>) -> Result<()> {
        match self.claim.method {
            Method::Walk(split) => {
                boolean::generators(&self.folder, &self.claim.monoid, split, visit)
            }
            Method::Lemma | Method::Enumeration => {
                ranks::generators(&self.folder, &self.claim, visit)
            }
        }
    }
}

fn rank_claim(manifest: &Manifest, folder: &Path, monoid: &Monoid) -> Result<(RankClaim, u64)> {
    match manifest.claim {
        Claim::Rank(claim @ RankClaim { rank: Some(rank), .. }) if claim.monoid == *monoid => {
            Ok((claim, rank))
        }
        _ => bail!("{} is not a whole bundle for the rank of {monoid}", folder.display()),
    }
}

/// Any signature stays behind: the checker would not look at it, and it might be taken as checked.
fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir(to)?;
    let files = bundle::read_manifest(from)?.files;
    for name in files.iter().map(|file| file.name.as_str()).chain([MANIFEST]) {
        std::io::copy(
            &mut bundle::open(&from.join(name))?,
            &mut fs::File::create_new(to.join(name))?,
        )?;
    }
    Ok(())
}
