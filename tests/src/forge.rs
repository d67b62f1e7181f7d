//! Rewrites bundles as a forger would, with every hash made right again.

use matcert_certificates::{Claim, Digest};
use matcert_certificates::{FORMAT, FileEntry, MANIFEST, Manifest, Reader, Writer};
use serde::{Serialize, de::DeserializeOwned};
use std::{fs, path::Path};

pub fn manifest(folder: &Path) -> Manifest {
    Manifest::from_bytes(&fs::read(folder.join(MANIFEST)).unwrap()).unwrap()
}

pub fn edit_manifest(folder: &Path, edit: impl FnOnce(&mut Manifest)) {
    let mut manifest = manifest(folder);
    edit(&mut manifest);
    fs::write(folder.join(MANIFEST), manifest.to_bytes()).unwrap();
}

/// Starts a bundle that has a claim and no files.
pub fn create(folder: &Path, claim: Claim) {
    fs::create_dir_all(folder).unwrap();
    let manifest = Manifest { format: FORMAT, claim, files: Vec::new() };
    fs::write(folder.join(MANIFEST), manifest.to_bytes()).unwrap();
}

/// The records of a file that holds one `H` and then any number of `T`. Use `()` for no `H`.
pub fn records<H, T>(folder: &Path, name: &str) -> (H, Vec<T>)
where
    H: Serialize + DeserializeOwned,
    T: Serialize + DeserializeOwned,
{
    let bytes = fs::read(folder.join(name)).unwrap();
    let mut reader = Reader::new(bytes.as_slice());
    let head = reader.read().unwrap();
    let mut rest = Vec::new();
    while reader.finish().is_err() {
        rest.push(reader.read().unwrap());
    }
    (head, rest)
}

/// Writes a certificate file, and lists it in the manifest with its true hash.
pub fn write_records<H: Serialize, T: Serialize>(folder: &Path, name: &str, head: &H, rest: &[T]) {
    let mut writer = Writer::new(fs::File::create(folder.join(name)).unwrap());
    writer.push(head).unwrap();
    rest.iter().for_each(|record| writer.push(record).unwrap());
    list(folder, name, writer.finish().unwrap());
}

/// Changes the records of a file.
pub fn edit_records<H, T>(folder: &Path, name: &str, edit: impl FnOnce(&mut H, &mut Vec<T>))
where
    H: Serialize + DeserializeOwned,
    T: Serialize + DeserializeOwned,
{
    let (mut head, mut rest) = records(folder, name);
    edit(&mut head, &mut rest);
    write_records(folder, name, &head, &rest);
}

/// Lists a file in the manifest, in place of any entry of that name.
pub fn list(folder: &Path, name: &str, digest: Digest) {
    edit_manifest(folder, |manifest| {
        manifest.files.retain(|entry| entry.name != name);
        manifest.files.push(FileEntry::new(name, digest));
        manifest.files.sort_by(|a, b| a.name.cmp(&b.name));
    });
}

/// Copies a bundle, with any that it builds on.
pub fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}
