//! Exhaustive searches for a factorisation, as a cover of the ones by rectangles (lemma `cover`).

use super::rows::{Entries, MAX_N, entries, has, is_inside, is_trim, is_unit, positions, select};
use crate::Result;
use bitvec::{BitArr, bitarr};
use matcert_certificates::Row;

/// One search may take this many steps, which is a fraction of a second.
const MAX_STEPS: u64 = 1 << 23;

/// Whether a square matrix is a non-unit that is trim and has no factorisation (lemma `prime`).
pub fn is_prime(rows: &[Row]) -> Result<bool> {
    Ok(is_trim(rows) && !is_unit(rows) && !has_cover(rows, |_| true)?)
}

/// The same for a reflexive matrix, with reflexive factors.
pub fn is_indecomposable(rows: &[Row]) -> Result<bool> {
    let identity: Vec<Row> = (0..rows.len()).map(|i| 1 << i).collect();
    Ok(is_trim(rows) && !is_unit(rows) && !serves_any(rows, &[entries(&identity)])?)
}

/// Whether some proper cover of a trim matrix serves one of its matchings (lemma `matchings`).
pub fn serves_any(rows: &[Row], matchings: &[Entries]) -> Result<bool> {
    let batches: Vec<Batch> = matchings.chunks(Members::BITS as usize).map(Batch::new).collect();
    has_cover(rows, |cover| batches.iter().any(|batch| batch.is_served(cover, 0, Members::MAX)))
}

/// A subset of a batch of matchings.
type Members = u128;

/// For each entry, the matchings of the batch that use it.
struct Batch([Members; MAX_N * MAX_N]);

impl Batch {
    fn new(matchings: &[Entries]) -> Batch {
        let mut users = [0; MAX_N * MAX_N];
        for (member, &matching) in matchings.iter().enumerate() {
            positions(matching).for_each(|entry| users[entry] |= 1 << member);
        }
        Batch(users)
    }

    /// Whether the rectangles can be given distinct rows, none of them `taken`, so that each holds
    /// the entry which one and the same of these members has in its row.
    fn is_served(&self, cover: &[Rectangle], taken: Row, members: Members) -> bool {
        let Some((rectangle, rest)) = cover.split_first() else { return true };
        positions(rectangle.rows & !taken).any(|i| {
            let held = positions(rectangle.columns).fold(0, |held, j| held | self.0[MAX_N * i + j]);
            members & held != 0 && self.is_served(rest, taken | 1 << i, members & held)
        })
    }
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

/// Whether a trim matrix has a proper cover that is `wanted`. If any part of a wanted cover that
/// still covers is wanted too, none is missed.
fn has_cover(a: &[Row], wanted: impl Fn(&[Rectangle]) -> bool) -> Result<bool> {
    let mut neighbours = [0; MAX_N * MAX_N];
    for j in 0..a.len() {
        let column = block(select(a, |row| has(row, j)), (1 << MAX_N) - 1);
        for (i, &row) in a.iter().enumerate() {
            neighbours[MAX_N * i + j] = column & entries(&[row; MAX_N]);
        }
    }
    let rectangles = &maximal_rectangles(a);
    let mut search = Search { rectangles, neighbours, wanted, cover: Vec::new(), steps: 0 };
    search.extend(entries(a), a.len(), Default::default())
}

struct Search<'a, Wanted> {
    rectangles: &'a [Rectangle],
    /// For each entry, a set that contains every rectangle through it.
    neighbours: [Entries; MAX_N * MAX_N],
    wanted: Wanted,
    cover: Vec<Rectangle>,
    steps: u64,
}

impl<Wanted: Fn(&[Rectangle]) -> bool> Search<'_, Wanted> {
    /// Tries each way to cover the rest with at most `spare` rectangles that are not `tried`.
    fn extend(
        &mut self,
        rest: Entries,
        spare: usize,
        mut tried: BitArr!(for 1 << MAX_N),
    ) -> Result<bool> {
        self.steps += 1;
        limit!(self.steps < MAX_STEPS, "a search reaches the limit of {MAX_STEPS} steps");
        if rest == 0 {
            let is_the_rows = self.cover.iter().all(|r| r.rows.is_power_of_two());
            let is_the_columns = self.cover.iter().all(|r| r.columns.is_power_of_two());
            return Ok(!is_the_rows && !is_the_columns && (self.wanted)(&self.cover));
        }
        let first = 1 << rest.trailing_zeros();
        for (i, rectangle) in self.rectangles.iter().enumerate() {
            // Once a rectangle has been tried here, every cover that uses it has been seen.
            if rectangle.entries & first != 0 && !tried.replace(i, true) {
                let rest = rest & !rectangle.entries;
                if self.rectangles_needed(rest) < spare {
                    self.cover.push(*rectangle);
                    if self.extend(rest, spare - 1, tried)? {
                        return Ok(true);
                    }
                    self.cover.pop();
                }
            }
        }
        Ok(false)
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
}
