//! `matcert audit generators`, as a user runs it.

use crate::matrices::{file, list};
use matcert_certificates::Family;
use matcert_tests::{Run, Sandbox, forge};
use std::fs;

/// T, U, E, F and the one prime.
pub const FULL_3: &str = "010/100/001 010/001/100 100/110/001 100/010/000 011/101/110";

fn audit(sandbox: &Sandbox, arguments: &str, members: &str) -> Run {
    let family = if arguments.starts_with("min") { Family::MinPlus } else { Family::MaxPlus };
    sandbox.write("list", file(family, &list(members)));
    sandbox.matcert(&format!("audit generators {}", arguments.replace('@', "list")))
}

fn full_3(old: &str, new: &str) -> Run {
    audit(&Sandbox::default(), "full 3 @", &FULL_3.replace(old, new))
}

#[test]
fn any_two_generators_of_the_units_will_do() {
    full_3("010/001/100", "100/001/010").exits(0).says("is a minimal generating set");
    full_3("010/100/001", "001/100/010").exits(1).says("do not give all units");
    // The three transpositions of neighbours are irredundant in S_4, and one more than it needs.
    let others = "1000/1100/0010/0001 1100/0110/0011/1001 1100/1010/1001/0111 1000/0110/0101/0011";
    let swaps = "0100/1000/0010/0001 1000/0010/0100/0001 1000/0100/0001/0010";
    let run = audit(&Sandbox::default(), "hall 4 @", &format!("{swaps} {others}"));
    run.exits(1).says("but is larger than the rank");
}

#[test]
fn a_missing_class_is_named_and_shown() {
    full_3("100/110/001", "").exits(1).says("no elementary matrix").says("1 0 0\n  0 1 0\n  1 0 1");
    full_3("011/101/110", "111/111/111").exits(1).says("no prime similar").says("0 of the 1 prime");
    full_3("100/010/000", "").exits(1).says("no matrix similar to F");
    let total = FULL_3.replace("100/010/000", "100/010/110");
    audit(&Sandbox::default(), "total 3 @", &total).exits(1).says("no matrix similar to G");
}

#[test]
fn a_pair_can_stand_for_f_but_neither_alone() {
    let (g, transposed) = ("010/010/100", "000/101/010");
    full_3("100/010/000", g).exits(1).says("does not generate");
    full_3("100/010/000", transposed).exits(1).says("does not generate");
    full_3("100/010/000", &format!("{g} {transposed}")).exits(1).says("larger than the rank");
    let run = audit(&Sandbox::default(), "full 2 @", "01/10 11/01 00/11 01/01");
    run.exits(1).says("generates the monoid of 2x2 boolean matrices, but is larger");
}

#[test]
fn a_redundant_or_foreign_member_is_named_and_shown() {
    let run = full_3("011/101/110", "011/101/110 110/011/101");
    run.exits(1).says("Member 6 is redundant:\n  1 1 0\n  0 1 1\n  1 0 1\n");
    let run = audit(&Sandbox::default(), "hall 3 @", FULL_3);
    run.exits(1).says("Member 4 is outside the monoid:\n  1 0 0\n  0 1 0\n  0 0 0\n");
}

#[test]
fn one_identity_too_many_or_too_few_is_minimal_as_a_monoid() {
    let spare_identity = full_3("011/101/110", "100/010/001 011/101/110").exits(0);
    spare_identity.says("minimal as a monoid").says("which is the identity, it is a minimal");
    let spare_prime = full_3("011/101/110", "110/101/011 011/101/110").exits(1);
    spare_prime.says("prime members, that one aside: 1, in 1 of the 1");
    full_3("011/101/110", "100/010/001 100/010/001 011/101/110").exits(1).says("6 is redundant");
    let sandbox = Sandbox::default();
    audit(&sandbox, "reflexive 2 @", "11/01 10/11").exits(0).says("minimal as a monoid");
    audit(&sandbox, "reflexive 2 @", "11/01 10/11 11/11").exits(1).says("3 is redundant");
    audit(&sandbox, "gossip 2 @", "11/11").exits(0).says("minimal as a monoid");
}

