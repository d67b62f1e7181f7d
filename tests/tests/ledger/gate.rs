use crate::{HEADER, damage, hash_of, read, replace, run_gate, with_ledger, write_liar};
use matcert_certificates::Claim;
use matcert_tests::{Run, Sandbox, forge, program, repository, shell};
use std::{fs, os::unix::fs::symlink, process::Command};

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
fn a_wrong_hash_fails_and_only_a_regenerated_row_may_have_none() {
    for row in [COMMITTED, REGENERATED] {
        let sandbox = with_ledger(&[row]);
        for hash in [String::new(), "0".repeat(64)] {
            sandbox.write("claims.csv", format!("{HEADER}\n{row},{hash}"));
            let run = run_gate(&sandbox, "claims.csv");
            if row == REGENERATED && hash.is_empty() {
                run.exits(0).says("1 verified");
                sandbox.matcert("audit claims claims.csv").exits(0);
            } else {
                run.exits(1).says("the bundle's hash is");
            }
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
fn a_second_checker_can_fail_a_row_and_never_pass_one() {
    let sandbox = with_ledger(&[REGENERATED]);
    shell(&sandbox, "matcert-gate --checker matcert-check claims.csv").exits(0);
    shell(&sandbox, "matcert-gate --checker matcert-check.old claims.csv").exits(2).says("PATH");
    run_gate(&sandbox, "--checker true claims.csv").exits(1).says("no report");
    run_gate(&sandbox, "--checker ./absent claims.csv").exits(2).says("cannot run ./absent");
    replace(&sandbox, "claims.csv", ",7,", ",8,");
    write_liar(&sandbox, "\"$real-check\" \"$@\" | sed 's/\"rank\":7/\"rank\":8/g'");
    run_gate(&sandbox, "--checker ./liar claims.csv").exits(1).says("the ledger says 8, but");
}

#[test]
fn a_second_checker_may_answer_in_lines() {
    let sandbox = with_ledger(&[COMMITTED]);
    let in_lines = "test $# = 1 || exit 2; \"$real-check\" \"$1\"";
    write_liar(&sandbox, in_lines);
    run_gate(&sandbox, "--checker ./liar claims.csv").exits(0).says("liar agrees");
    for (ending, reason) in [
        ("| sed 's/rank 7/rank 70/'", "differs"),
        ("| sed 's/bundle: ./bundle: /'", "differs"),
        ("| sed 's/VERIFIED/UNVERIFIED/'", "differs"),
        ("; exit 1", "differs"),
        (">/dev/null; echo not covered; exit 2", "does not decide it: \"not covered\""),
    ] {
        write_liar(&sandbox, &format!("{in_lines} {ending}"));
        run_gate(&sandbox, "--checker ./liar claims.csv").exits(1).says(reason);
    }
}

#[test]
fn rows_can_be_chosen_by_name_and_the_others_are_counted_as_skipped() {
    let sandbox = with_ledger(&[COMMITTED, "upper,2,,,4,committed"]);
    damage(&sandbox, "bundles/full-4");
    for choice in ["--only upper-2", "--skip full-4"] {
        let run = run_gate(&sandbox, &format!("{choice} claims.csv")).exits(0);
        run.says("PASSED: 1 verified, 0 attested, 0 failed, 1 skipped");
    }
    run_gate(&sandbox, "--only full-4 claims.csv").exits(1);
    run_gate(&sandbox, "--only full-5 claims.csv").exits(2).says("no row for full-5");
    run_gate(&sandbox, "--skip full-4 --skip upper-2 claims.csv").exits(2).says("every row");
    run_gate(&sandbox, "--refresh --skip full-4 claims.csv").exits(2);
}

#[test]
fn an_empty_or_malformed_ledger_is_no_pass() {
    let sandbox = Sandbox::default();
    for (ledger, reason) in [
        (String::new(), "has no row"),
        (format!("{HEADER}\n"), "has no row"),
        (format!("{COMMITTED},\n"), "claims.csv:1: the header must be"),
        (format!("{HEADER}\nfull,4,,,7,trusted,\n"), "claims.csv:2: expected"),
        (format!("{HEADER}\r\n\r\nfull,4,,,07,committed,\r\n"), "claims.csv:3: expected"),
        (format!("{HEADER}\nfull,4,,\",7\",committed,\n"), "claims.csv:2: expected"),
        (format!("{HEADER}\n{COMMITTED},\n{REGENERATED},\n"), "3: a second row for full-4"),
    ] {
        sandbox.write("claims.csv", ledger);
        run_gate(&sandbox, "claims.csv").exits(2).says(reason);
    }
}

#[test]
fn a_row_that_names_no_monoid_or_no_rank_fails() {
    let sandbox = Sandbox::default();
    for row in ["ful,4,,,7", "full,4,,,18446744073709551623", "full,4,1,,7", "zmod,2,,,1"] {
        sandbox.write("claims.csv", format!("{HEADER}\n{row},regenerated,\n"));
        run_gate(&sandbox, "--refresh claims.csv").exits(1);
    }
}

#[test]
fn a_relative_rank_is_always_called_one() {
    let sandbox = with_ledger(&["zmod,2,,6,2,committed"]);
    run_gate(&sandbox, "claims.csv").exits(0).says("has rank 2 relative to its units");
    replace(&sandbox, "claims.csv", ",2,committed", ",3,committed");
    run_gate(&sandbox, "claims.csv").exits(1).says("says 3 (relative to the units), but");
}

#[test]
fn the_script_finds_the_gate_on_the_path_or_in_its_checkout() {
    let sandbox = with_ledger(&[COMMITTED]);
    sandbox.write("false.md", "It is <!-- rank full-4 -->8<!-- end -->.");
    shell(&sandbox, "mkdir -p .ci bin target/debug && ln -s $(which bash dirname) bin").exits(0);
    fs::copy(repository().join(".ci/gate"), sandbox.path(".ci/gate")).unwrap();
    let script = |arguments: &str| {
        let mut command = Command::new(sandbox.path("bin/bash"));
        command.arg(".ci/gate").args(arguments.split(' ')).current_dir(sandbox.path(""));
        command.env("PATH", sandbox.path("bin")).env("CARGO_HOME", sandbox.path("none"));
        Run::from(command.output().unwrap())
    };
    script("claims.csv").exits(2).says("cannot find matcert-gate");
    for place in ["bin/matcert-gate", "target/debug/matcert-gate"] {
        symlink(program("matcert-gate"), sandbox.path(place)).unwrap();
        script("--allow-attested --shard 0 claims.csv").exits(0).says("PASSED");
        script("claims.csv false.md").exits(1);
        script("--unknown claims.csv").exits(2);
        fs::remove_file(sandbox.path(place)).unwrap();
    }
}

#[test]
fn the_gate_needs_the_checker_but_never_the_generator() {
    let text = |path: &str| fs::read_to_string(repository().join(path)).unwrap();
    let ours = |manifest: String| -> Vec<String> {
        let names = manifest.lines().filter_map(|line| line.split(['.', ' ']).next());
        names.filter(|name| name.starts_with("matcert")).map(String::from).collect()
    };
    assert_eq!(
        ours(text("checker/gate/Cargo.toml")),
        ["matcert-certificates", "matcert-check", "matcert-receipts"]
    );
    assert_eq!(ours(text("checker/Cargo.toml")), ["matcert-certificates"]);
}
