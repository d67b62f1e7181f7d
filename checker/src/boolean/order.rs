//! The order on rows, and least forms (lemma `least-form`).
//!
//! The *least form* of a matrix is the lexicographically least list of rows that can be made of it
//! by permuting its rows and its columns.

use super::rows::{first, has};
use matcert_certificates::Row;
use std::cmp::Ordering;

/// Where a row stands in the order: first by its number of ones, and then by its value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    ones: u32,
    pub row: Row,
}

pub fn key(row: Row) -> Key {
    Key { ones: row.count_ones(), row }
}

/// The same rows, in order.
pub fn sorted(rows: &[Row]) -> Vec<Row> {
    let mut rows = rows.to_vec();
    rows.sort_by_key(|&row| key(row));
    rows
}

/// Whether one list of rows comes lexicographically before another.
pub fn comes_before(rows: &[Row], others: &[Row]) -> bool {
    let keys = rows.iter().map(|&row| key(row));
    let other_keys = others.iter().map(|&row| key(row));
    keys.cmp(other_keys) == Ordering::Less
}

/// The column permutations that are still free once some rows have been *placed*: made, one after
/// another, as small as a permutation can make them.
///
/// Columns share a *cell* when they agree on each of those rows. Each cell must go to a certain run
/// of adjacent places, and its columns may take those in any order.
pub struct Cells(Vec<Cell>);

#[derive(Clone, Copy)]
struct Cell {
    columns: Row,
    /// The lowest place of its run.
    start: u32,
}

impl Cells {
    /// Before any row is placed, all n columns are one cell.
    pub fn whole(n: usize) -> Cells {
        Cells(vec![Cell { columns: first(n), start: 0 }])
    }

    /// The least image of a row under the free permutations: its ones in each cell go to the low
    /// end of that cell's run.
    pub fn pack(&self, row: Row) -> Row {
        let mut packed = 0;
        for cell in &self.0 {
            let ones = (row & cell.columns).count_ones();
            packed |= first(ones as usize) << cell.start;
        }
        packed
    }

    /// The cells once this row has been placed too. Each falls into the columns in which the row
    /// has a one, which take the low end of the run, and the others.
    pub fn split(&self, row: Row) -> Cells {
        let mut cells = Vec::with_capacity(2 * self.0.len());
        for cell in &self.0 {
            let ones = cell.columns & row;
            let zeros = cell.columns & !row;
            if ones != 0 {
                cells.push(Cell { columns: ones, start: cell.start });
            }
            if zeros != 0 {
                cells.push(Cell { columns: zeros, start: cell.start + ones.count_ones() });
            }
        }
        Cells(cells)
    }
}

/// Whether a square matrix is its own least form.
pub fn is_least_form(rows: &[Row]) -> bool {
    automorphisms(rows).is_some()
}

/// If a square matrix is its own least form, the number of its row orders that a column
/// permutation turns back into it. When its columns are distinct, that is |Aut|.
pub fn automorphisms(rows: &[Row]) -> Option<u64> {
    orders_that_tie(rows, rows, 0, &Cells::whole(rows.len()))
}

/// The rows whose numbers are in `placed` have been placed so as to spell the start of the list,
/// and `targets` is the rest of the list. Counts the orders of the other rows that spell it too, or
/// gives nothing if some order spells a lesser list.
fn orders_that_tie(rows: &[Row], targets: &[Row], placed: Row, cells: &Cells) -> Option<u64> {
    let Some((&target, later_targets)) = targets.split_first() else { return Some(1) };
    let mut count = 0;
    for (i, &row) in rows.iter().enumerate() {
        // A row with more ones than the target comes after it, however it is packed.
        if has(placed, i) || row.count_ones() > target.count_ones() {
            continue;
        }
        match key(cells.pack(row)).cmp(&key(target)) {
            Ordering::Less => return None,
            Ordering::Equal => {
                count +=
                    orders_that_tie(rows, later_targets, placed | (1 << i), &cells.split(row))?;
            }
            Ordering::Greater => {}
        }
    }
    Some(count)
}
