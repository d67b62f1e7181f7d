//! The test for a least form, in which a node takes over the work done for its parent.
//!
//! The test looks for a row order that beats the list. It follows each *tie*: a start of an order
//! that does just as well as the start of the list.

use super::least::{Cells, Standing};
use super::rows::{MAX_N, positions, weight};
use matcert_certificates::Row;
use std::cmp::Ordering;

/// Some rows, placed in an order in which they pack to the first rows of the list.
#[derive(Clone, Copy)]
struct Tie {
    placed: Row,
    cells: Cells,
}

impl Tie {
    /// Notes this tie and all that go on from it, and counts those that place every row.
    fn follow(self, rows: &[Row], note: &mut impl FnMut(&Tie)) -> Result<u64, Cells> {
        note(&self);
        let Some(&target) = rows.get(weight(self.placed) as usize) else { return Ok(1) };
        // The rows are sorted, so those that can rival the target come first.
        let unplaced = positions(!self.placed & ((1 << rows.len()) - 1));
        let rivals = unplaced.take_while(|&i| weight(rows[i]) == weight(target));
        rivals.map(|i| self.place(rows, i, note)).sum()
    }

    /// The same for the ties that go on with row i, which has as many ones as the next row.
    #[inline(always)]
    fn place(&self, rows: &[Row], i: usize, note: &mut impl FnMut(&Tie)) -> Result<u64, Cells> {
        match self.cells.pack(rows[i]).cmp(&rows[weight(self.placed) as usize]) {
            Ordering::Less => Err(self.cells.split(rows[i])),
            Ordering::Equal => {
                Tie { placed: self.placed | 1 << i, cells: self.cells.split(rows[i]) }
                    .follow(rows, note)
            }
            Ordering::Greater => Ok(0),
        }
    }
}

/// No node keeps more ties than this, so that one with many symmetries takes no great memory.
const MAX_TIES: usize = 1 << 12;

/// The ties of each node on the way from the root, so that a child has only its last row to try.
pub struct IncrementalLeast {
    n: usize,
    /// A node's ties are its parent's, and then those that place its last row.
    ties: Vec<Tie>,
    /// The number that each node has.
    counts: [usize; MAX_N + 1],
}

impl IncrementalLeast {
    pub fn new(n: usize) -> IncrementalLeast {
        IncrementalLeast {
            n,
            ties: vec![Tie { placed: 0, cells: Cells::whole(n) }],
            counts: [1; MAX_N + 1],
        }
    }

    /// Tests a child of the node last found to be least at the depth above.
    pub fn standing(&mut self, rows: &[Row]) -> Standing {
        let (last, inherited) = (rows.len() - 1, self.counts[rows.len() - 1]);
        self.counts[rows.len()] = inherited;
        if inherited >= MAX_TIES {
            return conclude(self.ties[0].follow(rows, &mut |_| ()), self.n);
        }
        self.ties.truncate(inherited);
        let lighter = rows.iter().filter(|&&row| weight(row) < weight(rows[last])).count() as u32;
        // The last row is no rival to those, so only a tie that has placed them all can take it.
        let first = lighter.checked_sub(1).map_or(0, |above| self.counts[above as usize]);
        let outcome = (first..inherited).map(|index| {
            if weight(self.ties[index].placed) < lighter {
                return Ok(0);
            }
            let tie = self.ties[index];
            tie.place(rows, last, &mut |tie| {
                if self.ties.len() < MAX_TIES {
                    self.ties.push(*tie)
                }
            })
        });
        let outcome = outcome.sum();
        self.counts[rows.len()] = self.ties.len();
        conclude(outcome, self.n)
    }
}

fn conclude(outcome: Result<u64, Cells>, n: usize) -> Standing {
    match outcome {
        Ok(automorphisms) => Standing::Least { automorphisms },
        Err(cells) => Standing::Beaten(cells.places(n)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::boolean::tree::{Next, Tree};
    use crate::boolean::{identity, least::standing};
    use itertools::Itertools;

    #[test]
    fn inherited_ties_give_the_standing_that_a_fresh_search_does() {
        let count = |standing| match standing {
            Standing::Least { automorphisms } => Some(automorphisms),
            Standing::Beaten(_) => None,
        };
        let mut ties = IncrementalLeast::new(6);
        let walked = Tree::whole(6, 6).walk(|rows| {
            let inherited = count(ties.standing(rows));
            assert_eq!(inherited, count(standing(rows, 6)), "{rows:?}");
            Ok(if inherited.is_some() { Next::Descend } else { Next::Leave })
        });
        walked.unwrap();
        // These rows have more ties than are kept.
        let (mut ties, rows) = (IncrementalLeast::new(8), identity(8));
        let counts = (1..=8).map(|k| count(ties.standing(&rows[..k])).unwrap()).collect_vec();
        assert_eq!(counts, [1, 2, 6, 24, 120, 720, 5040, 40320]);
    }
}
