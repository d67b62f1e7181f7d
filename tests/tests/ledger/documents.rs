//! What documents quote from the ledger.

use crate::{HEADER, read, replace, run_gate, with_ledger};
use matcert_tests::{Sandbox, shell};
use std::fs;

const README: &str = "\
The rank is <!-- rank reflexive-5 --><!-- end -->.

<!-- ranks by n: upper reflexive -->
<!-- end -->

```
VERIFIED: the monoid of 5x5 reflexive boolean matrices has rank 1415 (signer not checked)
```
";

#[test]
fn a_number_edited_in_the_readme_fails() {
    let sandbox = with_ledger(&["reflexive,5,,,1415,committed", "upper,2,,,4,committed"]);
    sandbox.write("README.md", README);
    run_gate(&sandbox, "--tables claims.csv README.md").exits(0);
    run_gate(&sandbox, "claims.csv README.md").exits(0);
    let true_text = read(&sandbox, "README.md");
    for (old, new, reason) in [
        ("| 1,415 |", "| 1,416 |", "README.md: it departs"),
        ("-->1,415<", "-->1,416<", "README.md: it departs"),
        ("| 2 | 4 |  |\n", "", "README.md: it departs"),
        ("| 2 | 4 |  |\n", "| 2 | 4 |  |\n| 3 | 8 |  |\n", "README.md: it departs"),
        ("has rank 1415", "has rank 141", "README.md:13: the ledger says 1415"),
        ("<!-- ranks by n: upper reflexive -->\n", "", "has no partner"),
        ("\n<!-- end -->\n", "\n", "has no <!-- end -->"),
        ("rank reflexive-5", "rank reflexive-6", "no row for reflexive-6"),
        ("n: upper", "n: uper", "no ranks of uper"),
        (&true_text, "The rank is 1,416.\n", "no document has a marked table"),
    ] {
        sandbox.write("README.md", &true_text);
        replace(&sandbox, "README.md", old, new);
        run_gate(&sandbox, "claims.csv README.md").exits(1).says(reason);
    }
}

#[test]
fn tables_are_laid_out_from_the_ledger() {
    let sandbox = Sandbox::default();
    let hash = "a".repeat(64);
    let rows = "upper,10,,,56,committed,\nupper,9,,,46,committed,\nmin-plus,2,0,,3,committed,\n\
        min-plus,3,1,,11,committed,\nzmod,2,,18446744073709551615,7,committed,\n\
        zmod,2,,18446744073709551614,4,committed,\nfull,9,,,1234567,attested,";
    sandbox.write("claims.csv", format!("{HEADER}\n{rows}{hash}\n"));
    let expected = format!(
        "<!-- ranks by n: upper full -->

| n | upper | full |
| ---: | ---: | ---: |
| 9 | 46 | 1,234,567 (attested) |
| 10 | 56 |  |

<!-- end -->
<!-- ranks by threshold: min-plus-2 min-plus-3 -->

| threshold | min-plus-2 | min-plus-3 |
| ---: | ---: | ---: |
| 0 | 3 |  |
| 1 |  | 11 |

<!-- end -->
<!-- ranks by modulus: zmod-2 -->

| modulus | zmod-2 |
| ---: | ---: |
| 18446744073709551614 | 4 (relative to the units) |
| 18446744073709551615 | 7 (relative to the units) |

<!-- end -->
It is <!-- rank full-9 -->1,234,567 (attested)<!-- end -->, in <!-- bundle full-9 -->`{hash}`<!-- end -->.
```
<!-- rank of nothing -->
```
"
    );
    let stale = expected.replace("1,234,567 (attested)", "?").replace(&hash, "b");
    let stale = stale.lines().filter(|line| !line.is_empty() && !line.starts_with('|'));
    sandbox.write("page.md", stale.map(|line| format!("{line}\n")).collect::<String>());
    run_gate(&sandbox, "--tables claims.csv page.md").exits(0);
    assert_eq!(read(&sandbox, "page.md"), expected);
}

#[test]
fn two_rows_never_share_a_cell() {
    let sandbox = Sandbox::default();
    sandbox
        .write("claims.csv", format!("{HEADER}\nT_03.g,,,,3,committed,\nT_3.g,,,,2,committed,\n"));
    sandbox.write("page.md", "<!-- ranks by n: t -->\n<!-- end -->\n");
    run_gate(&sandbox, "--tables claims.csv page.md").exits(1).says("t-03 and t-3 would share");
}

#[test]
fn a_document_with_a_broken_marker_is_not_rewritten() {
    let sandbox = Sandbox::default();
    sandbox.write("claims.csv", format!("{HEADER}\nupper,2,,,4,committed,\n"));
    let text = "<!-- ranks by n: upper -->\nProse that is not to be lost.\n<!-- end -->\n";
    sandbox.write("page.md", text);
    run_gate(&sandbox, "--tables claims.csv page.md").exits(1).says("page.md:2");
    assert_eq!(read(&sandbox, "page.md"), text);
}

