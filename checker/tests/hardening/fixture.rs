//! Tiny bundles in temporary folders.

use matcert_certificates::audit::{AuditClaim, Finding};
use matcert_certificates::{BASE, FORMAT, MANIFEST, WITNESS, hash};
use matcert_certificates::{Claim, Digest, Family, FileEntry, Manifest, Method, Monoid, RankClaim};
use matcert_check::{Options, Refusal, Verdict, check};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

pub const SHARDS: [&str; 3] = ["shard-00000.cert", "shard-00001.cert", "shard-00002.cert"];
/// The record that lists the primes of 12.
pub const PRIMES: &[u8] = &[2, 2, 3];

/// A file in the frozen bundle for the 3x3 boolean matrices, which is signed and has three shards.
pub fn frozen(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/vectors/signed/full-3").join(name)
}

pub fn monoid(family: Family, n: usize) -> Monoid {
    Monoid { family, n, threshold: None, modulus: None }
}

/// Frames and links chunks as the specification says, without the writer's help.
pub fn chunks(payloads: &[&[u8]]) -> Vec<Vec<u8>> {
    let mut link = [0; 32];
    let frame = |payload: &&[u8]| {
        link = blake3::hash(&[&link, *payload].concat()).into();
        [&(payload.len() as u32).to_le_bytes(), *payload, &link].concat()
    };
    payloads.iter().map(frame).collect()
}

pub fn file(payloads: &[&[u8]]) -> Vec<u8> {
    chunks(payloads).concat()
}

/// The records of a file of one chunk.
pub fn payload(file: &[u8]) -> &[u8] {
    &file[4..file.len() - 32]
}

pub fn digest(bytes: &[u8]) -> Digest {
    Digest { length: bytes.len() as u64, blake3: blake3::hash(bytes).to_string() }
}

pub struct Fixture(TempDir);

impl Fixture {
    fn empty() -> Fixture {
        Fixture(tempfile::tempdir().unwrap())
    }

    pub fn walk() -> Fixture {
        let fixture = Fixture::empty();
        for entry in fs::read_dir(frozen("")).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), fixture.folder().join(entry.file_name())).unwrap();
        }
        fixture
    }

    /// The 2x2 matrices modulo 12 have rank 2 relative to their units.
    pub fn zmod() -> Fixture {
        let monoid = Monoid { modulus: Some(12), ..monoid(Family::Zmod, 2) };
        let claim = Claim::Rank(RankClaim { monoid, method: Method::Lemma, rank: Some(2) });
        Fixture::with_witness(claim, PRIMES)
    }

    /// The list (0), (1) is minimal for the 1x1 upper triangular matrices.
    pub fn audit() -> Fixture {
        let monoid = monoid(Family::Upper, 1);
        let claim = Claim::Rank(RankClaim { monoid, method: Method::Lemma, rank: Some(2) });
        let base = Manifest { format: FORMAT, claim, files: Vec::new() }.to_bytes();
        let claim = AuditClaim { monoid, base: hash(&base), members: 2, finding: Finding::Minimal };
        let fixture = Fixture::with_witness(Claim::Audit(claim), &[1, 1, 0, 1, 1, 1]);
        fs::create_dir(fixture.path(BASE)).unwrap();
        fixture.write("base/manifest.json", base);
        fixture
    }

    fn with_witness(claim: Claim, records: &[u8]) -> Fixture {
        Fixture::with_file(claim, file(&[records]))
    }

    /// A bundle whose only certificate file has these bytes.
    pub fn with_file(claim: Claim, bytes: Vec<u8>) -> Fixture {
        let fixture = Fixture::empty();
        let files = vec![FileEntry::new(WITNESS, digest(&bytes))];
        fixture.write(WITNESS, bytes);
        fixture.write(MANIFEST, Manifest { format: FORMAT, claim, files }.to_bytes());
        fixture
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// A new file, for some file systems go to the disk each time that an old one is emptied.
    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::remove_file(self.path(name)).ok();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Writes a file, and gives the manifest its true length and hash.
    pub fn forge(&self, name: &str, bytes: &[u8]) {
        self.write(name, bytes);
        self.edit(|m| {
            *m.files.iter_mut().find(|f| f.name == name).unwrap() =
                FileEntry::new(name, digest(bytes))
        });
    }

    pub fn manifest(&self) -> Manifest {
        Manifest::from_bytes(&self.read(MANIFEST)).unwrap()
    }

    pub fn edit(&self, edit: impl FnOnce(&mut Manifest)) {
        let mut manifest = self.manifest();
        edit(&mut manifest);
        self.write(MANIFEST, manifest.to_bytes());
    }

    pub fn check(&self) -> Result<Verdict, Refusal> {
        check(self.folder(), &Options::default())
    }

    pub fn check_key(&self, key: &str) -> Result<Verdict, Refusal> {
        let mut options = Options::default();
        options.key = Some(key);
        check(self.folder(), &options)
    }
}

#[track_caller]
pub fn rejected(result: Result<Verdict, Refusal>, reason: &str) {
    let agrees = matches!(&result, Err(Refusal::Rejected(why)) if why.contains(reason));
    assert!(agrees, "expected a rejection for {reason:?}: {result:?}");
}

#[track_caller]
pub fn undecided(result: Result<Verdict, Refusal>, reason: &str) {
    let agrees = matches!(&result, Err(Refusal::Undecided(why)) if why.contains(reason));
    assert!(agrees, "expected no decision, for {reason:?}: {result:?}");
}

/// Each proper prefix, and then the bytes with each one from `start` on flipped in turn.
pub fn damaged(bytes: &[u8], start: usize) -> impl Iterator<Item = Vec<u8>> {
    let flip = |place: usize| {
        let mut bytes = bytes.to_vec();
        bytes[place] ^= 1 << (place % 8);
        bytes
    };
    (0..bytes.len()).map(|end| bytes[..end].to_vec()).chain((start..bytes.len()).map(flip))
}
