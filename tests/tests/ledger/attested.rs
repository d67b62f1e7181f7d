//! Rows that rest on signed receipts.

use crate::{HEADER, hash_of, read, replace, run_gate, write_liar};
use matcert_tests::Sandbox;
use std::{fs, process::Command};

const RECEIPTS: &str = "receipts/reflexive-5";
const ALLOWED: &str = "--allow-attested claims.csv";

/// A ledger with one attested row, whose hash is that of the bundle for the same walk.
fn with_receipts(family: &str, rank: u64) -> Sandbox {
    let sandbox = Sandbox::default();
    let (certify, folder) =
        (format!("certify {family} 5 --shards 3"), format!("receipts/{family}-5"));
    sandbox.matcert("keygen --no-password").exits(0);
    sandbox
        .matcert(&format!("{certify} --receipts --sign matcert.key --out {folder}"))
        .says("ATTESTED");
    fs::copy(sandbox.path("matcert.pub"), sandbox.path(&folder).join("signer.pub")).unwrap();
    sandbox.matcert(&format!("{certify} --out whole")).exits(0);
    let hash = hash_of(&sandbox, "whole");
    sandbox.write("claims.csv", format!("{HEADER}\n{family},5,,,{rank},attested,{hash}\n"));
    sandbox
}

/// The gate checks signatures with the minisign tool, and must fail where that is not installed.
fn gate_can_attest(sandbox: &Sandbox) -> bool {
    let installed = Command::new("minisign").arg("-v").output().is_ok();
    if !installed {
        run_gate(sandbox, ALLOWED).exits(1).says("minisign is needed");
    }
    installed
}

/// Raises the count in receipt 1, and the rank in the ledger to match.
fn inflate(sandbox: &Sandbox) {
    let receipt = format!("{RECEIPTS}/shard-00001.receipt");
    let json: serde_json::Value = serde_json::from_str(&read(sandbox, &receipt)).unwrap();
    let count = json["generators"].as_u64().unwrap();
    let [old, new] = [count, count + 1].map(|count| format!("\"generators\": {count}"));
    replace(sandbox, &receipt, &old, &new);
    replace(sandbox, "claims.csv", ",1415,", ",1416,");
}

#[test]
fn an_attested_row_is_never_confirmed_and_passes_only_when_allowed() {
    for (family, rank) in [("reflexive", 1415), ("full", 13), ("total", 13), ("hall", 12)] {
        let sandbox = with_receipts(family, rank);
        let audit = sandbox.matcert("audit claims claims.csv --json").exits(3).json();
        assert_eq!((audit["confirmed"].as_u64(), audit["attested"].as_u64()), (Some(0), Some(1)));
        assert!(audit["rows"][0]["certified_rank"].is_null());
        run_gate(&sandbox, "claims.csv").exits(1).says("needs --allow-attested");
        if gate_can_attest(&sandbox) {
            run_gate(&sandbox, ALLOWED).exits(0).says("PASSED: 0 verified, 1 attested, 0 failed");
        }
    }
}

#[test]
fn receipts_must_be_whole_signed_and_add_up_whatever_the_generator_says() {
    fn remove(sandbox: &Sandbox, name: &str) {
        fs::remove_file(sandbox.path(RECEIPTS).join(name)).unwrap();
    }
    type Spoil = fn(&Sandbox);
    let cases: [(Spoil, &str); 5] = [
        (|s| replace(s, "claims.csv", ",1415,", ",1416,"), "the receipts add up to 1415"),
        (inflate, "shard-00001.receipt is not signed"),
        (|s| remove(s, "shard-00002.receipt"), "shard-00002.receipt is missing"),
        (|s| remove(s, "shard-00000.receipt.minisig"), "shard-00000.receipt is not signed"),
        (|s| remove(s, "signer.pub"), "needs one public key"),
    ];
    for (spoil, reason) in cases {
        let sandbox = with_receipts("reflexive", 1415);
        sandbox.write("said.json", sandbox.matcert("audit claims claims.csv --json").stdout);
        write_liar(&sandbox, "[ \"$1\" = audit ] && exec cat said.json\nexec \"$real\" \"$@\"");
        spoil(&sandbox);
        sandbox.matcert("audit claims claims.csv").exits(1).says("0 refuted, 1 unverified");
        if gate_can_attest(&sandbox) {
            run_gate(&sandbox, &format!("--matcert ./liar {ALLOWED}")).exits(1).says(reason);
        }
    }
}

#[test]
fn a_false_receipt_fails_when_its_shard_is_made_anew() {
    let sandbox = with_receipts("reflexive", 1415);
    inflate(&sandbox);
    if gate_can_attest(&sandbox) {
        let mut sign = Command::new("minisign");
        sign.args(["-S", "-s", "matcert.key", "-m", &format!("{RECEIPTS}/shard-00001.receipt")]);
        assert!(sign.current_dir(sandbox.path("")).output().unwrap().status.success());
        let run = run_gate(&sandbox, &format!("--shard 1 {ALLOWED}")).exits(1);
        run.says("shard 1, made anew, does not match its receipt");
    }
}
