//! Matrices as the tests write them, with arithmetic that owes nothing to either program.

use itertools::Itertools;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use serde::Serialize;
use serde_json::Value;

/// A record of any type that a comparison or an audit holds.
#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Record {
    Matrix(Matrix),
    Rows(Vec<u16>),
    Places(Vec<u8>),
    Word(Vec<usize>),
}

pub fn monoid(family: Family, n: usize, threshold: Option<u64>) -> Monoid {
    Monoid { family, n, threshold, modulus: None }
}

/// Reads `110/011/101`, where a dot is the infinite entry.
pub fn matrix(text: &str) -> Matrix {
    let entry = |c: char| c.to_digit(10).map_or(INFINITE, u64::from);
    let entries = text.chars().filter(|&c| c != '/').map(entry).collect();
    Matrix { n: text.split('/').count(), entries }
}

/// Reads matrices that are separated by spaces.
pub fn list(text: &str) -> Vec<Matrix> {
    text.split_whitespace().map(matrix).collect()
}

pub fn from_json(rows: &Value) -> Matrix {
    let n = rows.as_array().unwrap().len();
    Matrix::from_fn(n, |i, j| rows[i][j].as_u64().unwrap_or(INFINITE))
}

/// A file in the text format.
pub fn file(family: Family, matrices: &[Matrix]) -> String {
    let entry = |&x: &u64| match (x, family) {
        (INFINITE, Family::MinPlus) => "inf".into(),
        (INFINITE, _) => "-inf".into(),
        _ => x.to_string(),
    };
    let line = |row: &[u64]| row.iter().map(entry).join(" ") + "\n";
    matrices.iter().map(|a| a.entries.chunks(a.n).map(line).join("")).join("\n")
}

pub fn product(monoid: &Monoid, a: &Matrix, b: &Matrix) -> Matrix {
    Matrix::from_fn(a.n, |i, j| {
        let mut pairs = (0..a.n).map(|k| (a.at(i, k), b.at(k, j)));
        let Some(t) = monoid.threshold else { return pairs.any(|pair| pair == (1, 1)).into() };
        let sums = pairs.filter(|&(x, y)| x.max(y) != INFINITE).map(|(x, y)| t.min(x + y));
        if monoid.family == Family::MinPlus { sums.min() } else { sums.max() }.unwrap_or(INFINITE)
    })
}

pub fn identity(monoid: &Monoid) -> Matrix {
    let [zero, one] = if monoid.threshold.is_some() { [INFINITE, 0] } else { [0, 1] };
    Matrix::from_fn(monoid.n, |i, j| if i == j { one } else { zero })
}

/// All matrices over the monoid's semiring, whether in the monoid or not.
pub fn all(monoid: &Monoid) -> Vec<Matrix> {
    let entries = monoid.threshold.map_or(vec![0, 1], |t| (0..=t).chain([INFINITE]).collect());
    let lists = (0..monoid.n.pow(2)).map(|_| entries.clone()).multi_cartesian_product();
    lists.map(|entries| Matrix { n: monoid.n, entries }).collect()
}
