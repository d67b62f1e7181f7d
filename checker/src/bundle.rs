//! A bundle's folder: the only module that opens what a stranger has sent.

use crate::{Refusal, Result};
use matcert_certificates::idempotents::{IdempotentsClaim, IdempotentsManifest};
use matcert_certificates::orbits::{OrbitsClaim, OrbitsManifest};
use matcert_certificates::semigroup::{SemigroupClaim, SemigroupManifest};
use matcert_certificates::{BASE, MANIFEST, WITNESS};
use matcert_certificates::{Claim, Digest, FileEntry, Manifest, Reader, hash};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

/// A manifest or a signature must be shorter than this, in bytes.
const MAX_TEXT: u64 = 1 << 24;

/// The records of one certificate file. Each call of `read` decodes the next one, as the type that
/// the caller asks for, and rejects the bundle if that cannot be done.
pub type Records<'a> = Reader<&'a mut dyn BufRead>;

/// A folder whose manifest has been decoded. Nothing in it is believed yet.
pub struct Bundle {
    pub folder: PathBuf,
    /// The bytes of the manifest, which are what a signature signs.
    pub manifest: Vec<u8>,
    /// The manifest's hash, which is the bundle's name.
    pub hash: String,
    pub claim: Claimed,
    pub files: Vec<FileEntry>,
}

/// What a manifest claims, in any of the formats.
pub enum Claimed {
    Format1(Claim),
    Format2(SemigroupClaim),
    Format3(OrbitsClaim),
    Format4(IdempotentsClaim),
}

impl Bundle {
    /// Decodes the manifest that is given, or else the one in the folder.
    pub fn open(folder: &Path, manifest: Option<&[u8]>) -> Result<Bundle> {
        limit!(folder.is_dir(), "{folder:?} is not a folder");
        let manifest = match manifest {
            Some(bytes) => bytes.to_vec(),
            None => read_text(folder, MANIFEST)?,
        };
        let rejection = |reason: String| Refusal::Rejected(reason).at(MANIFEST);
        let claim;
        let files;
        if let Some(decoded) = SemigroupManifest::from_bytes(&manifest).map_err(rejection)? {
            claim = Claimed::Format2(decoded.semigroup);
            files = decoded.files;
        } else if let Some(decoded) = OrbitsManifest::from_bytes(&manifest).map_err(rejection)? {
            claim = Claimed::Format3(decoded.orbits);
            files = decoded.files;
        } else if let Some(decoded) =
            IdempotentsManifest::from_bytes(&manifest).map_err(rejection)?
        {
            claim = Claimed::Format4(decoded.idempotents);
            files = decoded.files;
        } else {
            let decoded = Manifest::from_bytes(&manifest).map_err(rejection)?;
            claim = Claimed::Format1(decoded.claim);
            files = decoded.files;
        }
        Ok(Bundle { folder: folder.to_path_buf(), hash: hash(&manifest), manifest, claim, files })
    }

    /// The bundle that this one builds on, which must have the given hash.
    pub fn base(&self, expected_hash: &str) -> Result<Bundle> {
        let folder = self.folder.join(BASE);
        let is_folder = fs::symlink_metadata(&folder).is_ok_and(|found| found.is_dir());
        require!(is_folder, "the folder {BASE} is missing, or is a link");
        let base = Bundle::open(&folder, None).map_err(|refusal| refusal.at(BASE))?;
        require!(base.hash == expected_hash, "{BASE} is not the bundle that the claim names");
        Ok(base)
    }

    /// Runs a proof over the bundle's only certificate file, and gives what it found.
    pub fn witness<T>(&self, proof: impl FnOnce(&mut Records) -> Result<T>) -> Result<T> {
        let is_alone = self.files.len() == 1 && self.files[0].name == WITNESS;
        require!(is_alone, "{MANIFEST} must list {WITNESS} and no other file");
        self.read(&self.files[0], proof)
    }

    /// Runs a proof over one of the files, and gives what it found. The caller has confirmed the
    /// file's name, which therefore cannot lead out of the folder.
    pub fn read<T>(
        &self,
        entry: &FileEntry,
        proof: impl FnOnce(&mut Records) -> Result<T>,
    ) -> Result<T> {
        let name = &entry.name;
        let mut file = BufReader::new(open_file(&self.folder, name)?);
        let Finished { found, digest } = run(name, &mut file, proof)?;
        require!(digest == entry.digest(), "{name}: its length or hash is not the manifest's");
        Ok(found)
    }
}

/// What a proof found in a file that it read to the end, and the digest of that file.
pub struct Finished<T> {
    pub found: T,
    pub digest: Digest,
}

/// Runs a proof over a file, whose records it must use up. A refusal gains the name of the file and
/// the number of the record.
pub fn run<T>(
    name: &str,
    file: &mut dyn BufRead,
    proof: impl FnOnce(&mut Records) -> Result<T>,
) -> Result<Finished<T>> {
    let place = |records: &Records| format!("{name}, record {}", records.position());
    let mut records = Reader::new(file);
    let found = proof(&mut records).map_err(|refusal| refusal.at(place(&records)))?;
    let digest = records.finish().map_err(|error| Refusal::from(error).at(place(&records)))?;
    Ok(Finished { found, digest })
}

/// The whole of a manifest or a signature.
pub fn read_text(folder: &Path, name: &str) -> Result<Vec<u8>> {
    let mut start_of_file = open_file(folder, name)?.take(MAX_TEXT);
    let mut bytes = Vec::new();
    start_of_file.read_to_end(&mut bytes).map_err(|error| Refusal::from(error).at(name))?;
    limit!((bytes.len() as u64) < MAX_TEXT, "{name} reaches the limit of {MAX_TEXT} bytes");
    Ok(bytes)
}

/// Opens a regular file. A link could lead out of the folder, and a pipe or a device might never
/// end.
fn open_file(folder: &Path, name: &str) -> Result<File> {
    let path = folder.join(name);
    match fs::symlink_metadata(&path) {
        Ok(found) => require!(found.is_file(), "{name} is not a regular file"),
        Err(error) => reject!("{name} is missing: {error}"),
    }
    File::open(path).map_err(|error| Refusal::from(error).at(name))
}
