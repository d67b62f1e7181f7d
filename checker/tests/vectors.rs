//! Replays the frozen bundles of `tests/vectors`, which every release must decide the same way.

use matcert_certificates::{MANIFEST, Outcome, Report, semigroup::SemigroupManifest};
use matcert_check::{Options, Refusal, check};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<_> = entries.filter(|path| path.is_dir()).collect();
    folders.sort();
    folders
}

/// All the bundles, or those that `MATCERT_VECTORS` names as `GROUP/NAME`, with spaces between.
fn chosen_vectors() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/vectors");
    if let Ok(names) = std::env::var("MATCERT_VECTORS") {
        return names.split(' ').map(|name| root.join(name)).collect();
    }
    let all: Vec<_> = subfolders(&root).iter().flat_map(|group| subfolders(group)).collect();
    let status = |vector: &PathBuf| fs::read(vector.join("expected.txt")).unwrap()[0];
    let statuses: BTreeSet<u8> = all.iter().map(status).collect();
    assert_eq!(statuses.len(), 4, "the vectors show every exit status");
    all
}

/// A relative rank is never reported as a rank, and the set that is reported has that size.
fn assert_fields_fit_the_semigroup(report: &Report) {
    let Some(claim) = &report.semigroup else { return };
    let rank = report.rank.xor(report.relative_rank).expect("just one kind of rank is reported");
    assert_eq!(report.relative_rank.is_some(), claim.relative_to.is_some(), "{report:?}");
    assert_eq!([rank as usize; 2], claim.bounds, "{report:?}");
    assert_eq!(report.generating_set.len() as u64, rank, "{report:?}");
}

#[test]
fn each_frozen_bundle_gets_its_verdict() {
    for vector in chosen_vectors() {
        let expected = fs::read_to_string(vector.join("expected.txt")).unwrap();
        let (status, words) = expected.trim_end().split_once('\n').unwrap();
        let (found, text) = match check(&vector, &Options::default()) {
            Ok(verdict) if verdict.report().verdict == Outcome::Verified => {
                let report = verdict.report();
                assert_fields_fit_the_semigroup(report);
                ("0", format!("{}\n{}", report.statement, report.lemmas.join(", ")))
            }
            Ok(verdict) => ("3", verdict.to_string()),
            Err(refusal @ Refusal::Rejected(_)) => ("1", refusal.to_string()),
            Err(refusal @ Refusal::Undecided(_)) => ("2", refusal.to_string()),
        };
        let agrees = if found == "0" { text.trim_end() == words } else { text.contains(words) };
        assert!(found == status && agrees, "{vector:?}: status {found}: {text}");
        let bytes = fs::read(vector.join(MANIFEST)).unwrap_or_default();
        if let Ok(Some(manifest)) = SemigroupManifest::from_bytes(&bytes) {
            assert_eq!(manifest.to_bytes(), bytes, "{vector:?} is written as it is read");
        }
    }
}
