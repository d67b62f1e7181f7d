//! Holds the checker that is proved in Coq against `matcert-check`.
//!
//! Tests use it only when `MATCERT_VERIFIED=1` is set, after `make -C checker/verified`.

use crate::{Run, repository};
use matcert_certificates::Outcome;
use matcert_check::{Options, Refusal, Verdict, check, check_shard};
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

pub fn is_wanted() -> bool {
    env::var_os("MATCERT_VERIFIED").is_some()
}

/// Whether a test that needs Coq is to be skipped, which it then says.
pub fn is_skipped() -> bool {
    if !is_wanted() {
        // Unlike `eprintln!`, this is not captured.
        io::stderr().write_all(b"skipped, as MATCERT_VERIFIED is not set: ").unwrap();
    }
    !is_wanted()
}

pub fn folder() -> PathBuf {
    repository().join("checker/verified")
}

pub fn command() -> Command {
    let program = folder().join("matcert-verified");
    assert!(program.is_file(), "matcert-verified is not built: run `make -C checker/verified`");
    let mut command = Command::new(program);
    command.stdin(Stdio::null());
    command
}

pub fn run(bundle: &Path) -> Run {
    command().arg(bundle).args(["--threads", "2"]).output().unwrap().into()
}

pub fn run_shard(bytes: &[u8]) -> Run {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(bytes).and_then(|()| file.rewind()).unwrap();
    command().arg("-").stdin(file).output().unwrap().into()
}

/// Asserts that both checkers come to one verdict on the bundle of a rank.
#[track_caller]
pub fn agrees(bundle: &Path) -> Run {
    compare(check(bundle, &Options::default()), run(bundle), &bundle.display().to_string())
}

/// Asserts that both checkers come to one verdict on a shard's file.
#[track_caller]
pub fn agrees_on_shard(bytes: &[u8]) -> Run {
    compare(check_shard(bytes), run_shard(bytes), "a piped shard")
}

/// The statuses must be equal, and so must the sentences, or the places of a step at fault.
#[track_caller]
fn compare(expected: Result<Verdict, Refusal>, found: Run, name: &str) -> Run {
    let context = format!("{name}\nmatcert-check: {expected:?}\nmatcert-verified: {found:?}");
    let status = match &expected {
        Ok(verdict) if verdict.report().verdict == Outcome::Verified => 0,
        Ok(_) => 3,
        Err(Refusal::Rejected(_)) => 1,
        Err(Refusal::Undecided(_)) => 2,
    };
    assert!(found.status == Some(status) && found.stderr.is_empty(), "{context}");
    match expected {
        Ok(verdict) => {
            let text = verdict.to_string();
            let lines = text.lines().filter(|line| !line.starts_with("lemmas: "));
            // Only the proved checker says in its text which shard a pipe held.
            let found_lines = found.stdout.lines().filter(|line| !line.starts_with("shard: "));
            assert!(lines.eq(found_lines), "{context}");
        }
        Err(refusal) => {
            let reason = found.stdout.lines().last().unwrap().strip_prefix("REJECTED: ");
            let (reason, expected) = (reason.expect(&context), refusal.to_string());
            // Of several false shards, either checker may name any.
            let same_file = reason.split(',').next() == expected.split(',').next();
            if expected.contains(": at node ") && same_file {
                assert!(reason.split(": ").take(2).eq(expected.split(": ").take(2)), "{context}");
            }
        }
    }
    found
}