#[test]
fn a_rank_bundle_is_reused_and_linked_by_its_hash() {
    let sandbox = Sandbox::default();
    sandbox.matcert("certify full 3 --out rank").exits(0);
    let hash = sandbox.check("rank --json").json()["bundle"].clone();
    let report = audit(&sandbox, "full 3 @ --base rank --out a --json", FULL_3).exits(0).json();
    assert_eq!((&report["claim"]["audit"]["base"], &report["minimal"]), (&hash, &true.into()));
    assert_eq!(audit(&sandbox, "full 3 @ --json", FULL_3).json()["bundle"], report["bundle"]);
    audit(&sandbox, "full 3 @ --out a", FULL_3).exits(2).says("already exists");
    audit(&sandbox, "total 3 @ --base rank", FULL_3).exits(2).says("not a whole bundle for");
    sandbox.matcert("certify full 3 --method enumeration --out listed").exits(0);
    audit(&sandbox, "full 3 @ --base listed", FULL_3).exits(2).says("no audit builds on");

    let shard = forge::manifest(&sandbox.path("rank")).files.remove(0).name;
    fs::write(sandbox.path("rank").join(shard), "damaged").unwrap();
    audit(&sandbox, "full 3 @ --base rank", FULL_3).exits(1).says("the checker refuses rank");
    sandbox.check("a").exits(0).says("VERIFIED: the list of length 5 is a minimal generating set");
}

#[test]
fn what_has_no_audit_is_refused_at_once() {
    let sandbox = Sandbox::default();
    audit(&sandbox, "full 9 @", "1").exits(2).says("limit of 8");
    audit(&sandbox, "reflexive 8 @", "1").exits(2).says("limit of 7");
    audit(&sandbox, "max-plus 2 @", "0./.0").exits(2).says("--threshold");
    audit(&sandbox, "zmod 1 @ --modulus 4", "1").exits(2).says("relative to the units");
    audit(&sandbox, "gossip 3 @", "111/111/111").exits(2).says("member 1 is neither a call");
    sandbox.matcert("audit generators full 3 nowhere --out a").exits(2).says("nowhere");
    assert!(!sandbox.path("a.partial").exists());
}

#[test]
fn audits_and_comparisons_are_signed_on_request() {
    let sandbox = Sandbox::default();
    sandbox.matcert("keygen --no-password").exits(0);
    audit(&sandbox, "hall 3 @ --out a --sign matcert.key", FULL_3).exits(1);
    sandbox.write("m", "1 0\n1 1\n");
    sandbox.matcert("compare m m --out c --sign matcert.key").exits(0);
    for folder in ["a", "c"] {
        sandbox.check(&format!("{folder} --key matcert.pub")).exits(0).says("signed by");
    }
}

#[test]
fn the_certified_sets_pass_in_any_order_and_fail_with_a_member_less() {
    let (sandbox, mut random) = (Sandbox::default(), fastrand::Rng::with_seed(1));
    for monoid in [
        "full 6",
        "total 5",
        "hall 5",
        "reflexive 5",
        "lower 9",
        "gossip 9",
        "max-plus 2 --threshold 5",
    ] {
        let base = monoid.replace(' ', "");
        sandbox.matcert(&format!("certify {monoid} --out {base}")).exits(0);
        let text = sandbox.matcert(&format!("generators {base}")).exits(0).stdout;
        let mut members: Vec<_> = text.trim_end().split("\n\n").collect();
        random.shuffle(&mut members);
        let command = format!("audit generators {monoid} - --base {base}");
        let run =
            |members: &[&str]| sandbox.feed("matcert", &command, members.join("\n\n").as_bytes());
        run(&members).exits(0).says("is a minimal generating set");
        // Two go, in case one is the identity.
        run(&members[2..]).exits(1).says("does not generate");
    }
}
