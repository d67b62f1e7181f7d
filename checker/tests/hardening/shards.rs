//! Parts of a walk: shards that are chosen, left out, or streamed.

use crate::fixture::{Fixture, SHARDS, damaged, digest, file, monoid, payload};
use crate::fixture::{rejected, undecided};
use matcert_certificates::{Family, Outcome, Reader, Shard, Split, Step, Writer};
use matcert_check::{Options, Refusal, Verdict, add_shards, attested_rank, check, check_shard};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

fn choose(bundle: &Fixture, i: u32, k: u32) -> Result<Verdict, Refusal> {
    let mut options = Options::default();
    options.shard = Some((i, k));
    check(bundle.folder(), &options)
}

/// The numbers of the shards in a verdict, which must be partial and claim nothing more.
fn partial(verdict: &Verdict) -> Vec<u32> {
    let report = verdict.report();
    assert_eq!((report.verdict, report.rank, &report.claim), (Outcome::Partial, None, &None));
    report.shards.iter().map(|count| count.shard.index).collect()
}

#[test]
fn a_rank_follows_only_from_all_the_shards() {
    let bundle = Fixture::walk();
    let whole = choose(&bundle, 0, 1).unwrap();
    let report = whole.report();
    assert_eq!(
        (report.verdict, report.rank, report.relative_rank),
        (Outcome::Verified, Some(5), None)
    );
    assert_eq!(report.claim, Some(bundle.manifest().claim));
    assert_eq!(partial(&choose(&bundle, 0, 2).unwrap()), [0, 2]);
    assert_eq!(partial(&choose(&bundle, 1, 2).unwrap()), [1]);
    bundle.edit(|manifest| drop(manifest.files.remove(1)));
    let verdict = bundle.check().unwrap();
    assert_eq!(partial(&verdict), [0, 2]);
    let statement = &verdict.report().statement;
    assert!(statement.starts_with("2 of 3 shards (66.66%)"), "{statement}");
    assert!(statement.ends_with("no rank follows (first shards not checked: 1)"), "{statement}");
}

#[test]
fn a_choice_of_no_shard_decides_nothing() {
    for (i, k) in [(3, 4), (0, 0), (1, 1)] {
        undecided(choose(&Fixture::walk(), i, k), "holds no shard");
    }
    for bundle in [Fixture::zmod(), Fixture::audit()] {
        undecided(choose(&bundle, 0, 1), "only a walk has shards");
    }
}

#[test]
fn progress_is_reported_once_for_each_shard() {
    let calls = AtomicUsize::new(0);
    let advance = || _ = calls.fetch_add(1, Relaxed);
    let mut options = Options::default();
    options.progress = Some(&advance);
    check(Fixture::walk().folder(), &options).unwrap();
    assert_eq!(calls.load(Relaxed), 3);
}

#[test]
fn a_stream_gets_the_counts_and_digest_of_its_file() {
    let (bundle, mut generators) = (Fixture::walk(), 0);
    for (index, name) in (0..).zip(SHARDS) {
        let bytes = bundle.read(name);
        let verdict = check_shard(bytes.as_slice()).unwrap();
        assert_eq!((partial(&verdict), &verdict.report().bundle), (vec![index], &None));
        assert_eq!(verdict.report().shards, choose(&bundle, index, 3).unwrap().report().shards);
        let (count, mut reader) = (&verdict.report().shards[0], Reader::new(bytes.as_slice()));
        assert_eq!((count.shard, &count.digest), (reader.read().unwrap(), &digest(&bytes)));
        let steps = std::iter::from_fn(|| reader.read::<Step>().ok()).count();
        assert_eq!(count.steps, steps as u64);
        generators += count.generators;
    }
    assert_eq!(generators, 1, "there is one class of 3x3 primes");
}

#[test]
fn a_damaged_stream_is_rejected() {
    let bytes = Fixture::walk().read(SHARDS[0]);
    damaged(&bytes, 0).for_each(|bytes| rejected(check_shard(bytes.as_slice()), "the shard, "));
    let records = payload(&bytes);
    for end in 1..records.len() {
        rejected(check_shard(file(&[&records[..end]]).as_slice()), "the shard, record");
    }
    rejected(check_shard(file(&[records, &[0]]).as_slice()), "extra data");
}

