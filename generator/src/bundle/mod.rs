//! Writing bundles safely, signing them, and reading back those that the checker has accepted.

mod draft;
pub mod keys;
pub mod password;
pub mod progress;
mod scratch;

pub use draft::{Draft, FileWriter, Sealed, ensure_vacant, write_atomically};
pub use scratch::Scratch;

use anyhow::{Context, Result, anyhow};
use matcert_certificates::orbits::{OrbitsClaim, OrbitsManifest};
use matcert_certificates::semigroup::SemigroupManifest;
use matcert_certificates::{MANIFEST, Manifest, Reader};
use matcert_check::{Options, Verdict};
use std::fs::{self, File};
use std::io::{BufReader, Read};
use std::path::Path;

/// Has the checker decide a bundle, with a progress bar over its shards.
pub fn check(folder: &Path, options: Options) -> Result<Verdict> {
    let files = match options.manifest {
        Some(bytes) => Manifest::from_bytes(bytes).ok(),
        None => read_manifest(folder).ok(),
    };
    let shards = |manifest: Manifest| progress::bar("checking", manifest.files.len());
    let bar = files.map_or_else(indicatif::ProgressBar::hidden, shards);
    let advance = || bar.inc(1);
    let mut options = options;
    options.progress = Some(&advance);
    let verdict = matcert_check::check(folder, &options);
    verdict.with_context(|| format!("the checker refuses {}", folder.display()))
}

/// What a folder's manifest says, which proves nothing.
pub fn read_manifest(folder: &Path) -> Result<Manifest> {
    let manifest = Manifest::from_bytes(&manifest_bytes(folder)?);
    manifest.map_err(|why| anyhow!("{}: {why}", folder.join(MANIFEST).display()))
}

/// What it claims of a semigroup that is given by generators, if it is of such a format.
pub fn semigroup_claim(folder: &Path) -> Option<OrbitsClaim> {
    let bytes = manifest_bytes(folder).ok()?;
    match SemigroupManifest::from_bytes(&bytes).ok()? {
        Some(manifest) => Some(manifest.semigroup.into()),
        None => Some(OrbitsManifest::from_bytes(&bytes).ok()??.orbits),
    }
}

pub fn manifest_bytes(folder: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open(&folder.join(MANIFEST))?.take(16 << 20).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The records of one certificate file.
pub fn records(folder: &Path, name: &str) -> Result<Reader<BufReader<File>>> {
    Ok(Reader::new(BufReader::new(open(&folder.join(name))?)))
}

/// The name of the first file of a bundle that is missing or has changed.
pub fn first_damaged<'a>(folder: &Path, manifest: &'a Manifest) -> Option<&'a str> {
    let damaged =
        manifest.files.iter().find(|file| !has_hash(&folder.join(&file.name), &file.blake3));
    damaged.map(|file| file.name.as_str())
}

/// Whether a file is there, and has this hash.
pub fn has_hash(path: &Path, expected: &str) -> bool {
    let mut hasher = blake3::Hasher::new();
    let read = open(path).is_ok_and(|file| hasher.update_reader(file).is_ok());
    read && hasher.finalize().to_string() == expected
}

/// A file of a few lines, such as a signature or a receipt.
pub fn read_small(path: &Path) -> Result<Vec<u8>> {
    const LIMIT: usize = 1 << 16;
    let mut bytes = Vec::new();
    let read = open(path)?.take(LIMIT as u64).read_to_end(&mut bytes);
    let length = read.with_context(|| format!("cannot read {}", path.display()))?;
    anyhow::ensure!(length < LIMIT, "{} reaches the limit of {LIMIT} bytes", path.display());
    Ok(bytes)
}

/// Opens a regular file, and so never waits on a pipe.
pub fn open(path: &Path) -> Result<File> {
    let cannot = || format!("cannot read {}", path.display());
    anyhow::ensure!(fs::metadata(path).with_context(cannot)?.is_file(), "{}: not a file", cannot());
    File::open(path).with_context(cannot)
}
