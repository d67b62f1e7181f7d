//! What GAP shows of random elements, by `Print`, `View` and `LogTo`, on screens of many widths.
//!
//! `screens.txt` is a sample. With `GAP` set to a command that starts GAP with Semigroups,
//! `cargo test --test formats -- --ignored` makes thousands more.

use matcert_tests::{Sandbox, shell};
use std::collections::BTreeMap;

/// The forms that lose nothing, and so must be read.
const WHOLE: [&str; 3] = ["Print", "String", "statements"];
/// Why another may be refused: GAP has left something out, or two readings remain.
const DOUBTS: [&str; 5] = [
    "shortened for display",
    "--line-breaks",
    "or chains as GAP shows them",
    "but the one before has",
    "write Group(...) around permutations",
];

/// Holds each form against the plain lists of its case, and counts those read and those refused.
fn tally(screens: &str) -> BTreeMap<&str, [usize; 2]> {
    let (sandbox, mut counts) = (Sandbox::default(), BTreeMap::new());
    for case in screens.split("@case ").skip(1) {
        let mut lines = case.lines();
        let (options, plain) = (lines.next().unwrap(), lines.next().unwrap());
        let convert = |text: &str, options: &str| {
            sandbox.feed("matcert", &format!("convert - {options}"), text.as_bytes())
        };
        let expected = convert(plain, options).exits(0).stdout;
        // With a kind, a cycle of all the points could be a tuple of images.
        let options = options.trim_start_matches("--kind permutation");
        for form in case.split("@form ").skip(1) {
            let (name, text) = form.split_once("@end").unwrap().0.split_once('\n').unwrap();
            let run = convert(text, options);
            if run.status == Some(0) {
                assert_eq!(run.stdout, expected, "{name}, {options}:\n{text}");
            } else {
                let is_doubtful = DOUBTS.iter().any(|doubt| run.stderr.contains(doubt));
                assert!(
                    is_doubtful && !WHOLE.contains(&name),
                    "{name}, {options}:\n{text}{}",
                    run.stderr
                );
            }
            counts.entry(name).or_insert([0; 2])[usize::from(run.status != Some(0))] += 1;
        }
    }
    counts
}

#[test]
fn a_sample_of_gaps_screens_is_read_rightly_or_refused_as_doubtful() {
    let counts = tally(include_str!("screens.txt"));
    assert!(
        counts.len() == 7 && counts.values().all(|&[read, refused]| read > refused),
        "{counts:?}"
    );
}

#[test]
#[ignore = "needs GAP"]
fn so_is_all_that_gap_shows_at_many_widths() {
    let sandbox = Sandbox::default();
    sandbox.write("screens.g", include_str!("screens.g"));
    let mut session = String::from("Read(\"screens.g\");\n");
    for width in (20..=44).chain((47..=140).step_by(3)) {
        for kind in 1..=10 {
            session +=
                &format!("Case({kind}, {width});\nLogTo(\"log\");\ngens;\nLogTo();\nShowLog();\n");
        }
    }
    sandbox.write("session", session);
    let screens = shell(&sandbox, "$GAP -b < session").exits(0).stdout;
    let counts = tally(&screens);
    println!("read and refused: {counts:?}");
    assert_eq!(counts["LogTo"].iter().sum::<usize>(), 570);
}
