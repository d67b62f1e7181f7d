//! Rows that rest on signed receipts.

use crate::{HEADER, hash_of, read, replace, run_gate, write_liar};
use matcert_tests::{Sandbox, repository, shell};
use std::{collections::HashSet, fs};

const RECEIPTS: &str = "receipts/reflexive-5";
const ALLOWED: &str = "--allow-attested claims.csv";

/// A ledger with one attested row, whose hash is that of the bundle for the same walk.
pub fn with_receipts(family: &str, n: usize, rank: u64) -> Sandbox {
    let sandbox = Sandbox::default();
    let (certify, folder) =
        (format!("certify {family} {n} --shards 3"), format!("receipts/{family}-{n}"));
    sandbox.matcert("keygen --no-password").exits(0);
    sandbox.matcert(&format!("{certify} --receipts --sign matcert.key --out {folder}")).exits(3);
    shell(&sandbox, &format!("rm -f {folder}/*.pub && cp matcert.pub {folder}/signer.pub"))
        .exits(0);
    sandbox.matcert(&format!("{certify} --out whole")).exits(0);
    let hash = hash_of(&sandbox, "whole");
    sandbox.write("claims.csv", format!("{HEADER}\n{family},{n},,,{rank},attested,{hash}\n"));
    sandbox
}

/// The frozen receipts for full 6, in format 1, after an edit and signed by a new key.
fn with_old_receipts(edit: &str, rank: u64) -> Sandbox {
    let (sandbox, frozen) = (Sandbox::default(), repository().join("tests/tests/shards/frozen"));
    let script = format!(
        "mkdir -p receipts/full-6 && cd receipts/full-6 && cp {frozen:?}/receipts/*.receipt . &&
        sed -i '{edit}' *.receipt && matcert keygen --no-password --secret-key ../../new.key &&
        cp ../../new.pub ."
    );
    shell(&sandbox, &script).exits(0);
    let secret = minisign::SecretKeyBox::from_string(&read(&sandbox, "new.key")).unwrap();
    let secret = secret.into_unencrypted_secret_key().unwrap();
    for name in [0, 1].map(|index| format!("receipts/full-6/shard-0000{index}.receipt")) {
        let signature = minisign::sign(None, &secret, read(&sandbox, &name).as_bytes(), None, None);
        sandbox.write(&format!("{name}.minisig"), signature.unwrap().into_string());
    }
    sandbox.write("claims.csv", format!("{HEADER}\nfull,6,,,{rank},attested,\n"));
    run_gate(&sandbox, &format!("--refresh --recheck 0 {ALLOWED}")).exits(0);
    sandbox
}

pub fn key_in(sandbox: &Sandbox, name: &str) -> String {
    read(sandbox, name).lines().nth(1).unwrap().into()
}

#[test]
fn an_attested_row_passes_only_when_allowed_or_made_anew_in_full() {
    for (family, rank) in [("reflexive", 1415), ("full", 13), ("total", 13), ("hall", 12)] {
        let sandbox = with_receipts(family, 5, rank);
        let audit = sandbox.matcert("audit claims claims.csv --json").exits(3).json();
        assert_eq!((audit["confirmed"].as_u64(), audit["attested"].as_u64()), (Some(0), Some(1)));
        assert!(audit["rows"][0]["certified_rank"].is_null());
        run_gate(&sandbox, "--recheck 2 claims.csv").exits(1).says("needs --allow-attested");
        run_gate(&sandbox, ALLOWED).exits(0).says("PASSED: 0 verified, 1 attested, 0 failed");
        let run = run_gate(&sandbox, "--recheck all claims.csv").exits(0);
        run.says(&format!("has rank {rank}; 3 of 3 shards")).says("1 verified, 0 attested");
    }
}

#[test]
fn small_dimensions_have_the_checkers_constants() {
    for (family, n, rank) in [("full", 1, 2), ("full", 2, 3), ("total", 1, 1), ("hall", 2, 2)] {
        let sandbox = with_receipts(family, n, rank);
        run_gate(&sandbox, ALLOWED).exits(0);
        replace(&sandbox, "claims.csv", &format!(",{rank},attested"), ",4,attested");
        let run = run_gate(&sandbox, &format!("--refresh {ALLOWED}")).exits(1);
        run.says(&format!("the receipts add up to {rank}"));
    }
}

