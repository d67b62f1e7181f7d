//! The first-time user's page, followed to the letter.

use crate::{read, replace};
use matcert_tests::{Sandbox, repository, shell};
use std::fs;

#[test]
fn the_tutorial_works_and_its_gate_fails_as_it_says() {
    let page = fs::read_to_string(repository().join("docs/tutorial.md")).unwrap();
    let sandbox = Sandbox::default();
    let (mut gate, mut printed) = ("", String::new());
    for block in page.split("```").skip(1).step_by(2) {
        let (language, text) = block.split_once('\n').unwrap();
        if language == "sh" {
            printed = shell(&sandbox, &format!("set -e\n{text}")).exits(0).stdout;
            gate = text;
        } else {
            for piece in text.split('…') {
                assert!(printed.contains(piece.trim()), "{piece:?} is not in:\n{printed}");
            }
        }
    }
    assert!(printed.contains("PASSED: 1 verified"), "{printed}");

    for (name, old, new) in [
        ("ranks/claims.csv", ",4,", ",3,"),
        ("ranks/macros.tex", "{4}", "{3}"),
        ("ranks/monotone.json", "[2,2,3,4],", ""),
    ] {
        let text = read(&sandbox, name);
        replace(&sandbox, name, old, new);
        shell(&sandbox, gate).exits(1);
        sandbox.write(name, text);
    }
}
