//! `matcert audit claims`, and the gate.
#![cfg(unix)]

mod attestations;
mod attested;
mod audit;
mod documents;
mod editions;
mod files;
mod gate;
mod latex;
mod named_files;
mod paper;
mod refresh;
mod sentences;
mod spreadsheets;
mod tutorial;

use matcert_tests::{Run, Sandbox, program};
use std::fs;
use std::os::unix::fs::PermissionsExt;

const HEADER: &str = "monoid,n,threshold,modulus,rank,evidence,bundle";

/// Runs the gate with the real generator, unless the arguments name another.
fn run_gate(sandbox: &Sandbox, arguments: &str) -> Run {
    let mut gate = sandbox.command("matcert-gate", "--matcert");
    gate.env("XDG_CACHE_HOME", sandbox.path("cache"));
    gate.arg(program("matcert")).args(arguments.split_whitespace()).output().unwrap().into()
}

/// A folder whose `claims.csv` has these rows, with their true hashes and committed bundles.
fn with_ledger(rows: &[&str]) -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("claims.csv", format!("{HEADER}\n{},\n", rows.join(",\n")));
    run_gate(&sandbox, "--refresh claims.csv").exits(0);
    sandbox
}

fn read(sandbox: &Sandbox, name: &str) -> String {
    fs::read_to_string(sandbox.path(name)).unwrap()
}

#[track_caller]
fn replace(sandbox: &Sandbox, name: &str, old: &str, new: &str) {
    let text = read(sandbox, name);
    assert!(text.contains(old), "{old:?} is not in:\n{text}");
    sandbox.write(name, text.replace(old, new));
}

fn hash_of(sandbox: &Sandbox, bundle: &str) -> String {
    matcert_certificates::hash(read(sandbox, &format!("{bundle}/manifest.json")).as_bytes())
}

/// Flips a bit at the end of a bundle's first certificate file.
fn damage(sandbox: &Sandbox, bundle: &str) {
    let folder = sandbox.path(bundle);
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let file = files.filter(|file| file.extension() == Some("cert".as_ref())).min().unwrap();
    let mut bytes = fs::read(&file).unwrap();
    *bytes.last_mut().unwrap() ^= 1;
    fs::write(file, bytes).unwrap();
}

/// Writes `./liar`, a stand-in for the generator. In its script `$real` is the real one, and
/// `$out` is the last argument.
fn write_liar(sandbox: &Sandbox, script: &str) {
    let real = program("matcert");
    sandbox.write("liar", format!("#!/bin/sh\nreal={real:?}\nfor out; do :; done\n{script}\n"));
    fs::set_permissions(sandbox.path("liar"), fs::Permissions::from_mode(0o755)).unwrap();
}
