//! Further attestations of a walk, as the gate reports and pins them.

use crate::attested::{key_in, with_receipts};
use crate::run_gate;
use matcert_tests::{Run, Sandbox, shell};

fn with_keys() -> Sandbox {
    let sandbox = with_receipts("full", 5, 13);
    shell(&sandbox, "for k in a b; do matcert keygen --no-password --secret-key $k.key; done");
    sandbox
}

fn attest(sandbox: &Sandbox, options: &str) {
    shell(sandbox, &format!("matcert attest receipts/full-5 --checker matcert-check {options}"))
        .exits(3);
}

fn gate(sandbox: &Sandbox, options: &str) -> Run {
    run_gate(sandbox, &format!("--allow-attested --recheck 0 {options} claims.csv"))
}

#[test]
fn an_attestation_is_partial_until_signed_testimonies_cover_the_walk() {
    let sandbox = with_keys();
    gate(&sandbox, "--attestation ours").exits(1).says("has no attestation ours");
    attest(&sandbox, "--name ours --sign a.key --shard 0/2");
    attest(&sandbox, "--name ours");
    attest(&sandbox, "--name theirs --sign b.key");
    let run = gate(&sandbox, "").exits(0).says("\"ours\" is partial: 2 of 3 shards are signed");
    let run = run.says("unsigned, and so not counted").says("\"theirs\" is whole: 3 of 3");
    run.says("2 checked by matcert-check (BLAKE3 ").says(&key_in(&sandbox, "a.pub"));
    gate(&sandbox, "--attestation ours").exits(1).says("ours is partial: 2 of 3");
    attest(&sandbox, "--name ours --sign b.key");
    gate(&sandbox, "--attestation ours --attestation theirs").exits(0).says("\"ours\" is whole");
}

#[test]
fn pinned_keys_must_vouch_for_every_shard() {
    let sandbox = with_keys();
    attest(&sandbox, "--name ours --sign a.key --shard 0/2");
    attest(&sandbox, "--name ours --sign b.key");
    gate(&sandbox, "--key a.pub").exits(1).says("the pinned keys attest only 2 of 3 shards");
    let run = gate(&sandbox, "--key a.pub --key b.pub --attestation ours").exits(0);
    let run = run.says(&format!("{} (pinned)", key_in(&sandbox, "b.pub")));
    run.says(&format!("{} (not pinned", key_in(&sandbox, "matcert.pub")));
    gate(&sandbox, "--key matcert.pub").exits(0);
    gate(&sandbox, "--key matcert.pub --key b.pub --attestation ours").exits(1).says("1 of 3");
}

#[test]
fn an_edited_testimony_or_edited_receipts_fail_the_row() {
    let recount = "awk '/^0 /{ $7 += 1 } 1' receipts.txt >new && mv new receipts.txt";
    for (edit, reason) in [
        (
            "sed -i 's/^checker matcert-check/checker better/' attestations/*/*",
            "signature is broken",
        ),
        ("sed -i '7,$d' attestations/*/*", "signature is missing"),
        ("sed -i 's/^counts ./counts /' attestations/*/*", "other counts"),
        (recount, "receipts.txt is not signed"),
    ] {
        let sandbox = with_keys();
        attest(&sandbox, "--sign a.key");
        shell(&sandbox, &format!("cd receipts/full-5 && {edit}")).exits(0);
        for options in ["", "--key a.pub"] {
            gate(&sandbox, options).exits(1).says(reason);
        }
    }
}
