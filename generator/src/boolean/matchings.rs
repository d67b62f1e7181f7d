//! The partial matchings that the walk of a reflexive monoid carries down the tree.

use super::rows::{Entries, MAX_N, entries, positions};
use matcert_certificates::Row;
use std::ops::Range;

/// Where a matching keeps the set of its columns, above its entries.
const TAKEN: usize = 112;

/// The ways to give each row of a node a column of its own, less those that a factor has served.
#[derive(Default)]
pub struct Matchings(Vec<Entries>);

impl Matchings {
    /// The diagonal of a reflexive matrix, alone.
    pub fn diagonal(n: usize) -> Matchings {
        Matchings(vec![(0..n).map(|i| 1 << (MAX_N * i + i)).sum()])
    }

    /// Drops the matchings inside a right factor, and says whether there were any.
    pub fn serve(&mut self, factor: &[Row]) -> bool {
        let outside = !entries(factor) % (1 << TAKEN);
        let Some(first) = self.0.iter().position(|m| m & outside == 0) else { return false };
        let mut kept = first;
        for index in first..self.0.len() {
            self.0[kept] = self.0[index];
            kept += usize::from(self.0[index] & outside != 0);
        }
        self.0.truncate(kept);
        true
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The column that a matching gives to row i.
    pub fn column(&self, matching: usize, i: usize) -> usize {
        ((self.0[matching] >> (MAX_N * i)) as Row).trailing_zeros() as usize
    }

    /// Drops those matchings of a range whose places in it pass the test.
    pub fn remove(&mut self, range: Range<usize>, test: impl Fn(usize) -> bool) {
        let mut kept = range.start;
        for index in range.clone() {
            self.0[kept] = self.0[index];
            kept += usize::from(!test(index - range.start));
        }
        self.0.drain(kept..range.end);
    }
}

/// The unserved matchings of each node on the way from the root.
pub struct Trail([Matchings; MAX_N + 1]);

impl Trail {
    pub fn new() -> Trail {
        let mut trail = Trail(Default::default());
        trail.0[0].0.push(0);
        trail
    }

    /// Moves to a node whose parent is on the trail, and gives the matchings that it inherits.
    pub fn enter(&mut self, rows: &[Row]) -> &mut Matchings {
        let i = rows.len() - 1;
        let [parent, node] = self.0.get_disjoint_mut([i, i + 1]).expect("the depths differ");
        node.0.clear();
        for j in positions(rows[i]) {
            let (taken, start) = (1 << (TAKEN + j), node.0.len());
            node.0.resize(start + parent.0.len(), 0);
            let mut end = start;
            for &matching in &parent.0 {
                node.0[end] = matching | taken | 1 << (MAX_N * i + j);
                end += usize::from(matching & taken == 0);
            }
            node.0.truncate(end);
        }
        node
    }
}
