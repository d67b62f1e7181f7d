//! Exhaustive searches for a factorisation, as a cover of the ones by rectangles (lemma `cover`).

use super::rows::{Entries, MAX_N, entries, has, is_inside, is_trim, is_unit, positions, select};
use crate::Result;
use bitvec::{BitArr, bitarr};
use matcert_certificates::Row;

/// One search may look at this many rectangles, which takes about a second.
const MAX_WORK: usize = 1 << 27;

/// Whether a square matrix is prime (lemma `prime`).
pub fn is_prime(rows: &[Row]) -> Result<bool> {
    Ok(is_trim(rows) && !is_unit(rows) && !has_cover(rows, None, MAX_WORK)?)
}

/// Whether a reflexive matrix is a trim non-unit that is indecomposable.
pub fn is_indecomposable(rows: &[Row]) -> Result<bool> {
    let identity: Vec<Row> = (0..rows.len()).map(|i| 1 << i).collect();
    are_indecomposable(rows, &[entries(&identity)])
}

/// Whether a matrix is a trim non-unit, and no proper cover serves any of these matchings of it
/// (lemma `matchings`).
pub fn are_indecomposable(rows: &[Row], matchings: &[Entries]) -> Result<bool> {
    let batches: Vec<Batch> = matchings.chunks(Members::BITS as usize).map(batch).collect();
    Ok(is_trim(rows) && !is_unit(rows) && !has_cover(rows, Some(&batches), MAX_WORK)?)
}

/// Matchings are tested a batch at a time, and this is a subset of one batch.
type Members = u128;

/// For each entry, the matchings of a batch that use it.
type Batch = [Members; MAX_N * MAX_N];

fn batch(matchings: &[Entries]) -> Batch {
    let mut users = [0; MAX_N * MAX_N];
    for (member, &matching) in matchings.iter().enumerate() {
        positions(matching).for_each(|entry| users[entry] |= 1 << member);
    }
    users
}

/// A block of ones that no larger block contains.
#[derive(Clone, Copy)]
struct Rectangle {
    rows: Row,
    columns: Row,
    entries: Entries,
}

/// The column sets of the maximal rectangles are the non-empty intersections of rows.
fn maximal_rectangles(a: &[Row]) -> Vec<Rectangle> {
    let mut seen = bitarr![0; 1 << MAX_N];
    let mut meets = vec![Row::MAX];
    for row in a {
        for i in 0..meets.len() {
            let meet = meets[i] & row;
            if meet != 0 && !seen.replace(meet.into(), true) {
                meets.push(meet);
            }
        }
    }
    let rectangle = |&columns: &Row| {
        let rows = select(a, |row| is_inside(columns, row));
        Rectangle { rows, columns, entries: block(rows, columns) }
    };
    meets[1..].iter().map(rectangle).collect()
}

fn block(rows: Row, columns: Row) -> Entries {
    positions(rows).map(|i| Entries::from(columns) << (MAX_N * i)).sum()
}

/// Whether a trim matrix has a proper cover, which must serve a matching if any are given.
pub(super) fn has_cover(a: &[Row], batches: Option<&[Batch]>, budget: usize) -> Result<bool> {
    let mut neighbours = [0; MAX_N * MAX_N];
    for j in 0..a.len() {
        let column = block(select(a, |row| has(row, j)), (1 << MAX_N) - 1);
        for (i, &row) in a.iter().enumerate() {
            neighbours[MAX_N * i + j] = column & entries(&[row; MAX_N]);
        }
    }
    let rectangles = &maximal_rectangles(a);
    let mut search = Search { rectangles, neighbours, batches, cover: Vec::new(), budget };
    let found = search.extend(entries(a), a.len(), Tried::ZERO);
    limit!(search.budget > 0, "a search reaches the limit of {budget} steps");
    Ok(found)
}

/// A set of rectangles, by their places in the list.
type Tried = BitArr!(for 1 << MAX_N);

/// A search that runs out of work ends as if it had found a cover, which is the safe answer.
struct Search<'a> {
    rectangles: &'a [Rectangle],
    /// For each entry, a set that contains every rectangle through it.
    neighbours: [Entries; MAX_N * MAX_N],
    batches: Option<&'a [Batch]>,
    cover: Vec<Rectangle>,
    budget: usize,
}

impl Search<'_> {
    /// Tries each way to cover the rest with at most `spare` rectangles that are not `tried`.
    fn extend(&mut self, rest: Entries, spare: usize, mut tried: Tried) -> bool {
        if self.is_exhausted(self.rectangles.len()) {
            return true;
        } else if rest == 0 {
            return self.is_wanted();
        }
        let first = 1 << rest.trailing_zeros();
        self.rectangles.iter().enumerate().any(|(i, rectangle)| {
            // Once a rectangle has been tried here, every cover that uses it has been seen.
            if rectangle.entries & first == 0 || tried.replace(i, true) {
                return false;
            }
            let rest = rest & !rectangle.entries;
            self.cover.push(*rectangle);
            let found = self.rectangles_needed(rest) < spare && self.extend(rest, spare - 1, tried);
            self.cover.pop();
            found
        })
    }

    fn is_exhausted(&mut self, work: usize) -> bool {
        self.budget = self.budget.saturating_sub(work);
        self.budget == 0
    }

    /// A lower bound: the size of a set of these entries of which no rectangle holds two.
    fn rectangles_needed(&self, mut rest: Entries) -> usize {
        let mut count = 0;
        while rest != 0 {
            rest &= !self.neighbours[rest.trailing_zeros() as usize];
            count += 1;
        }
        count
    }

    fn is_wanted(&mut self) -> bool {
        let is_proper = self.cover.iter().any(|r| !r.rows.is_power_of_two())
            && self.cover.iter().any(|r| !r.columns.is_power_of_two());
        let batches = self.batches;
        let serves = |batch| self.serves(0, 0, batch, Members::MAX);
        is_proper && batches.is_none_or(|batches| batches.iter().any(serves))
    }

    /// Whether the cover's rectangles from `next` on can be given distinct rows, none `taken`, so
    /// that each holds the entry which one and the same of these members has in its row.
    fn serves(&mut self, next: usize, taken: Row, batch: &Batch, members: Members) -> bool {
        let Some(&Rectangle { rows, columns, .. }) = self.cover.get(next) else { return true };
        self.is_exhausted(1)
            || positions(rows & !taken).any(|i| {
                let held = members & positions(columns).fold(0, |m, j| m | batch[MAX_N * i + j]);
                held != 0 && self.serves(next + 1, taken | 1 << i, batch, held)
            })
    }
}
