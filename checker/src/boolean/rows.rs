//! Boolean matrices as lists of rows. A list may have fewer rows than columns.
//!
//! A row is a set of columns, held as a number with a bit for each. So `a | b` is a union, `a & b`
//! is an intersection, `a & !b` is a difference, and `1 << j` is the set of column j alone. A set
//! of row numbers is held in the same way, and has the type `Row` too.

use crate::Result;
use matcert_certificates::{Matrix, Row};
use std::collections::BTreeSet;

/// The greatest dimension at which rows are searched.
pub const MAX_N: usize = 10;

/// A set of entries of a matrix, with the bit [`entry_number`] for each.
pub type Entries = u128;

/// The number of the entry in row i and column j.
pub fn entry_number(i: usize, j: usize) -> usize {
    MAX_N * i + j
}

/// The set of the entry in row i and column j alone.
pub fn entry(i: usize, j: usize) -> Entries {
    1 << entry_number(i, j)
}

/// The entries at which a matrix has its ones.
pub fn entries(rows: &[Row]) -> Entries {
    let mut ones = 0;
    for (i, &row) in rows.iter().enumerate() {
        ones |= Entries::from(row) << entry_number(i, 0);
    }
    ones
}

/// The set of the numbers below n.
pub fn first(n: usize) -> Row {
    (1 << n) - 1
}

/// Whether a row has a one in this column.
pub fn has(row: Row, column: usize) -> bool {
    row & (1 << column) != 0
}

/// Whether one set is a subset of another.
pub fn is_inside(small: Row, large: Row) -> bool {
    small & !large == 0
}

/// Whether a set has just one member.
pub fn is_single(row: Row) -> bool {
    row.is_power_of_two()
}

/// The union of some sets.
pub fn union(sets: impl Iterator<Item = Row>) -> Row {
    sets.fold(0, |union, set| union | set)
}

/// The members of a set, least first: the columns in which a row has its ones, or the numbers of
/// some entries.
pub fn positions(set: impl Into<Entries>) -> impl Iterator<Item = usize> {
    let mut rest: Entries = set.into();
    std::iter::from_fn(move || {
        if rest == 0 {
            return None;
        }
        let least = rest.trailing_zeros() as usize;
        // This clears the lowest bit that is set.
        rest &= rest - 1;
        Some(least)
    })
}

/// The set of the indices at which an item passes the test.
pub fn select<T: Copy>(items: &[T], test: impl Fn(T) -> bool) -> Row {
    let mut indices = 0;
    for (i, &item) in items.iter().enumerate() {
        let bit = Row::from(test(item));
        indices |= bit << i;
    }
    indices
}

/// The rows of an admitted boolean matrix.
pub fn from_matrix(a: &Matrix) -> Result<Vec<Row>> {
    limit!(a.n <= MAX_N, "the dimension {} passes the limit of {MAX_N}", a.n);
    Ok(a.entries.chunks(a.n).map(|row| select(row, |entry| entry == 1)).collect())
}

/// The rows of the n×n identity.
pub fn identity(n: usize) -> Vec<Row> {
    (0..n).map(|i| 1 << i).collect()
}

/// The columns of a square matrix.
pub fn transpose(rows: &[Row]) -> Vec<Row> {
    (0..rows.len()).map(|j| select(rows, |row| has(row, j))).collect()
}

/// Sends column j to `places[j]`, which must be a permutation of the n columns.
pub fn permute(rows: &[Row], places: &[u8], n: usize) -> Result<Vec<Row>> {
    let is_onto = (0..n as u8).all(|place| places.contains(&place));
    require!(places.len() == n && is_onto, "the places are not a permutation of the {n} columns");
    let mut images = Vec::with_capacity(rows.len());
    for &row in rows {
        let mut image = 0;
        for j in positions(row) {
            image |= 1 << places[j];
        }
        images.push(image);
    }
    Ok(images)
}

/// Whether a square matrix is a permutation matrix: each row has a single one, in a new column.
pub fn is_unit(rows: &[Row]) -> bool {
    let mut taken = 0;
    for &row in rows {
        if !is_single(row) || is_inside(row, taken) {
            return false;
        }
        taken |= row;
    }
    true
}

/// Whether no row or column of a square matrix is zero, or lies inside another.
pub fn is_trim(rows: &[Row]) -> bool {
    are_apart(rows) && are_apart(&transpose(rows))
}

/// Whether each of these sets has a member, and lies inside itself only.
fn are_apart(lines: &[Row]) -> bool {
    lines.iter().all(|&line| {
        let containing = lines.iter().filter(|&&other| is_inside(line, other)).count();
        line != 0 && containing == 1
    })
}

/// Whether a square matrix contains a permutation matrix.
pub fn is_hall(rows: &[Row]) -> bool {
    has_matching(rows, 0)
}

/// Whether the rows can be given distinct columns, none of them `taken`, in which they have ones.
fn has_matching(rows: &[Row], taken: Row) -> bool {
    let Some((&row, later_rows)) = rows.split_first() else { return true };
    positions(row & !taken).any(|j| has_matching(later_rows, taken | (1 << j)))
}

/// The greatest B with B·C = A, if there is any: B_ij = 1 when row j of C is inside row i of A.
pub fn greedy_left_multiplier(a: &[Row], c: &[Row]) -> Option<Vec<Row>> {
    let mut b = Vec::with_capacity(a.len());
    for &row in a {
        let parts_inside = c.iter().filter(|&&part| is_inside(part, row));
        if union(parts_inside.copied()) != row {
            return None;
        }
        b.push(select(c, |part| is_inside(part, row)));
    }
    Some(b)
}

/// R(A): every union of rows, the empty one included.
pub fn row_space(rows: &[Row]) -> BTreeSet<Row> {
    let mut space = BTreeSet::from([0]);
    for &row in rows {
        let with_row: Vec<Row> = space.iter().map(|&union| union | row).collect();
        space.extend(with_row);
    }
    space
}

/// Rows of n columns as they are written in messages, column 0 first: `110/011/101`.
pub fn show(rows: &[Row], n: usize) -> String {
    let mut lines = Vec::new();
    for &row in rows {
        let digits: String = (0..n).map(|j| if has(row, j) { '1' } else { '0' }).collect();
        lines.push(digits);
    }
    lines.join("/")
}
