//! The matchings of a node, which the walk of a reflexive monoid follows (lemma `matchings`).

use super::rows::{Entries, MAX_N, entries, entry, entry_number, has, positions};
use matcert_certificates::Row;

/// A way to give each row of a node a column of its own, in which it has a one.
#[derive(Clone, Copy)]
pub struct Matching {
    /// The chosen entry of each row.
    entries: Entries,
    /// The columns of those entries.
    columns: Row,
}

impl Matching {
    /// The only matching of the root, which has no rows.
    pub const EMPTY: Matching = Matching { entries: 0, columns: 0 };

    /// The matching that gives row i the column i, for each i below n.
    pub fn diagonal(n: usize) -> Matching {
        let mut matching = Matching::EMPTY;
        for i in 0..n {
            matching = matching.with(i, i);
        }
        matching
    }

    /// The matching that also gives row i the column j.
    fn with(self, i: usize, j: usize) -> Matching {
        Matching { entries: self.entries | entry(i, j), columns: self.columns | (1 << j) }
    }
}

/// What factors must do to account for every matrix that has a node's rows.
pub enum Goal {
    /// In the full, total and Hall monoids, any one factor is enough.
    OneFactor,
    /// In a reflexive monoid, they must serve these matchings, which no factor has served so far.
    Serve(Vec<Matching>),
}

impl Goal {
    /// The goal of the child that adds a row with the number i.
    pub fn of_child(&self, i: usize, row: Row) -> Goal {
        match self {
            Goal::OneFactor => Goal::OneFactor,
            Goal::Serve(unserved) => Goal::Serve(extended(unserved, i, row)),
        }
    }
}

/// Extends each matching, in every way, to a further row that has the number i.
pub fn extended(matchings: &[Matching], i: usize, row: Row) -> Vec<Matching> {
    let mut extensions = Vec::with_capacity(matchings.len());
    for j in positions(row) {
        for matching in matchings {
            if !has(matching.columns, j) {
                extensions.push(matching.with(i, j));
            }
        }
    }
    extensions
}

/// Removes the matchings that a right factor *serves*: those whose entries are all ones of it.
pub fn remove_served(matchings: &mut Vec<Matching>, factor: &[Row]) {
    let zeros = !entries(factor);
    matchings.retain(|matching| matching.entries & zeros != 0);
}

/// A set of the matchings of one batch, with a bit for each.
pub type Members = u128;

/// As many matchings as a set of [`Members`] can hold. A leaf may have thousands of matchings, and
/// a cover can be given rows in thousands of ways. With batches, those ways are tried once for
/// every 128 matchings, and not once for each.
pub struct Batch {
    /// For each number of an entry, the matchings that choose it.
    choosing: [Members; MAX_N * MAX_N],
}

impl Batch {
    /// Divides some matchings into batches.
    pub fn all_of(matchings: &[Matching]) -> Vec<Batch> {
        matchings.chunks(Members::BITS as usize).map(Batch::new).collect()
    }

    fn new(matchings: &[Matching]) -> Batch {
        let mut choosing = [0; MAX_N * MAX_N];
        for (member, matching) in matchings.iter().enumerate() {
            for number in positions(matching.entries) {
                choosing[number] |= 1 << member;
            }
        }
        Batch { choosing }
    }

    /// The matchings that give row i one of these columns.
    pub fn sending(&self, i: usize, columns: Row) -> Members {
        let mut members = 0;
        for j in positions(columns) {
            members |= self.choosing[entry_number(i, j)];
        }
        members
    }
}