const TRUE: &str = "<!-- rank upper-2 -->4<!-- end -->";
const FALSE: &str = "<!-- rank upper-2 -->5<!-- end -->";

#[test]
fn a_marker_is_never_passed_over_for_its_spelling_or_its_file() {
    let sandbox = with_ledger(&["upper,2,,,4,committed"]);
    sandbox.write("true.md", TRUE);
    for (name, text) in [
        ("n=5.md", FALSE),
        ("page.html", &format!("<p>\n\n    {FALSE}")),
        ("page.htm", &format!("`{FALSE}`")),
        ("page.md", &format!("| a | b |\n| - | - |\n| ` | {FALSE} ` |")),
        ("page.md", &format!("a[^1]\n\n[^1]: b\n\n    {FALSE}")),
        ("page.md", &format!("[a](url \"{FALSE}\")")),
        ("page.md", "<!--rank upper-2-->5<!--end-->"),
        ("page.md", "<!-- Rank upper-2 -->5<!-- END -->"),
        ("page.md", "<!--\nrank upper-2 -->5"),
        ("page.md", "<!\u{2014} rank upper-2 \u{2014}>5"),
        ("page.md", "<!-- rnak upper-2 -->5<!-- end -->"),
        ("page.md", "<!-- rank upper-2 --><b>5</b><!-- end -->"),
        ("page.md", "<!-- rank upper-2 -->\n5<!-- end -->"),
        ("page.md", "a <!-- rank upper-2 -->4`<!-- end -->`5"),
        ("page.md", "> <!-- ranks by n: upper -->\n> | 2 | 5 |"),
    ] {
        sandbox.write(name, text);
        let run = run_gate(&sandbox, &format!("claims.csv true.md {name}"));
        assert!(run.status == Some(1) && run.stdout.contains(name), "{text}: {run:?}");
    }
    sandbox.write("page.md", FALSE.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    run_gate(&sandbox, "claims.csv true.md page.md").exits(2).says("UTF-16");
}

#[test]
fn nothing_beside_a_true_marker_may_change_its_value() {
    let sandbox = with_ledger(&["upper,2,,,4,committed"]);
    let changed = "9@|@9|@,000|@ 000|1,@|@.5|-@|@@|@**0**|@&#48;|@<b>0</b>|@\u{200b}0|@²|@ million|\
                   ~~@~~ 5|<span hidden>@</span> 5";
    for (texts, status) in [(changed, 1), ("@.|**@**, 7|(@)|@,@|@ + 1|n = 2 @|@[^1]\n\n[^1]: a", 0)]
    {
        for text in texts.split('|') {
            sandbox.write("page.md", format!("It is {}", text.replace('@', TRUE)));
            let run = run_gate(&sandbox, "claims.csv page.md");
            assert_eq!(run.status, Some(status), "{text}: {run:?}");
        }
    }
}

#[test]
fn a_rewrite_changes_the_quotation_and_no_other_byte() {
    let sandbox = with_ledger(&["upper,2,,,4,committed"]);
    let table = "<!-- ranks by n: upper -->\r\n\r\n| n | upper |\r\n| ---: | ---: |\r\n| 2 | @ |\r\n\r\n<!-- end -->\r\n";
    shell(&sandbox, "touch real.md && chmod 640 real.md && ln -s real.md n=5.md").exits(0);
    for (before, after) in [(&b"\xef\xbb\xbf"[..], &b"\xc3\xa9 "[..]), (b"caf\xe9\r\n", b"\xff\n")]
    {
        let page = |digit, marker: &str| {
            [before, table.replace('@', digit).as_bytes(), after, marker.as_bytes()].concat()
        };
        sandbox.write("real.md", page("5", FALSE));
        run_gate(&sandbox, "--tables claims.csv n=5.md").exits(0).says("rewrote n=5.md");
        assert_eq!(fs::read(sandbox.path("real.md")).unwrap(), page("4", TRUE));
        run_gate(&sandbox, "claims.csv n=5.md").exits(0);
    }
    shell(&sandbox, "test -L n=5.md && ls -l real.md").exits(0).says("-rw-r-----");
}

#[test]
fn a_rewrite_that_cannot_finish_leaves_the_file_as_it_was() {
    let sandbox = with_ledger(&["upper,2,,,4,committed"]);
    let text = format!("It is {FALSE}.{}", " Prose.".repeat(1000));
    sandbox.write("page.md", &text);
    let script = "trap '' XFSZ; ulimit -f 2; matcert-gate --tables claims.csv page.md";
    shell(&sandbox, script).exits(1).says("cannot write page.md");
    assert_eq!(read(&sandbox, "page.md"), text);
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 3);
}
