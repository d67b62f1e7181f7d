//! The checker's sentence, as documents repeat it.

use crate::{HEADER, run_gate};
use matcert_tests::Sandbox;

const ROWS: &str = "full,5,,,13,committed,\nfull,8,,,459154,regenerated,\ntotal,1,,,1,committed,\n\
    zmod,2,,2,1,committed,\nmax-plus,2,3,,13,committed,\nreflexive,5,,,1415,attested,\n";
const FIVE: &str = "the monoid of 5x5 boolean matrices";

/// Sentences are held against the ledger in every mode, so these tests need no bundle.
#[track_caller]
fn assert_status(status: i32, pages: &[(&str, String)]) {
    let sandbox = Sandbox::default();
    sandbox.write("claims.csv", format!("{HEADER}\n{ROWS}"));
    sandbox.write("true.md", "It is <!-- rank full-5 -->13<!-- end -->.");
    for (name, text) in pages {
        sandbox.write(name, text.replace("FIVE", FIVE));
        let run =
            run_gate(&sandbox, &format!("--tables --macros macros.tex claims.csv true.md {name}"));
        assert_eq!(run.status, Some(status), "{text}: {run:?}");
    }
}

fn markdown(texts: &[&str]) -> Vec<(&'static str, String)> {
    texts.iter().map(|text| ("page.md", text.to_string())).collect()
}

#[test]
fn each_spelling_passes_with_the_true_rank_and_with_no_other() {
    let mut pages = markdown(&[
        "The Monoid of 5X5 Boolean Matrices HAS RANK @.",
        "VERIFIED: the monoid\nof 5x5 boolean  \nmatrices has\trank\n@ (signer not checked)",
        "> FIVE\n> has rank **@**, and more",
        "- *The* mon**oid** of `5x5` boolean [matrices](url) has _rank_ [@](url)",
        "```\nVERIFIED: FIVE has\n  rank @\n```",
        "# The monoid of 5×5 boolean matrices has rank: @",
        "| FIVE | has rank | @ | 7 |\n| - | - | - | - |",
        "FIVE\n\nhas rank exactly @\n\n7 is prime",
        "the monoid of all 5-by-5 boolean matrices, $B_5$, has rank $\\mathbf{@}$",
        "the semigroup of $5 \\times 5$ boolean matrices has a rank of @",
        "the monoid&nbsp;of 5&times;5 boolean matrices h&#97;s rank&#x20;@",
        "the mon\u{ad}oid of 5\u{200b}x5 b\u{43e}olean matrices has\u{a0}ｒａｎｋ @",
        "FIVE has<br>ra<!-- a -->nk <b title='a > b'>@</b>",
        "<p>FIVE\nh&#97s\n<span\nclass=a>rank</span>&nbsp;@</p><p>7</p>",
        "<img alt=\"FIVE has&#32;rank @\">",
        "<!-- FIVE has rank @ -->",
        "![FIVE has rank @](a.png)",
        "[a](url 'FIVE has rank @')",
        "a[^1]\n\n[^1]: FIVE has rank @",
        "The rank of FIVE is @.",
        "The rank of FIVE is exactly equal to @.",
        "The monoid $B_5$ of 5x5 boolean matrices (see Thm. 2) has rank @.",
        "FIVE is of semigroup rank @.",
        "the list of length 4 does not generate FIVE: no elementary matrix; the rank is @",
        "the monoid of 1x1 matrices is small, and FIVE has rank @",
        "the monoid of 2x2 max-plus matrices with threshold 3 has rank @",
    ]);
    pages.push(("page.html", "<p>\n\n    FIVE has <i>rank</i> @".into()));
    let latex = [
        r"The monoid of $5\times5$ boolean matrices has rank~$@$.",
        r"The monoid of $5\;\times\;5$ boolean matrices has rank \num{@}.",
        r"The monoid $\mathcal{B}_5$ of \mbox{$5\times5$} boolean matrices has rank @\cite{a2}.",
        r"FIVE $B_5$ \cite[Thm.~2]{a} has rank $@$\footnote{See \emph{below}.}",
        r"It is small.\footnote{FIVE has rank @.}",
        r"The rank of FIVE is \num{@}.",
        "FIVE has % a note\n  rank @.",
        "FIVE has ra%\n  nk @. % FIVE has rank 7.",
        r"In 5\% of cases FIVE has {\em rank} @.",
        r"See \url{a%20b} and \verb|%|: FIVE has \underline{rank @}.",
        r"FIVE {\bfseries has} \textcolor{red}{\textsc{rank}}\nobreak\ @.",
        r"FIVE thus has rank @.",
        "\\begin{verbatim}\n% VERIFIED: FIVE has rank @\n\\end{verbatim}",
    ];
    pages.extend(latex.map(|text| ("page.tex", text.into())));
    for (rank, status) in [("13", 0), ("99", 1), ("130", 1)] {
        assert_status(
            status,
            &Vec::from_iter(pages.iter().map(|(n, t)| (*n, t.replace('@', rank)))),
        );
    }
}