#[test]
fn the_gate_names_the_key_the_shards_and_the_odds() {
    let sandbox = with_receipts("reflexive", 5, 1415);
    let key = key_in(&sandbox, "matcert.pub");
    for (options, made, odds) in [
        ("", "1 of 3", "2/3 (66.67%)"),
        ("--recheck 0 --matcert ./absent", "0 of 3", "3/3 (100.00%)"),
        ("--recheck 2", "2 of 3", "1/3 (33.33%)"),
        ("--shard 2", "1 of 3 shards were made anew and checked: [2]", "3/3 (100.00%)"),
    ] {
        let run = run_gate(&sandbox, &format!("{options} {ALLOWED}")).exits(0);
        run.says(&format!("{key} (not pinned")).says(made).says(&format!("escaped is {odds}"));
    }
    run_gate(&sandbox, &format!("--shard 3 {ALLOWED}")).exits(1).says("its last shard is 2");
    // Thirty draws are all the same with a chance of 3^-29.
    let mut seen = HashSet::new();
    assert!((0..30).any(|_| seen.insert(run_gate(&sandbox, ALLOWED).stdout) && seen.len() > 1));
}

#[test]
fn a_pinned_key_is_the_only_one_believed() {
    let sandbox = with_receipts("reflexive", 5, 1415);
    let key = key_in(&sandbox, "matcert.pub");
    sandbox.matcert("keygen --no-password --secret-key other.key").exits(0);
    run_gate(&sandbox, &format!("--key other.pub {ALLOWED}")).exits(1).says("is not signed by");
    run_gate(&sandbox, &format!("--key absent.pub {ALLOWED}")).exits(2).says("absent.pub");
    fs::remove_file(sandbox.path(RECEIPTS).join("signer.pub")).unwrap();
    run_gate(&sandbox, ALLOWED).exits(1).says("needs one public key");
    for keys in [format!("--key {key}"), "--key other.pub --key matcert.pub".into()] {
        run_gate(&sandbox, &format!("{keys} {ALLOWED}")).exits(0).says(&format!("{key} (pinned)"));
    }
}

#[test]
fn receipts_must_be_whole_signed_and_for_the_row() {
    for (spoil, reason) in [
        ("sed -i s/,1415,/,1416,/ ../../claims.csv", "the receipts add up to 1415"),
        ("sed -i 's/attested,.*/attested,/' ../../claims.csv", "the bundle's hash is"),
        ("sed -i '$s/$/0/' receipts.txt", "receipts.txt is not signed"),
        ("sed -i '$d' receipts.txt", "shard 2 is missing"),
        ("rm receipts.txt.minisig", "no signature"),
        ("rm receipts.txt", "there is no receipt"),
        ("mv $PWD ../hall-5 && sed -i s/^reflexive/hall/ ../../claims.csv", "its receipts are for"),
    ] {
        let sandbox = with_receipts("reflexive", 5, 1415);
        shell(&sandbox, &format!("cd {RECEIPTS} && {spoil}")).exits(0);
        run_gate(&sandbox, ALLOWED).exits(1).says(reason);
        run_gate(&sandbox, "--recheck all claims.csv").exits(1).says(reason);
    }
}

#[test]
fn a_false_receipt_under_a_fresh_key_fails_when_its_shard_is_made_anew() {
    let raise = r#"s/"generators": 45/"generators": 1000000000045/"#;
    let sandbox = with_old_receipts(raise, 1_000_000_000_068);
    let run = run_gate(&sandbox, &format!("--shard 0 {ALLOWED}")).exits(0);
    run.says(&key_in(&sandbox, "new.pub")).says("not pinned");
    for options in ["--shard 1", "--recheck 2", "--recheck all"] {
        let run = run_gate(&sandbox, &format!("{options} {ALLOWED}")).exits(1);
        run.says("shard 1, made anew, does not match its receipt");
    }
}

