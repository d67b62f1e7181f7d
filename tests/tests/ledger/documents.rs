//! What documents quote from the ledger.

use crate::{HEADER, read, replace, run_gate, with_ledger};
use matcert_tests::Sandbox;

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
        ("has rank 1415", "has rank 141", "the ledger says 1415, against README.md:"),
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
| 18446744073709551614 | 4 |
| 18446744073709551615 | 7 |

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
fn a_document_with_a_broken_marker_is_not_rewritten() {
    let sandbox = Sandbox::default();
    sandbox.write("claims.csv", format!("{HEADER}\nupper,2,,,4,committed,\n"));
    let text = "<!-- ranks by n: upper -->\nProse that is not to be lost.\n<!-- end -->\n";
    sandbox.write("page.md", text);
    run_gate(&sandbox, "--tables claims.csv page.md").exits(1).says("page.md:2");
    assert_eq!(read(&sandbox, "page.md"), text);
}
