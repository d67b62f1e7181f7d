//! What a user sees: the text, the bundle, and the refusals.

use matcert_tests::{Run, Sandbox, repository};
use std::fs;

fn explain(monoid: &str, input: &str) -> Run {
    Sandbox::default().feed("matcert", &format!("explain {monoid} -"), input.as_bytes())
}

#[test]
fn a_factorisation_is_shown_side_by_side() {
    explain("upper 3", "1 1 1\n0 1 0\n0 0 1\n").exits(0).says(
        "matrix 1: decomposable (it is a product of two members, neither of them similar to it)
   [1 1 1]   [1 0 1]   [1 1 0]
   [0 1 0] = [0 1 0] * [0 1 0]
   [0 0 1]   [0 0 1]   [0 0 1]
  word: E(1,3) E(1,2)
",
    );
    explain("zmod 2 --modulus 12", "4 0\n0 3\n").exits(0).says("word: X(2)^2 S(2) X(3) S(2)\n");
    // Here B is the same swap as S(2), and each keeps its own name.
    explain("zmod 2 --modulus 4", "0 2\n2 0\n").exits(0).says(" X(2) S(2) X(2) S(2) B\n");
    explain("zmod 2 --modulus 6", "4 0\n2 1\n").exits(0).says(" X(2) B\n");
    explain("min-plus 2", "5 inf\ninf inf\n").exits(0).says("word: B^5 A(inf) C A(inf)\n");
    explain("full 3", "110\n101\n011\n").exits(0).says("word: P1\n  P1 = 110/101/011\n");
    explain("full 1", "1\n").exits(0).says("word: I\n");
}

#[test]
fn the_theorem_named_for_an_infinite_family_is_in_the_file_named() {
    for family in ["min-plus", "max-plus"] {
        let run = Sandbox::default().matcert(&format!("certify {family} 2")).exits(2);
        let (_, citation) = run.stdout.split_once("theorem `").unwrap();
        let (theorem, file) = citation.split_once("` of ").unwrap();
        let file = repository().join(file.trim_end().trim_end_matches(')'));
        assert_eq!(theorem, "tropical_not_finitely_generated");
        assert!(fs::read_to_string(file).unwrap().contains(&format!("Theorem {theorem} ")));
    }
}

#[test]
fn a_matrix_outside_the_monoid_gets_its_reason() {
    let cases = [
        ("total 2", "11\n00", "row 2 is zero"),
        ("hall 2", "00\n11", "row 1 is zero"),
        ("hall 3", "010\n111\n010", "rows {1, 3} have ones only in columns {2}, which are fewer"),
        ("reflexive 2", "11\n10", "entry (2, 2), on the diagonal, is 0"),
        ("upper 2", "11\n11", "entry (2, 1), below the diagonal, is 1"),
        ("lower 2", "11\n11", "entry (1, 2), above the diagonal, is 1"),
    ];
    for (monoid, input, reason) in cases {
        let run = explain(monoid, input).exits(0).says(&format!("outside ({reason})"));
        assert!(!run.says("is outside the monoid").stdout.contains("word"));
    }
}

#[test]
fn the_bundle_is_checked_apart_and_is_the_same_on_any_threads() {
    let sandbox = Sandbox::default();
    sandbox.write("one", "110\n011\n101\n");
    sandbox.write("three", "110\n011\n101\n\n111\n111\n111\n\n100\n100\n111\n");
    sandbox.matcert("explain hall 3 one --out a").exits(0);
    sandbox.check("a").exits(0).says("the matrix [1 1 0; 0 1 1; 1 0 1] is prime");
    let first = sandbox.matcert("explain hall 3 three --out b --threads 1").exits(0);
    let second = sandbox.matcert("explain hall 3 three --threads 3").exits(0);
    assert_eq!(first.stdout, second.stdout);
    sandbox.check("b").exits(0).says("1 prime, 1 decomposable, 1 outside the monoid (3 in all)");

    let refused = sandbox.matcert("explain hall 3 three --out a").exits(2).says("already exists");
    assert_eq!(refused.stdout, "");
    sandbox.check("a").exits(0).says("is prime");
}

#[test]
fn a_bundle_can_be_signed() {
    let sandbox = Sandbox::default();
    sandbox.write("one", "01\n10\n");
    sandbox.matcert("keygen --no-password").exits(0);
    sandbox.matcert("explain full 2 one --sign matcert.key").exits(2).says("--out");
    sandbox.matcert("explain full 2 one --sign matcert.key --out a").exits(0);
    sandbox.check("a --key matcert.pub").exits(0).says("signed by");
}

