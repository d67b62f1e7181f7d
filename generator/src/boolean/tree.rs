//! The tree of trim matrices, in the order that `docs/format.md` lays down.

use super::least::key;
use super::rows::{Entries, MAX_N, positions, weight};
use anyhow::Result;
use matcert_certificates::{Row, Shard, Split};

/// What to do after a node has been visited.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Descend,
    Leave,
    /// Leave, and keep the node's last row out of the subtrees of its lesser siblings.
    Cut,
}

/// A tree whose leaves include the least form of each trim matrix of one shape but the identity.
pub struct Tree {
    height: usize,
    width: usize,
    split: Split,
    index: u32,
    /// For each row, the pairs of columns (i, j) at which it has a one and a zero.
    separates: Vec<Entries>,
    all_pairs: Entries,
}

/// The runs of two or more columns that agree on a node's rows, then zeros.
type Runs = [Row; MAX_N / 2 + 2];

impl Tree {
    pub fn whole(height: usize, width: usize) -> Tree {
        let all: Row = (1 << width) - 1;
        let pairs = |row| positions(row).map(|i| Entries::from(all ^ row) << (MAX_N * i)).sum();
        let separates: Vec<Entries> = (0..=all).map(pairs).collect();
        let all_pairs = separates.iter().fold(0, |all, pairs| all | pairs);
        Tree { height, width, split: Split { depth: 1, shards: 1 }, index: 0, separates, all_pairs }
    }

    pub fn of_shard(shard: &Shard) -> Tree {
        Tree::whole(shard.monoid.n, shard.monoid.n).part(shard.split, shard.index)
    }

    pub fn part(self, split: Split, index: u32) -> Tree {
        Tree { split, index, ..self }
    }

    /// Calls `visit` with the rows of each node that the checker does not drop by itself.
    pub fn walk(&self, visit: impl FnMut(&[Row]) -> Result<Next>) -> Result<()> {
        let all: Row = (1 << self.width) - 1;
        let mut runs = Runs::default();
        runs[0] = all;
        let mut walk = Walk { tree: self, visit, rows: [0; MAX_N] };
        let mut space = vec![0; (2 * self.height + 1) << self.width];
        let (candidates, space) = space.split_at_mut(all.into());
        candidates.iter_mut().zip(1..).for_each(|(slot, row)| *slot = row);
        walk.children(0, &runs, 0, candidates, space)
    }

    fn owns(&self, rows: &[Row]) -> bool {
        let mut hash = 0u64;
        for &row in rows {
            hash = (hash ^ u64::from(row)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            hash ^= hash >> 32;
        }
        hash % u64::from(self.split.shards) == u64::from(self.index)
    }
}

struct Walk<'a, Visit> {
    tree: &'a Tree,
    visit: Visit,
    rows: [Row; MAX_N],
}

impl<Visit: FnMut(&[Row]) -> Result<Next>> Walk<'_, Visit> {
    /// Visits the children of a node of k rows. A candidate is the low half of its number.
    fn children(
        &mut self,
        k: usize,
        runs: &Runs,
        separated: Entries,
        mut candidates: &mut [u32],
        space: &mut [u32],
    ) -> Result<()> {
        let tree = self.tree;
        let separates = |candidate: u32| tree.separates[usize::from(candidate as Row)];
        let is_last = k + 1 == tree.height;
        if is_last {
            let useful = keep(candidates, |v| separated | separates(v) == tree.all_pairs);
            candidates = &mut candidates[..useful];
        }
        for candidate in candidates.iter_mut() {
            let row = *candidate as Row;
            *candidate = u32::from(key(pack(runs, row))) << 16 | u32::from(row);
        }
        candidates.sort_unstable_by(|a, b| b.cmp(a));

        let (open, space) = space.split_at_mut(candidates.len());
        let mut opened = 0;
        for orbit in candidates.chunk_by(|a, b| a >> 16 == b >> 16) {
            let child = (orbit[0] >> 16) as Row % (1 << MAX_N);
            self.rows[k] = child;
            let rows = &self.rows[..=k];
            let is_ours = rows.len() != tree.split.depth || tree.owns(rows);
            if is_last {
                if is_ours && weight(child) > 1 {
                    (self.visit)(rows)?;
                }
                continue;
            }
            let before = opened;
            open[before..][..orbit.len()].copy_from_slice(orbit);
            opened += orbit.len();
            if !is_ours {
                continue;
            }
            let separated = separated | separates(child.into());
            let (mut count, mut reach) = (0, separated);
            for &v in &open[..opened] {
                let is_candidate = v as Row & child != child;
                space[count] = v;
                count += usize::from(is_candidate);
                reach |= separates(if is_candidate { v } else { 0 });
            }
            if rows.len() + count < tree.height || reach != tree.all_pairs {
                continue;
            }
            match (self.visit)(rows)? {
                Next::Leave => {}
                Next::Cut => opened = before,
                Next::Descend => {
                    let (candidates, space) = space.split_at_mut(count);
                    self.children(k + 1, &split(runs, child), separated, candidates, space)?;
                }
            }
        }
        Ok(())
    }
}

/// Moves the items that pass to the front, without a branch, and counts them.
fn keep(items: &mut [u32], test: impl Fn(u32) -> bool) -> usize {
    (0..items.len()).fold(0, |kept, i| {
        items[kept] = items[i];
        kept + usize::from(test(items[i]))
    })
}

/// Moves the ones of a row to the low end of each run.
fn pack(runs: &Runs, row: Row) -> Row {
    runs.iter().take_while(|&&run| run != 0).fold(row, |packed, &run| {
        let lowest = run & run.wrapping_neg();
        packed & !run | ((lowest << weight(row & run)) - lowest)
    })
}

fn split(runs: &Runs, row: Row) -> Runs {
    let mut next = Runs::default();
    let halves = runs.iter().take_while(|&&run| run != 0).flat_map(|run| [run & row, run & !row]);
    halves.filter(|&half| weight(half) > 1).zip(&mut next).for_each(|(half, slot)| *slot = half);
    next
}
