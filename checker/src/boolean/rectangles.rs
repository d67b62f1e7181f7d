//! The maximal rectangles of a matrix, and which of its entries each holds. Here, and in the search
//! for a cover, an *entry* is always a place where the matrix has a 1.

use super::rows::{MAX_N, is_inside, positions, select};
use super::sets::Set;
use matcert_certificates::Row;

/// A set of rows and a set of columns, neither of them empty, that meet in ones only.
#[derive(Clone, Copy)]
pub struct Rectangle {
    pub rows: Row,
    pub columns: Row,
}

/// The columns of a maximal rectangle are an intersection of rows, and its rows are all those that
/// contain that intersection.
pub fn maximal_rectangles(a: &[Row]) -> Vec<Rectangle> {
    let with_columns =
        |columns| Rectangle { rows: select(a, |row| is_inside(columns, row)), columns };
    // The order affects only the speed of a search.
    intersections(a).into_iter().rev().map(with_columns).collect()
}

/// Each non-empty intersection of one or more rows, once.
fn intersections(a: &[Row]) -> Vec<Row> {
    let mut found = Distinct { list: Vec::new(), is_listed: [false; 1 << MAX_N] };
    for &row in a {
        let of_earlier_rows = found.list.len();
        found.add(row);
        for index in 0..of_earlier_rows {
            found.add(found.list[index] & row);
        }
    }
    found.list
}

/// A list of distinct non-empty sets of columns.
struct Distinct {
    list: Vec<Row>,
    /// For every set of columns, whether it is in the list.
    is_listed: [bool; 1 << MAX_N],
}

impl Distinct {
    /// Lists a set, unless it is empty or is listed already.
    fn add(&mut self, columns: Row) {
        if columns != 0 && !self.is_listed[usize::from(columns)] {
            self.is_listed[usize::from(columns)] = true;
            self.list.push(columns);
        }
    }
}

/// Which rectangles hold which entries. A rectangle is known by its index in the list, and the
/// entries of the matrix are numbered row after row.
pub struct Incidence<const W: usize> {
    /// For each rectangle, the entries that it holds.
    pub held: Vec<Set<W>>,
    /// For each entry, the rectangles through it.
    pub through: Vec<Set<W>>,
    /// For each entry, the entries that share a rectangle with it, itself included.
    pub near: Vec<Set<W>>,
}

impl<const W: usize> Incidence<W> {
    pub fn new(a: &[Row], rectangles: &[Rectangle]) -> Self {
        let mut meeting_row = [Set::EMPTY; MAX_N];
        let mut meeting_column = [Set::EMPTY; MAX_N];
        for (r, rectangle) in rectangles.iter().enumerate() {
            for i in positions(rectangle.rows) {
                meeting_row[i].insert(r);
            }
            for j in positions(rectangle.columns) {
                meeting_column[j].insert(r);
            }
        }

        let mut through = Vec::with_capacity(MAX_N * MAX_N);
        for (i, &row) in a.iter().enumerate() {
            for j in positions(row) {
                through.push(meeting_row[i].and(meeting_column[j]));
            }
        }

        let mut held = vec![Set::EMPTY; rectangles.len()];
        for (entry, through_entry) in through.iter().enumerate() {
            for r in through_entry.members() {
                held[r].insert(entry);
            }
        }

        let near = through.iter().map(|through_entry| through_entry.union_of(&held)).collect();
        Incidence { held, through, near }
    }
}
