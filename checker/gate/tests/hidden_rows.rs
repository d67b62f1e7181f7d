//! A row that a reader sees in a ledger is never passed over as a title, or as part of a note.

use std::fs;
use std::process::{Command, Output};

const HEADER: &str = "monoid,n,threshold,modulus,rank,evidence,bundle,notes";
const TRUE_ROW: &str = "full,4,,,7,regenerated,,";
const FALSE_ROW: &str = "full,5,,,99,regenerated,,";

/// Has the gate read a ledger. With `--tables` it decides no row, and so needs no generator.
fn read(ledger: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("claims.csv"), ledger).unwrap();
    let mut gate = Command::new(env!("CARGO_BIN_EXE_matcert-gate"));
    gate.current_dir(folder.path()).args(["--tables", "claims.csv"]).output().unwrap()
}

#[test]
fn a_row_inside_a_cell_or_a_title_is_refused() {
    let with_semicolons = FALSE_ROW.replace(',', ";");
    let ledgers = [
        (2, format!("{HEADER}\n{TRUE_ROW}\"see the paper\n{FALSE_ROW}\n")),
        (2, format!("{HEADER}\r{TRUE_ROW}\"from here\r{FALSE_ROW}to here\"\r")),
        (1, format!("{HEADER},\"more\n{FALSE_ROW}\"\n{TRUE_ROW}\n")),
        (2, format!("Ranks\n{with_semicolons}\n{HEADER}\n{TRUE_ROW}\n")),
        (1, format!("\"{FALSE_ROW}\"\n{HEADER}\n{TRUE_ROW}\n")),
    ];
    for (line, ledger) in ledgers {
        let output = read(&ledger);
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{ledger:?}");
        let reason = format!("claims.csv:{line}: a cell or a title holds a whole row");
        assert!(said.contains(&reason), "{ledger:?}: {said}");
    }
}

#[test]
fn a_title_and_a_note_of_several_lines_are_taken() {
    let note = "\"committed, at first;\nnow made on the spot\"";
    let output = read(&format!("Attested ranks\n{HEADER}\n{TRUE_ROW}{note}\n"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
