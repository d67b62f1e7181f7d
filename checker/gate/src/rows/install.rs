//! Replacing a committed bundle whole, or not at all.
//!
//! The new bundle is copied to `.NAME.new`. Then `NAME` becomes `.NAME.old`, and `.NAME.new` becomes
//! `NAME`. So no folder ever holds parts of both, and whatever a kill leaves can be finished.

use crate::{files::real_path, print, say};
use anyhow::{Context, Result};
use matcert_certificates::{MANIFEST, SIGNATURE};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// A new bundle, in a temporary folder, and the place that it is to take.
pub struct Replacement {
    scratch: TempDir,
    kept: PathBuf,
}

impl Replacement {
    pub fn new(kept: PathBuf) -> Result<Replacement> {
        Ok(Replacement { scratch: tempfile::tempdir()?, kept })
    }

    /// Where the new bundle is to be written.
    pub fn new_bundle(&self) -> PathBuf {
        self.scratch.path().join("bundle")
    }

    pub fn install(&self) -> Result<()> {
        let Folders { kept, new, old } = Folders::of(&self.kept);
        let swap = || {
            copy_folder(&self.new_bundle(), &new)?;
            if kept.exists() {
                fs::rename(&kept, &old)?;
            }
            fs::rename(&new, &kept)
        };
        swap().with_context(|| format!("cannot write {}", self.kept.display()))?;
        print(&format!("wrote {}", self.kept.display()));
        finish_replacing(&self.kept)
    }
}

struct Folders {
    kept: PathBuf,
    new: PathBuf,
    old: PathBuf,
}

impl Folders {
    fn of(kept: &Path) -> Folders {
        let kept = real_path(kept);
        let name = kept.file_name().unwrap_or_default().to_string_lossy();
        let new = kept.with_file_name(format!(".{name}.new"));
        let old = kept.with_file_name(format!(".{name}.old"));
        Folders { kept, new, old }
    }
}

/// Leaves just the folder `kept`, from whatever step a replacement has reached.
pub fn finish_replacing(kept: &Path) -> Result<()> {
    let Folders { kept, new, old } = Folders::of(kept);
    let finish = || {
        if new.exists() {
            fs::remove_dir_all(&new)?;
        }
        if old.exists() && kept.exists() {
            rescue_files(&old, &kept)?;
            fs::remove_dir_all(&old)?;
        } else if old.exists() {
            fs::rename(&old, &kept)?;
        }
        io::Result::Ok(())
    };
    finish().with_context(|| format!("cannot finish replacing {}", kept.display()))
}

/// Moves over whatever the old folder holds besides its bundle; and its signature, if the manifest
/// that it signs has not changed.
fn rescue_files(old: &Path, kept: &Path) -> io::Result<()> {
    let is_same_manifest = fs::read(old.join(MANIFEST)).ok() == fs::read(kept.join(MANIFEST)).ok();
    for entry in fs::read_dir(old)? {
        let name = entry?.file_name();
        let is_of_the_bundle = name == MANIFEST || name.to_string_lossy().ends_with(".cert");
        if name == SIGNATURE && !is_same_manifest {
            say("note", &format!("{} is another bundle now; sign it again", kept.display()));
        } else if !is_of_the_bundle {
            fs::rename(old.join(&name), kept.join(&name))?;
        }
    }
    Ok(())
}

/// Copies the files of a folder, and waits until they are on the disk.
fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        let mut copy = File::create(to.join(&name))?;
        io::copy(&mut File::open(from.join(&name))?, &mut copy)?;
        copy.sync_all()?;
    }
    Ok(())
}
