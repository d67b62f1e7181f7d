//! `matcert compare`, as a user runs it.

use crate::matrices::{all, file, from_json, identity, matrix, monoid, product};
use itertools::{Itertools, iproduct};
use matcert_certificates::{Family::Full, Matrix};
use matcert_tests::{Run, Sandbox};
use serde_json::Value;
use std::fs;

const BREEN: [&str; 2] = ["00011/00101/01100/10010/11001", "00011/00101/01010/10100/11001"];

fn compare(sandbox: &Sandbox, a: &Matrix, b: &Matrix, options: &str) -> Run {
    sandbox.write("a", file(Full, std::slice::from_ref(a)));
    sandbox.write("b", file(Full, std::slice::from_ref(b)));
    sandbox.matcert(&format!("compare a b {options}"))
}

fn is_unit(a: &Matrix) -> bool {
    let is_line = |i| (0..a.n).map(|j| a.at(i, j)).sum::<u64>() == 1;
    (0..a.n).all(|i| is_line(i) && (0..a.n).any(|k| a.at(k, i) == 1))
}

/// Whether a certified answer is yes, in which case its multipliers must take B to A.
fn holds(answer: &Value, a: &Matrix, b: &Matrix) -> bool {
    let full = monoid(Full, a.n, None);
    assert_eq!(answer["certified"], true);
    if answer["holds"] == true {
        let factor = |side: &Value| if side.is_null() { identity(&full) } else { from_json(side) };
        let (x, y) = (factor(&answer["left"]), factor(&answer["right"]));
        assert_eq!(product(&full, &product(&full, &x, b), &y), *a);
    }
    answer["holds"].as_bool().unwrap()
}

#[test]
fn the_papers_two_breen_forms_are_similar() {
    let (sandbox, [a, b]) = (Sandbox::default(), BREEN.map(matrix));
    // The paper's own permutations: rows 1 and 2, and columns 3 and 4.
    assert_eq!(Matrix::from_fn(5, |i, j| b.at([1, 0, 2, 3, 4][i], [0, 1, 3, 2, 4][j])), a);
    let report = compare(&sandbox, &a, &b, "--json --out ab").exits(0).json();
    assert!(holds(&report["similar"], &a, &b));
    assert!(["left", "right"].iter().all(|side| is_unit(&from_json(&report["similar"][side]))));
    assert!(holds(&report["a_below_b"]["j"], &a, &b) && holds(&report["b_below_a"]["j"], &b, &a));
    sandbox.check("ab").exits(0).says("are similar; A <= B: L no, R no, J yes");

    let text = compare(&sandbox, &a, &b, "").exits(0).stdout;
    let line = text.lines().find(|line| line.starts_with("similar: yes")).unwrap();
    let order = line.split(' ').filter_map(|word| word.parse::<usize>().ok()).collect_vec();
    assert_eq!(Matrix::from_fn(5, |i, j| b.at(order[i] - 1, order[5 + j] - 1)), a);
}

#[test]
fn every_answer_agrees_with_brute_force() {
    let (sandbox, mut random) = (Sandbox::default(), fastrand::Rng::with_seed(1));
    for n in 1..=3 {
        let full = monoid(Full, n, None);
        let all = all(&full);
        let units = all.iter().filter(|a| is_unit(a)).collect_vec();
        let mut pairs = all.iter().array_combinations().map(|[a, b]| (a, b)).collect_vec();
        pairs.extend(all.iter().zip(&all));
        random.shuffle(&mut pairs);
        for &(a, b) in pairs.iter().take(if n < 3 { 136 } else { 40 }) {
            let report = compare(&sandbox, a, b, "--json").exits(0).json();
            let times = |x: &Matrix, y: &Matrix| product(&full, x, y);
            let similar = iproduct!(&units, &units).any(|(p, q)| times(&times(p, b), q) == *a);
            assert_eq!(holds(&report["similar"], a, b), similar);
            for (answers, a, b) in [(&report["a_below_b"], a, b), (&report["b_below_a"], b, a)] {
                let left = all.iter().map(|x| times(x, b)).unique().collect_vec();
                let r = all.iter().any(|y| times(b, y) == *a);
                let j = iproduct!(&left, &all).any(|(xb, y)| times(xb, y) == *a);
                let found = ["l", "r", "j"].map(|order| holds(&answers[order], a, b));
                assert_eq!(found, [left.contains(a), r, j], "{a:?} {b:?}");
            }
        }
    }
}