#[test]
fn old_receipts_pass_by_their_counts_though_the_search_writes_other_bytes() {
    let other =
        format!(r#"s/"length": /&1/; s/"steps": /&1/; s/[0-9a-f]\{{64\}}/{}/"#, "a".repeat(64));
    let sandbox = with_old_receipts(&other, 68);
    run_gate(&sandbox, ALLOWED).exits(0).says("1 attested");
    run_gate(&sandbox, "--recheck all claims.csv").exits(0).says("1 verified");
}

#[test]
fn a_generator_cannot_pass_off_another_shard_or_none() {
    let sandbox = with_receipts("full", 5, 13);
    for deed in [
        "\"$real\" certify full 5 --shard 0/3 --out -",
        "\"$real\" certify hall 5 --shard $5 --out -",
        "\"$real\" \"$@\" | head -c 40",
        "yes",
        "true",
    ] {
        write_liar(&sandbox, deed);
        let run = run_gate(&sandbox, "--matcert ./liar --recheck all claims.csv").exits(1);
        assert!(run.stdout.contains("could not be made anew") || run.stdout.contains("asked for"));
        assert!(!run.stdout.contains("receipt"), "the receipts are not to blame: {run:?}");
        fs::remove_dir_all(sandbox.path("cache")).unwrap();
    }
    let run = run_gate(&sandbox, &format!("--matcert ./absent {ALLOWED}")).exits(1);
    assert!(!run.says("cannot run ./absent; install the generator").stdout.contains("receipt"));
}

#[test]
fn the_walk_of_full_gives_the_rank_of_hall() {
    for (n, rank) in [(1, 2), (2, 3), (3, 5), (6, 68)] {
        let sandbox = with_receipts("full", n, rank);
        let row =
            |rank| format!("{HEADER}\nhall,{n},,,{rank},attested,{}\n", hash_of(&sandbox, "whole"));
        sandbox.write("claims.csv", row(rank - 1));
        run_gate(&sandbox, ALLOWED).exits(0).says("by the Hall theorem").says("1 attested");
        let run = run_gate(&sandbox, "--recheck all claims.csv").exits(0).says("1 verified");
        run.says(&format!("Hall matrices has rank {};", rank - 1));
        assert_eq!(
            sandbox.matcert("audit claims claims.csv --json").exits(3).json()["attested"],
            1
        );
        sandbox.write("claims.csv", row(rank));
        run_gate(&sandbox, ALLOWED).exits(1).says("the receipts add up to");
        sandbox.matcert("audit claims claims.csv").says("0 confirmed");
    }
}

#[test]
fn a_killed_run_resumes_and_says_that_it_believed_its_notes() {
    let sandbox = with_receipts("full", 5, 13);
    let gate = "XDG_CACHE_HOME=$PWD/cache RAYON_NUM_THREADS=1 matcert-gate --matcert ./liar \
                --recheck all claims.csv";
    let interrupt = || {
        write_liar(&sandbox, "test $5 = 2/3 && kill -9 $PPID && exit; exec \"$real\" \"$@\"");
        shell(&sandbox, gate).says("1 of 3 shards in this run, about").says("left");
        write_liar(&sandbox, "echo $5 >>calls; exec \"$real\" \"$@\"");
        sandbox.write("calls", "");
    };
    interrupt();
    let run = shell(&sandbox, gate).exits(0).says("has rank 13; 1 of 3 shards were made anew");
    run.says("for the other 2 the gate believed its own notes").says("for 1 of the verified");
    assert_eq!(read(&sandbox, "calls"), "2/3\n");
    assert!(!shell(&sandbox, gate).exits(0).says("3 of 3 shards").stdout.contains("notes"));

    // A note that is damaged, or that was made without this second checker, spares nothing.
    interrupt();
    shell(&sandbox, "sed -i 's/^1 /2 /' cache/*/*.notes").exits(0);
    shell(&sandbox, &format!("{gate} --checker matcert-check")).exits(0).says("3 of 3 shards");
    shell(&sandbox, gate).exits(0).says("for the other 1 the gate");
}

#[test]
fn a_second_checker_must_count_each_shard_as_the_first_does() {
    let sandbox = with_receipts("full", 5, 13);
    let gate = format!("--checker ./liar --shard 0 {ALLOWED}");
    write_liar(&sandbox, "\"$real-check\" \"$@\"");
    run_gate(&sandbox, &gate).exits(0).says("checked, by liar too");
    write_liar(&sandbox, "\"$real-check\" \"$@\" | sed 's/\"generators\":/&7/'; exit 3");
    run_gate(&sandbox, &gate).exits(1).says("the second checker counts 7");
    write_liar(&sandbox, "echo REJECTED; exit 1");
    run_gate(&sandbox, &gate).exits(1).says("liar rejects shard 0/3");
}

#[test]
fn the_recipe_in_the_manual_works() {
    let manual = fs::read_to_string(repository().join("docs/gate.md")).unwrap();
    let recipe = manual.split("\n### ").find(|section| section.starts_with("A recipe")).unwrap();
    let script: String =
        recipe.split("```sh").skip(1).flat_map(|s| s.split("```").next()).collect();
    let start = "set -e; export XDG_CACHE_HOME=$PWD; mkdir paper; cd paper";
    let run = shell(&Sandbox::default(), &format!("{start}{script}")).exits(0);
    run.says("(pinned)").says("PASSED: 0 verified, 1 attested").says("PASSED: 1 verified");
}

#[test]
fn one_walk_serves_full_and_total_and_is_made_once() {
    let sandbox = with_receipts("full", 1, 2);
    let row = format!("total,1,,,1,attested,{}\n", hash_of(&sandbox, "whole"));
    sandbox.write("claims.csv", read(&sandbox, "claims.csv") + &row);
    run_gate(&sandbox, ALLOWED).exits(0).says("2 attested");
    write_liar(&sandbox, "echo $2 >>calls && \"$real\" \"$@\"");
    let run = run_gate(&sandbox, "--matcert ./liar --recheck all claims.csv").exits(0);
    run.says("no zero row has rank 1;").says("2 verified");
    assert_eq!(read(&sandbox, "calls"), "full\n".repeat(3));
}
