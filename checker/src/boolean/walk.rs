//! The walk over one shard of the tree of trim matrices (lemma `walk`).
//!
//! A *node* is a list of rows, and a *leaf* is a node of n rows. A node's *candidates* are the rows
//! that may still be added to it. The column permutations that fix its rows divide those into
//! orbits, and the node has one child for each orbit, which adds the least row of that orbit.
//!
//! The checker makes every node itself. A certificate only says what to do at each.

use super::matchings::{Goal, Matching, remove_served};
use super::order::{Cells, Key, key};
use super::rows::{Entries, entry, first, is_inside, is_single, positions, show};
use super::steps;
use crate::bundle::Records;
use crate::{OnPrime, Result};
use matcert_certificates::{Family, Row, Shard, Step};
use std::cmp::Reverse;

/// What was found in one shard.
pub struct Found {
    pub steps: u64,
    /// What the shard adds to the rank.
    pub generators: u64,
    /// The hash of the rows of its prime leaves.
    pub leaves: String,
}

/// Walks a shard whose parameters have been confirmed.
pub fn walk(shard: &Shard, records: &mut Records, on_prime: OnPrime) -> Result<Found> {
    let n = shard.monoid.n;
    let separated: Vec<Entries> = (0..=first(n)).map(|row| separated_pairs(row, n)).collect();
    let all_pairs = separated.iter().fold(0, |all, pairs| all | pairs);
    let mut walk = Walk {
        shard,
        records,
        on_prime,
        separated,
        all_pairs,
        rows: Vec::new(),
        steps: 0,
        generators: 0,
        leaves: blake3::Hasher::new(),
    };
    // The root has no rows. Every non-zero row is a candidate of it.
    let candidates: Vec<Row> = (1..=first(n)).collect();
    let is_reflexive = shard.monoid.family == Family::Reflexive;
    let goal = if is_reflexive { Goal::Serve(vec![Matching::EMPTY]) } else { Goal::OneFactor };
    if let Err(refusal) = walk.children(&Cells::whole(n), &candidates, &goal) {
        // A refusal leaves the walk standing at the node that caused it.
        return Err(refusal.at(format!("at node {}", show(&walk.rows, n))));
    }
    let leaves = walk.leaves.finalize().to_string();
    Ok(Found { steps: walk.steps, generators: walk.generators, leaves })
}

/// The pairs of columns (i, j) at which a row has a one and a zero. In any matrix that has this
/// row, column i is not inside column j.
fn separated_pairs(row: Row, n: usize) -> Entries {
    let mut pairs = 0;
    for i in positions(row) {
        for j in positions(first(n) & !row) {
            pairs |= entry(i, j);
        }
    }
    pairs
}

