//! Ledgers as spreadsheets and pandas save them.

use crate::{HEADER, hash_of, read, run_gate, with_ledger};
use matcert_tests::Sandbox;
use std::fs;

const PAGE: &str = "<!-- rank max-plus-2-t3 --><!-- end --> and <!-- rank full-8 --><!-- end -->";

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn each_dialect_gives_the_same_rows() {
    let plain = format!("{HEADER}\nmax-plus,2,3,,13,regenerated,\nfull,8,,,459154,regenerated,\n");
    let texts = [
        format!("\u{feff}{}\r\n", plain.replace("full", "\"full\"").replace('\n', "\r\n")),
        plain.replace('\n', "\r"),
        plain.replace(',', ", ").to_uppercase(),
        plain.replace(',', ";").replace(";3;", ";3,0;").replace("459154", "459.154"),
        format!("sep=;\n{}", plain.replace(',', ";").replace("459154", "459\u{a0}154,00")),
        format!("Our ranks,,,\n,,,\n{},,,,,,\n", plain.replace("459154", "\"459,154\"")),
        plain.replace(",\n", "\n"),
        format!(
            ",{HEADER}\n0,max-plus,2,3.0,NaN,13,regenerated,\n1,full,8,,,459154.0,regenerated,<NA>"
        ),
        "Rank,Monoid,N,Threshold,Modulus,Evidence,Bundle,Notes\n\
         13,max-plus,2,3,,Regenerated,,\"two\nlines\"\n459154,Full,8,,,Regenerated,,\n"
            .into(),
    ];
    let sandbox = Sandbox::default();
    for ledger in
        texts.map(String::into_bytes).into_iter().chain([utf16(&plain.replace(',', "\t"))])
    {
        sandbox.write("claims.csv", &ledger);
        sandbox.write("page.md", PAGE);
        run_gate(&sandbox, "--tables claims.csv page.md").exits(0);
        let page = read(&sandbox, "page.md");
        assert!(page.contains(">13<") && page.contains(">459,154<"), "{ledger:?} gives {page}");
    }
}

#[test]
fn a_number_that_is_in_doubt_is_refused_with_its_line() {
    let sandbox = Sandbox::default();
    for (cells, reason) in [
        ("6;12.000", "two ways"),
        ("6;12.5", "whole number"),
        ("6;1.13755E+13", "whole number"),
        ("9007199254740992.0;2", "rounded"),
        ("6;2;3", "expected 7 cells"),
        ("6;", "its cell is empty"),
    ] {
        let header = HEADER.replace(',', ";");
        let hash = "0".repeat(64);
        sandbox
            .write("claims.csv", format!("{header}\r\n\r\nzmod;2;;{cells};regenerated;{hash}\r\n"));
        run_gate(&sandbox, "claims.csv").exits(2).says("claims.csv:3: ").says(reason);
    }
    sandbox.write("claims.csv", format!("{HEADER},Rank\nfull,1,,,2,regenerated,,3\n"));
    run_gate(&sandbox, "claims.csv").exits(2).says("each name once");
}

#[test]
fn a_refresh_changes_nothing_but_the_hashes() {
    let sandbox = with_ledger(&["upper,2,,,4,committed"]);
    let ledger = |hash: &str| {
        let header = HEADER.replace(',', ";").to_uppercase();
        utf16(&format!(
            "Ränge\r\n;{header};Notes\r\n0;Upper;2,0;;;4;committed;{hash};\"a;b\"\r\n\r\n\
             1;\"full\";1;;;2;regenerated;;"
        ))
    };
    sandbox.write("claims.csv", ledger(""));
    run_gate(&sandbox, "--refresh claims.csv").exits(0);
    let expected = ledger(&hash_of(&sandbox, "bundles/upper-2"));
    assert_eq!(fs::read(sandbox.path("claims.csv")).unwrap(), expected);
}
