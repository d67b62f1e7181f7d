//! Bundles that are no walks: fresh ones, damaged ones, and the elements that a verdict speaks of.

use matcert_certificates::{MANIFEST, WITNESS};
use matcert_tests::{Run, Sandbox, forge, repository, verified};
use std::fs;

/// A file of each kind of element, as `matcert convert` prints it.
const FILES: [(&str, &str); 8] = [
    (r#""transformation", "degree": 3, "first_point": 1"#, "[2,3,1],\n[1,1,3]"),
    (r#""permutation", "degree": 4, "first_point": 1"#, "[2,3,4,1],\n[2,1,3,4]"),
    (r#""partial-permutation", "degree": 3, "first_point": 1"#, "[2,3,1],\n[0,2,3]"),
    (r#""bipartition", "degree": 3"#, "[[1,2],[3,-3],[-1,-2]],\n[[1,-2],[2,-3],[3],[-1]]"),
    (r#""boolean", "degree": 2"#, "[[0,1],[1,0]],\n[[1,1],[0,1]]"),
    (r#""zmod", "degree": 2, "modulus": 6"#, "[[0,1],[5,0]],\n[[1,2],[0,3]]"),
    (r#""min-plus", "degree": 2, "threshold": 4"#, "[[\"inf\",0],[1,2]],\n[[0,3],[\"inf\",0]]"),
    (r#""max-plus", "degree": 2, "threshold": 3"#, "[[\"-inf\",0],[1,2]],\n[[0,1],[\"-inf\",0]]"),
];

fn file((heading, elements): (&str, &str)) -> String {
    format!("{{\"kind\": {heading}, \"generators\": [\n{elements}\n]}}\n")
}

/// What `--elements` prints after the bundle's hash and the verdict.
fn elements(sandbox: &Sandbox) -> String {
    let output = verified::command().arg("--elements").arg(sandbox.path("bundle")).output();
    Run::from(output.unwrap()).exits(0).stdout.splitn(3, '\n').nth(2).unwrap().into()
}

#[test]
fn the_elements_of_a_verdict_are_those_of_the_file() {
    if verified::is_skipped() {
        return;
    }
    for text in FILES.map(file) {
        let sandbox = Sandbox::default();
        sandbox.write("given.json", &text);
        sandbox.matcert("rank given.json --out bundle").exits(0);
        verified::agrees(&sandbox.path("bundle")).exits(0);
        assert_eq!(elements(&sandbox), text);
        assert_eq!(sandbox.matcert("convert given.json").exits(0).stdout, text);
    }
}

#[test]
fn a_subset_is_printed_after_the_given_elements() {
    if verified::is_skipped() {
        return;
    }
    let (sandbox, given, subset) = (Sandbox::default(), file(FILES[0]), (FILES[0].0, "[3,1,2]"));
    sandbox.write("given.json", &given);
    sandbox.write("subset.json", file(subset));
    sandbox.matcert("rank given.json --relative-to subset.json --out bundle").exits(0);
    verified::agrees(&sandbox.path("bundle")).exits(0).says("it has rank 1, ");
    assert_eq!(elements(&sandbox), given + &file(subset));
}

#[test]
fn no_element_is_printed_without_a_verdict() {
    if verified::is_skipped() {
        return;
    }
    let forged = repository().join("tests/vectors/semigroup/false-size");
    let run = Run::from(verified::command().arg("--elements").arg(forged).output().unwrap());
    assert!(!run.exits(1).stdout.contains("generators"));
}

#[test]
fn a_changed_manifest_or_a_short_witness_gets_one_verdict() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    let bundle = sandbox.path("bundle");
    for name in ["semigroup/relative", "semigroup/zmod"] {
        forge::copy(&repository().join("tests/vectors").join(name), &bundle);
        let manifest = fs::read(bundle.join(MANIFEST)).unwrap();
        for place in 0..manifest.len() {
            let mut changed = manifest.clone();
            changed[place] ^= 1;
            sandbox.write("bundle/manifest.json", changed);
            verified::agrees(&bundle).exits(1);
        }
        sandbox.write("bundle/manifest.json", manifest);
        let witness = fs::read(bundle.join(WITNESS)).unwrap();
        for length in 0..witness.len() {
            sandbox.write("bundle/witness.cert", &witness[..length]);
            verified::agrees(&bundle).exits(1);
        }
    }
}
