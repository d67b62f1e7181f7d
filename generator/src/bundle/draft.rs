//! A bundle in the making.
//!
//! It grows in a folder `NAME.partial` beside its destination. That folder has no manifest until
//! the checker has accepted its files, so an interrupted run leaves nothing that verifies, and it
//! takes the destination's name only if nothing is there.

use super::{Scratch, keys::Signer};
use crate::status::Status;
use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::idempotents::{IdempotentsClaim, IdempotentsManifest};
use matcert_certificates::orbits::{OrbitsClaim, OrbitsManifest};
use matcert_certificates::semigroup::{self, SemigroupClaim, SemigroupManifest};
use matcert_certificates::{
    Claim, Digest, FORMAT, FileEntry, MANIFEST, Manifest, SIGNATURE, WITNESS, Writer,
};
use matcert_check::{Options, Verdict};
use rayon::prelude::*;
use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// Marks a folder as a draft, and is locked by the run that is writing to it.
const MARKER: &str = ".matcert-draft";

pub type FileWriter<'a> = Writer<&'a File>;

pub struct Draft {
    folder: PathBuf,
    destination: Destination,
    files: Mutex<Vec<FileEntry>>,
}

enum Destination {
    Folder { path: PathBuf, lock: File },
    Nowhere { _scratch: Scratch },
}

impl Draft {
    /// Starts a bundle. With no destination it is checked and then thrown away.
    pub fn begin(destination: Option<&Path>) -> Result<Draft> {
        match destination {
            Some(path) => Draft::resume(path, "", |_| false),
            None => {
                let scratch = Scratch::new()?;
                Ok(Draft::at(scratch.path().into(), Destination::Nowhere { _scratch: scratch }))
            }
        }
    }

    /// Starts a bundle, keeping those files of an interrupted run whose names pass `keep`.
    ///
    /// `work` describes a run that can be resumed. A run of other work leaves its draft alone.
    pub fn resume(destination: &Path, work: &str, keep: impl Fn(&str) -> bool) -> Result<Draft> {
        let shown = destination.display();
        ensure_vacant(destination)?;
        let path = fs::canonicalize(destination).or_else(|_| std::path::absolute(destination))?;
        let Some(name) = path.file_name() else { bail!("{shown} cannot name a new folder") };
        let mut name = name.to_owned();
        name.push(".partial");
        let folder = path.with_file_name(name);
        let lock = take_over(&folder, work, keep)
            .with_context(|| format!("cannot write to {}", folder.display()))?;
        Ok(Draft::at(folder, Destination::Folder { path, lock }))
    }

    fn at(folder: PathBuf, destination: Destination) -> Draft {
        Draft { folder, destination, files: Mutex::default() }
    }

    /// Where the files are being written.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Writes the one certificate file of a claim that is not proved by a walk.
    pub fn witness<T>(&self, fill: impl FnOnce(&mut FileWriter) -> Result<T>) -> Result<T> {
        Ok(self.file(WITNESS, fill)?.0)
    }

    /// Writes a certificate file.
    pub fn file<T>(
        &self,
        name: &str,
        fill: impl FnOnce(&mut FileWriter) -> Result<T>,
    ) -> Result<(T, Digest)> {
        let path = self.folder.join(name);
        let cannot_write = || format!("cannot write {}", path.display());
        let file = File::create(&path).with_context(cannot_write)?;
        let mut writer = Writer::new(&file);
        let result = fill(&mut writer).map_err(|error| match error.is::<io::Error>() {
            true => error.context(cannot_write()),
            false => error,
        })?;
        let digest = writer.finish().with_context(cannot_write)?;
        self.list(FileEntry::new(name, digest.clone()));
        Ok((result, digest))
    }

    /// Lists a certificate file that is already in the draft's folder.
    pub fn list(&self, entry: FileEntry) {
        self.files.lock().expect("no thread panics while it lists a file").push(entry);
    }