#[test]
fn a_number_is_read_whole_and_one_that_cannot_be_read_fails() {
    let numbers = "13,000|13 000|13.5|1,3|-13|13e2|13k|13²|13^2|13 + 1|13 million|13**9**|13&#57;|\
        13<!-- a -->9|13\u{200b}9|９９|ninety-nine|XCIX|at least 99|> 13|~~13~~, 99|\u{202e}13|\
        <span hidden>13.</span> 99|13 relative to its units|13 as a monoid|![](99.png)|\
        <!-- rank total-1 -->1<!-- end -->";
    let page = |number| ("page.md", format!("FIVE has rank {number}"));
    assert_status(1, &Vec::from_iter(numbers.split('|').map(page)));
    let page =
        |number| ("page.md", format!("the monoid of 8x8 boolean matrices has rank {number}."));
    let marked = "<!-- rank full-8 --><!-- end -->";
    assert_status(0, &["459154", "459,154", "459&thinsp;154", "$459{,}154$", marked].map(page));
    let page = |name| ("page.tex", format!("FIVE has rank $\\matcertrank{{{name}}}$."));
    assert_status(0, &[page("full-5"), ("page.tex", r"\row{5}{\matcertrank{full-5}}{2}".into())]);
    let scaled = [r"13 \times 10^3", r"13\cdot2", r"13\,000"];
    assert_status(1, &scaled.map(|number| ("page.tex", format!("FIVE has rank ${number}$."))));
    assert_status(1, &[page("full-8"), page("full-6")]);
}

#[test]
fn an_author_overrules_the_lint_on_one_line_and_never_a_marker() {
    let real = "The monoid of 3x3 real matrices has rank at most 2.";
    for (name, word) in
        [("page.md", "<!-- matcert-gate: ignore -->"), ("page.tex", "% matcert-gate: ignore")]
    {
        let wrapped = format!("{} {word}", real.replace(" has", "\nhas").replace("at most ", ""));
        let beside = format!("It is 2<!-- rank full-5 -->13<!-- end -->. {word}");
        assert_status(0, &[(name, format!("{real} {word}")), (name, wrapped), (name, beside)]);
        let elsewhere = [format!("{real} {word}\n\n{real}"), format!("{real}\n\nSo. {word}")];
        assert_status(1, &elsewhere.map(|text| (name, text)));
        assert_status(1, &[(name, real.into()), (name, format!("a <!-- rank of -->1 {word}"))]);
    }
    assert_status(
        0,
        &[("page.tex", r"$(5,\matcertrank{full-5})$, $[\matcertrank{full-5},5]$".into())],
    );
}

#[test]
fn a_sentence_needs_a_row_and_must_say_if_that_is_attested_or_relative() {
    let refused = [
        "the monoid of 9x9 boolean matrices has rank 13",
        "the monoid of 5x5 boolean matrices with no zero row has rank 13",
        "the monoid of 15x5 boolean matrices has rank 13",
        "the monoid of 2x2 max-plus matrices with threshold 30 has rank 13",
        "the monoid of 2x2 matrices over Z_2 has rank 1. Relative ranks are smaller.",
        "the monoid of 2x2 matrices over Z_2 has rank 2 relative to its units",
        "the monoid of 5x5 reflexive boolean matrices has rank 1415",
        "the monoid of 5x5 reflexive boolean matrices has rank 1416 (attested)",
        "**VERIFIED**: the monoid of 5x5 reflexive boolean matrices has rank 1415 (attested)",
        "The relative rank of FIVE is 13",
        "the monoid of boolean 5x5 matrices has rank 99",
        "the monoid of 5*5 boolean matrices has rank 99",
        "the monoid of 5\u{445}5 boolean matrices has rank 99",
        "the monoid of $5\\cdot5$ boolean matrices has rank 99",
        "FIVE has rank 13×2",
        "The rank of FIVE is at most 3.",
        "The rank of FIVE is fourteen.",
        "# The monoid of 2x2 matrices over Z_2 has rank 1\n\nRelative to that, it is small.",
        "the monoid of 2x2 matrices over Z_2 has rank 1, relatively speaking",
    ];
    assert_status(1, &markdown(&refused));
    let passed = [
        "VERIFIED: the monoid of 2x2 matrices over Z_2 has rank 1 relative to its units",
        "the monoid of 2x2 matrices over ℤ₂ has relative rank 1",
        "the monoid of 5x5 reflexive boolean matrices has rank 1,415 (attested)",
        "ATTESTED: the monoid of 5x5 reflexive boolean matrices has rank 1415, on the word of",
        "the monoid of 1x1 boolean matrices with no zero row has rank 1",
        "The monoid of n×n gossip matrices has rank 1 + n(n − 1)/2.",
        "The rank of the monoid of 10x10 boolean matrices is open.",
        "The monoid of 2×2 min-plus matrices with threshold $t$ has rank t + 4.",
        "The monoid of 2×2 min-plus matrices with threshold $t\\ge1$ has rank t + 4.",
        "This is in FIVE. It has rank 3.",
    ];
    assert_status(0, &markdown(&passed));
}
