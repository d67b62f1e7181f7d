//! `matcert certify` by the paper's methods, held against the walk.

use matcert_tests::{Run, Sandbox};
use std::fs;
use std::io::Read;
use std::process::Stdio;

const FILTERS: [&str; 4] =
    ["row-spaces", "row-spaces --prefilter", "embeddings", "embeddings --prefilter"];
const FULL_RANKS: [u64; 7] = [2, 3, 5, 7, 13, 68, 2142];
const PRIMES: [u64; 7] = [0, 0, 1, 3, 9, 64, 2138];
const REFLEXIVE_RANKS: [u64; 7] = [1, 3, 9, 39, 1415, 482_430, 1_034_972_230];

/// Writes a bundle by one method, and has the separate checker confirm the rank.
fn certify(sandbox: &Sandbox, monoid: &str, method: &str, folder: &str, rank: u64) -> Run {
    let arguments = format!("certify {monoid} --method {method} --out {folder} --no-check");
    let run = sandbox.matcert(&arguments).exits(0);
    assert_eq!(sandbox.check(&format!("{folder} --json")).exits(0).json()["rank"], rank);
    run
}

/// The hash of a bundle's list of generators, which can be too long to hold.
fn generators(sandbox: &Sandbox, folder: &str) -> blake3::Hash {
    let mut command = sandbox.command("matcert", &format!("generators {folder}"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut hasher = blake3::Hasher::new();
    hasher.update_reader(child.stdout.take().unwrap().by_ref()).unwrap();
    assert!(child.wait().unwrap().success() && hasher.count() > 0);
    hasher.finalize()
}

/// The walk asks about each of its primes and is told that it is one, so the method's own count
/// shows that the method has no others.
fn filters_give_the_classes_of_the_walk(n: usize) {
    let (sandbox, monoid, rank) = (Sandbox::default(), format!("full {n}"), FULL_RANKS[n - 1]);
    certify(&sandbox, &monoid, "walk", "walk", rank);
    let expected = generators(&sandbox, "walk");
    for method in FILTERS {
        let folder = method.replace(' ', "");
        let run = certify(&sandbox, &monoid, method, &folder, rank);
        assert_eq!(run.stderr.contains("prefiltered"), method.contains("prefilter"));
        run.says(&format!("prime classes {}\n", PRIMES[n - 1]));
        assert_eq!(generators(&sandbox, &folder), expected, "{method} at n = {n}");
    }
}

#[test]
fn filters_agree_with_the_walk_up_to_dimension_6() {
    (1..=6).for_each(filters_give_the_classes_of_the_walk);
}

#[test]
#[ignore = "runs four filters at n = 7"]
fn filters_agree_with_the_walk_at_dimension_7() {
    filters_give_the_classes_of_the_walk(7);
}

fn certify_reflexive_both_ways(n: usize) -> Sandbox {
    let (sandbox, monoid) = (Sandbox::default(), format!("reflexive {n}"));
    let rank = REFLEXIVE_RANKS[n - 1];
    certify(&sandbox, &monoid, "walk", "walk", rank);
    certify(&sandbox, &monoid, "intersections", "paper", rank)
        .says(&format!("generators {rank}\n"));
    sandbox
}

#[test]
fn intersections_agree_with_the_walk_up_to_dimension_6() {
    for n in 1..=6 {
        let sandbox = certify_reflexive_both_ways(n);
        assert_eq!(generators(&sandbox, "paper"), generators(&sandbox, "walk"), "n = {n}");
    }
}

/// A billion generators are not listed. The checker confirms each factor that the method gives,
/// so the method keeps every true generator, and its own count shows that it keeps no more.
#[test]
#[ignore = "lists the 7x7 reflexive Breen forms"]
fn intersections_agree_with_the_walk_at_dimension_7() {
    certify_reflexive_both_ways(7);
}

#[test]
fn the_prefilter_discards_something() {
    let run = Sandbox::default().matcert("certify full 5 --method embeddings --prefilter");
    let run = run.exits(0).says("VERIFIED").says("trim classes 32, prefiltered ");
    assert!(!run.stderr.contains("prefiltered 0,"));
}

#[test]
fn bundles_do_not_depend_on_the_number_of_threads() {
    let filters = FILTERS.map(|method| format!("full 6 --method {method}"));
    for request in filters.into_iter().chain(["reflexive 5 --method intersections".into()]) {
        let sandbox = Sandbox::default();
        let [one, three] = [1, 3].map(|k| {
            sandbox.matcert(&format!("certify {request} --threads {k} --out {k}")).exits(0);
            fs::read(sandbox.path(&format!("{k}/manifest.json"))).unwrap()
        });
        assert_eq!(one, three, "{request}");
    }
}

#[test]
fn a_method_that_does_not_apply_is_refused_and_writes_nothing() {
    let sandbox = Sandbox::default();
    for (request, reason) in [
        ("full 8 --method row-spaces", "limit of 7"),
        ("full 8 --method embeddings --prefilter", "limit of 7"),
        ("reflexive 8 --method intersections", "limit of 7"),
        ("full 0 --method embeddings", "at least 1"),
        ("hall 4 --method embeddings", "applies to full, not to hall"),
        ("reflexive 4 --method row-spaces", "applies to full, not to reflexive"),
        ("full 4 --method intersections", "applies to reflexive, not to full"),
        ("reflexive 4 --method intersections --prefilter", "--prefilter needs"),
        ("full 4 --prefilter", "--prefilter needs"),
    ] {
        sandbox.matcert(&format!("certify {request}")).exits(2).says(reason);
    }
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 0);
}