#[test]
fn a_streams_heading_is_confirmed() {
    // The walk of the 1x1 matrices has no steps, so a heading is a whole shard.
    let stream = |family, n, depth, shards, index| {
        let (shard, mut bytes) =
            (Shard { monoid: monoid(family, n), split: Split { depth, shards }, index }, vec![]);
        let mut writer = Writer::new(&mut bytes);
        writer.push(&shard).unwrap();
        writer.finish().unwrap();
        check_shard(bytes.as_slice())
    };
    assert_eq!(partial(&stream(Family::Full, 1, 1, 1, 0).unwrap()), [0]);
    assert_eq!(partial(&stream(Family::Full, 1, 1, 65536, 65535).unwrap()), [65535]);
    rejected(stream(Family::Full, 1, 1, 2, 2), "there is no shard 2/2 at depth 1 of the monoid");
    rejected(stream(Family::Full, 1, 1, 0, 0), "there is no shard 0/0");
    rejected(stream(Family::Full, 1, 0, 1, 0), "the depth 0");
    rejected(stream(Family::Full, 1, 2, 1, 0), "the depth 2");
    rejected(stream(Family::Upper, 1, 1, 1, 0), "no walk proves");
    undecided(stream(Family::Full, 1, 1, 65537, 0), "limit of 65536");
    undecided(stream(Family::Full, 11, 1, 1, 0), "limit of 10");
    undecided(stream(Family::Reflexive, 9, 1, 1, 0), "limit of 8");
}

#[test]
fn a_partial_verdict_counts_its_primes_and_hashes_their_rows() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/vectors/walk/valid-full-5");
    let file = std::fs::read(format!("{path}/shard-00000.cert")).unwrap();
    let mut bytes = Vec::new();
    let mut note = |rows: &[u16], _| bytes.extend(rows.iter().flat_map(|row| row.to_le_bytes()));
    let verdict = matcert_check::check_shard_with(file.as_slice(), &mut note).unwrap();
    let ending = "hold 9 generators; no rank follows (first shards not checked: none)";
    assert!(verdict.report().statement.ends_with(ending), "{verdict}");
    assert_eq!(bytes.len(), 9 * 5 * 2);
    assert_eq!(verdict.report().leaves, [matcert_certificates::hash(&bytes)]);
}

#[test]
fn each_shard_of_one_walk_is_added_exactly_once() {
    let checked = |&(walk, index): &(&str, u32)| {
        let vectors = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/vectors");
        let path = format!("{vectors}/walk/valid-{walk}/shard-{index:05}.cert");
        check_shard(std::fs::read(path).unwrap().as_slice()).unwrap()
    };
    let add = |family, n, shards: &[_]| {
        add_shards(&monoid(family, n), &Vec::from_iter(shards.iter().map(checked)))
    };
    let rank = |family, n, shards: &[_]| add(family, n, shards).unwrap().report().rank;
    let [a, b, c] = [0, 1, 2].map(|index| ("three-shards", index));
    assert_eq!(rank(Family::Full, 5, &[c, a, b]), Some(13));
    assert_eq!(rank(Family::Total, 5, &[a, b, c]), Some(13));
    assert_eq!(rank(Family::Total, 1, &[("full-1", 0)]), Some(1));
    let hall_theorem = "hall-primes".to_string();
    for (shards, by_theorem) in [(vec![a, b, c], true), (vec![("hall-5", 0)], false)] {
        let report = add(Family::Hall, 5, &shards).unwrap().report().clone();
        assert_eq!((report.rank, report.lemmas.contains(&hall_theorem)), (Some(12), by_theorem));
    }
    for (family, n, shards, reason) in [
        (Family::Hall, 5, vec![("hall-5", 0), ("full-5", 0)], "foreign"),
        (Family::Hall, 5, vec![("full-5", 0), ("hall-5", 0)], "foreign"),
        (Family::Hall, 6, vec![a, b, c], "foreign"),
        (Family::Full, 5, vec![], "no shard"),
        (Family::Full, 5, vec![a, b], "missing"),
        (Family::Full, 5, vec![b, c], "shard 0 is missing"),
        (Family::Full, 5, vec![a, a, c], "shard 0 is repeated"),
        (Family::Full, 5, vec![a, b, c, c], "shard 2 is repeated"),
        (Family::Full, 5, vec![("full-5", 0), b, c], "foreign"),
        (Family::Full, 5, vec![("hall-5", 0)], "foreign"),
        (Family::Full, 6, vec![a, b, c], "foreign"),
        (Family::Reflexive, 5, vec![a, b, c], "foreign"),
    ] {
        rejected(add(family, n, &shards), reason);
    }
    let (full, split) = (monoid(Family::Full, 2), Split { depth: 2, shards: 2 });
    assert_eq!(attested_rank(&full, split, &[0, 0]), Ok(3));
    assert_eq!(attested_rank(&monoid(Family::Hall, 10), split, &[5, 7]), Ok(15));
    let too_large = attested_rank(&monoid(Family::Hall, 11), split, &[5, 7]);
    assert!(matches!(too_large, Err(Refusal::Undecided(_))));
    let too_large = attested_rank(&monoid(Family::Reflexive, 9), split, &[5, 7]);
    assert!(matches!(too_large, Err(Refusal::Undecided(_))));
    assert!(attested_rank(&full, split, &[0]).is_err());
    assert!(attested_rank(&full, Split { depth: 2, shards: 0 }, &[]).is_err());
    assert!(attested_rank(&full, split, &[u64::MAX, 0]).is_err());
}