#[test]
fn large_products_come_with_their_multipliers() {
    let (sandbox, mut random) = (Sandbox::default(), fastrand::Rng::with_seed(2));
    for n in [6, 7, 8, 8, 9, 10] {
        let full = monoid(Full, n, None);
        let [x, b, y] = [(); 3].map(|()| Matrix::from_fn(n, |_, _| (random.usize(..n) < 2).into()));
        let a = product(&full, &product(&full, &x, &b), &y);
        let report = compare(&sandbox, &a, &b, "--json").exits(0).json();
        assert!(holds(&report["a_below_b"]["j"], &a, &b));
    }
}

#[test]
fn a_no_that_the_checker_cannot_repeat_is_marked() {
    // A chain of nine elements has no room among the subsets of seven columns.
    let a = Matrix::from_fn(8, |i, j| u64::from(i <= j));
    let b = Matrix::from_fn(8, |i, j| u64::from(i == j && i < 7));
    let run = compare(&Sandbox::default(), &a, &b, "").exits(0);
    run.says("A <=J B: no (UNCERTIFIED)").says("A <= B: L no, R no, J not checked");
}

#[test]
fn the_drawing_has_an_arrow_for_each_element_of_the_lesser_row_space() {
    let (sandbox, a, b) = (Sandbox::default(), matrix("110/010/000"), matrix("100/010/001"));
    for (a, b, label) in [(&a, &b, "R(A) embeds in R(B)"), (&b, &a, "R(B) embeds in R(A)")] {
        let drawing = compare(&sandbox, a, b, "--dot").exits(0).says(label).stdout;
        assert!(drawing.starts_with("digraph") && drawing.ends_with("}\n"));
        assert_eq!(drawing.matches("dashed").count(), 3);
        assert_eq!(drawing.matches("dir=none").count(), 2 + 12);
    }
    fs::rename(sandbox.path("a"), sandbox.path("\"]")).unwrap();
    sandbox.matcert("compare \"] b --dot f.dot").exits(0).says("similar: no");
    let drawing = fs::read_to_string(sandbox.path("f.dot")).unwrap();
    assert!(drawing.contains(r#"label="R(A): \"]";"#));
    sandbox.matcert("compare b b --dot f.dot").exits(2).says("f.dot already exists");
    assert_eq!(fs::read_to_string(sandbox.path("f.dot")).unwrap(), drawing);
}

#[test]
fn unfit_input_is_refused_with_its_cause() {
    let (sandbox, small) = (Sandbox::default(), matrix("10/01"));
    compare(&sandbox, &small, &matrix(BREEN[0]), "").exits(2).says("A is 2x2 and B is 5x5");
    compare(&sandbox, &small, &Matrix::from_fn(11, |_, _| 1), "").exits(2).says("limit of 10");
    compare(&sandbox, &small, &small, "--json --dot").exits(2).says("the name of a file");
    compare(&sandbox, &small, &small, "--sign key").exits(2).says("--out");
    sandbox.write("two", "1 0\n0 1\n\n1 1\n0 1\n");
    sandbox.matcert("compare a two").exits(2).says("two holds 2 matrices");
    sandbox.matcert("compare - -").exits(2).says("standard input");
    sandbox.feed("matcert", "compare a -", b"0 1\n1 0\n").exits(0).says("are similar");
}
