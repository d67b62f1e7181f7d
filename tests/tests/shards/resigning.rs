//! A fresh signature never hides a broken one, unless the user asks for that.

use crate::{contents, with_keys};
use matcert_tests::{Sandbox, repository, shell};

/// Raises a count on the diagonal of the table, so that only the signature shows the change.
const RAISE: &str = "sed -i 's/^0 19 /0 20 /; s/2,2=15/2,2=16/'";

fn with_edited(certify: &str, file: &str) -> Sandbox {
    let sandbox = with_keys(&["a", "b"]);
    sandbox.matcert(&format!("certify full 6 {certify} --receipts --sign a.key --out r")).exits(3);
    shell(&sandbox, &format!("{RAISE} r/{file} && grep -q '^0 20 ' r/{file}")).exits(0);
    sandbox
}

#[track_caller]
fn assert_refused(sandbox: &Sandbox, command: &str) {
    let before = contents(&sandbox.path(""));
    sandbox.matcert(command).exits(1).says("is broken").says("--replace-broken-signature");
    assert_eq!(contents(&sandbox.path("")), before);
}

#[test]
fn edited_receipts_are_signed_again_only_on_request() {
    let sandbox = with_edited("--shards 2", "receipts.txt");
    assert_refused(&sandbox, "sign r --secret-key a.key");
    assert_refused(&sandbox, "merge r --out r --sign a.key");
    for key in ["a", "b"] {
        assert_refused(&sandbox, &format!("merge r --out copy --sign {key}.key"));
    }
    sandbox.matcert("merge r --out copy --sign b.key --replace-broken-signature").exits(3);
    sandbox.matcert("merge copy --key b.pub").exits(3).says("has rank 69");
    let run = sandbox.matcert("sign r --secret-key a.key --replace-broken-signature");
    run.exits(0).says("is broken");
    sandbox.matcert("merge r --key a.pub").exits(3).says("has rank 69");
}

#[test]
fn the_key_beside_the_receipts_shows_an_edit_that_the_comment_hides() {
    let sandbox = with_edited("--shards 2", "receipts.txt");
    shell(&sandbox, "cp a.pub r && sed -i 's/blake3:.*/time/' r/receipts.txt.minisig").exits(0);
    assert_refused(&sandbox, "merge r --out copy --sign b.key");
    sandbox.write("r/receipts.txt.minisig", "");
    assert_refused(&sandbox, "merge r --out copy --sign b.key");
}

#[test]
fn parts_and_receipts_in_format_1_are_guarded_too() {
    let sandbox = with_edited("--shard 0/2", "shard-00000.part");
    assert_refused(&sandbox, "sign r --secret-key a.key");
    sandbox.matcert("certify full 6 --shard 1/2 --receipts --sign b.key --out s").exits(3);
    assert_refused(&sandbox, "merge r s --out both --sign b.key");

    let frozen = repository().join("tests/tests/shards/frozen/receipts");
    let edit = r#"sed -i 's/"generators": 45/"generators": 46/' old/*.receipt"#;
    shell(&sandbox, &format!("cp -r {frozen:?} old && {edit}")).exits(0);
    assert_refused(&sandbox, "merge old --out copy --sign a.key");
}
