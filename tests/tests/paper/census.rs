//! `matcert census`.

use matcert_tests::Sandbox;
use serde_json::{Value, json};
use std::collections::HashSet;

/// Each column from n = 1. Those marked as printed are the paper's figures.
const COLUMNS: [(&str, &[u64]); 8] = [
    // As printed.
    ("l_classes", &[2, 7, 55, 1324, 120_633, 42_299_663]),
    ("trim_classes", &[2, 3, 5, 10, 32, 394, 34_014, 17_120_845]),
    ("loose_breen_forms", &[2, 4, 13, 146, 7549, 1_660_301]),
    ("loose_trim_breen_forms", &[2, 3, 5, 12, 141, 15_020, 7_876_125]),
    // As printed, but for n = 2.
    ("j_classes", &[2, 4, 11, 60, 877, 42_944]),
    // By the printed definitions.
    ("breen_forms", &[2, 4, 13, 122, 3966, 421_930]),
    ("trim_breen_forms", &[2, 3, 5, 10, 79, 4270, 944_302]),
    ("filter_row_spaces", &[2, 6, 15, 44, 727, 135_370, 140_628_297]),
];

fn census(n: usize) -> Value {
    Sandbox::default().matcert(&format!("census {n} --json")).exits(0).json()
}

fn has_the_known_counts(n: usize) {
    let mut expected = json!({ "n": n, "certified": false });
    for (key, column) in COLUMNS {
        expected[key] = json!(column.get(n - 1));
    }
    assert_eq!(census(n), expected);
}

#[test]
fn counts_up_to_dimension_6() {
    (1..=6).for_each(has_the_known_counts);
}

#[test]
#[ignore = "lists millions of Breen forms"]
fn counts_at_dimension_7() {
    has_the_known_counts(7);
}

#[test]
#[ignore = "walks through 17 million classes"]
fn counts_at_dimension_8() {
    has_the_known_counts(8);
}

/// Green's classes are counted as principal ideals, with no appeal to row spaces or reduced forms.
#[test]
fn greens_classes_are_those_of_the_definition() {
    for n in 1..=3 {
        let all = || 0..1usize << (n * n);
        let row = |matrix: usize, i: usize| matrix >> (n * i) & ((1 << n) - 1);
        let product = |a: usize, b: usize| {
            let terms = (0..n * n).filter(|cell| a >> cell & 1 == 1);
            terms.fold(0, |sum, cell| sum | row(b, cell % n) << (cell / n * n))
        };
        let ideal = |members: &mut dyn Iterator<Item = usize>| {
            let mut set = vec![false; all().len()];
            members.for_each(|member| set[member] = true);
            set
        };
        let left: HashSet<_> = all().map(|a| ideal(&mut all().map(|x| product(x, a)))).collect();
        let two_sided = left.iter().map(|left| {
            let members = all().filter(|&a| left[a]);
            ideal(&mut members.flat_map(|a| all().map(move |y| product(a, y))))
        });
        let counts = census(n);
        assert_eq!(counts["j_classes"], two_sided.collect::<HashSet<_>>().len());
        assert_eq!(counts["l_classes"], left.len());
    }
}

#[test]
fn the_table_is_marked_uncertified() {
    let run = Sandbox::default().matcert("census 4").exits(0);
    assert!(run.stdout.starts_with("UNCERTIFIED"));
    let has_line = |words: &[&str]| {
        run.stdout.lines().any(|line| line.split_whitespace().eq(words.iter().copied()))
    };
    assert!(has_line(&["L-classes", "1324"]) && has_line(&["Breen", "forms", "122"]));
}

#[test]
fn a_dimension_out_of_range_is_refused() {
    let sandbox = Sandbox::default();
    sandbox.matcert("census 0").exits(2).says("at least 1");
    sandbox.matcert("census 9 --json").exits(2).says("limit of 8");
    sandbox.matcert("census 18446744073709551615").exits(2).says("limit of 8");
    sandbox.matcert("census six").exits(2).says("six");
}
