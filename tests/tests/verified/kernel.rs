//! Theorems in Coq's kernel, and the guard against assumptions.

use crate::vector;
use matcert_tests::{Run, Sandbox, forge, repository, verified};
use std::path::PathBuf;
use std::{fs, process::Command};

/// Proves the sandbox's bundle, named as a user in that folder would name it.
fn theorem(sandbox: &Sandbox) -> Run {
    let mut make = Command::new("make");
    make.arg("-sC").arg(verified::folder()).args(["theorem", "BUNDLE=a bundle"]);
    make.arg(format!("THEOREMS={}", sandbox.path("theorems").display()));
    make.current_dir(sandbox.path("")).env("PWD", sandbox.path("")).output().unwrap().into()
}

fn put(sandbox: &Sandbox, name: &str) {
    forge::copy(&vector(name), &sandbox.path("a bundle"));
}

fn work(sandbox: &Sandbox) -> PathBuf {
    fs::read_dir(sandbox.path("theorems")).unwrap().next().unwrap().unwrap().path()
}

#[track_caller]
fn fails(sandbox: &Sandbox, reason: &str) {
    let run = theorem(sandbox).exits(2).says(reason);
    assert!(!run.stdout.contains("has_rank") && !run.stdout.contains("holds"), "{run:?}");
}

#[test]
fn a_theorem_resumes_and_is_never_stale() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    put(&sandbox, "valid-three-shards");
    let closed = "Closed under the global context";
    theorem(&sandbox).exits(0).says(": has_rank (monoid Full 5) 13\n").says(closed);

    fs::remove_file(work(&sandbox).join("Shard1.done")).unwrap();
    fs::write(work(&sandbox).join("Shard1.vo"), "cut short").unwrap();
    let run = theorem(&sandbox).exits(0).says("shard 1 is proved").says(closed);
    assert_eq!(run.stdout.matches("is proved").count(), 1);

    sandbox.write("a bundle/shard-00002.cert", "");
    fails(&sandbox, "shard-00002.cert: its length or hash is not the manifest's");
    put(&sandbox, "valid-reflexive-6");
    theorem(&sandbox).exits(0).says(": has_rank (monoid Reflexive 6) 482430\n").says(closed);
}

#[test]
fn a_false_or_partial_bundle_gives_no_theorem() {
    if verified::is_skipped() {
        return;
    }
    for (name, reason) in [
        ("rank-too-low", "claims rank 6"),
        ("non-prime-as-prime", "shard-00000.cert, record 21: at node"),
        ("shard-unlisted", "needs every shard"),
    ] {
        let sandbox = Sandbox::default();
        put(&sandbox, name);
        fails(&sandbox, reason);
    }
}

#[test]
fn a_claim_that_is_no_walk_becomes_a_theorem() {
    if verified::is_skipped() {
        return;
    }
    for (name, parts) in [
        ("certificates/bundles/upper-9", &["holds (NamedRank (Upper 9) 46)"][..]),
        ("certificates/bundles/zmod-2-m12", &["holds (NamedRank (Zmod 2 12) 2)"]),
        ("certificates/bundles/max-plus-2-t3", &["holds (NamedRank (MaxPlus 2 3) 13)"]),
        ("tests/vectors/semigroup/jones", &["kind_of := Bipartitions 3", "bounds := (2, 2)"]),
    ] {
        let sandbox = Sandbox::default();
        forge::copy(&repository().join(name), &sandbox.path("a bundle"));
        let run = theorem(&sandbox).exits(0).says("Closed under the global context");
        assert!(parts.iter().all(|part| run.stdout.contains(part)), "{run:?}");
    }
    let sandbox = Sandbox::default();
    let forged = repository().join("tests/vectors/semigroup/false-lower-bound");
    forge::copy(&forged, &sandbox.path("a bundle"));
    fails(&sandbox, "but the proof gives size 27, bounds [3, 3]");
}