    /// Ends the writing, and states what the files prove.
    pub fn seal(self, claim: Claim) -> Sealed {
        self.close(|files| Manifest { format: FORMAT, claim, files })
    }

    /// The same, for a semigroup that is given by generators.
    pub fn seal_semigroup(self, semigroup: SemigroupClaim) -> Sealed<SemigroupManifest> {
        self.close(|files| SemigroupManifest { format: semigroup::FORMAT, semigroup, files })
    }

    /// The same, for one whose rank is proved by orbits.
    pub fn seal_orbits(self, claim: OrbitsClaim) -> Sealed<OrbitsManifest> {
        self.close(|files| OrbitsManifest::new(claim, files))
    }

    /// The same, for a claim about its idempotents.
    pub fn seal_idempotents(self, claim: IdempotentsClaim) -> Sealed<IdempotentsManifest> {
        self.close(|files| IdempotentsManifest::new(claim, files))
    }

    fn close<M>(self, manifest: impl FnOnce(Vec<FileEntry>) -> M) -> Sealed<M> {
        let mut files = self.files.into_inner().expect("no thread panics while it lists a file");
        files.sort_by(|a, b| a.name.cmp(&b.name));
        Sealed {
            folder: self.folder,
            destination: Some(self.destination),
            manifest: manifest(files),
        }
    }
}

/// A manifest of any format.
pub trait Listing {
    fn bytes(&self) -> Vec<u8>;
    fn files(&self) -> &[FileEntry];
}

impl Listing for Manifest {
    fn bytes(&self) -> Vec<u8> {
        self.to_bytes()
    }

    fn files(&self) -> &[FileEntry] {
        &self.files
    }
}

impl Listing for SemigroupManifest {
    fn bytes(&self) -> Vec<u8> {
        self.to_bytes()
    }

    fn files(&self) -> &[FileEntry] {
        &self.files
    }
}

impl Listing for OrbitsManifest {
    fn bytes(&self) -> Vec<u8> {
        self.to_bytes()
    }

    fn files(&self) -> &[FileEntry] {
        &self.files
    }
}

impl Listing for IdempotentsManifest {
    fn bytes(&self) -> Vec<u8> {
        self.to_bytes()
    }

    fn files(&self) -> &[FileEntry] {
        &self.files
    }
}

/// A bundle whose files are all written.
pub struct Sealed<M = Manifest> {
    folder: PathBuf,
    /// Nothing, for a bundle that is already in its place.
    destination: Option<Destination>,
    manifest: M,
}

impl Sealed {
    /// A bundle that an earlier run has published.
    pub fn existing(folder: &Path, manifest: Manifest) -> Sealed {
        Sealed { folder: folder.into(), destination: None, manifest }
    }

    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }
}

impl<M: Listing> Sealed<M> {
    /// Publishes the bundle if the checker accepts it.
    pub fn checked(self, signer: Option<&Signer>) -> Result<Verdict> {
        let manifest = self.manifest.bytes();
        let mut options = Options::default();
        options.manifest = Some(&manifest);
        let verdict = super::check(&self.folder, options).inspect_err(|error| {
            let refused = Status::of_error(error) == Status::Refused;
            if refused && self.destination.is_some() {
                // Without its bookkeeping, the next run does not resume from a refused draft.
                let _ = remove_hidden(&self.folder, |name| name != MARKER);
            }
        })?;
        self.unchecked(signer)?;
        Ok(verdict)
    }

