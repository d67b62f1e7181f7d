//! The manifest's one spelling, and the claim that it holds.

use crate::fixture::{Fixture, monoid, rejected, undecided};
use matcert_certificates::{Claim, Family::*, MANIFEST, Matrix, Monoid, hash};
use matcert_check::{Options, check};
use std::fs::File;

#[test]
fn only_the_canonical_spelling_is_read() {
    let bundle = Fixture::zmod();
    let text = bundle.text(MANIFEST);
    let format = "  \"format\": 1,\n";
    let cases = [
        (format, "  \"format\": 9,\n  \"novelty\": 0,\n", "format 9 is unknown"),
        (format, "  \"format\": 0,\n", "format 0 is unknown"),
        (format, "", "missing field `format`"),
        (format, &format.repeat(2), "duplicate field `format`"),
        (format, "  \"format\": 1,\n  \"note\": 0,\n", "line 3 departs"),
        (format, "  \"format\":  1,\n", "line 2 departs"),
        (format, "  \"format\": 1,\r\n", "line 2 departs"),
        ("\"n\": 2,", "\"n\": 2, \"n\": 3,", "duplicate field `n`"),
        ("\"n\": 2,", "\"n\": 2.0,", "floating point"),
        ("\"n\": 2,", "\"n\": 18446744073709551616,", "floating point"),
        ("\"n\": 2,", "\"n\": 2,\n        \"m\": 2,", "line 8 departs"),
        ("        \"threshold\": null,\n", "", "line 8 departs"),
        (
            "\"family\": \"zmod\",\n        \"n\": 2",
            "\"n\": 2,\n        \"family\": \"zmod\"",
            "line 6 departs",
        ),
        ("zmod", "\\u007amod", "line 6 departs"),
        ("\"length\"", "\"size\": 0,\n      \"length\"", "line 18 departs"),
        ("\"length\"", "\"length\": 0,\n      \"length\"", "duplicate field `length`"),
        ("]\n}\n", "]\n}", "line 22 departs"),
        ("]\n}\n", "]\n}\n\n", "line 23 departs"),
        ("]\n}\n", "]\n}\n{}", "trailing characters"),
    ];
    for (old, new, reason) in cases {
        bundle.write(MANIFEST, text.replace(old, new));
        rejected(bundle.check(), reason);
    }
}

#[test]
fn a_manifest_is_shorter_than_sixteen_mebibytes() {
    let bundle = Fixture::zmod();
    let manifest = File::create(bundle.path(MANIFEST)).unwrap();
    manifest.set_len((16 << 20) - 1).unwrap();
    rejected(bundle.check(), "manifest.json: expected value");
    for length in [16 << 20, 1 << 30] {
        manifest.set_len(length).unwrap();
        undecided(bundle.check(), "manifest.json reaches the limit of 16777216 bytes");
    }
}

#[test]
fn a_manifest_that_is_passed_in_replaces_the_folders() {
    let bundle = Fixture::zmod();
    let bytes = bundle.read(MANIFEST);
    bundle.write(MANIFEST, "not read");
    let mut options = Options::default();
    options.manifest = Some(&bytes);
    let verdict = check(bundle.folder(), &options).unwrap();
    assert_eq!(verdict.report().bundle, Some(blake3::hash(&bytes).to_string()));
    assert_eq!((verdict.report().rank, verdict.report().relative_rank), (None, Some(2)));
}

#[test]
fn the_claimed_rank_must_be_the_derived_one() {
    for (bundle, rank) in [(Fixture::zmod(), 2), (Fixture::walk(), 5)] {
        for claimed in [None, Some(rank - 1), Some(rank + 1)] {
            bundle.edit(|manifest| match &mut manifest.claim {
                Claim::Rank(claim) => claim.rank = claimed,
                _ => unreachable!(),
            });
            let words = claimed.map_or("no rank".into(), |rank| format!("rank {rank}"));
            rejected(bundle.check(), &format!("claims {words}, but the proof gives {rank}"));
        }
    }
}

#[test]
fn each_monoid_is_named_in_full() {
    let names = [
        (monoid(Full, 1), "1x1 boolean matrices"),
        (monoid(Hall, 2), "2x2 Hall matrices"),
        (monoid(Total, 3), "3x3 boolean matrices with no zero row"),
        (monoid(Reflexive, 4), "4x4 reflexive boolean matrices"),
        (monoid(Upper, 5), "5x5 upper triangular boolean matrices"),
        (monoid(Lower, 6), "6x6 lower triangular boolean matrices"),
        (monoid(Gossip, 7), "7x7 gossip matrices"),
        (monoid(MinPlus, 2), "2x2 min-plus matrices"),
        (
            Monoid { threshold: Some(0), ..monoid(MaxPlus, 2) },
            "2x2 max-plus matrices with threshold 0",
        ),
        (Monoid { modulus: Some(6), ..monoid(Zmod, 2) }, "2x2 matrices over Z_6"),
    ];
    for (monoid, name) in names {
        assert_eq!(monoid.to_string(), format!("the monoid of {name}"));
    }
}

#[test]
fn entries_go_row_after_row() {
    let a = Matrix::from_fn(3, |i, j| (10 * i + j) as u64);
    assert_eq!(a.entries, [0, 1, 2, 10, 11, 12, 20, 21, 22]);
    assert_eq!((a.at(2, 1), a.at(1, 2)), (21, 12));
}

#[test]
fn the_hash_is_blake3() {
    assert_eq!(hash(b""), "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262");
}
