use crate::{contents, replace_in, shell, with_keys};
use matcert_tests::Sandbox;
use std::fs;

const SECOND: &str = "r/shard-00001.receipt";

fn signed_receipts() -> Sandbox {
    let sandbox = with_keys(&["matcert", "other"]);
    sandbox.matcert("certify full 6 --shards 3 --receipts --out r --sign matcert.key").exits(3);
    sandbox
}

#[test]
fn receipts_attest_the_rank_and_the_hash_of_the_bundle() {
    for (monoid, rank) in [("full 6", 68), ("reflexive 5", 1415), ("total 2", 3), ("full 1", 2)] {
        let sandbox = Sandbox::default();
        let request = format!("certify {monoid} --shards 5 --json");
        let attested = sandbox.matcert(&format!("{request} --receipts --out r")).exits(3).json();
        assert_eq!(attested["verdict"], "attested");
        assert_eq!(attested["attested_rank"], rank);
        assert!(attested["rank"].is_null());
        assert_eq!(attested["bundle"], sandbox.matcert(&request).exits(0).json()["bundle"]);
        assert_eq!(sandbox.matcert("merge r --json").exits(3).json(), attested);

        let said = sandbox.matcert("merge r").exits(3).says("ATTESTED").says("signer not checked");
        assert!(!said.stdout.to_lowercase().contains("verified"));
        sandbox.check("r").exits(1);
        sandbox.matcert(&format!("{request} --receipts --out one --threads 1")).exits(3);
        assert_eq!(contents(&sandbox.path("r")).len(), 5);
        assert_eq!(contents(&sandbox.path("r")), contents(&sandbox.path("one")));
    }
}

#[test]
fn receipts_from_several_machines_are_gathered() {
    let sandbox = with_keys(&["matcert"]);
    for (i, folder) in ["a", "b", "a"].iter().enumerate() {
        let shard = format!("certify full 6 --shard {i}/3 --receipts --sign matcert.key");
        sandbox.matcert(&format!("{shard} --out {folder}")).exits(3).says("PARTIAL");
    }
    assert_eq!(sandbox.matcert("merge a --out all --json").exits(3).json()["missing"][0], 1);
    assert!(!sandbox.path("all").exists());
    sandbox.matcert("merge a b --out all --key matcert.pub").exits(3).says("rank 68");
    sandbox.matcert("merge all --key matcert.pub").exits(3).says("signed by");
    sandbox.matcert("merge all b").exits(1).says("shard 1 is repeated");

    sandbox.matcert("certify full 5 --shard 1/3 --receipts --out a").exits(2).says("another walk");
    sandbox.matcert("certify full 5 --shard 1/3 --receipts --out c").exits(3);
    sandbox.matcert("merge c a").exits(1).says("c/shard-00001.receipt is foreign");
}

#[test]
fn a_key_refuses_a_changed_unsigned_or_foreign_receipt() {
    let sandbox = signed_receipts();
    sandbox.matcert("merge r --key other.pub").exits(1).says("not a signature by the given key");
    sandbox.matcert("merge r --key other.key").exits(2).says("not a minisign public key");
    replace_in(&sandbox, SECOND, "\"generators\": ", "\"generators\": 1");
    sandbox.matcert("merge r --key matcert.pub").exits(1).says(SECOND);
    shell(&sandbox, "cp r/shard-00000.receipt r/shard-00001.receipt").exits(0);
    shell(&sandbox, "cp r/shard-00000.receipt.minisig r/shard-00001.receipt.minisig").exits(0);
    sandbox.matcert("merge r --key matcert.pub").exits(1).says("shard 0 is repeated");
    fs::remove_file(sandbox.path("r/shard-00000.receipt.minisig")).unwrap();
    sandbox.matcert("merge r --key matcert.pub").exits(1).says("00000.receipt.minisig is missing");
}

#[test]
fn a_cut_signature_is_refused() {
    let sandbox = signed_receipts();
    let name = format!("{SECOND}.minisig");
    let whole = fs::read(sandbox.path(&name)).unwrap();
    for length in (0..whole.len() - 1).rev().step_by(13) {
        sandbox.write(&name, [&whole[..length], b"\n"].concat());
        let untouched = length == whole.len() - 1;
        sandbox.matcert("merge r --key matcert.pub").exits(if untouched { 0 } else { 1 });
    }
}

#[test]
fn a_receipt_has_one_spelling_and_sane_values() {
    let sandbox = signed_receipts();
    let original = fs::read_to_string(sandbox.path(SECOND)).unwrap();
    for (old, new, reason) in [
        ("\"format\": 1", "\"format\": 2", "format 2 is unknown"),
        ("\"steps\"", "\"note\": 0,\n  \"steps\"", "canonical spelling"),
        ("\n", "\r\n", "canonical spelling"),
        ("\"blake3\": \"", "\"blake3\": \"0", "not a hash"),
        ("\"index\": 1", "\"index\": 3", "there is no shard 3/3"),
        ("\"depth\": 4", "\"depth\": 0", "there is no shard 1/3 at depth 0"),
        ("\"shards\": 3", "\"shards\": 4000000000", "limit of 65536"),
        ("\"n\": 6", "\"n\": 60", "passes the limit"),
        (&original, "", "EOF"),
    ] {
        replace_in(&sandbox, SECOND, old, new);
        sandbox.matcert("merge r").exits(1).says(SECOND).says(reason);
        sandbox.write(SECOND, &original);
    }
    let (head, _) = original.rsplit_once(' ').unwrap();
    sandbox.write(SECOND, format!("{head} {}\n}}\n", u64::MAX));
    sandbox.matcert("merge r").exits(2).says("pass 2^64");
}

#[test]
fn regenerating_a_shard_exposes_a_false_receipt() {
    let sandbox = signed_receipts();
    let reproduce = "certify full 6 --shard 1/3 --reproduce r";
    sandbox.matcert(reproduce).exits(3).says("matches its receipt");
    sandbox.matcert("certify hall 6 --shard 1/3 --reproduce r").exits(2).says("is for shard 1/3");
    let original = fs::read(sandbox.path(SECOND)).unwrap();
    for field in ["length", "steps", "generators"] {
        replace_in(&sandbox, SECOND, &format!("\"{field}\": "), &format!("\"{field}\": 1"));
        sandbox.matcert(reproduce).exits(1).says(&format!("does not match: it says {field} 1"));
        sandbox.write(SECOND, &original);
    }
}

#[test]
fn a_run_signs_only_what_it_checked_and_sign_vouches_for_the_rest() {
    let sandbox = with_keys(&["matcert", "other"]);
    let certify = "certify full 6 --shards 3 --receipts --out r";
    sandbox.matcert(certify).exits(3);
    let original = fs::read(sandbox.path(SECOND)).unwrap();
    replace_in(&sandbox, SECOND, "\"generators\": ", "\"generators\": 1");
    sandbox.matcert(&format!("{certify} --sign matcert.key")).exits(1).says("does not match");
    assert!(!sandbox.path(&format!("{SECOND}.minisig")).exists());

    sandbox.write(SECOND, original);
    sandbox.matcert("sign r").exits(0).says("3 receipts");
    sandbox.matcert("merge r --key matcert.pub").exits(3);
    let before = contents(&sandbox.path("r"));
    sandbox.matcert(&format!("{certify} --sign other.key")).exits(1).says("not a signature by");
    sandbox.matcert("sign r --secret-key other.key").exits(2);
    assert_eq!(contents(&sandbox.path("r")), before);
}
