//! `matcert-verified --generator`, which takes each shard from a program that it runs.

use matcert_tests::{Run, Sandbox, program, verified};
use std::fs;
use std::os::unix::fs::PermissionsExt;

/// Runs the checker with a script for its generator. In the script `$real` is matcert.
fn run(script: &str, arguments: &str) -> Run {
    let sandbox = Sandbox::default();
    sandbox.write("generator", format!("#!/bin/sh\nreal={:?}\n{script}\n", program("matcert")));
    fs::set_permissions(sandbox.path("generator"), fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = verified::command();
    command.args(["--generator", "./generator"]).args(arguments.split_whitespace());
    let run = command.current_dir(sandbox.path("")).output().unwrap().into();
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1, "something was stored");
    run
}

const HONEST: &str = r#"exec "$real" "$@""#;

#[test]
fn a_rank_is_verified_with_nothing_stored() {
    if verified::is_skipped() {
        return;
    }
    let sentence =
        "VERIFIED: the monoid of 6x6 boolean matrices has rank 68 (signer not checked)\n";
    assert_eq!(run(HONEST, "full 6").exits(0).stdout, sentence);
    assert_eq!(run(HONEST, "--threads 3 --shards 7 full 6").exits(0).stdout, sentence);
    run(HONEST, "reflexive 5 --shards 2").exits(0).says("has rank 1415 ");
    run(HONEST, "hall 5").exits(0).says("Hall matrices has rank 12 ");
}

#[test]
fn wrong_requests_are_refused() {
    if verified::is_skipped() {
        return;
    }
    run(HONEST, "upper 3").exits(2).says("FAMILY must be");
    run(HONEST, "full 11").exits(2).says("N must be from 1 to 10");
    run(HONEST, "full").exits(2).says("needs FAMILY and N");
    run(HONEST, "full 3 --shards 0").exits(2).says("cannot use \"--shards 0\"");
    run(HONEST, "full 3 --generator ./absent").exits(2).says("cannot run the generator");
}

#[test]
fn a_generator_that_lies_or_fails_gives_no_rank() {
    if verified::is_skipped() {
        return;
    }
    for (script, status, reason) in [
        (r#""$real" certify full 4 --shard "$5" --out -"#, 1, "another walk"),
        (r#""$real" certify full 5 --shard 0/2 --out -"#, 1, "foreign"),
        (r#""$real" "$@" | head -c 60"#, 1, "ends before the proof"),
        ("echo 'no disk' >&2; echo 'VERIFIED: all' >&2; exit 2", 2, "failed: no disk"),
    ] {
        let run = run(script, "full 5 --shards 2").exits(status).says(reason);
        assert!(!(run.stdout + &run.stderr).contains("VERIFIED"), "{script}");
    }
}

#[test]
fn a_generator_cannot_write_to_the_channel_of_the_counts() {
    if verified::is_skipped() {
        return;
    }
    let scribble = r#"for k in 3 4 5 6 7 8 9; do (eval "echo seven >&$k") 2>/dev/null; done"#;
    run(&format!("{scribble}\n{HONEST}"), "full 3").exits(0).says("has rank 5 ");
}
