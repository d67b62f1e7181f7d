//! The maximal rectangles of a matrix, and which of its ones each holds.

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
    let mut found: Vec<Row> = Vec::new();
    let mut is_found = [false; 1 << MAX_N];
    let mut add = |found: &mut Vec<Row>, meet: Row| {
        if meet != 0 && !is_found[usize::from(meet)] {
            is_found[usize::from(meet)] = true;
            found.push(meet);
        }
    };
    for &row in a {
        let of_earlier_rows = found.len();
        add(&mut found, row);
        for index in 0..of_earlier_rows {
            let meet = found[index] & row;
            add(&mut found, meet);
        }
    }
    found
}

/// Which rectangles hold which ones. A rectangle is known by its index in the list, and the ones of
/// the matrix are numbered row after row.
pub struct Incidence<const W: usize> {
    /// For each rectangle, the ones that it holds.
    pub held: Vec<Set<W>>,
    /// For each one, the rectangles through it.
    pub through: Vec<Set<W>>,
    /// For each one, the ones that share a rectangle with it, itself included.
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
        for (one, through_one) in through.iter().enumerate() {
            for r in through_one.members() {
                held[r].insert(one);
            }
        }

        let near = through.iter().map(|through_one| through_one.union_of(&held)).collect();
        Incidence { held, through, near }
    }
}