#[test]
fn the_kernel_does_not_take_the_exporters_word() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    put(&sandbox, "valid-full-4");
    theorem(&sandbox).exits(0);
    let shard = work(&sandbox).join("Shard0.v");
    let text = fs::read_to_string(&shard).unwrap();
    fs::write(&shard, text.replace(") 0 3.", ") 0 2.").replace("Some 3", "Some 2")).unwrap();
    fails(&sandbox, "Shard0.v");

    let (statement, _) = text.split_once("Proof.").unwrap();
    fs::write(&shard, format!("{statement}Admitted.\n")).unwrap();
    theorem(&sandbox).exits(2).says("Axioms:");
}

#[test]
fn only_a_rank_is_shown_and_only_as_it_is() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    let compile = |file: PathBuf| {
        let mut coqc = Command::new("coqc");
        coqc.arg("-R").arg(verified::folder()).args(["Matcert", "-Q", ".", "Bundle"]).arg(file);
        Run::from(coqc.current_dir(sandbox.path("")).output().unwrap())
    };
    let show = |source: &str| {
        sandbox.write("Rank.v", source);
        compile("Rank.v".into()).exits(0);
        compile("Show.v".into())
    };
    fs::copy(verified::folder().join("kernel/Show.v"), sandbox.path("Show.v")).unwrap();
    show("Definition rank := I.").exits(1).says("has_rank");

    sandbox.write("Nat.v", "Definition of_num_uint (_ : Number.uint) := 2.");
    compile("Nat.v".into()).exits(0);
    let disguised =
        "Require Import Init.Decimal Matcert.Statement Matcert.Sanity. Require Bundle.Nat.
        Definition rank : has_rank (monoid Full 1) (Bundle.Nat.of_num_uint 77%uint) := full_1.";
    show(disguised).exits(0).says("of_num_uint");
}

#[test]
fn no_program_is_built_on_an_axiom_or_with_foreign_code() {
    if verified::is_skipped() {
        return;
    }
    let sandbox = Sandbox::default();
    let copy = Command::new("cp").arg("-a").arg(verified::folder()).arg(sandbox.path("v")).status();
    assert!(copy.unwrap().success());
    let build = || {
        let mut make = Command::new("make");
        Run::from(make.arg("-sC").arg(sandbox.path("v")).arg("matcert-verified").output().unwrap())
    };
    fs::remove_file(sandbox.path("v/build/gallina.cmx")).unwrap();
    sandbox.write("v/format/Other.v", "Extract Constant negb => \"(fun _ -> true)\".");
    build().exits(2).says("may steer extraction");

    fs::remove_file(sandbox.path("v/format/Other.v")).unwrap();
    let admitted = "From Matcert Require Import Statement Check.
        Theorem check_sound source : sound (@check source). Admitted.";
    sandbox.write("v/Soundness.v", admitted);
    build().exits(2).says("Axioms:");
}

#[test]
fn coqchk_fails_on_every_kind_of_assumption() {
    if verified::is_skipped() {
        return;
    }
    for (source, status, word) in [
        ("Lemma fine : True. Proof. exact I. Qed.", 0, "Axioms: <none>"),
        ("Axiom wrong : False.", 1, "Sample.wrong"),
        ("Require PrimInt63.", 0, "PrimInt63.add"),
        ("Require PrimInt63. Axiom wrong : False.", 1, "Sample.wrong"),
        ("Lemma wrong : False. Admitted.", 1, "Sample.wrong"),
        ("Unset Guard Checking. Fixpoint wrong (k : nat) : False := wrong k.", 1, "Sample.wrong"),
        (
            "Unset Positivity Checking. Inductive wrong := W (f : wrong -> False).",
            1,
            "Sample.wrong",
        ),
        ("Unset Universe Checking. Definition wrong : Set := Type.", 1, "Sample.wrong"),
    ] {
        let sandbox = Sandbox::default();
        sandbox.write("Sample.v", source);
        let run = |program: PathBuf, file: &str| {
            let mut command = Command::new(program);
            command.args(["-R", ".", "Test", file]).current_dir(sandbox.path(""));
            Run::from(command.output().unwrap())
        };
        run("coqc".into(), "Sample.v").exits(0);
        run(verified::folder().join("no-assumptions.sh"), "Sample.vo").exits(status).says(word);
    }
}
