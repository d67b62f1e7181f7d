//! Tables, and matrices over fields and the integers, which are converted to the checker's kinds.

use crate::elements::convert;
use itertools::Itertools;
use matcert_tests::{Run, Sandbox};
use serde_json::json;

fn rank(text: &str, subset: &str, options: &str) -> Run {
    let sandbox = Sandbox::default();
    sandbox.write("given", text);
    sandbox.write("subset", subset);
    let relative = if subset.is_empty() { "" } else { "--relative-to subset" };
    sandbox.matcert(&format!("rank given --json {relative} {options}"))
}

#[track_caller]
fn has(text: &str, options: &str, size: u64, expected: u64) {
    let found = rank(text, "", options).exits(0).says("converted to").json();
    assert_eq!(json!([found["size"], found["rank"]]), json!([size, expected]), "{text}");
}

fn table(n: u64, product: impl Fn(u64, u64) -> u64) -> String {
    (0..n).map(|a| (0..n).map(|b| product(a, b)).join(" ")).join("\n")
}

#[test]
fn a_table_keeps_all_its_elements_apart() {
    let kind = "--kind table";
    has(&table(5, |_, _| 0), kind, 5, 4);
    has(&table(4, |a, _| a), kind, 4, 4);
    has(&table(4, |_, b| b + 1), kind, 4, 4);
    has(&table(6, |a, b| (a + b) % 6), kind, 6, 1);
    has(&table(8, |a, b| a ^ b), kind, 8, 3);
    has("* | 1 2\n--+----\n1 | 1 1\n2 | 1 2", kind, 2, 2);
    has(r#"{"kind": "table", "table": [[1, 2], [2, 1]]}"#, "", 2, 1);
    assert_eq!(rank(&table(8, |a, b| a ^ b), "[3, 5]", kind).exits(0).json()["relative_rank"], 1);
    rank(&table(2, |a, b| a ^ b), "2", kind).exits(2).says("the table has no element 2");
    convert(&table(3, |a, b| (3 + a - b) % 3), kind)
        .exits(2)
        .says("not associative: (0*0)*1 = 2, but 0*(0*1) = 1");
    convert("[[1, 3], [2, 1]]", kind).exits(2).says("row 1, column 2 holds 3");
    convert(&table(3, |_, _| 0), "--kind transformation").exits(0).says("--kind table");
}

#[test]
fn matrices_over_a_field_generate_what_they_do_in_gap() {
    has("[[[Z(4), 0], [0, 1]], [[1, 1], [1, 0]]] * One(GF(4))", "", 180, 2);
    has("[[Z(3^2), 0*Z(3)], [0*Z(3), Z(3)]]", "", 8, 1);
    has("[[[Z(2^2)]], [[Z(2^3)]], [[0*Z(2)]]]", "", 22, 2);
    // Its powers are its multiples by those of its trace, Z(9)² + Z(9) = Z(9)³.
    has("[[Z(9)^2, Z(9)], [Z(9)^2, Z(9)]]", "", 8, 1);
    let relative = rank("[[[Z(16)]], [[0]]]", "[[Z(2)^0]], [[0]]", "").exits(0).json();
    assert_eq!(relative["relative_rank"], 1);
    convert("[[Z(4), Z(9)], [0, 0]]", "").exits(2).says("GF(9)");
    convert("[[Z(2^17)]]", "").exits(2).says("up to 65536");
}

#[test]
fn integer_matrices_are_taken_if_they_generate_a_finite_semigroup() {
    let kind = "--kind integer";
    has("Matrix(Integers, [[0, -1], [1, 1]]), Matrix(Integers, [[0, 1], [1, 0]])", "", 12, 2);
    // These agree modulo 2, 3 and 5.
    has("[[[1, 0], [0, 0]], [[1, 30], [0, 0]]]", kind, 2, 2);
    // The square has an entry that is larger than any of the matrix.
    has("0 5 0\n0 0 7\n0 0 0", kind, 3, 1);
    convert("[[1, 1], [0, 1]]", kind).exits(2).says("infinite");
    convert("[[2]]", kind).exits(2).says("infinite");
    rank("[[-1]]", "[[2]]", kind).exits(2).says("not in the semigroup");
}
