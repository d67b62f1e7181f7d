//! The framing of certificate files, at its boundaries.

use crate::fixture::{Fixture, PRIMES, chunks, digest, file, rejected};
use matcert_certificates::{Reader, Step, WITNESS, Writer};
use std::io::{self, BufWriter};

const FULL: usize = 1 << 16;
const MAX: usize = 1 << 20;

/// A record of this many bytes. Its text is copied whole, which is quick in any build.
fn text(bytes: usize) -> String {
    "x".repeat(bytes - if bytes < FULL + 3 { 3 } else { 5 })
}

fn chunk_lengths(mut file: &[u8]) -> Vec<usize> {
    let mut lengths = Vec::new();
    while let Some(length) = file.first_chunk().map(|&bytes| u32::from_le_bytes(bytes) as usize) {
        lengths.push(length);
        file = &file[4 + length + 32..];
    }
    lengths
}

fn witness_is_rejected(bytes: &[u8], reason: &str) {
    let bundle = Fixture::zmod();
    bundle.forge(WITNESS, bytes);
    rejected(bundle.check(), reason);
}

#[test]
fn the_writer_follows_the_specification() {
    let mut sink = BufWriter::new(Vec::new());
    let mut writer = Writer::new(&mut sink);
    writer.push(&Step::Factor(vec![250, 251])).unwrap();
    writer.push(&(Step::Descend, Step::Skip(vec![255]), Step::Prime)).unwrap();
    let expected = file(&[&[2, 2, 250, 251, 251, 0, 0, 1, 1, 255, 3]]);
    assert_eq!(writer.finish().unwrap(), digest(&expected));
    assert_eq!(*sink.get_ref(), expected, "the sink is flushed");
    assert_eq!(Writer::new(io::sink()).finish().unwrap(), digest(&[]));
}

#[test]
fn the_writer_ends_a_chunk_at_the_first_record_that_fills_it() {
    let cases: [(&[usize], &[usize]); 4] = [
        (&[FULL], &[FULL]),
        (&[FULL, 300], &[FULL, 300]),
        (&[FULL - 1, 300, 400], &[FULL + 299, 400]),
        (&[MAX, 300], &[MAX, 300]),
    ];
    for (records, lengths) in cases {
        let mut bytes = Vec::new();
        let mut writer = Writer::new(&mut bytes);
        records.iter().for_each(|&size| writer.push(&text(size)).unwrap());
        let written = writer.finish().unwrap();
        assert_eq!(chunk_lengths(&bytes), lengths);
        let mut reader = Reader::new(bytes.as_slice());
        for (&size, position) in records.iter().zip(1..) {
            assert!(reader.read::<String>().unwrap() == text(size));
            assert_eq!(reader.position(), position);
        }
        assert_eq!(reader.finish().unwrap(), written);
    }
}

#[test]
fn the_writer_refuses_an_oversized_record_and_reports_a_full_disk() {
    let error = Writer::new(io::sink()).push(&text(MAX + 1)).unwrap_err();
    assert!(error.to_string().contains("limit of 1 MiB"), "{error}");
    let mut disk = [0; 36];
    let mut writer = Writer::new(disk.as_mut_slice());
    writer.push(&Step::Prime).unwrap();
    assert!(writer.finish().is_err());
}

#[test]
fn a_record_may_decode_to_more_than_a_chunk_holds() {
    // Each byte of this list decodes to sixteen.
    let count = MAX / 16 + 1;
    let records = [&[252], &(count as u32).to_le_bytes()[..], &vec![0; count]].concat();
    let read = Reader::new(file(&[&records]).as_slice()).read::<Vec<u128>>();
    assert_eq!(read.unwrap().len(), count);
}

#[test]
fn a_chunk_holds_from_one_byte_to_a_mebibyte() {
    assert_eq!(Reader::new(file(&[&[3]]).as_slice()).read::<Step>().unwrap(), Step::Prime);
    witness_is_rejected(&file(&[&[], PRIMES]), "chunk at byte 0 has the impossible length 0");
    witness_is_rejected(&u32::MAX.to_le_bytes(), "impossible length 4294967295");
    witness_is_rejected(&(MAX as u32 + 1).to_le_bytes(), "impossible length 1048577");
    witness_is_rejected(&(MAX as u32).to_le_bytes(), "the file ends before the proof does");
}

#[test]
fn a_number_has_one_encoding() {
    let overlong: [&[u8]; 4] = [
        &[251, 2, 0, 2, 3],
        &[2, 251, 2, 0, 3],
        &[2, 2, 252, 3, 0, 0, 0],
        &[2, 2, 253, 3, 0, 0, 0, 0, 0, 0, 0],
    ];
    overlong.iter().for_each(|records| witness_is_rejected(&file(&[records]), "overlong"));
    witness_is_rejected(&file(&[&[2, 2, 255]]), "cannot be decoded");
}

#[test]
fn nothing_may_follow_the_proof() {
    let reason = "witness.cert, record 1: extra data";
    witness_is_rejected(&file(&[&[PRIMES, &[0]].concat()]), reason);
    witness_is_rejected(&[file(&[PRIMES]), vec![0]].concat(), reason);
    witness_is_rejected(&file(&[PRIMES, PRIMES]), reason);
    witness_is_rejected(&file(&[PRIMES, &[]]), reason);
}

#[test]
fn a_record_lies_within_one_chunk() {
    witness_is_rejected(&file(&[&PRIMES[..2], &PRIMES[2..]]), "cannot be decoded");
}

#[test]
fn a_huge_length_is_not_allocated() {
    for length in [1 << 32, 1 << 61, u64::MAX] {
        let bytes = file(&[&[&[253], &length.to_le_bytes()[..], &[2, 3]].concat()]);
        witness_is_rejected(&bytes, "cannot be decoded");
        assert!(Reader::new(bytes.as_slice()).read::<String>().is_err());
    }
}

#[test]
fn chunks_are_linked_in_their_order() {
    let (first, second): (&[u8], &[u8]) = (&[1, 1, 0], &[1, 1, 1]);
    let (own, other) = (chunks(&[first, second]), chunks(&[second, first]));
    // The records prove the claim in either order, so only the links tell these cases apart.
    for whole in [&own, &other] {
        let bundle = Fixture::audit();
        bundle.forge(WITNESS, &whole.concat());
        bundle.check().unwrap();
    }
    let cases: [(&[&[u8]], &str); 7] = [
        (&[&own[0]], "record 2: the file ends"),
        (&[&own[1]], "record 1: the chunk at byte 0 is damaged"),
        (&[&own[1], &own[0]], "record 1: the chunk at byte 0 is damaged"),
        (&[&own[0], &own[0], &own[1]], "record 2: the chunk at byte 39 is damaged"),
        (&[&own[0], &own[1], &own[1]], "extra data"),
        (&[&own[0], &other[0]], "record 2: the chunk at byte 39 is damaged"),
        (&[&other[0], &own[1]], "record 2: the chunk at byte 39 is damaged"),
    ];
    for (parts, reason) in cases {
        let bundle = Fixture::audit();
        bundle.forge(WITNESS, &own.concat());
        bundle.write(WITNESS, parts.concat());
        rejected(bundle.check(), reason);
        bundle.forge(WITNESS, &parts.concat());
        rejected(bundle.check(), reason);
    }
}
