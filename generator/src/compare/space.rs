//! Row spaces, as lattices.

use matcert_certificates::Row;
use std::collections::BTreeSet;

pub fn is_inside(small: Row, large: Row) -> bool {
    small & !large == 0
}

pub fn union(rows: impl IntoIterator<Item = Row>) -> Row {
    rows.into_iter().fold(0, |union, row| union | row)
}

pub fn product(a: &[Row], b: &[Row]) -> Vec<Row> {
    let times = |row: &Row| union((0..b.len()).filter(|k| row >> k & 1 == 1).map(|k| b[k]));
    a.iter().map(times).collect()
}

/// All unions of rows, the empty one included, in increasing order of value.
pub fn row_space(rows: &[Row]) -> Vec<Row> {
    let extend = |space: BTreeSet<Row>, row| space.iter().flat_map(|&v| [v, v | row]).collect();
    rows.iter().fold(BTreeSet::from([0]), extend).into_iter().collect()
}

/// The indices of the rows that are no union of lesser rows, a repeated row counted once.
pub fn basis(rows: &[Row]) -> Vec<usize> {
    let is_basic = |&i: &usize| {
        let lesser = rows.iter().copied().filter(|&row| row != rows[i] && is_inside(row, rows[i]));
        union(lesser) != rows[i] && !rows[..i].contains(&rows[i])
    };
    (0..rows.len()).filter(is_basic).collect()
}

/// The greatest element of the row space that has a zero in column j.
pub fn greatest_without(rows: &[Row], j: usize) -> Row {
    union(rows.iter().copied().filter(|row| row >> j & 1 == 0))
}

/// The elements of the row space that lie just above `v`.
pub fn covers(rows: &[Row], v: Row) -> Vec<Row> {
    let above: BTreeSet<Row> = rows.iter().map(|row| v | row).filter(|&w| w != v).collect();
    let is_least = |&w: &Row| !above.iter().any(|&u| u != w && is_inside(u, w));
    above.iter().copied().filter(is_least).collect()
}

/// A row as digits, column 0 first.
pub fn digits(row: Row, n: usize) -> String {
    (0..n).map(|j| if row >> j & 1 == 1 { '1' } else { '0' }).collect()
}
