//! The gate's own notes of the shards that it has checked, from which a killed run resumes.
//!
//! They lie in the user's cache and not beside the ledger, where its author could plant them.

use crate::{files::real_path, remark};
use matcert_certificates::hash;
use matcert_receipts::{Program, Receipt};
use std::collections::HashSet;
use std::env;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A file with a line for each shard that has matched its receipt.
pub struct Notes {
    path: PathBuf,
    /// The hash of all that the notes depend on: the receipts, their folder, and the checkers.
    occasion: String,
    /// The lines that were there before this run.
    earlier: HashSet<String>,
    /// Nothing if the notes cannot be written, which is no reason to stop.
    file: Option<File>,
}

impl Notes {
    /// The notes on a walk, in the folder `home` or else in the user's cache.
    pub fn open(
        home: Option<&Path>,
        receipts: &Path,
        walk: &[&Receipt],
        second_checker: Option<&Program>,
    ) -> Notes {
        let (version, second) = (env!("CARGO_PKG_VERSION"), second_checker.map(Program::build));
        let occasion = format!("{version} {second:?} {:?} {walk:?}", real_path(receipts));
        let occasion = hash(occasion.as_bytes());
        let mut notes =
            Notes { path: PathBuf::new(), occasion, earlier: HashSet::new(), file: None };
        if let Err(why) = notes.open_file(home) {
            remark(&format!("cannot keep notes ({why}), so this run cannot resume; see --notes"));
        }
        notes
    }

    fn open_file(&mut self, home: Option<&Path>) -> io::Result<()> {
        let home = home.map(PathBuf::from).or_else(cache);
        let home = home.ok_or_else(|| io::Error::other("the user has no home folder"))?;
        fs::create_dir_all(&home)?;
        self.path = home.join(format!("{}.notes", &self.occasion[..16]));
        let mut file = File::options().create(true).append(true).open(&self.path)?;
        let earlier = fs::read(&self.path)?;
        self.earlier = String::from_utf8_lossy(&earlier).lines().map(String::from).collect();
        // This ends a line that a kill has cut short.
        file.write_all(b"\n")?;
        self.file = Some(file);
        Ok(())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether an earlier run has checked this shard.
    pub fn has(&self, index: usize) -> bool {
        self.earlier.contains(&self.line(index))
    }

    /// A note that is lost only costs the next run a shard.
    pub fn add(&self, index: usize) {
        if let Some(mut file) = self.file.as_ref() {
            file.write_all(format!("{}\n", self.line(index)).as_bytes()).ok();
        }
    }

    pub fn discard(&self) {
        fs::remove_file(&self.path).ok();
    }

    /// The hash keeps a damaged line from passing for that of another shard.
    fn line(&self, index: usize) -> String {
        format!("{index} {}", hash(format!("{} {index}", self.occasion).as_bytes()))
    }
}

fn cache() -> Option<PathBuf> {
    let named = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let cache = named.or_else(|| Some(env::home_dir()?.join(".cache")))?;
    Some(cache.join("matcert-gate"))
}
