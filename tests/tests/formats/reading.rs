//! The commands that take matrices, on what `generators` writes and on faulty files.

use crate::generators::certified;
use matcert_tests::{Sandbox, forge};
use std::fs;

#[test]
fn every_format_reads_back_from_a_file_or_a_pipe_gzipped_or_not() {
    for (family, option) in
        [("full 3", ""), ("max-plus 2", "--threshold 1"), ("zmod 2", "--modulus 6")]
    {
        let sandbox = certified(&format!("{family} {option}"));
        let mut manifests = Vec::new();
        let formats = ["text", "json", "gap", "pickle", "latex", "bmat8"];
        for format in &formats[..if option.is_empty() { 6 } else { 5 }] {
            sandbox.matcert(&format!("generators b --format {format} --out {format}")).exits(0);
            sandbox.matcert(&format!("generators b --format {format} --out {format}.gz")).exits(0);
            let packed = fs::read(sandbox.path(&format!("{format}.gz"))).unwrap();
            let explain =
                |file, out| format!("explain {family} {file} {option} --out {format}.{out}");
            sandbox.matcert(&explain(*format, "file")).exits(0);
            sandbox.feed("matcert", &explain("-", "pipe"), &packed).exits(0);
            let manifest = |out| forge::manifest(&sandbox.path(&format!("{format}.{out}")));
            manifests.extend(["file", "pipe"].map(manifest));
        }
        assert!(manifests.iter().all(|manifest| *manifest == manifests[0]), "{family}");
    }
}

#[test]
fn a_fault_is_reported_with_the_file_and_the_line() {
    let sandbox = Sandbox::default();
    let run = sandbox.feed("matcert", "explain full 2 -", b"1 0\r\n0 2\r\n").exits(2);
    run.says("cannot read standard input: line 2: `2` is not in the boolean semiring");
    sandbox.matcert("explain full 2 absent").exits(2).says("cannot read absent");
    sandbox.matcert("explain full 2 .").exits(2).says("cannot read .");
    fs::File::create(sandbox.path("huge")).unwrap().set_len(1 << 30).unwrap();
    sandbox.matcert("explain full 2 huge").exits(2).says("limit of 512 MiB");
}

#[test]
fn what_is_passed_over_is_said() {
    let sandbox = Sandbox::default();
    sandbox.write("lists", "My lists\n[ [[1]] ]\n[ [[1, 0], [1, 1]] ]\n");
    let run = sandbox.matcert("explain full 2 lists").exits(0);
    assert!(run.stderr.contains("note: lists: line 1 is taken for a title"));
    assert!(run.stderr.contains("note: lists: of its 2 lists, the one of dimension 2 is read"));
}

#[test]
fn neither_a_files_name_nor_its_text_drives_the_terminal() {
    let sandbox = Sandbox::default();
    sandbox.write("\x1b[2J\u{202e}", "1 0\n0 \x1b]0;x\x07\n");
    let run = sandbox.matcert("explain full 2 \x1b[2J\u{202e}").exits(2).says(r"\u{1b}[2J\u{202e}");
    assert!(!run.stderr.contains(['\x1b', '\x07', '\u{202e}']));
}
