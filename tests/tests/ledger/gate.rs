use crate::{HEADER, damage, hash_of, read, replace, run_gate, with_ledger, write_liar};
use matcert_certificates::Claim;
use matcert_tests::{Sandbox, forge};
use std::fs;

const COMMITTED: &str = "full,4,,,7,committed";
const REGENERATED: &str = "full,4,,,7,regenerated";

#[test]
fn a_true_ledger_passes_the_gate_and_the_audit() {
    let large_modulus = "zmod,2,,18446744073709551615,7,committed";
    let sandbox = with_ledger(&[COMMITTED, "max-plus,2,1,,6,regenerated", large_modulus]);
    run_gate(&sandbox, "claims.csv").exits(0).says("PASSED: 3 verified, 0 attested, 0 failed");
    sandbox.matcert("audit claims claims.csv").exits(0).says("3 confirmed");
    assert!(read(&sandbox, "claims.csv").contains(&hash_of(&sandbox, "bundles/full-4")));
    assert!(!sandbox.path("bundles/max-plus-2-t1").exists());
}

#[test]
fn a_wrong_rank_fails_and_no_refresh_mends_it() {
    for row in [COMMITTED, REGENERATED] {
        let sandbox = with_ledger(&["upper,2,,,4,regenerated", row]);
        replace(&sandbox, "claims.csv", ",7,", ",70,");
        let ledger = read(&sandbox, "claims.csv");
        for arguments in ["claims.csv", "--refresh claims.csv"] {
            let run = run_gate(&sandbox, arguments).exits(1).says("the ledger says 70, but");
            run.says("FAILED: 1 verified, 0 attested, 1 failed");
        }
        assert_eq!(read(&sandbox, "claims.csv"), ledger);
    }
}

#[test]
fn a_wrong_or_absent_hash_fails() {
    for row in [COMMITTED, REGENERATED] {
        let sandbox = with_ledger(&[row]);
        for hash in [String::new(), "0".repeat(64)] {
            sandbox.write("claims.csv", format!("{HEADER}\n{row},{hash}"));
            run_gate(&sandbox, "claims.csv").exits(1).says("the bundle's hash is");
        }
    }
}

#[test]
fn a_damaged_or_missing_bundle_fails_until_it_is_refreshed() {
    let sandbox = with_ledger(&[COMMITTED]);
    damage(&sandbox, "bundles/full-4");
    run_gate(&sandbox, "claims.csv").exits(1).says("the checker does not verify its bundle");
    run_gate(&sandbox, "--refresh claims.csv").exits(0);
    run_gate(&sandbox, "claims.csv").exits(0);
    fs::remove_dir_all(sandbox.path("bundles/full-4")).unwrap();
    run_gate(&sandbox, "claims.csv").exits(1).says("bundles/full-4 is missing");
}

#[test]
fn a_bundle_for_another_claim_fails_though_its_rank_and_hash_agree() {
    for (row, slug, other) in [
        (COMMITTED, "full-4", "total 4"),
        ("zmod,2,,12,2,committed", "zmod-2-m12", "zmod 3 --modulus 12"),
        ("zmod,2,,14,2,committed", "zmod-2-m14", "zmod 2 --modulus 144"),
    ] {
        let (sandbox, bundle) = (Sandbox::default(), format!("bundles/{slug}"));
        sandbox.matcert(&format!("certify {other} --out {bundle}")).exits(0);
        sandbox.write("claims.csv", format!("{HEADER}\n{row},{}\n", hash_of(&sandbox, &bundle)));
        run_gate(&sandbox, "claims.csv").exits(1).says("proves another claim");
    }
}

#[test]
fn a_generator_that_lies_fails() {
    let sandbox = Sandbox::default();
    sandbox.matcert("certify full 4 --out forged").exits(0);
    forge::edit_manifest(&sandbox.path("forged"), |manifest| {
        let Claim::Rank(claim) = &mut manifest.claim else { panic!("not a rank") };
        claim.rank = Some(6);
    });
    let hash = hash_of(&sandbox, "forged");
    sandbox.write("claims.csv", format!("{HEADER}\nfull,4,,,6,regenerated,{hash}\n"));
    let boast = "echo 'VERIFIED: the monoid of 4x4 boolean matrices has rank 6'";
    for (deed, reason) in [
        ("mkdir -p \"$out\" && cp forged/* \"$out\"", "claims rank 6, but the proof gives 7"),
        ("\"$real\" certify hall 4 --out \"$out\"", "proves another claim"),
        ("\"$real\" certify full 4 --shard 0/2 --out \"$out\"", "does not verify"),
        ("\"$real\" \"$@\"", "the ledger says 6, but"),
        ("true", "is missing"),
    ] {
        write_liar(&sandbox, &format!("{deed}\n{boast}"));
        for mode in ["", "--refresh"] {
            run_gate(&sandbox, &format!("{mode} --matcert ./liar claims.csv"))
                .exits(1)
                .says(reason);
        }
    }
}

#[test]
fn nothing_passes_without_the_checkers_word() {
    let sandbox = with_ledger(&[REGENERATED]);
    run_gate(&sandbox, "--checker true claims.csv").exits(1).says("no report");
    run_gate(&sandbox, "--checker ./absent claims.csv").exits(2).says("cannot run ./absent");
}

#[test]
fn an_empty_or_malformed_ledger_is_no_pass() {
    let sandbox = Sandbox::default();
    for (ledger, reason) in [
        (String::new(), "has no row"),
        (format!("{HEADER}\n"), "has no row"),
        (format!("{COMMITTED},\n"), "claims.csv:1: the header must be"),
        (format!("{HEADER}\nfull,4,,,7,trusted,\n"), "claims.csv:2: expected"),
        (format!("{HEADER}\n{COMMITTED},\n{REGENERATED},\n"), "3: a second row for full-4"),
    ] {
        sandbox.write("claims.csv", ledger);
        run_gate(&sandbox, "claims.csv").exits(2).says(reason);
    }
}
