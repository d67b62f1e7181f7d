//! The order on rows, and least forms (lemma `least-form`).

use super::rows::has;
use matcert_certificates::Row;

/// Rows are ordered by their number of ones, and then by value.
pub fn key(row: Row) -> (u32, Row) {
    (row.count_ones(), row)
}

pub fn sorted(rows: &[Row]) -> Vec<Row> {
    let mut rows = rows.to_vec();
    rows.sort_by_key(|&row| key(row));
    rows
}

/// The columns in groups, in the order of the places that they take. Columns share a cell when
/// they agree on each row that has been placed.
pub struct Cells(Vec<Row>);

impl Cells {
    pub fn whole(n: usize) -> Cells {
        Cells(vec![(1 << n) - 1])
    }

    /// The least row that the cells' places allow this one: its ones at the low end of each cell.
    pub fn pack(&self, row: Row) -> Row {
        let low_ones = |cell: Row| (1 << (row & cell).count_ones()) - 1;
        self.0.iter().rev().fold(0, |packed, &cell| packed << cell.count_ones() | low_ones(cell))
    }

    /// The cells once this row has been placed in its packed form.
    pub fn split(&self, row: Row) -> Cells {
        let halves = self.0.iter().flat_map(|cell| [cell & row, cell & !row]);
        Cells(halves.filter(|&half| half != 0).collect())
    }
}

/// If a square matrix is its own least form, the number of its row orders that a column
/// permutation turns back into it. When its columns are distinct, that is |Aut|.
pub fn automorphisms(rows: &[Row]) -> Option<u64> {
    orders_that_tie(rows, 0, &Cells::whole(rows.len()))
}

/// Counts the ways to go on from the rows that are `placed`, or finds a way to a lesser list.
fn orders_that_tie(rows: &[Row], placed: Row, cells: &Cells) -> Option<u64> {
    let Some(&next) = rows.get(placed.count_ones() as usize) else { return Some(1) };
    let mut count = 0;
    for (i, &row) in rows.iter().enumerate().filter(|&(i, _)| !has(placed, i)) {
        let packed = cells.pack(row);
        if key(packed) < key(next) {
            return None;
        } else if packed == next {
            count += orders_that_tie(rows, placed | 1 << i, &cells.split(row))?;
        }
    }
    Some(count)
}