    /// Publishes the bundle as it stands.
    pub fn unchecked(self, signer: Option<&Signer>) -> Result<()> {
        if let Some(Destination::Nowhere { .. }) = self.destination {
            return Ok(());
        }
        let manifest = self.manifest.bytes();
        if let Some(signer) = signer {
            super::keys::add_signature(&self.folder.join(SIGNATURE), signer, &manifest)?;
        }
        let Some(Destination::Folder { path, lock }) = self.destination else { return Ok(()) };
        // In parallel, since a disk commits several files in the time that it takes for one.
        self.manifest.files().par_iter().try_for_each(|entry| {
            let path = self.folder.join(&entry.name);
            sync(&path).with_context(|| format!("cannot write {}", path.display()))
        })?;
        write_atomically(&self.folder.join(MANIFEST), &manifest)?;
        if let Err(error) = publish(&self.folder, lock, &path) {
            fs::remove_file(self.folder.join(MANIFEST))?;
            bail!("cannot move {} to {}: {error}", self.folder.display(), path.display());
        }
        remove_hidden(&path, |_| true)
    }
}

/// Windows flushes a file only through a handle that can write. Unix takes any, which serves for
/// a read-only file.
fn sync(path: &Path) -> io::Result<()> {
    File::options().write(true).open(path).or_else(|_| File::open(path))?.sync_all()
}

/// Moves a draft to its place, and closes its marker, which NFS could not otherwise remove.
///
/// Only an empty folder is replaced, so no bundle is harmed.
fn publish(draft: &Path, lock: File, place: &Path) -> io::Result<()> {
    let moved = fs::rename(draft, place);
    drop(lock);
    // Windows and SMB move no folder with an open file in it. For that reason this second attempt
    // fails there if another run has taken the marker in the meantime.
    moved.or_else(|_| {
        let _ = fs::remove_dir(place);
        fs::rename(draft, place)
    })
}

/// Removes bookkeeping files, whose names start with a dot.
fn remove_hidden(folder: &Path, chosen: impl Fn(&str) -> bool) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_name().to_str().is_some_and(|name| name.starts_with('.') && chosen(name)) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

/// Writes a whole file or nothing, in place of any that is there.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> Result<()> {
        let folder = std::path::absolute(path)?.with_file_name("");
        let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.into_temp_path().persist(path).map_err(|error| error.error)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Refuses a destination that holds anything.
pub fn ensure_vacant(path: &Path) -> Result<()> {
    ensure!(is_vacant(path), "{} already exists; name a new or empty folder", path.display());
    Ok(())
}

/// Whether a path names nothing, or an empty folder.
fn is_vacant(path: &Path) -> bool {
    fs::symlink_metadata(path).is_err() || fs::read_dir(path).is_ok_and(|mut e| e.next().is_none())
}

/// Locks a draft's folder, and clears it of whatever is not to be kept.
fn take_over(folder: &Path, work: &str, keep: impl Fn(&str) -> bool) -> Result<File> {
    let marker = folder.join(MARKER);
    ensure!(is_vacant(folder) || marker.exists(), "it holds files that matcert did not write");
    fs::create_dir_all(folder)?;
    // Windows neither locks nor shortens a file through a handle that only appends.
    let mut lock =
        File::options().read(true).write(true).create(true).truncate(false).open(&marker)?;
    ensure!(lock.metadata()?.is_file(), "{MARKER} is not a file");
    // Some cluster file systems have no locks. There the checker still refuses a mixed-up draft.
    ensure!(!matches!(lock.try_lock(), Err(TryLockError::WouldBlock)), "another run is using it");
    // On Windows and SMB the lock bars every other handle, even one of this process.
    let mut earlier = Vec::new();
    (&lock).take(1 << 16).read_to_end(&mut earlier)?;
    let earlier = String::from_utf8_lossy(&earlier);
    let is_free = earlier.is_empty() || earlier == work || fs::read_dir(folder)?.count() == 1;
    ensure!(is_free, "it holds an interrupted run of {earlier}; resume that, or delete the folder");
    if earlier != work {
        lock.set_len(0)?;
        lock.rewind()?;
        lock.write_all(work.as_bytes())?;
    }
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_name() == MARKER || keep(&entry.file_name().to_string_lossy()) {
            continue;
        }
        match entry.file_type()?.is_dir() {
            true => fs::remove_dir_all(entry.path())?,
            false => fs::remove_file(entry.path())?,
        }
    }
    Ok(lock)
}