/// The shard that a node belongs to. Any function of its rows alone would be sound (lemma
/// `shards`); the format fixes this hash, which spreads the nodes evenly.
fn owner(rows: &[Row], shards: u32) -> u32 {
    let mut hash: u64 = 0;
    for &row in rows {
        hash = (hash ^ u64::from(row)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        hash ^= hash >> 32;
    }
    (hash % u64::from(shards)) as u32
}

/// The candidates of a node: the rows that its parent left open, less those that contain its last
/// row, since no row of a trim matrix contains another. No open row comes before that last row, so
/// none lies properly inside it.
fn candidates_of(rows: &[Row], n: usize, open: &[Row]) -> impl Iterator<Item = Row> {
    let last = rows[rows.len() - 1];
    // A leaf has all its rows, and so has no candidates.
    let open = if rows.len() == n { &[] } else { open };
    open.iter().copied().filter(move |&row| !is_inside(last, row))
}

/// A candidate, with the least row of its orbit.
struct Candidate {
    row: Row,
    least: Key,
}

/// How the visit to a node ends.
#[derive(PartialEq)]
enum Fate {
    /// The node's [`Goal`] is met: factors account for every matrix that has its rows.
    Cut,
    NotCut,
}

struct Walk<'a, 'file> {
    shard: &'a Shard,
    records: &'a mut Records<'file>,
    on_prime: OnPrime<'a>,
    /// The [`separated_pairs`] of every row.
    separated: Vec<Entries>,
    /// Every ordered pair of distinct columns.
    all_pairs: Entries,
    /// The current node.
    rows: Vec<Row>,
    /// What has been [`Found`] so far.
    steps: u64,
    generators: u64,
    leaves: blake3::Hasher,
}

impl Walk<'_, '_> {
    /// Visits the children of the current node, greatest first. The cells are those of its rows.
    fn children(&mut self, cells: &Cells, candidates: &[Row], goal: &Goal) -> Result<()> {
        let with_least = |&row: &Row| Candidate { row, least: key(cells.pack(row)) };
        let mut candidates: Vec<Candidate> = candidates.iter().map(with_least).collect();
        candidates.sort_unstable_by_key(|candidate| Reverse(candidate.least));

        // The rows that a child may go on with: those of its own orbit, and those of each greater
        // one whose child was not cut.
        let mut open: Vec<Row> = Vec::with_capacity(candidates.len());
        for orbit in candidates.chunk_by(|a, b| a.least == b.least) {
            let without_this_orbit = open.len();
            open.extend(orbit.iter().map(|candidate| candidate.row));
            self.rows.push(orbit[0].least.row);
            let fate = self.visit(cells, &open, goal)?;
            self.rows.pop();
            if fate == Fate::Cut {
                open.truncate(without_this_orbit);
            }
        }
        Ok(())
    }

    /// Visits the current node, given its parent's cells, open rows and goal.
    fn visit(&mut self, cells: &Cells, open: &[Row], goal: &Goal) -> Result<Fate> {
        let monoid = &self.shard.monoid;
        let k = self.rows.len();
        let last = self.rows[k - 1];
        if self.is_foreign() || !self.can_complete(open) {
            return Ok(Fate::NotCut);
        }

        let mut goal = goal.of_child(k - 1, last);
        // Only a factor in a reflexive monoid leads to a second round.
        loop {
            if let Goal::Serve(unserved) = &goal
                && unserved.is_empty()
            {
                return Ok(Fate::Cut);
            }
            self.steps += 1;
            match self.records.read()? {
                Step::Factor(c) => {
                    steps::factor(monoid, &self.rows, &c)?;
                    match &mut goal {
                        Goal::OneFactor => return Ok(Fate::Cut),
                        Goal::Serve(unserved) => remove_served(unserved, &c),
                    }
                }
                Step::Skip(places) => {
                    steps::skip(monoid, &self.rows, &places)?;
                    return Ok(Fate::NotCut);
                }
                Step::Prime => {
                    let generators = steps::prime(monoid, &self.rows, &goal)?;
                    self.count_prime(generators);
                    return Ok(Fate::NotCut);
                }
                Step::Descend => {
                    require!(k < monoid.n, "a leaf has no children to descend to");
                    let candidates: Vec<Row> = candidates_of(&self.rows, monoid.n, open).collect();
                    self.children(&cells.split(last), &candidates, &goal)?;
                    return Ok(Fate::NotCut);
                }
            }
        }
    }

    /// Whether the current node is at the depth where the walk is divided, and another shard's.
    fn is_foreign(&self) -> bool {
        let Shard { split, index, .. } = *self.shard;
        self.rows.len() == split.depth && owner(&self.rows, split.shards) != index
    }

    /// False only if the current node's candidates can complete it to no trim matrix but the
    /// identity.
    fn can_complete(&self, open: &[Row]) -> bool {
        let n = self.shard.monoid.n;
        // The rows are in order, so if the last has a single one, they all do.
        let is_identity = self.rows.len() == n && is_single(self.rows[n - 1]);

        let mut available = 0;
        let mut pairs: Entries = 0;
        for row in self.rows.iter().copied().chain(candidates_of(&self.rows, n, open)) {
            available += 1;
            pairs |= self.separated[usize::from(row)];
        }
        // In a trim matrix no column is inside another, so some row separates each ordered pair.
        !is_identity && available >= n && pairs == self.all_pairs
    }

    /// Counts the current node, which has been confirmed to stand for so many generators.
    fn count_prime(&mut self, generators: u64) {
        self.generators += generators;
        (self.on_prime)(&self.rows, generators);
        for row in &self.rows {
            self.leaves.update(&row.to_le_bytes());
        }
    }
}
