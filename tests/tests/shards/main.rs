//! Keys, interrupted runs, shards, receipts, Slurm scripts and estimates, end to end.
#![cfg(unix)]

mod attest;
mod estimate;
mod frozen;
mod interruption;
mod keys;
mod leaves;
mod merge;
mod receipts;
mod resigning;
mod sharing;
mod slurm;

use matcert_tests::{Sandbox, has_tool, shell};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Every file under a folder, hidden ones included.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            files.extend(contents(&entry.path()).into_iter().map(|(f, b)| (name.join(f), b)));
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

fn with_keys(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::default();
    for name in names {
        sandbox.matcert(&format!("keygen --no-password --secret-key {name}.key")).exits(0);
    }
    sandbox
}

fn replace_in(sandbox: &Sandbox, name: &str, old: &str, new: &str) {
    let text = fs::read_to_string(sandbox.path(name)).unwrap();
    assert!(text.contains(old), "{old:?} is not in {text}");
    sandbox.write(name, text.replacen(old, new, 1));
}

fn flip_last_byte(path: &Path) {
    let mut bytes = fs::read(path).unwrap();
    *bytes.last_mut().unwrap() ^= 1;
    fs::write(path, bytes).unwrap();
}
