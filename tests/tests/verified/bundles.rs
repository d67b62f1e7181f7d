//! The bundles in the repository, and fresh ones, get the verdicts of `matcert-check`.

use crate::vector;
use matcert_certificates::MANIFEST;
use matcert_tests::{Sandbox, forge, repository, verified};
use std::fs;
use std::path::{Path, PathBuf};

fn bundles_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let deeper = entries.filter(|path| path.is_dir()).flat_map(|path| bundles_under(&path));
    deeper.chain(folder.join(MANIFEST).exists().then(|| folder.into())).collect()
}

#[test]
fn stored_ranks_get_their_verdicts_and_other_claims_get_none() {
    if verified::is_skipped() {
        return;
    }
    let folders = ["tests/vectors", "tests/tests", "certificates"];
    let mut by_status = [0; 4];
    for bundle in folders.iter().flat_map(|folder| bundles_under(&repository().join(folder))) {
        let manifest = fs::read_to_string(bundle.join(MANIFEST)).unwrap();
        let manifest: serde_json::Value = serde_json::from_str(&manifest).unwrap();
        let run = if manifest.get("orbits").or(manifest.get("idempotents")).is_some() {
            verified::run(&bundle).exits(2).says("has no proved checker")
        } else if manifest["format"] == 1 && manifest["claim"].get("rank").is_none() {
            verified::run(&bundle).exits(2).says("the claim is no rank")
        } else {
            verified::agrees(&bundle)
        };
        by_status[run.status.unwrap() as usize] += 1;
    }
    let [verified, rejected, undecided, partial] = by_status;
    assert!(verified >= 90 && rejected >= 130 && undecided >= 50 && partial >= 4, "{by_status:?}");
}

#[test]
fn the_papers_methods_are_accepted() {
    if verified::is_skipped() {
        return;
    }
    for (arguments, rank) in [
        ("full 6 --method row-spaces", 68),
        ("full 6 --method row-spaces --prefilter", 68),
        ("full 6 --method embeddings", 68),
        ("full 6 --method embeddings --prefilter", 68),
        ("reflexive 6 --method intersections", 482_430),
    ] {
        let sandbox = Sandbox::default();
        sandbox.matcert(&format!("certify {arguments} --out bundle")).exits(0);
        verified::agrees(&sandbox.path("bundle")).exits(0).says(&format!("has rank {rank} "));
    }
}

#[test]
fn any_number_of_shards_adds_up() {
    if verified::is_skipped() {
        return;
    }
    for (monoid, shards, rank) in [("full", 7, 68), ("hall", 16, 67), ("reflexive", 100, 482_430)] {
        let sandbox = Sandbox::default();
        sandbox.matcert(&format!("certify {monoid} 6 --shards {shards} --out bundle")).exits(0);
        let bundle = sandbox.path("bundle");
        verified::agrees(&bundle).exits(0).says(&format!("has rank {rank} "));
        forge::edit_manifest(&bundle, |manifest| drop(manifest.files.drain(1..4)));
        verified::agrees(&bundle).exits(3).says("first shards not checked: 1 2 3)");
    }
}

#[test]
fn a_piped_shard_is_partial_even_if_it_is_the_only_one() {
    if verified::is_skipped() {
        return;
    }
    let only = fs::read(vector("valid-full-6/shard-00000.cert")).unwrap();
    verified::agrees_on_shard(&only).exits(3).says("hold 64 generators; no rank follows");
    for shard in ["full 6 --shard 4/5", "full 8 --shard 40000/65536"] {
        let made = Sandbox::default().matcert(&format!("certify {shard} --out -"));
        verified::agrees_on_shard(&made.bytes).exits(3);
    }
}
