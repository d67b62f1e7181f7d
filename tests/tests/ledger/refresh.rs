//! What `--refresh` keeps, and what it replaces.

use crate::{HEADER, damage, hash_of, read, replace, run_gate, with_ledger};
use matcert_tests::{Sandbox, shell};

/// A signed bundle in two shards, which is not the one that the gate would make.
fn with_signed_bundle() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.matcert("keygen --no-password").exits(0);
    sandbox.matcert("certify full 4 --shards 2 --sign matcert.key --out bundles/full-4").exits(0);
    sandbox.write("bundles/full-4/notes.txt", "mine");
    sandbox
        .write("claims.csv", format!("{HEADER}\nfull,4,,,7,committed,\nhall,3,,,4,committed,\n"));
    sandbox
}

fn names_in(sandbox: &Sandbox, folder: &str) -> String {
    shell(sandbox, &format!("echo $(LC_ALL=C ls -A {folder})")).stdout.trim().into()
}

#[test]
fn a_bundle_that_verifies_is_kept_with_its_signature() {
    let sandbox = with_signed_bundle();
    let hash = hash_of(&sandbox, "bundles/full-4");
    run_gate(&sandbox, "--refresh claims.csv").exits(0);
    sandbox.check("bundles/full-4 --key matcert.pub").exits(0).says(&hash);
    assert!(read(&sandbox, "claims.csv").contains(&hash));
    run_gate(&sandbox, "--matcert ./absent --refresh claims.csv").exits(0).says("2 verified");
}

#[test]
fn one_that_does_not_is_replaced_whole_and_keeps_only_a_signature_that_covers_it() {
    let sandbox = with_signed_bundle();
    damage(&sandbox, "bundles/full-4");
    run_gate(&sandbox, "--refresh claims.csv").exits(0).says("sign it again");
    assert_eq!(names_in(&sandbox, "bundles/full-4"), "manifest.json notes.txt shard-00000.cert");
    assert_eq!(names_in(&sandbox, "bundles"), "full-4 hall-3");

    sandbox.matcert("sign bundles/full-4").exits(0);
    damage(&sandbox, "bundles/full-4");
    run_gate(&sandbox, "--refresh claims.csv").exits(0);
    sandbox.check("bundles/full-4 --key matcert.pub").exits(0);
}

#[test]
fn a_replacement_that_was_killed_at_any_step_is_finished() {
    let new = "matcert certify full 4 --out .full-4.new";
    for state in [
        "mkdir .full-4.new && touch .full-4.new/shard-00009.cert".into(),
        format!("{new} && mv full-4 .full-4.old"),
        format!("{new} && mv full-4 .full-4.old && mv .full-4.new full-4"),
    ] {
        let sandbox = with_signed_bundle();
        damage(&sandbox, "bundles/full-4");
        shell(&sandbox, &format!("cd bundles && {state}")).exits(0);
        run_gate(&sandbox, "--refresh claims.csv").exits(0);
        assert_eq!(
            names_in(&sandbox, "bundles/full-4"),
            "manifest.json notes.txt shard-00000.cert"
        );
        assert_eq!(names_in(&sandbox, "bundles"), "full-4 hall-3");
    }
}

#[test]
fn a_regenerated_row_gets_a_hash_only_when_a_document_quotes_it() {
    let sandbox = with_ledger(&["full,4,,,7,regenerated"]);
    assert_eq!(read(&sandbox, "claims.csv"), format!("{HEADER}\nfull,4,,,7,regenerated,\n"));
    sandbox.write("page.md", "See <!-- bundle full-4 --><!-- end -->.");
    run_gate(&sandbox, "--tables claims.csv page.md").exits(1).says("no hash for full-4");
    run_gate(&sandbox, "--refresh claims.csv page.md").exits(0);
    sandbox.matcert("certify full 4 --out made").exits(0);
    for name in ["claims.csv", "page.md"] {
        assert!(read(&sandbox, name).contains(&hash_of(&sandbox, "made")));
    }
}

#[test]
fn a_document_may_be_named_twice() {
    let sandbox = with_ledger(&["upper,2,,,4,committed"]);
    sandbox.write("README.md", "It is <!-- rank upper-2 -->4<!-- end -->.");
    replace(&sandbox, "README.md", ">4<", "><");
    shell(&sandbox, "ln -s README.md link.md").exits(0);
    run_gate(&sandbox, "--refresh claims.csv README.md README.md ./README.md link.md").exits(0);
    assert!(read(&sandbox, "README.md").contains(">4<"));
}