#[test]
fn what_cannot_be_explained_is_refused_with_the_limit() {
    explain("full 11", "").exits(2).says("limit of 10");
    explain("upper 65", "").exits(2).says("limit of 64");
    explain("zmod 65 --modulus 4", "").exits(2).says("limit of 64");
    explain("max-plus 3 --threshold 2", "").exits(2).says("dimension 2 only");
    explain("gossip 3", "").exits(2).says("every family but gossip");
    assert_eq!(explain("full 2", "").exits(2).stdout, "");
    assert_eq!(explain("full 2", "1 2\n0 1\n").exits(2).stdout, "");
    assert_eq!(explain("min-plus 2 --threshold 3", "4 0\n0 1\n").exits(2).stdout, "");
    assert_eq!(explain("max-plus 2", "18446744073709551614 0\n0 1\n").exits(2).stdout, "");
}

#[test]
fn verifying_is_pointed_to_the_checker() {
    for arguments in ["verify", "verify full-8.bundle --key a.pub", "check --json b"] {
        Sandbox::default().matcert(arguments).exits(2).says("run `matcert-check BUNDLE`");
    }
}

#[cfg(unix)]
#[test]
fn a_run_that_is_told_to_end_leaves_no_temporary_folder() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let (sandbox, temporary) = (Sandbox::default(), Sandbox::default());
        let left = || fs::read_dir(temporary.path("")).unwrap().flatten();
        sandbox.write("list", "0\n");
        let mut command = sandbox.command("matcert", "audit generators full 8 list --threads 1");
        command.env("TMPDIR", temporary.path("")).stderr(Stdio::null());
        let mut run = command.spawn().unwrap();
        while !left().any(|folder| folder.path().join("base.partial").exists()) {
            assert!(run.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        Command::new("sh").args(["-c", &format!("kill -{name} {}", run.id())]).status().unwrap();
        assert_eq!(run.wait().unwrap().signal(), Some(number));
        assert_eq!(left().count(), 0);
    }
}

#[test]
fn each_letter_is_defined_under_the_first_word_that_has_it() {
    let run = explain("full 3", "010/100/001\n010/100/001\n000/010/011").exits(0);
    assert_eq!(
        run.stdout.matches("  T = 010/100/001, the swap of the first two points\n").count(),
        1
    );
    run.says("  F = 000/010/001, the identity with row 1 zero\n").says("  E = 100/110/001");
    explain("upper 2", "11/01").says("  E(1,2) = 11/01, the identity with entry (1, 2) set\n");
    explain("min-plus 2", "5 inf\ninf inf\n").says("  B = [1 inf; inf 0]\n");
    explain("zmod 2 --modulus 12", "4 0\n0 3\n")
        .says("  X(3) = [3 0; 0 1]")
        .says("  S(2) = [0 1; 1 0]");
}

#[test]
fn the_file_gives_what_the_command_leaves_open() {
    let same = |short, long, file| {
        assert_eq!(explain(short, file).exits(0).stdout, explain(long, file).exits(0).stdout);
    };
    same("zmod 2 --modulus 6", "zmod --modulus 6", "2 3\n4 5");
    same("hall", "hall 3", "110/011/101");
    let gap = "Matrix(IsTropicalMaxPlusMatrix, [[0, 1], [2, 0]], 5)";
    same("max-plus", "max-plus 2 --threshold 5", gap);
    same("min-plus 2", "min-plus 2 --threshold 3", r#"{"A": [[0, 1], [2, 0]], "threshold": 3}"#);
    same("zmod", "zmod 2 --modulus 6", "Matrix(Integers(6), 2, [2, 3, 4, -1])");
    explain("max-plus", gap).says("it is read over the max-plus semiring with threshold 5");
    explain("max-plus --threshold 4", gap).exits(2).says("with threshold 5");
    explain("min-plus", gap).exits(2).says("the file is over the max-plus semiring");
    explain("max-plus", &format!("{gap}\n{}", gap.replace('5', "6"))).exits(2).says("threshold 6");
    explain("zmod", "1 0\n0 1").exits(2).says("zmod needs a modulus");
    explain("max-plus", "0").exits(2).says("dimension 2 only");
    explain("full", "BMat8(0)").exits(2).says("does not record its dimension");
    Sandbox::default().matcert("explain full 3").exits(2).says("a FILE must follow");
}
