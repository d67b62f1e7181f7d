//! A damaged bundle is refused, with the place of the damage.

use crate::vector;
use matcert_certificates::{Claim, FileEntry, MANIFEST, Method, Shard, Split, Step};
use matcert_tests::{Sandbox, forge, verified};
use std::fs;
use std::path::PathBuf;

const FILE: &str = "shard-00000.cert";

fn copy_of(sandbox: &Sandbox, name: &str) -> PathBuf {
    forge::copy(&vector(name), &sandbox.path(name));
    sandbox.path(name)
}

/// Each truncation, each byte flipped in two ways, and one byte more.
fn damaged(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let flipped =
        |at: usize, bit: u8| [&bytes[..at], &[bytes[at] ^ bit], &bytes[at + 1..]].concat();
    let changes = move |at| [bytes[..at].to_vec(), flipped(at, 1), flipped(at, 0x80)];
    (0..bytes.len()).flat_map(changes).chain([[bytes, &[0]].concat()])
}

/// A file of these chunks, with true links.
fn linked(chunks: &[&[u8]]) -> Vec<u8> {
    let (mut file, mut link) = (Vec::new(), [0; 32]);
    for &records in chunks {
        link = blake3::hash(&[&link, records].concat()).into();
        file.extend([&(records.len() as u32).to_le_bytes(), records, &link].concat());
    }
    file
}

fn records_of(name: &str) -> Vec<u8> {
    let file = fs::read(vector(name).join(FILE)).unwrap();
    file[4..file.len() - 32].to_vec()
}

#[test]
fn any_damage_to_a_shard_is_refused_with_its_record() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    let bundle = copy_of(&sandbox, "valid-full-4");
    for bytes in damaged(&fs::read(bundle.join(FILE)).unwrap()) {
        fs::write(bundle.join(FILE), &bytes).unwrap();
        verified::agrees(&bundle).exits(1).says("REJECTED: shard-00000.cert, record ");
    }
    // The heading and the first step fill one chunk, so this damage is met within the walk.
    let records = records_of("valid-full-4");
    for bytes in damaged(&linked(&[&records[..8], &records[8..]])) {
        verified::agrees_on_shard(&bytes).exits(1).says("REJECTED: the shard, record ");
    }
}

#[test]
fn any_damage_to_a_manifest_is_refused() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    let bundle = copy_of(&sandbox, "valid-full-4");
    let text = fs::read_to_string(bundle.join(MANIFEST)).unwrap();
    for bytes in damaged(text.as_bytes()) {
        fs::write(bundle.join(MANIFEST), &bytes).unwrap();
        let run = verified::agrees(&bundle).exits(1);
        assert!(run.stdout.contains("manifest") || run.stdout.contains(FILE), "{run:?}");
    }
    for (old, new, line) in [
        ("\n", "\r\n", 1),
        ("\"n\": 4", "\"n\": 04", 7),
        ("\"n\": 4", "\"n\": 18446744073709551620", 7),
        ("\"shards\": 1", "\"shards\": 4294967297", 14),
    ] {
        fs::write(bundle.join(MANIFEST), text.replace(old, new)).unwrap();
        verified::agrees(&bundle).exits(1).says(&format!("manifest.json: line {line} departs"));
    }
    fs::write(bundle.join(MANIFEST), text.replace("\"format\": 1", "\"format\": 2")).unwrap();
    verified::agrees(&bundle).exits(1).says("manifest.json: line 3 departs");
}

#[test]
fn chunks_may_end_between_any_records_and_nowhere_else() {
    if verified::is_skipped() {
        return;
    }
    let records = records_of("valid-full-4");
    let (_, steps) = forge::records::<Shard, Step>(&vector("valid-full-4"), FILE);
    let is_accepted = |&at: &usize| {
        verified::agrees_on_shard(&linked(&[&records[..at], &records[at..]])).status == Some(3)
    };
    assert_eq!((0..=records.len()).filter(is_accepted).count(), steps.len());
}

#[test]
fn links_are_right_at_each_boundary_of_the_hash() {
    if verified::is_skipped() {
        return;
    }
    let hashed = [64, 128, 1024, 2048, 3072, 4096, 7168, 1 << 20];
    for size in hashed.into_iter().flat_map(|size| [size - 33, size - 32, size - 31]) {
        let records: Vec<u8> = (0..size).map(|i| (255 - i % 251) as u8).collect();
        verified::agrees_on_shard(&linked(&[&records])).exits(1).says("cannot be decoded");
    }
    verified::agrees_on_shard(&linked(&[&vec![0; (1 << 20) + 1]])).says("impossible length");
}

#[test]
fn overlong_numbers_are_refused() {
    if verified::is_skipped() {
        return;
    }
    let records = records_of("valid-full-4");
    for at in 0..records.len() {
        let long = [&records[..at], &[251, records[at], 0], &records[at + 1..]].concat();
        verified::agrees_on_shard(&linked(&[&long])).exits(1);
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_no_file() {
    if verified::is_skipped() {
        return;
    }
    for name in [FILE, MANIFEST] {
        let sandbox = Sandbox::default();
        let bundle = copy_of(&sandbox, "valid-full-4");
        fs::remove_file(bundle.join(name)).unwrap();
        std::os::unix::fs::symlink(vector("valid-full-4").join(name), bundle.join(name)).unwrap();
        verified::agrees(&bundle).exits(1).says(&format!("{name} is not a regular file"));
    }
}

#[test]
fn the_longest_manifests_overflow_no_stack() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    let bundle = copy_of(&sandbox, "valid-full-4");
    forge::edit_manifest(&bundle, |manifest| {
        let Claim::Rank(claim) = &mut manifest.claim else { unreachable!() };
        claim.method = Method::Walk(Split { depth: 4, shards: 1 << 16 });
        let digest = manifest.files[0].digest();
        let entry = |i| FileEntry::new(format!("shard-{i:05}.cert"), digest.clone());
        manifest.files = (0..1 << 16).map(entry).collect();
    });
    verified::run(&bundle).exits(1).says("shard-00000.cert, record 1: the file is foreign");
    forge::edit_manifest(&bundle, |manifest| manifest.files[9].name = "s".repeat(1 << 22));
    verified::run(&bundle).exits(1).says("manifest.json: line 67 departs");
    fs::write(bundle.join(MANIFEST), vec![b'\n'; 16 << 20]).unwrap();
    verified::agrees(&bundle).exits(2).says("reaches the limit");
}
