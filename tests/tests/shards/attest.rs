//! `matcert attest`, and shards at n = 10.

use crate::{contents, replace_in, with_keys};
use matcert_tests::{Sandbox, repository, shell};
use std::fs;
use std::os::unix::fs::PermissionsExt;

/// Answers in lines, as `matcert-verified -` does, by way of the report of `matcert-check`.
const IN_LINES: &str = r#"test "$1" = - || exit 2
report=$(matcert-check --json -) && exit 2
field() { echo "$report" | sed "s/.*\"$1\":\([0-9]*\).*/\1/"; }
{
  echo "$report" | sed 's/.*"statement":"\([^"]*\)".*/PARTIAL: \1/'
  echo "shard: $(field index)/4 depth $(field depth)"
} | sed "$EDIT"
exit 3"#;

fn with_receipts() -> Sandbox {
    let sandbox = with_keys(&["a", "b"]);
    sandbox.matcert("certify full 6 --shards 4 --receipts --out r").exits(3);
    sandbox
}

fn write_checker(sandbox: &Sandbox, script: &str) {
    sandbox.write("second", format!("#!/bin/sh\n{script}\n"));
    fs::set_permissions(sandbox.path("second"), fs::Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn an_attestation_grows_by_several_keys_and_checkers_and_is_partial_until_whole() {
    let sandbox = with_receipts();
    write_checker(&sandbox, IN_LINES);
    let attest = |options: &str| shell(&sandbox, &format!("matcert attest r {options}")).exits(3);
    let run = attest("--name ours --checker matcert-check --sign a.key --shard 1/4");
    run.says("PARTIAL: the attestation ours has 1 of 4 shards").says("left");
    let run = attest("--name ours --checker matcert-check --sign a.key --shard 2/4 --json");
    assert_eq!(run.json()["missing"], serde_json::json!([0, 3]));
    assert!(run.json()["attested_rank"].is_null());

    sandbox.write("r/attestations/ours/.tmpAb12Cd", "left by a kill");
    let run = attest("--name ours --checker ./second --sign b.key").says("resuming: 2 of 4");
    let hash = matcert_certificates::hash(&fs::read(sandbox.path("second")).unwrap());
    let run = run.says(&format!("2 shards: second (BLAKE3 {hash}), signed by RW"));
    run.says("2 shards: matcert-check")
        .says("ATTESTED: the monoid of 6x6 boolean matrices has rank 68");
    let files = contents(&sandbox.path("r/attestations/ours")).into_values();
    let mut checked = Vec::from_iter(
        files.map(|text| String::from_utf8(text).unwrap().lines().nth(5).unwrap().to_owned()),
    );
    checked.sort();
    assert_eq!(checked, ["checked 0 3", "checked 1-2"]);

    // With no name a key starts its own, and an unsigned record does not spare a key.
    attest("--checker matcert-check --sign a.key").says("4 of 4 in this run");
    attest("--checker matcert-check --name mine").says("4 of 4 in this run");
    attest("--checker matcert-check --name mine --sign a.key").says("4 of 4 in this run");
}

#[test]
fn nothing_is_recorded_unless_the_checker_gives_this_shard_the_count_of_its_receipt() {
    let sandbox = with_receipts();
    let edited = |edit: &str| format!("EDIT='{edit}'\n{IN_LINES}");
    for (script, status, reason) in [
        (edited("s/hold /hold 1/"), 1, "but second counts 1"),
        (edited("s/shard: 1/shard: 2/"), 1, "gives no count"),
        (edited("s/depth 4/depth 3/"), 1, "gives no count"),
        (edited("/^shard/d"), 1, "gives no count"),
        (edited("s/boolean/Hall/"), 1, "gives no count"),
        (edited("p"), 1, "gives no count"),
        (IN_LINES.replace("exit 3", "exit 0"), 2, "does not decide"),
        (IN_LINES.replace("exit 3", "echo '# new' >>second; exit 3"), 2, "was replaced"),
        ("echo REJECTED: no; exit 1".into(), 1, "REJECTED: no"),
        ("kill $$".into(), 2, "does not decide"),
        ("matcert certify full 6 --shard 0/4 --out - | matcert-check \"$@\"".into(), 1, "no count"),
    ] {
        write_checker(&sandbox, &script);
        let run = shell(&sandbox, "matcert attest r --checker ./second --shard 1/4");
        run.exits(status).says(reason);
        assert!(contents(&sandbox.path("r/attestations")).is_empty());
    }
    sandbox.matcert("attest r --checker ./absent").exits(2).says("cannot run ./absent");
    sandbox.matcert("attest r --checker ./second --name ../up").exits(2).says("letters");
    sandbox.matcert("attest r --checker ./second --shard 4/5").exits(2).says("none of");
}

#[test]
fn a_record_that_was_edited_is_refused() {
    for (old, new, reason) in [
        ("checked 1", "checked 0-3", "its signature is broken"),
        ("checked 1", "checked 1-4", "line 6"),
        ("checker matcert-check", "checker matcert-verified", "its signature is broken"),
        ("counts ", "counts 0", "other counts"),
        ("n 6", "n 7", "another walk"),
    ] {
        let sandbox = with_receipts();
        let attest = "matcert attest r --checker matcert-check --sign a.key --name x --shard 1/4";
        shell(&sandbox, &format!("{attest}; mv r/attestations/x/*.txt r/attestations/x/a.txt"));
        replace_in(&sandbox, "r/attestations/x/a.txt", old, new);
        shell(&sandbox, attest).exits(1).says(reason).says("a.txt");
    }
}

#[test]
fn a_frozen_attestation_opens_whole() {
    let (sandbox, frozen) = (Sandbox::default(), repository().join("tests/tests/shards/frozen"));
    let script = format!(
        "cp -r {frozen:?}/text r && cp -r {frozen:?}/attestations r &&
        matcert attest r --name frozen --checker false"
    );
    shell(&sandbox, &script).exits(3).says("ATTESTED").says("has rank 68");
}

#[test]
fn a_resumed_run_of_receipts_removes_the_drafts_of_a_killed_one() {
    let sandbox = Sandbox::default();
    sandbox.matcert("certify full 5 --shard 0/2 --receipts --out r").exits(3);
    sandbox.write("r/.tmpAb12Cd", "left by a kill");
    sandbox.write("r/.tmp-notes", "the user's own");
    sandbox.matcert("certify full 5 --shard 1/2 --receipts --out r").exits(3);
    let names = Vec::from_iter(contents(&sandbox.path("r")).into_keys());
    assert_eq!(names, [".tmp-notes", "receipts.txt"].map(std::path::PathBuf::from));
}

#[test]
fn the_full_monoid_has_shards_at_ten() {
    let sandbox = Sandbox::default();
    // At depth 1 almost every shard is empty, and so is made at once.
    let pipe = "matcert certify full 10 --shard 1/65536 --depth 1 --out - | matcert-check -";
    shell(&sandbox, pipe).exits(3).says("1 of 65536 shards").says("10x10");
    sandbox.matcert("slurm full 10 --receipts").exits(0).says("65536 shards as 1000 tasks");
}
