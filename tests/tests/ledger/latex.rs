//! The gate reads the files, and checks the macros, that LaTeX itself loads.

use crate::paper::pdflatex;
use crate::{read, replace, run_gate, with_ledger};
use matcert_tests::{Sandbox, has_tool, shell};

/// LaTeX prints the text of a box that is too full.
const SHOWN: &str = r"\hbox to 0pt{Rank=\matcertrank{hall-5}}";
const FALSE: &str = r"The monoid of $5\times5$ Hall matrices has rank 13.";

/// `fresh.tex` has the ledger's macros, and `sub/stale.tex` gives the rank as 13.
fn with_macros() -> Sandbox {
    let sandbox = with_ledger(&["hall,5,,,12,committed"]);
    run_gate(&sandbox, "--tables claims.csv --macros fresh.tex --macros sub/stale.tex").exits(0);
    replace(&sandbox, "sub/stale.tex", "{12}", "{13}");
    sandbox
}

fn write_paper(sandbox: &Sandbox, preamble: &str, body: &str) {
    let text = format!("\\documentclass{{article}}\n{preamble}\n\\begin{{document}}\n{body}\n");
    sandbox.write("paper.tex", text + "\\end{document}\n");
}

#[test]
fn the_gate_passes_exactly_when_latex_sets_the_true_rank() {
    let (sandbox, has_latex) = (with_macros(), has_tool("pdflatex"));
    sandbox.write("mine.sty", r"\input{sub/stale}");
    sandbox.write("sub/setup.tex", r"\input{sub/stale.tex}");
    shell(&sandbox, "sed 1d sub/stale.tex > headless.tex").exits(0);
    let pasted = read(&sandbox, "headless.tex");
    for (preamble, rank) in [
        (r"\input{fresh}", 12),
        ("\\input{fresh} % \\input{sub/stale}\n\\input{glyphtounicode}", 12),
        ("%\\input{fresh}\n\\input %\n  {sub/stale}", 13),
        (r"\def\share{5\%}\input sub/stale ", 13),
        (r"\input{sub/setup}", 13),
        (r"\usepackage{amsmath, mine}", 13),
        (r"\InputIfFileExists{./sub/stale}{}{}", 13),
        (r"\input{headless}", 13),
        (&pasted, 13),
        (r"\input{fresh}\renewcommand*{\matcertrank}[1]{13}", 13),
        (r"\def\dir{sub}\input{\dir/stale}", 13),
    ] {
        write_paper(&sandbox, preamble, SHOWN);
        for macros in ["", "--macros fresh.tex"] {
            let run = run_gate(&sandbox, &format!("claims.csv paper.tex {macros}"));
            assert_eq!(run.status, Some(i32::from(rank != 12)), "{preamble}: {run:?}");
        }
        if has_latex {
            pdflatex(&sandbox).exits(0).says(&format!("Rank={rank}"));
        }
    }
}

#[test]
fn every_file_of_macros_is_checked_and_a_refresh_mends_the_one_that_is_loaded() {
    let sandbox = with_macros();
    run_gate(&sandbox, "claims.csv --macros sub/stale.tex --macros fresh.tex")
        .exits(1)
        .says("stale");
    write_paper(&sandbox, r"\input{sub/stale}", SHOWN);
    run_gate(&sandbox, "--refresh claims.csv paper.tex").exits(0).says("rewrote sub/stale.tex");
    assert_eq!(read(&sandbox, "sub/stale.tex"), read(&sandbox, "fresh.tex"));
}

#[test]
fn a_paper_must_be_seen_to_load_the_macros_that_it_uses() {
    let sandbox = with_macros();
    write_paper(&sandbox, r"\input{elsewhere}", SHOWN);
    for mode in ["", "--tables", "--refresh"] {
        let run = run_gate(&sandbox, &format!("{mode} claims.csv paper.tex"));
        run.exits(1).says("add --macros").says("paper.tex:2: the gate cannot find elsewhere");
    }
    run_gate(&sandbox, "claims.csv paper.tex fresh.tex").exits(1).says("loads no file of them");
    write_paper(&sandbox, r"\def\name{fresh}\input{\name} % matcert-gate: ignore", SHOWN);
    run_gate(&sandbox, "claims.csv paper.tex").exits(1).says("add --macros");
    run_gate(&sandbox, "claims.csv paper.tex --macros fresh.tex").exits(0);
}

#[test]
fn a_false_sentence_is_found_in_each_file_that_is_loaded_and_in_no_other() {
    let sandbox = with_macros();
    sandbox.write("sub/false.tex", format!("\n{FALSE} \\input{{paper}}"));
    sandbox.write("sub/chapter.tex", r"\input{sub/false}");
    for (body, status) in [
        (r"\input{sub/false}", 1),
        (r"\include{sub/chapter}", 1),
        (r"a\\% b", 0),
        (r"\subfile{sub/false.tex}", 1),
        (r"\import{sub/}{false}", 1),
        (r"a\\% \input{sub/false}", 0),
        (r"\verb|\input{sub/false}| a\\input sub/false", 0),
        ("\\begin{verbatim}\n\\input{sub/false}\n\\end{verbatim}", 0),
    ] {
        write_paper(&sandbox, r"\input{fresh}", body);
        let run = run_gate(&sandbox, "claims.csv paper.tex").exits(status);
        assert_eq!(
            run.stdout.contains("sub/false.tex:2: the ledger says 12"),
            status == 1,
            "{body}"
        );
    }
}
