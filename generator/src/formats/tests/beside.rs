//! Whatever is put beside a matrix, in any form, the reading is right or the file is refused.

use super::{full, zmod};
use crate::formats::elements::{self, Hints, Sort};
use crate::formats::read_bytes;
use itertools::Itertools;
use matcert_certificates::{Matrix, Monoid};

/// The text before the rows, before and between a row's entries, after them, between the rows,
/// and after the rows.
const FORMS: [[&str; 6]; 19] = [
    ["", "", " ", "", "\n", ""],
    ["", "", ",", "", "\n", ""],
    ["", "| ", " | ", " |", "\n", ""],
    ["", "", "", "", "\n", ""],
    ["", "", "", "", "/", ""],
    ["", "", " ", "", "; ", ""],
    ["", "[", " ", "]", "\n", ""],
    ["", "[", ", ", "]", "\n", ""],
    ["", "(", " ", ")", "\n", ""],
    ["[", "[", ", ", "]", ", ", "]"],
    ["[", "[", " ", "]", "\n ", "]"],
    ["{", "{", ", ", "}", ", ", "}"],
    ["[", "", " ", "", "; ", "]"],
    ["[", "", " ", "", "\n ", "]"],
    ["matrix(ZZ, [", "[", ",", "]", ",", "])"],
    ["np.array([", "[", ", ", "]", ",\n", "])"],
    [r"\begin{pmatrix}", "", "&", "", r"\\", r"\end{pmatrix}"],
    [r"\left(\begin{array}{cc}", "", " & ", "", "\\\\\n", r"\end{array}\right)"],
    [r"$\begin{bmatrix}", "", "&", "", r"\\", r"\end{bmatrix}$"],
];
const PLACES: [[&str; 2]; 5] =
    [["", "\n"], ["A = ", ""], ["My list\n", "\n"], ["sage: ", "\n"], ["gap> x;\n", "\ngap> "]];

fn written(matrix: &Matrix, [start, open, space, close, between, end]: [&str; 6]) -> String {
    let row = |row: &[u64]| format!("{open}{}{close}", row.iter().join(space));
    format!("{start}{}{end}", matrix.entries.chunks(matrix.n).map(row).join(between))
}

/// Seeded cases of a form, a monoid and two matrices, whose entries any form can hold.
fn cases() -> impl Iterator<Item = ([&'static str; 6], Monoid, [Matrix; 2])> {
    let mut random = fastrand::Rng::with_seed(13);
    let monoids = [full(2), full(3), full(4), zmod(5), Monoid { n: 3, ..zmod(5) }];
    let fits =
        |(form, monoid): &([&str; 6], Monoid)| !form[2].is_empty() || monoid.modulus.is_none();
    FORMS.into_iter().cartesian_product(monoids).filter(fits).map(move |(form, monoid)| {
        let mut matrix = || Matrix::from_fn(monoid.n, |_, _| random.u64(..2));
        (form, monoid, [matrix(), matrix()])
    })
}

#[test]
fn an_operator_beside_a_matrix_is_refused() {
    let before =
        ["- ", "2 * ", "3 ", "2 × ", "¬", "transpose(", r"\det ", r"\lambda ", r"2 \cdot "];
    let after = [
        "^2",
        "^T",
        " ^{-1}",
        "'",
        ".T",
        " * 2",
        " + I",
        " // Transpose",
        " mod 7",
        r" \pmod{7}",
        " transposed",
    ];
    for (form, monoid, [a, _]) in cases() {
        let text = written(&a, form);
        assert_eq!(read_bytes(text.as_bytes(), Some(&monoid)).unwrap(), [a], "{text}");
        // LaTeX's operators belong inside the dollars.
        let (dollar, text) = (if text.starts_with('$') { "$" } else { "" }, text.trim_matches('$'));
        let prefixed = before.iter().map(|sign| format!("{sign}{text}"));
        let suffixed = after.iter().map(|sign| format!("{text}{sign}"));
        for (formula, [start, end]) in prefixed.chain(suffixed).cartesian_product(PLACES) {
            let file = format!("{start}{dollar}{formula}{dollar}{end}");
            let found = read_bytes(file.as_bytes(), Some(&monoid));
            assert!(found.is_err(), "{file:?} is read as {found:?}");
        }
    }
}

#[test]
fn an_operator_between_two_matrices_is_refused() {
    for (form, monoid, pair) in cases() {
        let [a, b] = pair.map(|matrix| written(&matrix, form));
        for sign in ["*", "+", "-", "@", "×", "^", r"\cdot", r"\otimes", "times"] {
            let is_text = a.starts_with('$') && sign.len() == 1;
            for space in [" ", "\n"].into_iter().take(if is_text { 1 } else { 2 }) {
                let file = format!("{a}{space}{sign}{space}{b}");
                let found = read_bytes(file.as_bytes(), Some(&monoid));
                assert!(found.is_err(), "{file:?} is read as {found:?}");
            }
        }
    }
}

#[test]
fn a_second_matrix_in_any_form_and_place_is_read_or_refused() {
    let mut read = 0;
    for (form, monoid, pair) in cases() {
        let a = written(&pair[0], form);
        let others =
            FORMS.into_iter().filter(|other| !other[2].is_empty() || monoid.modulus.is_none());
        for b in others.map(|other| written(&pair[1], other)) {
            let mut files =
                ["\n", "\n\n", ", ", " and "].map(|gap| format!("{a}{gap}{b}")).to_vec();
            let height = a.lines().count();
            for (gap, last) in [("  ", "  "), ("  ", ", "), (" | ", " | ")] {
                let joined = |(i, (left, right))| {
                    format!("{left}{}{right}", if i + 1 == height { last } else { gap })
                };
                if b.lines().count() == height {
                    files.push(a.lines().zip(b.lines()).enumerate().map(joined).join("\n"));
                }
            }
            for file in files {
                if let Ok(found) = read_bytes(file.as_bytes(), Some(&monoid)) {
                    assert_eq!(found, pair, "{file:?}");
                    read += 1;
                }
            }
        }
    }
    assert!(read > 1000, "only {read} files were read");
}

#[test]
fn no_jumble_of_the_forms_panics() {
    let pieces: Vec<_> =
        FORMS.as_flattened().iter().chain(PLACES.as_flattened()).copied().collect();
    let others = [
        "0", "1", "1 0", "⎡", "⎦", "é", "×", "..", "(*", "*)", "#", "//", "\"", "'", ":", "\\",
        "$", "_", "|---|",
    ];
    let mut random = fastrand::Rng::with_seed(14);
    let mut read = 0;
    for _ in 0..10_000 {
        let piece = |k: usize| *random.choice([&pieces[..], &others][k % 2]).unwrap();
        let file: String = (0..10).map(piece).collect();
        read += usize::from(read_bytes(file.as_bytes(), None).is_ok());
        let kind =
            *random.choice(&[None, Some(Sort::PartialPermutation), Some(Sort::Table)]).unwrap();
        let elements = elements::read_bytes(file.as_bytes(), Hints { kind, ..Hints::default() });
        assert!(elements.is_err() || elements.is_ok_and(|(_, found)| !found.is_empty()));
    }
    assert!(read > 0);
}
