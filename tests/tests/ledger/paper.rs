//! A paper's repository, and its LaTeX macros.

use crate::{HEADER, read, replace, run_gate};
use matcert_tests::{Run, Sandbox, has_tool, repository, shell};
use std::fs;

/// Follows the last section of the manual. Gives the command that its workflow ends with.
fn from_the_manual() -> (Sandbox, String) {
    let manual = fs::read_to_string(repository().join("docs/gate.md")).unwrap();
    let (_, section) = manual.split_once("## A paper's repository").unwrap();
    let (sandbox, pieces) = (Sandbox::default(), Vec::from_iter(section.split("```")));
    for pair in pieces.chunks_exact(2) {
        let (language, text) = pair[1].split_once('\n').unwrap();
        if language != "sh" {
            let name = pair[0].rsplit('`').nth(1).unwrap();
            fs::create_dir_all(sandbox.path(name).parent().unwrap()).unwrap();
            sandbox.write(name, text);
        } else if !text.contains("cargo install") {
            shell(&sandbox, &format!("set -e\n{text}")).exits(0);
        }
    }
    let workflow = read(&sandbox, ".github/workflows/ranks.yml");
    (sandbox, workflow.rsplit("- run: ").next().unwrap().into())
}

pub fn pdflatex(sandbox: &Sandbox) -> Run {
    shell(sandbox, "rm -f paper.pdf; max_print_line=999 pdflatex -interaction=nonstopmode paper")
}

#[test]
fn a_repository_made_from_the_manual_passes_until_a_rank_is_edited() {
    let (sandbox, gate) = from_the_manual();
    shell(&sandbox, &gate).exits(0).says("PASSED: 3 verified");
    if has_tool("pdflatex") {
        pdflatex(&sandbox).exits(0);
    }
    for (name, old, new) in [
        ("ranks/claims.csv", ",12,", ",11,"),
        ("README.md", "-->12<", "-->11<"),
        ("ranks/macros.tex", "{12}", "{11}"),
        ("ranks/macros.tex", "{12}", "{12}\\def\\matcertrank#1{11}"),
        ("ranks/macros.tex", "% matcert-gate", "%"),
        ("paper.tex", "\\matcertrank{hall-5}", "11"),
    ] {
        let text = read(&sandbox, name);
        replace(&sandbox, name, old, new);
        shell(&sandbox, &gate).exits(1);
        sandbox.write(name, text);
    }
    replace(&sandbox, "ranks/macros.tex", "{12}", "{11}");
    run_gate(&sandbox, "ranks/claims.csv README.md ranks/macros.tex").exits(1);
    fs::remove_file(sandbox.path("ranks/macros.tex")).unwrap();
    shell(&sandbox, &gate).exits(1).says("macros.tex");
}

#[test]
fn macros_never_take_the_place_of_another_file() {
    let (sandbox, _) = from_the_manual();
    let paper = read(&sandbox, "paper.tex");
    run_gate(&sandbox, "--tables --macros paper.tex ranks/claims.csv").exits(2).says("move it");
    assert_eq!(read(&sandbox, "paper.tex"), paper);
    let joined = read(&sandbox, "ranks/macros.tex") + &paper;
    sandbox.write("joined.tex", &joined);
    for arguments in ["--tables", "--refresh", "--tables --macros joined.tex"] {
        run_gate(&sandbox, &format!("{arguments} ranks/claims.csv joined.tex")).exits(2);
        assert_eq!(read(&sandbox, "joined.tex"), joined);
    }
}

#[test]
fn a_file_that_is_edited_while_the_gate_runs_is_kept() {
    for (name, status) in [("README.md", 1), ("ranks/claims.csv", 2)] {
        let (sandbox, _) = from_the_manual();
        replace(&sandbox, "README.md", "-->12<", "--><");
        let edited = read(&sandbox, name) + "new\n";
        sandbox.write("edited", &edited);
        crate::write_liar(&sandbox, &format!("cp edited {name}; exec \"$real\" \"$@\""));
        let run = run_gate(&sandbox, "--matcert ./liar --refresh ranks/claims.csv README.md");
        run.exits(status).says("was edited while the gate ran");
        assert_eq!(read(&sandbox, name), edited);
    }
}

#[test]
fn latex_sets_each_rank_with_its_qualifier_and_stops_at_an_unknown_name() {
    if !has_tool("pdflatex") {
        return;
    }
    let sandbox = Sandbox::default();
    let hash = "0123456789abcdef".repeat(4);
    let rows = format!("full,8,,,459154,attested,{hash}\nzmod,2,,6,2,committed,\n");
    sandbox.write("claims.csv", format!("{HEADER}\n{rows}"));
    run_gate(&sandbox, "--tables --macros ranks.tex claims.csv").exits(0);
    let typeset = |body: &str| {
        let start = r"\documentclass{article}\input{ranks}\begin{document}\tableofcontents";
        sandbox.write("paper.tex", format!(r"{start}{body}\end{{document}}"));
        pdflatex(&sandbox)
    };
    // LaTeX prints the text of a box that is too full.
    let shown = |text| format!(r"\hbox to 0pt{{{text}}}");
    let body = [r"\matcertrank{full-8}", r"\matcertrank{zmod-2-m6}", r"\matcertbundle{full-8}"];
    let body = body.map(shown).concat() + r"\section{Rank $\matcertrank{full-8}$}";
    for _ in 0..2 {
        let run = typeset(&body).exits(0).says("459,154 (attested)").says(&hash);
        run.says("(relative to the units)");
    }
    for body in
        [r"\matcertrank{full-9}", r"$\matcertrank{full-9}$", r"\section{\matcertbundle{full-9}}"]
    {
        typeset(body).exits(1).says("The ledger has no").says("full-9");
        assert!(!sandbox.path("paper.pdf").exists());
    }
}
