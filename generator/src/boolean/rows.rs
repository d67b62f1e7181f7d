//! Boolean matrices as lists of bit-packed rows: bit j of a row is its entry in column j.

use matcert_certificates::{Matrix, Row};

/// The greatest dimension at which rows are searched.
pub const MAX_N: usize = 10;

/// A set of entries: bit `MAX_N * i + j` stands for row i, column j.
pub type Entries = u128;

/// A right factor in its first k places.
pub type Factor = [Row; MAX_N];

/// The number of ones in each row. The baseline x86-64 has no instruction for it.
static ONES: [u8; 1 << MAX_N] = {
    let mut ones = [0; 1 << MAX_N];
    let mut row = 0;
    while row < ones.len() {
        ones[row] = row.count_ones() as u8;
        row += 1;
    }
    ones
};

#[inline(always)]
pub fn weight(row: Row) -> u32 {
    ONES[usize::from(row) % ONES.len()].into()
}

/// The positions of the ones of a row, lowest first.
#[inline(always)]
pub fn positions(mut row: Row) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (row != 0).then(|| row.trailing_zeros() as usize);
        row &= row.wrapping_sub(1);
        position
    })
}

#[inline(always)]
pub fn entries(rows: &[Row]) -> Entries {
    rows.iter().rev().fold(0, |all, &row| all << MAX_N | Entries::from(row))
}

pub fn identity(n: usize) -> Vec<Row> {
    (0..n).map(|j| 1 << j).collect()
}

pub fn rows_of(matrix: &Matrix) -> Vec<Row> {
    let row = |i| (0..matrix.n).map(|j| Row::from(matrix.at(i, j) != 0) << j).sum();
    (0..matrix.n).map(row).collect()
}

pub fn matrix_of(rows: &[Row]) -> Matrix {
    Matrix::from_fn(rows.len(), |i, j| u64::from(rows[i] >> j & 1))
}

/// The columns of a square matrix.
pub fn transpose(rows: &[Row]) -> Vec<Row> {
    let mut columns = vec![0; rows.len()];
    for (i, &row) in rows.iter().enumerate() {
        positions(row).for_each(|j| columns[j] |= 1 << i);
    }
    columns
}

/// Sends each column j to `places[j]`.
pub fn permute(row: Row, places: &[u8]) -> Row {
    positions(row).map(|j| 1 << places[j]).sum()
}

/// Whether the rows can be given distinct columns, none of them `taken`, in which they have ones.
pub fn has_matching(rows: &[Row], taken: Row) -> bool {
    match rows {
        [] => true,
        [row, rest @ ..] => positions(row & !taken).any(|j| has_matching(rest, taken | 1 << j)),
    }
}

/// The greedy B for A = B·C: its entry (i, j) is 1 when row j of C lies inside row i of A.
pub fn left_multiplier(a: &[Row], c: &[Row]) -> Vec<Row> {
    let inside = |row: Row| (0..c.len()).map(|j| Row::from(c[j] & row == c[j]) << j).sum();
    a.iter().map(|&row| inside(row)).collect()
}
